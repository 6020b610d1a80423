package propagators_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

var numSchedules = flag.Uint64("schedules", 18, "random cases for each scheduling propagator")

// schedule is a random resource. Its numbers are indices into domains.
type schedule struct {
	*rand.Rand
	domains     [][]int64
	assignments int
	capacity    int
	tasks       []struct{ start, duration, demand, present int }
}

const maxScheduleAssignments = 4000

// variable adds the domain lo..hi, or as much of its top as brute force can afford.
func (c *schedule) variable(lo, hi int64) int {
	lo = max(lo, hi+1-int64(maxScheduleAssignments/c.assignments))
	var values []int64
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	c.domains, c.assignments = append(c.domains, values), c.assignments*len(values)
	return len(c.domains) - 1
}

// size adds a size of at most hi. If loose, it may be variable, or the same as an earlier variable.
func (c *schedule) size(hi int64, loose bool) int {
	hi = 1 + c.Int64N(hi)
	switch choice := c.IntN(12); {
	case !loose || choice > 3:
		return c.variable(hi, hi)
	case choice == 0:
		return c.IntN(len(c.domains))
	}
	return c.variable(hi-1-c.Int64N(2), hi)
}

func newSchedule(seed uint64, maxDemand int64) *schedule {
	c := &schedule{Rand: rand.New(rand.NewPCG(seed, 3)), assignments: 1}
	loose, capacity := seed%3 > 0, maxDemand+c.Int64N(maxDemand/2+1)
	c.capacity = c.variable(capacity-c.Int64N(3)/2, capacity)
	c.tasks = make([]struct{ start, duration, demand, present int }, 2+c.IntN(4))
	for i := range c.tasks {
		t, earliest := &c.tasks[i], c.Int64N(5)-2
		t.start = c.variable(earliest, earliest+c.Int64N(9))
		t.duration, t.demand = c.size(4, loose), c.size(maxDemand, loose && maxDemand > 1)
		t.present = c.variable(1, 1)
		if loose && c.IntN(4) == 0 {
			t.present = c.variable(0, 1)
		}
	}
	return c
}

func (c *schedule) tasksOf(s *intvars.Store, xs []intvars.Var) []propagators.Task {
	var tasks []propagators.Task
	for _, t := range c.tasks {
		tasks = append(tasks, propagators.Task{
			Start: xs[t.start], Duration: xs[t.duration], Demand: xs[t.demand], Present: s.Literal(xs[t.present].AtLeast(1)),
		})
	}
	return tasks
}

func (c *schedule) fits(values []int64, capacity int64) bool {
	for _, a := range c.tasks {
		var height int64
		for _, b := range c.tasks {
			if since := values[a.start] - values[b.start]; 0 <= since && since < values[b.duration] {
				height += max(0, values[b.demand]) * values[b.present]
			}
		}
		if height > capacity {
			return false
		}
	}
	return true
}

// lastCheck only rejects whole assignments, so that all the pruning is left to a redundant propagator.
type lastCheck struct {
	xs    []intvars.Var
	holds func([]int64) bool
}

func (p lastCheck) Attach(s *intvars.Store) intvars.Cost {
	for _, x := range p.xs {
		s.Watch(x, intvars.BecomesFixed)
	}
	return intvars.Cubic
}

func (p lastCheck) Propagate(s *intvars.Store) bool {
	values := make([]int64, len(p.xs))
	for i, x := range p.xs {
		values[i] = s.Min(x)
		if !s.IsFixed(x) {
			return true
		}
	}
	return p.holds(values) || s.Fail(0)
}

func (p lastCheck) Explain(e *intvars.Explanation, _ intvars.Note) {
	for _, x := range p.xs {
		e.Equal(x, e.Min(x))
	}
}

func TestCumulativeAgainstBruteForce(t *testing.T) {
	for seed := range *numSchedules {
		c := newSchedule(seed, 3)
		require.NoError(t, proptest.Check(proptest.Case{
			Domains: c.domains,
			Holds:   func(values []int64) bool { return c.fits(values, values[c.capacity]) },
			Post: func(s *intvars.Store, xs []intvars.Var) {
				s.Post(propagators.Cumulative(c.tasksOf(s, xs), xs[c.capacity]))
			},
		}, seed), "seed %d", seed)
	}
}

func TestCumulativeEnergyAgainstBruteForce(t *testing.T) {
	for seed := range *numSchedules {
		c := newSchedule(seed, 3)
		holds := func(values []int64) bool { return c.fits(values, values[c.capacity]) }
		require.NoError(t, proptest.Check(proptest.Case{Domains: c.domains, Holds: holds, Post: func(s *intvars.Store, xs []intvars.Var) {
			s.Post(propagators.CumulativeEnergy(c.tasksOf(s, xs), xs[c.capacity]))
			s.Post(lastCheck{xs, holds})
		}}, seed), "seed %d", seed)
	}
}

func TestDisjunctiveSetsAgainstBruteForce(t *testing.T) {
	for seed := range *numSchedules {
		c := newSchedule(seed, 1)
		holds := func(values []int64) bool { return c.fits(values, 1) }
		require.NoError(t, proptest.Check(proptest.Case{Domains: c.domains, Holds: holds, Post: func(s *intvars.Store, xs []intvars.Var) {
			s.Post(propagators.DisjunctiveSets(c.tasksOf(s, xs)))
			s.Post(lastCheck{xs, holds})
		}}, seed), "seed %d", seed)
	}
}

