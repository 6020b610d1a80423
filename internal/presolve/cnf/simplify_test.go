package cnf

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/crillab/gophersat/solver"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

type builder struct {
	*model.Model
	*rand.Rand
}

func newBuilder(seed uint64, vars int) builder {
	b := builder{model.New(), rand.New(rand.NewPCG(seed, 0))}
	for range vars {
		b.NewBool(0)
	}
	return b
}

func (b builder) clause(lits ...model.Var) { b.Add(model.Constraint{Kind: model.Clause, Vars: lits}) }

func (b builder) pick(n int) []model.Var {
	lits := make([]model.Var, n)
	for i := range lits {
		lits[i] = model.Var(1+b.IntN(b.NumVars()-1)) ^ -model.Var(b.IntN(2))
	}
	return lits
}

func (b builder) and(out model.Var, inputs ...model.Var) {
	long := []model.Var{out}
	for _, x := range inputs {
		b.clause(out.Not(), x)
		long = append(long, x.Not())
	}
	b.clause(long...)
}

func (b builder) ifThenElse(out, c, x, y model.Var) {
	b.clause(out, c.Not(), x.Not())
	b.clause(out.Not(), c.Not(), x)
	b.clause(out, c, y.Not())
	b.clause(out.Not(), c, y)
}

func (b builder) parity(lits ...model.Var) {
	for signs := range uint(1) << len(lits) {
		if bits.OnesCount(signs)%2 == 0 {
			flipped := slices.Clone(lits)
			for i := range flipped {
				flipped[i] ^= -model.Var(signs >> i & 1)
			}
			b.clause(flipped...)
		}
	}
}

// mix adds n random gates and clauses.
func (b builder) mix(n int) {
	for range n {
		switch x := b.pick(5); b.IntN(12) {
		case 0, 1:
			b.and(x[0], x[1:2+b.IntN(3)]...)
		case 2:
			b.ifThenElse(x[0], x[1], x[2], x[3])
		case 3:
			b.parity(x[:3+b.IntN(3)]...)
		case 4:
			b.clause(x[:1+b.IntN(5)]...)
		default:
			b.clause(x[:3]...)
		}
	}
}

func clausesOf(m *model.Model) (clauses [][]model.Var) {
	for id := range model.ConstraintID(m.NumConstraints()) {
		if c := m.Constraint(id); isClause(c) {
			clauses = append(clauses, c.Vars)
		}
	}
	return clauses
}

// solve asks the oracle for a solution of a model that has only clauses. It returns nil if there is none.
func solve(m *model.Model) model.Solution {
	var cnf [][]int
	for _, c := range clausesOf(m) {
		if len(c) == 0 {
			return nil
		}
		var numbers []int
		for _, l := range sorted(c) {
			numbers = append(numbers, int(l.Base())*(1|int(l>>31)))
		}
		if !slices.ContainsFunc(c, func(l model.Var) bool { return slices.Contains(c, l.Not()) }) {
			cnf = append(cnf, numbers)
		}
	}
	oracle := solver.New(solver.ParseSliceNb(cnf, m.NumVars()))
	if oracle.Solve() != solver.Sat {
		return nil
	}
	s, values := make(model.Solution, m.NumVars()), oracle.Model()
	for v := range model.Var(len(s)) {
		if value, fixed := m.Fixed(v); fixed {
			s[v] = value
		} else if values[v-1] {
			s[v] = 1
		}
	}
	return s
}

func sorted(lits []model.Var) []model.Var { return slices.Compact(slices.Sorted(slices.Values(lits))) }

// checker verifies each step of a proof by unit propagation.
type checker struct {
	t       *testing.T
	clauses [][]model.Var
}

func newChecker(t *testing.T, m *model.Model) *checker {
	c := &checker{t: t}
	for _, lits := range clausesOf(m) {
		c.clauses = append(c.clauses, sorted(lits))
	}
	return c
}

func (c *checker) find(lits []model.Var) int {
	lits = sorted(lits)
	at := slices.IndexFunc(c.clauses, func(other []model.Var) bool { return slices.Equal(other, lits) })
	if at < 0 {
		c.t.Fatalf("the proof does not have %v", lits)
	}
	return at
}

func (c *checker) Delete(lits []model.Var) {
	at := c.find(lits)
	c.clauses = slices.Delete(c.clauses, at, at+1)
}

