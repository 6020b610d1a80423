package lcg_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

// planningMeanings has constraints with random numbers, under a few seeds each.
func planningMeanings() map[string]meaning {
	all := map[string]meaning{}
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 7))
		number := func(lo, hi int64) int64 { return lo + random.Int64N(hi-lo+1) }
		for name, make := range map[string]func(func(lo, hi int64) int64) meaning{
			"Setups": setupsMeaning, "Calendar": calendarMeaning, "Alternative": alternativeMeaning, "Span": spanMeaning,
			"Reservoir": reservoirMeaning, "Piecewise": piecewiseMeaning, "NotTable": notTableMeaning, "Real": realMeaning,
		} {
			random = rand.New(rand.NewPCG(seed, 7))
			all[name+string(rune('a'+seed))] = make(number)
		}
	}
	return all
}

func setupsMeaning(number func(lo, hi int64) int64) meaning {
	gaps, closed := [][]int64{{number(0, 1), number(0, 2)}, {number(0, 2), 0}}, number(-1, 5)
	families := []int{0, 1, 0}
	return meaning{func(m *lcg.Model, x ints) lcg.Constraint {
		tasks := []lcg.Interval{lcg.NewInterval(x[0], 1), lcg.NewInterval(x[1], 1), lcg.NewOptionalInterval(x[2], 1, positive(m, x[3])[0])}
		return lcg.NoOverlap(tasks...).WithSetups(families, gaps).WithCalendar(lcg.Period{Start: closed, End: closed + 1})
	}, func(v values) bool {
		for i := range 2 + int(positives(v[3:])) {
			for j := range i {
				if v[i]+1+gaps[families[i]][families[j]] > v[j] && v[j]+1+gaps[families[j]][families[i]] > v[i] {
					return false
				}
			}
		}
		return times(v[:2+positives(v[3:])], closed) == 0
	}}
}

func calendarMeaning(number func(lo, hi int64) int64) meaning {
	usual, demands := number(1, 3), []int64{1, 2, 1, 1}
	periods := []lcg.Period{{Start: 2, End: number(2, 4), Capacity: number(0, 4)}, {Start: number(-2, 0), End: number(0, 2), Capacity: number(0, 4)}}
	return meaning{func(_ *lcg.Model, x ints) lcg.Constraint {
		tasks := []lcg.Interval{lcg.NewInterval(x[0], 2), lcg.NewInterval(x[1], 1), lcg.NewInterval(x[2], 1), lcg.NewInterval(x[3], 1)}
		return lcg.Cumulative(tasks, demands, usual).WithCalendar(periods...)
	}, func(v values) bool {
		for now := int64(lowest); now <= highest+1; now++ {
			capacity := usual
			for _, p := range periods {
				if p.Start <= now && now < p.End {
					capacity = p.Capacity
				}
			}
			if times(v, now)+times(v[1:2], now)+times(v[:1], now-1) > capacity {
				return false
			}
		}
		return true
	}}
}

func alternativeMeaning(number func(lo, hi int64) int64) meaning {
	size, start := number(0, 2), number(0, 2)
	return meaning{func(m *lcg.Model, x ints) lcg.Constraint {
		b := []lcg.Bool{m.Reify(lcg.Lt(x[2], 3)), m.Reify(lcg.Gt(x[2], 0)), m.Reify(lcg.Gt(x[3], 0))}
		return lcg.Alternative(lcg.NewOptionalInterval(x[0], x[1], b[2]), lcg.NewOptionalInterval(x[0], size, b[0]), lcg.NewOptionalInterval(start, x[3], b[1]))
	}, func(v values) bool {
		return v[3] > 0 && (v[2] <= 0 && v[1] == size || v[2] == 3 && v[0] == start && v[1] == v[3])
	}}
}

func spanMeaning(number func(lo, hi int64) int64) meaning {
	from, sizes := number(-1, 3), values{number(0, 2), number(1, 2)} // a part is present if it starts from there on
	return meaning{func(m *lcg.Model, x ints) lcg.Constraint {
		if from < 0 {
			return lcg.Span(lcg.NewInterval(x[0], x[1]), lcg.NewInterval(x[2], sizes[0]), lcg.NewInterval(x[3], sizes[1]))
		}
		part := func(i int) lcg.Interval {
			return lcg.NewOptionalInterval(x[2+i], sizes[i], m.Reify(lcg.Ge(x[2+i], from)))
		}
		return lcg.Span(lcg.NewOptionalInterval(x[0], x[1], m.Reify(lcg.Ge(x[1], 0))), part(0), part(1))
	}, func(v values) bool {
		var starts, ends values
		for i, start := range v[2:] {
			if start >= from {
				starts, ends = append(starts, start), append(ends, start+sizes[i])
			}
		}
		return starts == nil && v[1] < 0 || starts != nil && v[0] == slices.Min(starts) && v[0]+v[1] == slices.Max(ends)
	}}
}

func reservoirMeaning(number func(lo, hi int64) int64) meaning {
	initial, lo, hi, changes := number(0, 2), number(-1, 1), number(2, 4), values{number(-3, 3), number(-3, 3)}
	return meaning{func(m *lcg.Model, x ints) lcg.Constraint {
		events := []lcg.Event{{x[0], lcg.Const(changes[0])}, {x[1], lcg.Times(changes[1], positive(m, x[0])[0])}, {x[2], x[3]}}
		return lcg.Reservoir(events, initial, lo, hi)
	}, func(v values) bool {
		for now := int64(lowest - 1); now <= highest; now++ {
			level := initial
			for i, change := range (values{changes[0], changes[1] * positives(v[:1]), v[3]}) {
				level += change * count(v[i:i+1], func(time int64) bool { return time <= now })
			}
			if level < lo || level > hi {
				return false
			}
		}
		return true
	}}
}

