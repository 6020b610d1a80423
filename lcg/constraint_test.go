package lcg_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
)

type (
	ints   = []lcg.Int
	values = []int64
)

// A meaning sets a constraint on four variables beside what it should say.
type meaning struct {
	make  func(m *lcg.Model, x ints) lcg.Constraint
	holds func(v values) bool
}

// Each variable of a meaning has these values.
const lowest, highest = -1, 3

func everyAssignment() (all []values) {
	const size = highest - lowest + 1
	for n := range int64(size * size * size * size) {
		all = append(all, values{lowest + n%size, lowest + n/size%size, lowest + n/size/size%size, lowest + n/size/size/size})
	}
	return all
}

func positive(m *lcg.Model, xs ...lcg.Int) (bs []lcg.Bool) {
	for _, x := range xs {
		bs = append(bs, m.Reify(lcg.Gt(x, 0)))
	}
	return bs
}

func count(v values, is func(int64) bool) (n int64) {
	for _, value := range v {
		if is(value) {
			n++
		}
	}
	return n
}

func positives(v values) int64 { return count(v, func(n int64) bool { return n > 0 }) }
func times(v values, value int64) int64 {
	return count(v, func(n int64) bool { return n == value })
}

func oneOf(v values, rows ...values) bool {
	return slices.ContainsFunc(rows, func(row values) bool { return slices.Equal(row, v) })
}

func negatableMeanings() map[string]meaning {
	return map[string]meaning{
		"Eq": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Eq(lcg.Plus(x[0], 2), lcg.Times(-2, x[1])) },
			func(v values) bool { return v[0]+2 == -2*v[1] }},
		"Ne": {func(_ *lcg.Model, x ints) lcg.Constraint {
			return lcg.Ne(lcg.Sum(x[0], x[1], x[0]), lcg.Minus(x[1], x[2]))
		},
			func(v values) bool { return 2*v[0] != -v[2] }},
		"Le": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Le(lcg.Dot([]int{3, 0, -2, 1}, x), 2) },
			func(v values) bool { return 3*v[0]-2*v[2]+v[3] <= 2 }},
		"Lt": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Lt(1, x[0]) }, func(v values) bool { return 1 < v[0] }},
		"Ge": {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.Ge(positive(m, x[0])[0].Not(), x[1]) },
			func(v values) bool { return 1-positives(v[:1]) >= v[1] }},
		"Gt of constants": {func(*lcg.Model, ints) lcg.Constraint { return lcg.Gt(lcg.Sum(1, 2), 3) }, func(values) bool { return false }},
		"In": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.In(lcg.Plus(x[0], x[1]), 4, -2, 1) },
			func(v values) bool { return slices.Contains(values{4, -2, 1}, v[0]+v[1]) }},
		"Between": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Between(x[0], 0, 1) }, func(v values) bool { return v[0] == 0 || v[0] == 1 }},
		"And":     {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.And(positive(m, x...)...) }, func(v values) bool { return positives(v) == 4 }},
		"Or":      {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.Or(positive(m, x...)...) }, func(v values) bool { return positives(v) > 0 }},
		"Xor":     {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.Xor(positive(m, x...)...) }, func(v values) bool { return positives(v)%2 == 1 }},
		"Implies": {func(m *lcg.Model, x ints) lcg.Constraint {
			return lcg.Implies(positive(m, x[0])[0], positive(m, x[1])[0])
		},
			func(v values) bool { return v[0] <= 0 || v[1] > 0 }},
		"AtMostOne":  {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.AtMostOne(positive(m, x...)...) }, func(v values) bool { return positives(v) <= 1 }},
		"ExactlyOne": {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.ExactlyOne(positive(m, x...)...) }, func(v values) bool { return positives(v) == 1 }},
		"OnlyIf": {func(m *lcg.Model, x ints) lcg.Constraint { return lcg.Eq(x[0], 2).OnlyIf(positive(m, x[1], x[2])...) },
			func(v values) bool { return v[0] == 2 || positives(v[1:3]) < 2 }},
	}
}