func TestDiffnAgainstBruteForce(t *testing.T) {
	for seed := range *numSchedules {
		c := newSchedule(seed, 3) // the demands are the heights
		rows := make([]int, len(c.tasks))
		for i := range rows {
			rows[i] = c.variable(0, c.Int64N(3))
		}
		holds := func(v []int64) bool {
			meet := func(a, aSize, b, bSize int) bool { return v[a]+v[aSize] > v[b] && v[b]+v[bSize] > v[a] }
			for i, a := range c.tasks {
				for j, b := range c.tasks[:i] {
					if v[a.present]+v[b.present] == 2 &&
						meet(a.start, a.duration, b.start, b.duration) && meet(rows[i], a.demand, rows[j], b.demand) {
						return false
					}
				}
			}
			return true
		}
		require.NoError(t, proptest.Check(proptest.Case{Domains: c.domains, Holds: holds, Post: func(s *intvars.Store, xs []intvars.Var) {
			ys := make([]propagators.Task, len(rows))
			for i, row := range rows {
				ys[i] = propagators.Task{Start: xs[row], Duration: xs[c.tasks[i].demand]}
			}
			s.Post(propagators.Diffn(c.tasksOf(s, xs), ys))
		}}, seed), "seed %d", seed)
	}
}

// A short task leaps over a long segment, and its reason is then a stretch of time.
func TestCumulativeLeapsAgainstBruteForce(t *testing.T) {
	const long = 1_000_000
	for seed := range uint64(10) {
		require.NoError(t, proptest.Check(proptest.Case{
			Domains: [][]int64{{-3, -2, 0, 1, 4}, {-6, -4, -2, -1, 0, 3, 500, long - 3, long - 1, long, long + 1, long + 5}, {1, 2}},
			Holds:   func(v []int64) bool { return v[1]+v[2] <= v[0] || v[0]+long <= v[1] },
			Post: func(s *intvars.Store, xs []intvars.Var) {
				one := intvars.Const(1)
				s.Post(propagators.Cumulative([]propagators.Task{
					{Start: xs[0], Duration: intvars.Const(long), Demand: one}, {Start: xs[1], Duration: xs[2], Demand: one},
				}, one))
			},
		}, seed))
	}
}

// taskWithin returns a task that must run between two times.
func taskWithin(s *intvars.Store, from, to, length, demand int64) propagators.Task {
	return propagators.Task{Start: s.NewVar(from, to-length), Duration: intvars.Const(length), Demand: intvars.Const(demand)}
}

func TestCumulativeNarrowsEveryKindOfVariable(t *testing.T) {
	s := intvars.NewStore(intvars.Learning, nil)
	capacity := s.NewVar(0, 4)
	moved, optional := taskWithin(s, 9, 40, 2, 2), taskWithin(s, 9, 21, 3, 2)
	short, thin := taskWithin(s, 2, 6, 1, 2), taskWithin(s, 12, 18, 1, 0)
	optional.Present, short.Duration, thin.Demand = s.NewBool(), s.NewVar(1, 30), s.NewVar(0, 4)
	s.Post(propagators.Cumulative([]propagators.Task{taskWithin(s, 10, 20, 10, 3), moved, optional, short, thin}, capacity))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.EqualValues(t, 3, s.Min(capacity))
	assert.EqualValues(t, 20, s.Min(moved.Start))
	assert.True(t, s.IsFalse(optional.Present))
	assert.EqualValues(t, 8, s.Max(short.Duration))
	assert.EqualValues(t, 1, s.Max(thin.Demand))
}

func TestSetRulesMoveTasksWithNoCompulsoryParts(t *testing.T) {
	for name, post := range map[string]func([]propagators.Task) intvars.Propagator{
		"disjunctive": propagators.DisjunctiveSets,
		"cumulative": func(tasks []propagators.Task) intvars.Propagator {
			return propagators.CumulativeEnergy(tasks, intvars.Const(1))
		},
	} {
		s := intvars.NewStore(intvars.Learning, nil)
		late, early := taskWithin(s, 0, 30, 2, 1), taskWithin(s, -30, 6, 2, 1)
		s.Post(post([]propagators.Task{taskWithin(s, 0, 6, 2, 1), late, taskWithin(s, 0, 6, 2, 1), early, taskWithin(s, 0, 6, 2, 1)}))
		require.Equal(t, intvars.Stable, s.Propagate(), name)
		assert.EqualValues(t, 6, s.Min(late.Start), name)
		assert.EqualValues(t, -2, s.Max(early.Start), name)

		s.Post(post([]propagators.Task{taskWithin(s, 0, 5, 2, 1), taskWithin(s, 0, 5, 2, 1), taskWithin(s, 0, 5, 2, 1)}))
		assert.Equal(t, intvars.Conflict, s.Propagate(), name)
	}
}

// Many tasks in falling order of time, on a long horizon, leave exactly one gap.
func TestCumulativeFindsTheOnlyGap(t *testing.T) {
	const tasks, length, gap = 300, 1_000_000, 170
	s := intvars.NewStore(intvars.Learning, nil)
	all := []propagators.Task{taskWithin(s, 0, tasks*length, length, 1)}
	for i := int64(tasks - 1); i >= 0; i-- {
		if i != gap {
			all = append(all, taskWithin(s, i*length, (i+1)*length, length, 2))
		}
	}
	s.Post(propagators.Cumulative(all, intvars.Const(2)))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.EqualValues(t, gap*length, s.Min(all[0].Start))
	assert.EqualValues(t, gap*length, s.Max(all[0].Start))
}
