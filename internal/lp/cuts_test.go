package lp

import (
	"cmp"
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/intvars"
)

var numCases = flag.Uint64("cases", 40, "random models for each kind of cut")

// sample is a small model to minimise. Each of its variables is tried in turn, unless it has a formula.
type sample struct {
	*rand.Rand
	*model.Model
	formulas map[model.Var]func(model.Solution) int64
	// far is added to times and loads, to take them near the edge of what cuts compute with.
	far int64
}

func (m *sample) number(lo, hi int64) int64 { return lo + m.Int64N(hi-lo+1) }

func (m *sample) numbers(n int, lo, hi int64) (list []int64) {
	for range n {
		list = append(list, m.number(lo, hi))
	}
	return list
}

func (m *sample) vars(n int, lo, hi int64) (list []model.Var) {
	for range n {
		list = append(list, m.NewVar(lo, hi, 0))
	}
	return list
}

func (m *sample) constants(values []int64) (list []model.Var) {
	for _, value := range values {
		list = append(list, m.Const(value))
	}
	return list
}

func (m *sample) derived(lo, hi int64, formula func(model.Solution) int64) model.Var {
	v := m.NewVar(lo, hi, model.Defined)
	m.formulas[v] = formula
	return v
}

func (m *sample) atMost(k int64, weights []int64, vars ...model.Var) {
	m.Add(model.Constraint{Kind: model.LinearLE, Vars: vars, Ints: weights, K: k})
}

func (m *sample) sum(weights []int64, vars []model.Var) model.Var {
	var reach int64
	for i, v := range vars {
		reach += max(weights[i], -weights[i]) * m.Bounds(v).Magnitude()
	}
	total := m.derived(-reach, reach, func(s model.Solution) (sum int64) {
		for i, v := range vars {
			sum += weights[i] * s.Value(v)
		}
		return sum
	})
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: append(slices.Clone(vars), total), Ints: append(slices.Clone(weights), -1)})
	return total
}

func (m *sample) lookUp(index model.Var, table []int64) model.Var {
	z := m.derived(slices.Min(table), slices.Max(table), func(s model.Solution) int64 { return table[s[index]] })
	m.Add(model.Constraint{Kind: model.ConstElement, Vars: []model.Var{z, index}, Ints: table})
	return z
}

// solutions tries all values, and checks each constraint as soon as its variables have theirs.
func (m *sample) solutions() (found []model.Solution) {
	due := make([][]model.Constraint, m.NumVars())
	for id := range model.ConstraintID(m.NumConstraints()) {
		c := m.Constraint(id)
		last := c.Guard.Base()
		for _, v := range c.Vars {
			last = max(last, v.Base())
		}
		due[last] = append(due[last], c)
	}
	values := make(model.Solution, m.NumVars())
	var extend func(v model.Var)
	extend = func(v model.Var) {
		if int(v) == len(values) {
			found = append(found, slices.Clone(values))
			return
		}
		r := m.Bounds(v)
		if formula := m.formulas[v]; formula != nil {
			r = model.Range{Lo: max(r.Lo, formula(values)), Hi: min(r.Hi, formula(values))}
		}
		for values[v] = r.Lo; values[v] <= r.Hi; values[v]++ {
			if !slices.ContainsFunc(due[v], func(c model.Constraint) bool { return !c.Holds(values) }) {
				extend(v + 1)
			}
		}
	}
	extend(0)
	return found
}

func knapsacks(m *sample) model.Var {
	xs, unit := append(m.vars(7, 0, 1), m.vars(1, -1, 2)...), 1+m.far*500
	for range 2 {
		m.atMost(m.number(20, 50)*unit, m.numbers(len(xs), -4*unit, 25*unit), xs...)
	}
	return m.sum(m.numbers(len(xs), -30, -1), xs)
}

func conflicts(m *sample) model.Var {
	xs := m.vars(9, 0, 1)
	for i, x := range xs {
		for _, y := range xs[:i] {
			if m.IntN(5) < 2 {
				m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{x.Not(), y.Not() ^ -model.Var(m.IntN(9)/8)}})
			}
		}
	}
	return m.sum(m.numbers(len(xs), -9, -6), xs)
}

// fixedCharges has amounts that cost something once they are above their least.
func fixedCharges(m *sample) model.Var {
	open, amounts := m.vars(3, 0, 1), m.vars(3, m.far, m.far+6)
	for i := range open {
		m.atMost(m.far, []int64{1, -m.number(3, 6)}, amounts[i], open[i])
	}
	m.atMost(-3*m.far-m.number(4, 8), []int64{-1, -1, -1}, amounts...)
	return m.sum(slices.Concat(m.numbers(3, 5, 20), m.numbers(3, 0, 2)), slices.Concat(open, amounts))
}

