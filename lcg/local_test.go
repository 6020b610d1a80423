package lcg_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/search"
)

func solveBriefly(t *testing.T, m *lcg.Model, o lcg.Options) lcg.Result {
	o.WorkLimit = 10_000_000
	result, err := m.Solve(t.Context(), &o)
	require.NoError(t, err)
	require.True(t, result.HasSolution())
	return result
}

func solutionsBy(r lcg.Result, name string) int64 {
	for _, t := range r.Techniques() {
		if t.Name == name {
			return t.Solutions
		}
	}
	return 0
}

// cities returns a tour of points on a circle. Without noise, the shortest goes round it at a cost of 1 for each.
func cities(n int, noise int64) (*lcg.Model, []lcg.Int) {
	m := lcg.NewModel()
	random := rand.New(rand.NewPCG(1, 2))
	next, angle := m.NewInts("next", n, 0, int64(n-1)), random.Perm(n)
	var legs []lcg.Int
	for i := range next {
		row := make([]int64, n)
		for j := range row {
			row[j] = int64(min((angle[i]-angle[j]+n)%n, (angle[j]-angle[i]+n)%n)) + random.Int64N(noise+1)
		}
		legs = append(legs, m.Element(lcg.Ints(row...), next[i]))
	}
	m.Add(lcg.Circuit(next...))
	m.Minimize(lcg.Sum(legs...))
	return m, next
}

func TestALargeTourIsFoundByRouting(t *testing.T) {
	m, _ := cities(160, 0)
	for _, workers := range []int{1, 2} {
		result := solveBriefly(t, m, lcg.Options{Workers: workers})
		assert.Equal(t, "routing", result.FoundBy)
		assert.EqualValues(t, 160, result.Objective)
	}
}

func TestLocalSearchRepeatsAndCanBeSwitchedOff(t *testing.T) {
	m, next := cities(80, 9)
	m.Add(lcg.Ge(lcg.Sum(next[:10]...), 600))
	first, again := solveBriefly(t, m, lcg.Options{Seed: 3}), solveBriefly(t, m, lcg.Options{Seed: 3})
	assert.Positive(t, solutionsBy(first, "routing"))
	assert.Equal(t, first.Values(next), again.Values(next))
	assert.Equal(t, first.Techniques(), again.Techniques())
	for _, without := range []string{"routing", "local"} {
		result := solveBriefly(t, m, lcg.Options{Configure: func(c *search.Config) { c.Without = without }})
		assert.Zero(t, solutionsBy(result, "routing"), without)
	}
}

func TestLocalSearchKeepsToAssumptionsAndCustomConstraints(t *testing.T) {
	m, next := cities(80, 9)
	far := m.NewBool("far")
	m.Add(lcg.Eq(next[0], 40).OnlyIf(far))
	result := solveBriefly(t, m, lcg.Options{Assumptions: []lcg.Bool{far}})
	assert.Positive(t, solutionsBy(result, "routing"))
	assert.EqualValues(t, 40, result.Value(next[0]))

	m.Add(lcg.Custom(next[1:3], func(values []int64) bool { return values[0] != values[1] },
		func(xs []intvars.Var) intvars.Propagator { return propagators.AllDifferent(xs) }))
	assert.Positive(t, solutionsBy(solveBriefly(t, m, lcg.Options{}), "routing"))
}

func TestALinearAssignmentIsProvedByMatching(t *testing.T) {
	const n = 100
	m := lcg.NewModel()
	job := m.NewInts("job", n, 0, n-1)
	var costs []lcg.Int
	var optimum int64
	for i := range int64(n) {
		row := make([]int64, n)
		for j := range row {
			row[j] = i * int64(j)
		}
		costs, optimum = append(costs, m.Element(lcg.Ints(row...), job[i])), optimum+i*(n-1-i) // by the rearrangement inequality
	}
	m.Add(lcg.AllDifferent(job...))
	m.Minimize(lcg.Sum(costs...))
	result := solveBriefly(t, m, lcg.Options{})
	assert.Equal(t, lcg.Optimal, result.Status)
	assert.Equal(t, optimum, result.Objective)
	assert.Equal(t, "matching", result.FoundBy)
}

func TestSetUpTimesAndTardinessAreScheduledByLists(t *testing.T) {
	random, m := rand.New(rand.NewPCG(1, 2)), lcg.NewModel()
	starts := m.NewInts("start", 70, 0, 10_000)
	var tasks []lcg.Interval
	var late []lcg.Int
	for i, start := range starts {
		task := lcg.NewInterval(start, 5+random.Int64N(20))
		for _, other := range tasks {
			first := m.NewBool("")
			m.Add(lcg.Le(lcg.Plus(task.End(), random.Int64N(5)), other.Start()).OnlyIf(first))
			m.Add(lcg.Le(lcg.Plus(other.End(), random.Int64N(5)), start).OnlyIf(first.Not()))
		}
		tasks, late = append(tasks, task), append(late, m.Max(lcg.Const(0), lcg.Minus(task.End(), 10*i)))
	}
	m.Add(lcg.NoOverlap(tasks...))
	m.Minimize(lcg.Sum(late...))
	assert.Equal(t, "lists", solveBriefly(t, m, lcg.Options{}).FoundBy)
}

func TestALargeRandomFormulaIsSatisfiedByJump(t *testing.T) {
	random, m := rand.New(rand.NewPCG(1, 2)), lcg.NewModel()
	x := m.NewBools("x", 2000)
	literal := func() lcg.Bool {
		if random.IntN(2) == 0 {
			return x[random.IntN(len(x))].Not()
		}
		return x[random.IntN(len(x))]
	}
	for range 7800 {
		m.Add(lcg.Or(literal(), literal(), literal()))
	}
	assert.Equal(t, "jump", solveBriefly(t, m, lcg.Options{}).FoundBy)
}