func globalMeanings() map[string]meaning {
	noTwoOnes := lcg.Automaton{Next: [][]int{{0, 1}, {0, -1}}, Accepting: []int{0}}
	return map[string]meaning{
		"AllDifferent": {func(_ *lcg.Model, x ints) lcg.Constraint {
			return lcg.AllDifferent(x[0], lcg.Plus(x[1], 1), lcg.Const(2)).OnDomains()
		},
			func(v values) bool { return v[0] != v[1]+1 && v[0] != 2 && v[1] != 1 }},
		"AllDifferentExcept": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.AllDifferentExcept(x[:2], 3) },
			func(v values) bool { return v[0] != v[1] || v[0] == 3 }},
		"Inverse": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Inverse(x[:2], x[2:]) },
			func(v values) bool { return oneOf(v, values{0, 1, 0, 1}, values{1, 0, 1, 0}) }},
		"Circuit": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Circuit(x[:3]...) },
			func(v values) bool { return oneOf(v[:3], values{1, 2, 0}, values{2, 0, 1}) }},
		"Subcircuit": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Subcircuit(x[:3]...) },
			func(v values) bool { return times(v[:3], 0)*times(v[:3], 1)*times(v[:3], 2) == 1 }},
		"BinPacking": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.BinPacking(x[:2], values{1, 2}, x[2:]) },
			func(v values) bool {
				return oneOf(v, values{0, 0, 3, 0}, values{0, 1, 1, 2}, values{1, 0, 2, 1}, values{1, 1, 0, 3})
			}},
		"GlobalCardinality": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.GlobalCardinality(x[:3], values{2}, x[3:]) },
			func(v values) bool { return times(v[:3], 2) == v[3] }},
		"LexLess": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.LexLess(x[:1], x[1:]) },
			func(v values) bool { return slices.Compare(v[:1], v[1:]) < 0 }},
		"LexLessEq": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.LexLessEq(x[:2], x[2:]) },
			func(v values) bool { return slices.Compare(v[:2], v[2:]) <= 0 }},
		"ValuePrecede": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.ValuePrecede(x, 2, 0) },
			func(v values) bool { return times(v, 0) == 0 || times(v[:slices.Index(v, 0)], 2) > 0 }},
		"Table": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Table(x[:2], []values{{-1, 2}, {3, 0}, {7, 0}}) },
			func(v values) bool { return oneOf(v[:2], values{-1, 2}, values{3, 0}) }},
		"Regular": {func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Regular(x[:3], noTwoOnes) },
			func(v values) bool { return oneOf(v[:3], values{0, 0, 0}, values{0, 1, 0}, values{1, 0, 0}) }},
		"MDD": {func(_ *lcg.Model, x ints) lcg.Constraint {
			return lcg.MDD(x[:2], 0, 9, []lcg.Edge{{0, 0, 1, -1, 0}, {0, 0, 2, 3, 3}, {1, 1, 9, 2, 2}, {1, 2, 9, 0, 0}})
		}, func(v values) bool { return oneOf(v[:2], values{-1, 2}, values{0, 2}, values{3, 0}) }},
		"Custom": {func(_ *lcg.Model, x ints) lcg.Constraint { return below(x[0], lcg.Plus(x[1], x[2])) },
			func(v values) bool { return v[0] < v[1]+v[2] }},
	}
}

func intervalMeanings() map[string]meaning {
	disjoint := func(a, aSize, b, bSize int64) bool { return a+aSize <= b || b+bSize <= a }
	fixed := lcg.NewInterval(0, 2)
	return map[string]meaning{
		"NoOverlap": {func(m *lcg.Model, x ints) lcg.Constraint {
			return lcg.NoOverlap(lcg.NewInterval(x[0], x[1]), lcg.NewOptionalInterval(x[2], 2, positive(m, x[3])[0]))
		}, func(v values) bool { return v[1] == 0 || v[1] > 0 && (v[3] <= 0 || disjoint(v[0], v[1], v[2], 2)) }},
		"NoOverlapStrict": {func(_ *lcg.Model, x ints) lcg.Constraint {
			return lcg.NoOverlapStrict(lcg.NewInterval(x[0], x[1]), fixed)
		},
			func(v values) bool { return v[1] >= 0 && disjoint(v[0], v[1], 0, 2) }},
		"Cumulative": {func(_ *lcg.Model, x ints) lcg.Constraint {
			return lcg.Cumulative([]lcg.Interval{lcg.NewInterval(x[0], 1), fixed}, []int{2, 1}, x[1])
		}, func(v values) bool { return v[1] == 3 || v[1] == 2 && disjoint(v[0], 1, 0, 2) }},
		"NoOverlap2D": {func(m *lcg.Model, x ints) lcg.Constraint {
			across := lcg.NewOptionalInterval(x[0], 1, positive(m, x[2])[0])
			return lcg.NoOverlap2D([]lcg.Interval{across, fixed}, []lcg.Interval{lcg.NewInterval(x[1], 2), fixed})
		}, func(v values) bool { return v[2] <= 0 || disjoint(v[0], 1, 0, 2) || disjoint(v[1], 2, 0, 2) }},
		"NoOverlap2DStrict": {func(_ *lcg.Model, x ints) lcg.Constraint {
			return lcg.NoOverlap2DStrict([]lcg.Interval{lcg.NewInterval(x[0], 0), fixed}, []lcg.Interval{lcg.NewInterval(x[1], 1), fixed})
		}, func(v values) bool { return disjoint(v[0], 0, 0, 2) || disjoint(v[1], 1, 0, 2) }},
	}
}