func (c *checker) Add(lits []model.Var) {
	isFalse := map[lit]bool{}
	for _, l := range lits {
		isFalse[litOf(l)] = true
	}
	for before := -1; len(isFalse) > before; {
		before = len(isFalse)
		for _, other := range c.clauses {
			open := slices.DeleteFunc(slices.Clone(other), func(l model.Var) bool { return isFalse[litOf(l)] })
			if len(open) == 0 {
				c.clauses = append(c.clauses, sorted(lits))
				return
			}
			if len(open) == 1 {
				isFalse[litOf(open[0].Not())] = true
			}
		}
	}
	c.t.Fatalf("%v does not follow by unit propagation", lits)
}

func TestAnswersAgreeWithTheOracleAndProofsHold(t *testing.T) {
	const cases = 600
	satisfiable := 0
	for seed := range uint64(cases) {
		b := newBuilder(seed, 5+int(seed%40))
		b.mix(b.NumVars() * (3 + b.IntN(6)) / 3)
		proof := newChecker(t, b.Model)
		m, r := Run(t.Context(), b.Model, Options{Proof: proof, Frozen: b.pick(b.IntN(8))})
		for _, lits := range clausesOf(m) {
			proof.find(lits)
		}
		s := solve(m)
		require.Equal(t, solve(b.Model) == nil, s == nil, "seed %d", seed)
		if s != nil {
			satisfiable++
			r.Extend(s)
			require.NoError(t, b.Check(s), "seed %d", seed)
		}
	}
	require.InDelta(t, cases/2, satisfiable, cases/3)
}

func TestFrozenVariablesKeepAllTheirCombinations(t *testing.T) {
	for seed := range uint64(1500) {
		b := newBuilder(seed, 8)
		b.mix(1 + b.IntN(10))
		frozen, summed := b.pick(b.IntN(4)), b.pick(3)
		b.Add(model.Constraint{Kind: model.LinearLE, Vars: summed[1:], Ints: []int64{1, 2}, K: 1, Reify: model.If, Guard: summed[0]})
		b.clause(append(b.pick(2), model.False^-model.Var(seed%2))...)
		b.Narrow(b.pick(1)[0], int64(seed%3)/2, 1)
		b.Sense, b.Objective = model.Minimize, b.pick(1)[0]
		b.Outputs = []model.Output{{Vars: slices.Concat(frozen, summed, []model.Var{b.Objective})}}
		m, r := Run(t.Context(), b.Model, Options{Frozen: frozen})
		require.Equal(t, enumerate.Outputs(b.Model), enumerate.Outputs(m), "seed %d", seed)
		for _, s := range enumerate.Solutions(m) {
			r.Extend(s)
			require.NoError(t, b.Check(s), "seed %d", seed)
		}
	}
}

func TestGatesAreFound(t *testing.T) {
	for name, gate := range map[string]func(builder){
		"and":          func(b builder) { b.and(1, 2, 3, 4) },
		"or":           func(b builder) { b.and(^1, ^2, ^3) },
		"if then else": func(b builder) { b.ifThenElse(1, 2, ^3, 4) },
		"xor of two":   func(b builder) { b.parity(1, 2, 3) },
		"xor of four":  func(b builder) { b.parity(1, 2, ^3, 4, 5) },
	} {
		b := newBuilder(0, 9)
		b.clause(1, 6, 7)
		b.clause(^1, 8, 9)
		gate(b)
		f, pivot := newFormula(t.Context(), b.NumVars(), nil), litOf(1)
		require.True(t, f.load(b.Model, nil))
		with, against := side{pivot: pivot, refs: f.clausesWith(pivot)}, side{pivot: pivot.not(), refs: f.clausesWith(pivot.not())}
		require.True(t, f.findGate(&with, &against), name)
		require.Equal(t, []clauseRef{0, 1}, slices.Concat(with.refs[with.gate:], against.refs[against.gate:]), name)
	}
}

func TestSubsumptionRemovesAndShortens(t *testing.T) {
	b := newBuilder(0, 4)
	b.clause(1, 2, 3)
	b.clause(1, 2)
	b.clause(^1, 2, 4)
	m, _ := Run(t.Context(), b.Model, Options{Frozen: []model.Var{1, 2, 3, 4}})
	require.Equal(t, [][]model.Var{{1, 2}, {2, 4}}, clausesOf(m))
}

func TestAnEndedContextLeavesTheClauses(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	b := newBuilder(0, 10)
	b.mix(10)
	m, _ := Run(ctx, b.Model, Options{})
	require.Equal(t, clausesOf(b.Model), clausesOf(m))
}
