package lcg_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

func solved(t *testing.T, m *lcg.Model, o *lcg.Options) lcg.Result {
	t.Helper()
	result, err := m.Solve(t.Context(), o)
	require.NoError(t, err)
	return result
}

func TestAnOptimisationStopsOnceItHasEnough(t *testing.T) {
	m, _ := ruler(13)
	for name, c := range map[string]struct {
		options lcg.Options
		holds   func(lcg.Result) bool
	}{
		"target":   {lcg.Options{Target: new(int64(150))}, func(r lcg.Result) bool { return r.Objective <= 150 }},
		"relative": {lcg.Options{RelativeGap: 0.7}, func(r lcg.Result) bool { return r.Gap() <= 0.7 }},
		"absolute": {lcg.Options{AbsoluteGap: 100, Workers: 2}, func(r lcg.Result) bool { return r.Objective-r.Bound <= 100 }},
		"stall":    {lcg.Options{StallLimit: time.Millisecond}, lcg.Result.HasSolution},
	} {
		result := solved(t, m, &c.options)
		assert.True(t, result.Status == lcg.Feasible && c.holds(result), name)
	}
	small, _ := ruler(5)
	assert.Equal(t, lcg.Optimal, solved(t, small, &lcg.Options{Target: new(int64(0))}).Status)
}

func TestRankedAgreesWithSortingAllSolutions(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInts("x", 3, 0, 3)
	m.Add(lcg.AllDifferent(x...))
	first, second := lcg.Plus(x[0], x[1]), m.Max(x[0], x[2])
	key := func(r lcg.Result) int64 { return 10*r.Value(first) - r.Value(second) }
	all, _ := m.Solutions(t.Context(), nil)
	var want []int64
	for s := range all {
		want = append(want, key(s))
	}
	slices.Sort(want)
	m.Minimize(first)
	m.ThenMaximize(second)
	for n, list := range map[int]func() ([]int64, lcg.Result){
		len(want):                 func() ([]int64, lcg.Result) { return keysOf(t, key)(m.Ranked(t.Context(), nil)) },
		int(times(want, want[0])): func() ([]int64, lcg.Result) { return keysOf(t, key)(m.Optima(t.Context(), nil)) },
	} {
		got, last := list()
		assert.Equal(t, want[:n], got)
		assert.Equal(t, lcg.Exhausted, last.Status)
	}
}

func keysOf(t *testing.T, key func(lcg.Result) int64) func(func(func(lcg.Result) bool), func() (lcg.Result, error)) ([]int64, lcg.Result) {
	return func(solutions func(func(lcg.Result) bool), outcome func() (lcg.Result, error)) (keys []int64, last lcg.Result) {
		for s := range solutions {
			keys = append(keys, key(s))
		}
		last, err := outcome()
		require.NoError(t, err)
		return keys, last
	}
}

func TestHintsAreFollowedOrRepaired(t *testing.T) {
	m := lcg.NewModel()
	x, b := m.NewInts("x", 20, 0, 50), m.NewBool("b")
	m.Add(lcg.AllDifferent(x...))
	plan := solved(t, m, &lcg.Options{Hints: []lcg.Hint{b.Hint(true), {lcg.Sum(x...), 777}}})
	require.True(t, plan.IsTrue(b))
	require.EqualValues(t, 777, plan.Value(lcg.Sum(x...)))
	m.Add(lcg.Ne(x[7], plan.Value(x[7])))
	repaired, changed := solved(t, m, &lcg.Options{Hints: plan.Hints()}), 0
	for _, x := range x {
		if repaired.Value(x) != plan.Value(x) {
			changed++
		}
	}
	assert.Equal(t, 1, changed)
}

func TestAClonePartsFromItsOriginal(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInt("x", 0, 9)
	m.Maximize(x)
	c := m.Clone()
	own, later := c.NewInt("own", 3, 4), m.NewInt("later", 0, 1)
	c.Add(lcg.Le(lcg.Plus(x, own), 8))
	assert.Equal(t, values{5, 3}, solved(t, c, nil).Values(ints{x, own}))
	assert.EqualValues(t, 9, solved(t, m, nil).Objective)
	for _, misuse := range []struct {
		m *lcg.Model
		x lcg.Int
	}{{c.Clone(), later}, {c.Clone(), lcg.Plus(own, later)}, {m.Clone(), own}, {m, own}} {
		misuse.m.Add(lcg.Le(misuse.x, 1))
		assert.ErrorIs(t, misuse.m.Err(), lcg.ErrForeignHandle)
	}
}