// below is x < y by a propagator of the test's own.
func below(x, y lcg.Int) lcg.Constraint {
	return lcg.Custom(ints{x, y}, func(v values) bool { return v[0] < v[1] }, func(xs []intvars.Var) intvars.Propagator { return less{xs[0], xs[1]} })
}

type less struct{ x, y intvars.Var }

func (p less) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.x, intvars.MinRises)
	return intvars.Constant
}
func (p less) Propagate(s *intvars.Store) bool                { return s.SetMin(p.y, s.Min(p.x)+1, 0) }
func (p less) Explain(e *intvars.Explanation, _ intvars.Note) { e.AtLeast(p.x, e.NeededMin(p.y)-1) }

// enumerate returns the values of the first output in every solution.
func enumerate(t *testing.T, m *lcg.Model) (found []string) {
	t.Helper()
	solutions, outcome := m.Solutions(t.Context(), nil)
	for s := range solutions {
		found = append(found, fmt.Sprint(s.Values(m.Outputs()[0].Vars)))
	}
	result, err := outcome()
	require.NoError(t, err)
	require.Contains(t, []lcg.Status{lcg.Exhausted, lcg.Infeasible}, result.Status)
	return slices.Sorted(slices.Values(found))
}

func requireSolutions(t *testing.T, build func(*lcg.Model, ints), holds func(values) bool) {
	t.Helper()
	var want []string
	for _, v := range everyAssignment() {
		if holds(v) {
			want = append(want, fmt.Sprint(v))
		}
	}
	slices.Sort(want)
	m := lcg.NewModel()
	build(m, m.NewInts("x", 4, lowest, highest))
	require.Equal(t, want, enumerate(t, m))

	var text bytes.Buffer
	if err := m.WriteFlatZinc(&text); err != nil {
		require.ErrorContains(t, err, "a custom constraint")
		return
	}
	read, err := lcg.Read(t.Context(), "written.fzn", &text)
	require.NoError(t, err)
	require.Equal(t, want, enumerate(t, read), "after writing and reading")
}

func TestConstraintsMeanWhatTheySay(t *testing.T) {
	for _, meanings := range []map[string]meaning{negatableMeanings(), globalMeanings(), intervalMeanings(), planningMeanings()} {
		for name, c := range meanings {
			t.Run(name, func(t *testing.T) {
				requireSolutions(t, func(m *lcg.Model, x ints) { m.Add(c.make(m, x)) }, c.holds)
				requireSolutions(t, func(m *lcg.Model, x ints) { m.Add(c.make(m, x).OnlyIf(m.Reify(lcg.Ne(x[0], x[3])))) },
					func(v values) bool { return v[0] == v[3] || c.holds(v) })
			})
		}
	}
}

func TestReifyGivesTheNegation(t *testing.T) {
	for name, c := range negatableMeanings() {
		t.Run(name, func(t *testing.T) {
			requireSolutions(t, func(m *lcg.Model, x ints) { m.Add(lcg.Or(m.Reify(c.make(m, x)).Not())) },
				func(v values) bool { return !c.holds(v) })
		})
	}
}