// products has terms that depend on one choice, in a way that their own rows hide.
func products(m *sample) model.Var {
	var terms []model.Var
	for _, x := range m.vars(3, 0, 3) {
		a, b := m.lookUp(x, m.numbers(4, 0, 6)), m.lookUp(x, m.numbers(4, m.far, m.far+6))
		z := m.derived(0, 6*m.far+36, func(s model.Solution) int64 { return s[a] * s[b] })
		m.Add(model.Constraint{Kind: model.Times, Vars: []model.Var{z, a, b}})
		terms = append(terms, z, a)
	}
	return m.sum(m.numbers(len(terms), -5, 5), terms)
}

func curves(m *sample) model.Var {
	var terms []model.Var
	middle := min(m.far, 1<<14)
	xs := m.vars(3, middle-3, middle+6)
	for _, x := range xs {
		kind, y := model.Times, x
		switch m.IntN(3) {
		case 0:
			kind, y = model.Pow, m.Const(m.number(2, 3))
		case 1:
			y = m.sum([]int64{m.number(-2, 2), m.number(0, 3)}, []model.Var{x, model.True})
		}
		z := m.derived(-1<<44, 1<<44, func(s model.Solution) int64 { z, _ := model.Evaluate(kind, s[x], s.Value(y)); return z })
		m.Add(model.Constraint{Kind: kind, Vars: []model.Var{z, x, y}})
		terms = append(terms, z)
	}
	m.atMost(-3*middle-m.number(0, 9), []int64{-1, -1, -1}, xs...)
	return m.sum(m.numbers(3, -1, 4), terms)
}

// tourCost gives each arc a cost.
func (m *sample) tourCost(next []model.Var, isCheap func(tail, head int) bool) model.Var {
	var legs []model.Var
	for tail, x := range next {
		costs := m.numbers(len(next), 20, 30)
		for head := range costs {
			if isCheap(tail, head) {
				costs[head] = m.number(0, 9)
			}
		}
		legs = append(legs, m.lookUp(x, costs))
	}
	return m.sum(slices.Repeat([]int64{1}, len(legs)), legs)
}

func tours(m *sample) model.Var {
	next := m.vars(6, 0, 5)
	m.Add(model.Constraint{Kind: model.Circuit + model.Kind(m.IntN(2)), Vars: next})
	return m.tourCost(next, func(tail, head int) bool { return tail != head && tail/3 == head/3 })
}

// vehicles has two depots and four customers, whose loads are looked up or switched on by the arcs.
func vehicles(m *sample) model.Var {
	const depots = 2
	next, sign := m.vars(6, 0, 5), 1-2*m.number(0, 1)
	m.Add(model.Constraint{Kind: model.Circuit, Vars: next})
	loads, demands := m.vars(depots, 0, 0), m.numbers(len(next), 1, 3)
	isLookup := m.IntN(2) == 0
	if isLookup {
		loads = m.vars(depots, min(0, sign*99), max(0, sign*99))
		m.formulas[loads[0]] = func(model.Solution) int64 { return sign * 99 }
		m.formulas[loads[1]] = m.formulas[loads[0]]
	}
	loads = append(loads, m.vars(4, min(0, sign*3), max(0, sign*3))...)
	for tail := depots; tail < len(next); tail++ {
		if isLookup {
			z := m.derived(-99, 99, func(s model.Solution) int64 { return s[loads[s[next[tail]]]] })
			m.Add(model.Constraint{Kind: model.Element, Vars: append([]model.Var{z, next[tail]}, loads...)})
			m.atMost(-demands[tail], []int64{sign, -sign}, loads[tail], z)
			continue
		}
		for head := depots; head < len(next); head++ {
			taken := m.derived(0, 1, func(s model.Solution) int64 {
				return 1 - min(1, max(s[next[tail]]-int64(head), int64(head)-s[next[tail]]))
			})
			m.Add(model.Constraint{Kind: model.LinearEQ, Vars: next[tail : tail+1], Ints: []int64{1}, K: int64(head), Reify: model.Iff, Guard: taken})
			m.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{loads[tail], loads[head]}, Ints: []int64{sign, -sign}, K: -demands[head], Reify: model.If, Guard: taken})
		}
	}
	return m.tourCost(next, func(tail, head int) bool { return tail < depots == (head < depots) })
}

func tasks(m *sample) model.Var {
	const n = 4
	starts, present := m.vars(n, m.far, m.far+4), slices.Repeat([]model.Var{model.True}, n)
	durations, demands, capacity := m.constants(m.numbers(n, 1, 3)), m.constants(m.numbers(n, 1, 2)), m.Const(m.number(2, 3))
	terms, weights := slices.Clone(starts), m.numbers(n, 0, 3)
	for range m.IntN(3) {
		v, weight := m.NewVar(0, 1, 0), -m.number(5, 30)
		switch i := m.IntN(n); m.IntN(4) {
		case 0:
			durations[i] = m.sum([]int64{2, 1}, []model.Var{v, model.True})
		case 1:
			demands[i] = m.sum([]int64{1, 1}, []model.Var{v, model.True})
		default:
			present[i] = v
			m.Add(model.Constraint{Kind: model.LinearLE, Vars: starts[i : i+1], Ints: []int64{1}, K: m.far + m.number(1, 4), Reify: model.If, Guard: v})
		}
		terms, weights = append(terms, v), append(weights, weight)
	}
	if m.IntN(2) == 0 {
		m.Add(model.Constraint{Kind: model.Cumulative, Vars: slices.Concat([]model.Var{capacity}, starts, durations, demands, present)})
	} else {
		m.Add(model.Constraint{Kind: model.Disjunctive, Vars: slices.Concat(starts, durations, present)})
	}
	if m.IntN(2) == 0 {
		makespan := m.NewVar(m.far+2, m.far+8, 0)
		for i := range starts {
			m.atMost(-m.number(0, 1), []int64{1, 1, -1}, starts[i], durations[i], makespan)
		}
		clear(weights[:n])
		terms, weights = append(terms, makespan), append(weights, 9)
	}
	return m.sum(weights, terms)
}