func TestSavingKeepsNamesBooleansAndObjectives(t *testing.T) {
	m := lcg.NewModel()
	names := []string{"pod-a/cpu", "x[3,4]", "var", `"größe" \`, "a b", "a_b"}
	var xs ints
	for _, name := range names {
		xs = append(xs, m.NewInt(name, 0, 3))
	}
	on, row := m.NewBool("is on?"), m.NewBools("row 1", 2)
	m.NewInt("fixed one", 7, 7)
	m.Add(lcg.Le(lcg.Sum(xs...), 4).OnlyIf(on), lcg.Implies(row[1], on))
	m.Maximize(row[1].Int())
	m.ThenMaximize(xs[1])
	m.ThenMinimize(lcg.Minus(xs[2], xs[0]))
	for range 2 {
		var text bytes.Buffer
		require.NoError(t, m.WriteFlatZinc(&text))
		_, err := lcg.Read(t.Context(), "a", strings.NewReader(strings.Replace(text.String(), "lcg_version(1)", "lcg_version(2)", 1)))
		require.ErrorContains(t, err, "version 2 of the format, and this lcgsolve reads version 1")
		m, err = lcg.Read(t.Context(), "a", &text)
		require.NoError(t, err)
		result := solved(t, m, nil)
		require.NoError(t, m.Check(t.Context(), "b", bytes.NewReader(result.AppendSolution(nil))))
		for name, want := range map[string]int64{names[0]: 1, names[1]: 3, names[2]: 0, names[3]: 0, names[4]: 0, names[5]: 0, "is on?": 1, "row 1[1]": 1} {
			x, ok := m.Lookup(name)
			require.True(t, ok, name)
			assert.Equal(t, name, x.String())
			assert.Equal(t, want, result.Value(x), name)
			_, isBool := x.Bool()
			assert.Equal(t, name == "is on?" || name == "row 1[1]", isBool, name)
		}
		fixed, _ := m.Lookup("fixed one")
		assert.EqualValues(t, 7, result.Value(fixed))
	}
}

func TestVersionOneOfSavedModelsOpens(t *testing.T) {
	m, err := lcg.Read(t.Context(), "a", strings.NewReader(`var 0..3: a_b :: output_var :: lcg_name("a/b"); var bool: c :: output_var;
		solve :: lcg_version(1) :: lcg_then_maximize(a_b) minimize c;`))
	require.NoError(t, err)
	x, _ := m.Lookup("a/b")
	assert.EqualValues(t, 3, solved(t, m, nil).Value(x))
}

// Each round is also solved in a model that is built afresh from the requests that are active.
func TestRetiringFreesWhatItHeldAndChangesNoAnswer(t *testing.T) {
	const slots, window = 12, 5
	type request struct {
		on     lcg.Bool
		a, b   int
		number int64
	}
	build := func() (*lcg.Model, ints, lcg.Bool) {
		m := lcg.NewModel()
		x, open := m.NewInts("x", slots, 0, 9), m.NewBool("open")
		m.Add(lcg.AllDifferent(x[:6]...), lcg.And(open))
		return m, x, open
	}
	demand := func(x ints, r request) lcg.Constraint {
		return []lcg.Constraint{
			lcg.Le(lcg.Plus(x[r.a], r.number%4), x[r.b]), lcg.AllDifferent(lcg.Plus(x[r.a], r.number), x[r.b]), below(x[r.a], x[r.b]),
			lcg.Piecewise(x[r.a], x[r.b], lcg.Point{X: 0, Y: r.number % 9}, lcg.Point{X: 4, Y: 1}, lcg.Point{X: 9, Y: 8}),
		}[r.number%4]
	}
	random := rand.New(rand.NewPCG(1, 1))
	m, x, open := build()
	solver := lcg.NewSolver(m)
	var active []request
	var first lcg.Result
	var firstValues values
	var retired lcg.Bool
	for round := range 600 {
		p := random.Perm(slots)
		r := request{m.NewBool(fmt.Sprint("request", round)), p[0], p[1], random.Int64N(1000)}
		m.Add(demand(x, r).OnlyIf([]lcg.Bool{r.on, open}[:1+round%2]...))
		active = append(active, r)
		if len(active) > window {
			retired, active = active[0].on, active[1:]
			m.Retire(retired)
		}
		m.Minimize(lcg.Sum(x[p[0]], x[p[2]], x[p[3]]))
		fresh, y, _ := build()
		fresh.Minimize(lcg.Sum(y[p[0]], y[p[2]], y[p[3]]))
		var options lcg.Options
		for _, r := range active {
			options.Assumptions = append(options.Assumptions, r.on)
			fresh.Add(demand(y, r))
		}
		got, err := solver.Solve(t.Context(), &options)
		require.NoError(t, err)
		want := solved(t, fresh, nil)
		require.Equal(t, []int64{int64(want.Status), want.Objective}, []int64{int64(got.Status), got.Objective}, "round %d", round)
		require.Equal(t, got.HasSolution(), got.IsTrue(r.on))
		require.Less(t, strings.Count(m.String(), "\n"), 400)
		if round == 0 {
			first, firstValues, retired = got, got.Values(x), r.on
		}
	}
	assert.Equal(t, firstValues, first.Values(x))
	assert.Equal(t, []lcg.Bool{retired}, solved(t, m, &lcg.Options{Assumptions: []lcg.Bool{retired}}).FailedAssumptions)
}

func TestExplainUsesWhatPresolveProves(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInts("x", 6, 0, 1e9)
	m.Add(lcg.Eq(lcg.Sum(x...), 1_000_000_001).Named("total"), lcg.Le(x[0], x[3]).Named("order"))
	m.Add(lcg.Eq(lcg.Sum(x[:3]...), lcg.Sum(x[3:]...)).Named("halves"))
	conflict, err := m.Explain(t.Context(), &lcg.Options{WorkLimit: 1e8})
	require.NoError(t, err)
	assert.Equal(t, "[total halves] true", fmt.Sprint(conflict.Constraints, conflict.Minimal))
}

func TestExplainKeepsAssumptionsThatPresolveMerges(t *testing.T) {
	m := lcg.NewModel()
	x := m.NewInt("x", 0, 1)
	isOne, isPositive := m.Reify(lcg.Eq(x, 1)), m.Reify(lcg.Gt(x, 0))
	m.Add(lcg.Le(x, 0).Named("none"))
	for _, assumptions := range [][]lcg.Bool{{isOne}, {isPositive}, {isOne, isPositive}} {
		conflict, err := m.Explain(t.Context(), &lcg.Options{Assumptions: assumptions})
		require.NoError(t, err)
		assert.Equal(t, "[none] 1 true", fmt.Sprint(conflict.Constraints, len(conflict.Assumptions), conflict.Minimal))
	}
}

func TestMisuseOfTheCallsForPlanningNamesItsCause(t *testing.T) {
	for want, misuse := range map[string]func(x lcg.Int, b lcg.Bool, task lcg.Interval) lcg.Constraint{
		"has no arc": func(_ lcg.Int, b lcg.Bool, _ lcg.Interval) lcg.Constraint {
			return lcg.Tour([]lcg.Arc{{0, 1 << 40, b}})
		},
		"the depot has an arc": func(_ lcg.Int, b lcg.Bool, _ lcg.Interval) lcg.Constraint { return lcg.Routes([]lcg.Arc{{0, 0, b}}) },
		"with no quantity": func(x lcg.Int, b lcg.Bool, _ lcg.Interval) lcg.Constraint {
			return lcg.Along([]lcg.Arc{{0, 1, b}}, ints{x}, x, func(int, int) int64 { return 0 })
		},
		"only a NoOverlap take": func(x lcg.Int, _ lcg.Bool, _ lcg.Interval) lcg.Constraint { return lcg.Le(x, 1).WithSetups(nil, nil) },
		"no set-up times": func(_ lcg.Int, _ lcg.Bool, task lcg.Interval) lcg.Constraint {
			return lcg.NoOverlap(task).WithSetups([]int{1}, []values{{0}})
		},
		"takes a calendar": func(lcg.Int, lcg.Bool, lcg.Interval) lcg.Constraint { return lcg.Constraint{}.WithCalendar() },
		"two periods overlap": func(_ lcg.Int, _ lcg.Bool, task lcg.Interval) lcg.Constraint {
			return lcg.NoOverlap(task).WithCalendar(lcg.Period{0, 2, 0}, lcg.Period{1, 3, 0})
		},
		"a zero value": func(_ lcg.Int, _ lcg.Bool, task lcg.Interval) lcg.Constraint { return lcg.Span(task, lcg.Interval{}) },
		"need bounds": func(x lcg.Int, _ lcg.Bool, _ lcg.Interval) lcg.Constraint {
			return lcg.Reservoir([]lcg.Event{{x, x}}, 0, 0, 1)
		},
		"from left to right": func(x lcg.Int, _ lcg.Bool, _ lcg.Interval) lcg.Constraint {
			return lcg.Piecewise(x, x, lcg.Point{1, 0}, lcg.Point{0, 0})
		},
	} {
		m := lcg.NewModel()
		x := m.NewInt("x", 0, 1<<63-1)
		c := misuse(x, m.NewBool("b"), lcg.NewInterval(x, 1)).Named("it")
		m.Add(c)
		assert.ErrorContains(t, m.Err(), want)
		assert.ErrorContains(t, m.Err(), "constraint 1 (")
		assert.NotEmpty(t, c.String())
	}
}
