package lcg_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// scope is the variables that random constraints are drawn over.
type scope struct {
	m *lcg.Model
	*rand.Rand
	xs ints
	bs []lcg.Bool
}

func newScope(seed uint64) *scope {
	s := &scope{m: lcg.NewModel(), Rand: rand.New(rand.NewPCG(seed, 0))}
	s.xs, s.bs = s.m.NewInts("x", 3, -1, 2), s.m.NewBools("b", 3)
	return s
}

func (s *scope) integer() lcg.Int { return s.xs[s.IntN(len(s.xs))] }

func (s *scope) boolean() lcg.Bool {
	b := s.bs[s.IntN(len(s.bs))]
	return []lcg.Bool{b, b.Not()}[s.IntN(2)]
}

func (s *scope) sum() lcg.Int {
	return lcg.Sum(lcg.Times(s.IntN(5)-2, s.integer()), s.integer(), lcg.Times(s.IntN(3), s.boolean()))
}

func (s *scope) assumptions() (bs []lcg.Bool) {
	for range s.IntN(4) {
		bs = append(bs, s.boolean())
	}
	return bs
}

func (s *scope) constraint() lcg.Constraint {
	x, y, z, k := s.integer(), s.integer(), s.integer(), s.IntN(5)-1
	c := []func() lcg.Constraint{
		func() lcg.Constraint { return lcg.Le(s.sum(), k) },
		func() lcg.Constraint { return lcg.Eq(s.sum(), k) },
		func() lcg.Constraint { return lcg.Ne(x, k) },
		func() lcg.Constraint { return lcg.Eq(x, lcg.Plus(y, k%2)) },
		func() lcg.Constraint { return lcg.Or(s.boolean(), s.m.Reify(lcg.Lt(x, y))) },
		func() lcg.Constraint { return lcg.Xor(s.boolean(), s.m.Reify(lcg.Eq(x, k))) },
		func() lcg.Constraint { return lcg.AllDifferent(x, lcg.Plus(y, 1), lcg.Minus(1, z)) },
		func() lcg.Constraint { return lcg.Ge(s.m.Max(x, s.m.Product(y, z)), k) },
		func() lcg.Constraint {
			return lcg.Table(ints{x, y}, []values{{0, 1}, {1, 1}, {2, -1}, {-1, -1}, {2, 2}})
		},
		func() lcg.Constraint {
			return lcg.NoOverlap(lcg.NewInterval(x, 2), lcg.NewOptionalInterval(y, 1, s.boolean()))
		},
		func() lcg.Constraint { return below(x, s.sum()) },
	}[s.IntN(11)]()
	for s.IntN(3) == 0 {
		c = c.OnlyIf(s.boolean())
	}
	return c
}

// change adds to the model, or gives it other objectives.
func (s *scope) change() {
	switch s.IntN(8) {
	case 0:
		if len(s.xs) < 5 {
			s.xs = append(s.xs, s.m.NewIntFrom("", -2, 0, 1))
		}
	case 1:
		s.m.Minimize(s.sum())
	case 2:
		s.m.ThenMaximize(s.sum())
	case 3:
		s.m.ClearObjectives()
	default:
		s.m.Add(s.constraint())
	}
}

func TestALiveSolverAgreesWithAFreshOne(t *testing.T) {
	for seed := range uint64(150) {
		s := newScope(seed)
		live, learning := lcg.NewSolver(s.m), s.IntN(4) > 0
		for step := range 12 {
			s.change()
			options := &lcg.Options{Assumptions: s.assumptions(), NoLearning: !learning, Hints: []lcg.Hint{{Var: s.integer(), Value: 2}}}
			where := fmt.Sprintf("seed %d, step %d", seed, step)
			if s.IntN(4) == 0 { // a search that is abandoned must leave no trace either
				solutions, _ := live.Solutions(t.Context(), options)
				for range solutions {
					break
				}
			}
			solutions, outcome := live.Solutions(t.Context(), options)
			for range solutions {
			}
			got, err := outcome()
			require.NoError(t, err, where)
			solutions, outcome = s.m.Solutions(t.Context(), options)
			for range solutions {
			}
			want, err := outcome()
			require.NoError(t, err, where)
			require.Equal(t, want.Status, got.Status, where)
			require.Equal(t, want.Objective, got.Objective, where)
			if want.Status == lcg.Exhausted {
				require.Equal(t, want.Solutions, got.Solutions, where)
			}
			if got.Status == lcg.Infeasible {
				require.Subset(t, options.Assumptions, got.FailedAssumptions, where)
				again, _ := s.m.Solve(t.Context(), &lcg.Options{Assumptions: got.FailedAssumptions})
				require.Equal(t, lcg.Infeasible, again.Status, where)
			}
		}
	}
}

// namedModel builds the same random model each time, but for the names and assumptions that are left out.
func namedModel(seed uint64, keep func(name string) bool) (*lcg.Model, *lcg.Options) {
	s := newScope(seed)
	s.m.Add(s.constraint())
	for range 9 {
		if c, name := s.constraint(), fmt.Sprint("rule ", s.IntN(12)); keep(name) {
			s.m.Add(c.Named(name))
		}
	}
	s.m.Minimize(s.sum())
	return s.m, &lcg.Options{Assumptions: slices.DeleteFunc(s.assumptions(), func(b lcg.Bool) bool { return !keep(b.String()) })}
}

func members(c lcg.Conflict) (names []string) {
	for _, culprit := range c.Constraints {
		names = append(names, culprit.Name)
	}
	for _, b := range c.Assumptions {
		names = append(names, b.String())
	}
	return names
}

func TestConflictsAreInfeasibleAndHaveNoSpareMember(t *testing.T) {
	largest := 0
	for seed := range uint64(400) {
		solvable := func(keep func(string) bool) bool {
			m, options := namedModel(seed, keep)
			result, err := m.Solve(t.Context(), options)
			require.NoError(t, err)
			return result.HasSolution()
		}
		all := func(string) bool { return true }
		m, options := namedModel(seed, all)
		conflict, err := m.Explain(t.Context(), options)
		require.NoError(t, err)
		if solvable(all) {
			require.Equal(t, lcg.Conflict{Status: lcg.Feasible}, conflict, "seed %d", seed)
			continue
		}
		names := members(conflict)
		largest = max(largest, len(names))
		require.True(t, conflict.Status == lcg.Infeasible && conflict.Minimal, "seed %d", seed)
		require.False(t, solvable(func(name string) bool { return slices.Contains(names, name) }), "seed %d", seed)
		for _, spare := range names {
			require.True(t, solvable(func(name string) bool { return name != spare && slices.Contains(names, name) }), "seed %d: %s", seed, spare)
		}
	}
	assert.GreaterOrEqual(t, largest, 4)
}

func TestAConflictThatALimitCutsShortIsMarked(t *testing.T) {
	m := lcg.NewModel()
	chain := m.NewInts("x", 300, 0, 1000)
	for i, x := range chain {
		m.Add(lcg.Lt(x, chain[(i+1)%len(chain)]).Named(fmt.Sprint("link ", i)))
	}
	for limit, minimal := range map[int64]bool{1: false, 0: true} {
		conflict, err := m.Explain(t.Context(), &lcg.Options{WorkLimit: limit << 18})
		require.NoError(t, err)
		assert.Len(t, conflict.Constraints, len(chain))
		assert.Equal(t, minimal, conflict.Minimal)
	}
}