func TestFunctionsHaveTheirValues(t *testing.T) {
	const undefined = 1000
	at := func(v values, i int64) int64 {
		if i < 0 || i >= int64(len(v)) {
			return undefined
		}
		return v[i]
	}
	divided := func(op func(a, b int64) int64) func(values) int64 {
		return func(v values) int64 {
			if v[1] == 0 {
				return undefined
			}
			return op(v[0], v[1])
		}
	}
	for name, f := range map[string]struct {
		make  func(m *lcg.Model, x ints) lcg.Int
		value func(v values) int64
	}{
		"Abs":     {func(m *lcg.Model, x ints) lcg.Int { return m.Abs(lcg.Minus(x[0], x[1])) }, func(v values) int64 { return max(v[0]-v[1], v[1]-v[0]) }},
		"Product": {func(m *lcg.Model, x ints) lcg.Int { return m.Product(x[0], x[1]) }, func(v values) int64 { return v[0] * v[1] }},
		"Div":     {func(m *lcg.Model, x ints) lcg.Int { return m.Div(x[0], x[1]) }, divided(func(a, b int64) int64 { return a / b })},
		"Mod":     {func(m *lcg.Model, x ints) lcg.Int { return m.Mod(x[0], x[1]) }, divided(func(a, b int64) int64 { return a % b })},
		"Pow":     {func(m *lcg.Model, x ints) lcg.Int { return m.Pow(x[0], lcg.Const(3)) }, func(v values) int64 { return v[0] * v[0] * v[0] }},
		"Max":     {func(m *lcg.Model, x ints) lcg.Int { return m.Max(x...) }, slices.Max[values]},
		"Min":     {func(m *lcg.Model, x ints) lcg.Int { return m.Min(x...) }, slices.Min[values]},
		"ArgMax":  {func(m *lcg.Model, x ints) lcg.Int { return m.ArgMax(x...) }, func(v values) int64 { return int64(slices.Index(v, slices.Max(v))) }},
		"ArgMin":  {func(m *lcg.Model, x ints) lcg.Int { return m.ArgMin(x...) }, func(v values) int64 { return int64(slices.Index(v, slices.Min(v))) }},
		"Count":   {func(m *lcg.Model, x ints) lcg.Int { return m.Count(x[1:], x[0]) }, func(v values) int64 { return times(v[1:], v[0]) }},
		"CountDistinct": {func(m *lcg.Model, x ints) lcg.Int { return m.CountDistinct(x...) },
			func(v values) int64 { return int64(len(slices.Compact(slices.Sorted(slices.Values(v))))) }},
		"Element": {func(m *lcg.Model, x ints) lcg.Int { return m.Element(x[1:], x[0]) }, func(v values) int64 { return at(v[1:], v[0]) }},
		"Element of constants": {func(m *lcg.Model, x ints) lcg.Int { return m.Element(lcg.Ints(7, -4), x[0]) },
			func(v values) int64 { return at(values{7, -4}, v[0]) }},
		"Element2D": {func(m *lcg.Model, x ints) lcg.Int { return m.Element2D([]ints{x[2:], lcg.Ints(8, 9)}, x[0], x[1]) },
			func(v values) int64 { return at(map[int64]values{0: v[2:], 1: {8, 9}}[v[0]], v[1]) }},
	} {
		t.Run(name, func(t *testing.T) {
			requireSolutions(t, func(m *lcg.Model, x ints) { f.make(m, x) }, func(v values) bool { return f.value(v) != undefined })
			m := lcg.NewModel()
			x := m.NewInts("x", 4, lowest, highest)
			y := f.make(m, x)
			solutions, _ := m.Solutions(t.Context(), nil)
			for s := range solutions {
				require.Equal(t, f.value(s.Values(x)), s.Value(y))
			}
		})
	}
}

func TestExpressionsPrintAndStaySmall(t *testing.T) {
	m := lcg.NewModel()
	x, b := m.NewInt("x", 0, 1), m.NewBools("b", 1)[0]
	assert.Equal(t, "2*x - b[0] - 3", lcg.Sum(x, b.Not().Int(), x, lcg.Const(-4)).String())
	assert.Equal(t, "not b[0]", b.Not().String())
	for range 60 {
		x = lcg.Plus(x, x)
	}
	assert.Equal(t, fmt.Sprint(int64(1)<<60, "*x"), x.String())
}