func piecewiseMeaning(number func(lo, hi int64) int64) meaning {
	points := []lcg.Point{{number(-3, 0), number(-3, 5)}}
	for range number(0, 4) {
		points = append(points, lcg.Point{X: points[len(points)-1].X + number(0, 3), Y: number(-3, 5)})
	}
	return meaning{func(_ *lcg.Model, x ints) lcg.Constraint {
		return lcg.Piecewise(lcg.Plus(x[0], x[1]), lcg.Plus(x[2], x[3]), points...)
	}, func(v values) bool {
		x, y := v[0]+v[1], v[2]+v[3]
		for i, b := range points[1:] {
			if a := points[i]; a.X <= x && x < b.X {
				return y == a.Y+int64(math.Floor(float64((b.Y-a.Y)*(x-a.X))/float64(b.X-a.X)))
			}
		}
		return points[len(points)-1] == lcg.Point{X: x, Y: y}
	}}
}

func notTableMeaning(number func(lo, hi int64) int64) meaning {
	var rows []values
	for range number(0, 20) {
		rows = append(rows, values{number(-2, 3), number(-1, 3)})
	}
	return meaning{func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.NotTable(x[:2], rows) }, func(v values) bool { return !oneOf(v[:2], rows...) }}
}

func realMeaning(number func(lo, hi int64) int64) meaning {
	tenths, lo, hi := values{number(-9, 9), number(-9, 9)}, number(-9, 0), number(0, 9)
	return meaning{func(_ *lcg.Model, x ints) lcg.Constraint {
		return lcg.DotReal([]float64{0.1 * float64(tenths[0]), 0.1 * float64(tenths[1])}, x[:2]).Between(float64(lo)/10, float64(hi)/10)
	}, func(v values) bool { return lo <= tenths[0]*v[0]+tenths[1]*v[1] && tenths[0]*v[0]+tenths[1]*v[1] <= hi }}
}

// fleet is a random sparse graph with optional visits, loads and costs. A missing arc costs nothing.
type fleet struct {
	costs    [][]int64
	demands  []int64
	capacity int64
}

// cheapest tries every way to go on from a node, given those that are done. A tour has just one route.
func (f fleet) cheapest(at int, done uint, load int64, isTour bool) int64 {
	least := int64(math.MaxInt32)
	if at == 0 && (!isTour || done > 0) {
		least = 0
		for n := 1; n < len(f.costs); n++ {
			if done>>n&1 == 0 && f.costs[n][n] == 0 {
				least = math.MaxInt32
			} else if done>>n&1 == 0 {
				least += f.costs[n][n]
			}
		}
	}
	for to, cost := range f.costs[at] {
		switch {
		case cost == 0 || to == at || isTour && at == 0 && done > 0:
		case to == 0:
			least = min(least, cost+f.cheapest(0, done, 0, isTour))
		case done>>to&1 == 0 && load+f.demands[to] <= f.capacity:
			least = min(least, cost+f.cheapest(to, done|1<<to, load+f.demands[to], isTour))
		}
	}
	return least
}

func TestRoutesAndToursAgreeWithBruteForce(t *testing.T) {
	const nodes = 7
	for seed := range uint64(120) {
		random, m, isTour := rand.New(rand.NewPCG(seed, 8)), lcg.NewModel(), seed%3 == 0
		f := fleet{capacity: 8 + random.Int64N(20)}
		var arcs []lcg.Arc
		var costs ints
		for from := range nodes {
			f.costs, f.demands = append(f.costs, make(values, nodes)), append(f.demands, int64(min(from, 1+random.IntN(5))))
			for to := range nodes {
				if to == (from+1)%nodes || random.IntN(4) > 0 && from != to || random.IntN(3) == 0 && from+to > 0 {
					f.costs[from][to] = 1 + random.Int64N(30) + 40*int64(1-min(from, to, 1))
					arcs = append(arcs, lcg.Arc{From: from, To: to, Taken: m.NewBool("")})
					costs = append(costs, lcg.Times(f.costs[from][to], arcs[len(arcs)-1].Taken))
				}
			}
		}
		if isTour {
			m.Add(lcg.Tour(arcs))
		} else {
			m.Add(lcg.Routes(arcs))
		}
		m.Add(lcg.Along(arcs, m.NewInts("load", nodes, 0, f.capacity), lcg.Const(f.capacity), func(_, to int) int64 { return f.demands[to] }))
		m.Minimize(lcg.Sum(costs...))
		for _, emphasis := range []search.Techniques{0, search.LinearRelaxation} {
			result, err := m.Solve(t.Context(), &lcg.Options{Configure: func(c *search.Config) { c.Emphasis = emphasis }})
			require.NoError(t, err)
			if want := f.cheapest(0, 0, 0, isTour); want >= math.MaxInt32 {
				require.Equal(t, lcg.Infeasible, result.Status, "seed %d", seed)
			} else {
				require.Equal(t, want, result.Objective, "seed %d", seed)
			}
		}
	}
}