// audit requires each solution to be left in the store, and to satisfy every row.
func audit(t *testing.T, r *Relaxation, l *load.Loader, solutions []model.Solution, rows []row) {
	core := engine.Core(r.s)
	for _, solution := range solutions {
		for v, value := range solution {
			for _, a := range [2]clause.Atom{l.Var(model.Var(v)).AtLeast(value), l.Var(model.Var(v)).AtMost(value)} {
				require.False(t, core.Holds(a.Not()), "%v is lost", solution)
				if !core.Holds(a) {
					core.Decide(a)
					require.Equal(t, intvars.Stable, r.s.Propagate())
				}
			}
		}
		for _, row := range rows {
			var sum big.Int
			for _, term := range row.Terms {
				sum.Add(&sum, new(big.Int).Mul(big.NewInt(term.Factor), big.NewInt(r.s.Min(r.columns[term.Column]))))
			}
			if sum.Cmp(big.NewInt(row.Lo)) < 0 || sum.Cmp(big.NewInt(row.Hi)) > 0 {
				t.Fatalf("%v breaks %v", solution, row.Row)
			}
		}
		core.Backtrack(0)
	}
}

func TestCutsKeepEverySolution(t *testing.T) {
	for _, c := range []struct {
		by       technique.ID
		generate func(*sample) model.Var
	}{
		{technique.CoverCuts, knapsacks}, {technique.GomoryCuts, knapsacks}, {technique.RoundingCuts, knapsacks},
		{technique.CliqueCuts, conflicts}, {technique.ZeroHalfCuts, conflicts},
		{technique.RoundingCuts, fixedCharges}, {technique.GomoryCuts, fixedCharges}, {technique.ImpliedBoundCuts, products},
		{technique.TangentCuts, curves}, {technique.SubtourCuts, tours}, {technique.CapacityCuts, vehicles},
		{technique.EnergyCuts, tasks}, {technique.CompletionCuts, tasks},
	} {
		t.Run(c.by.String(), func(t *testing.T) {
			var others technique.Set
			for _, s := range slices.Concat(constraintSeparators(), integerSeparators()) {
				others |= technique.Of(s.id) &^ technique.Of(c.by)
			}
			ledger := technique.NewLedger(technique.AllBut(others), func() int64 { return 0 })
			for seed := range *numCases {
				m := &sample{rand.New(rand.NewPCG(seed, 0)), model.New(), map[model.Var]func(model.Solution) int64{}, []int64{0, 0, 1000, maxTime - 9}[seed%4]}
				auditCuts(t, m, c.generate(m), ledger)
			}
			assert.Greater(t, ledger.Tallies[c.by].Changes, int64(*numCases/5), "too few cuts to tell")
		})
	}
}

func auditCuts(t *testing.T, m *sample, cost model.Var, ledger *technique.Ledger) {
	solutions, s := m.solutions(), intvars.NewStore(intvars.Learning, nil)
	m.Shuffle(len(solutions), func(i, j int) { solutions[i], solutions[j] = solutions[j], solutions[i] })
	slices.SortStableFunc(solutions[len(solutions)/4:], func(a, b model.Solution) int { return cmp.Compare(b[cost], a[cost]) })
	if n := len(solutions); n > 200 { // some at random, and the best
		solutions = slices.Delete(solutions, 100, n-100)
	}
	_, err := presolve.Bound(t.Context(), m.Model, 0, 0)
	require.NoError(t, err)
	l := load.New(s)
	l.Load(m.Model)
	if s.Propagate() == intvars.Stable {
		if r := New(s, l, m.Model, l.Var(cost), ledger); r != nil {
			var cuts []row
			cutAtRoot(r, func() {
				for _, row := range r.rows {
					if !slices.ContainsFunc(row.Terms, func(t term) bool { return r.isAuxiliary(t.Column) }) && !slices.ContainsFunc(cuts, row.equals) {
						row.Terms = slices.Clone(row.Terms)
						cuts = append(cuts, row)
					}
				}
			})
			audit(t, r, l, solutions, cuts)
		}
	}
	require.True(t, len(solutions) == 0 || !engine.Core(s).Infeasible())
}

func (r row) equals(other row) bool {
	return r.Lo == other.Lo && r.Hi == other.Hi && slices.Equal(r.Terms, other.Terms)
}
