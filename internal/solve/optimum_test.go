package solve

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// known is a model that takes thousands of conflicts, with a least cost that is known otherwise.
type known struct {
	m       *model.Model
	cost    model.Var
	optimum int64
}

func linear(kind model.Kind, weights []int64, k int64, vars ...model.Var) model.Constraint {
	return model.Constraint{Kind: kind, Vars: vars, Ints: weights, K: k}
}

// knapsack is solved by the usual table over capacities.
func knapsack(random *rand.Rand) known {
	const items, capacity = 15, 350
	m, best := model.New(), make([]int64, capacity+1)
	taken := listOf(items, func() model.Var { return m.NewBool(0) })
	weights, costs := make([]int64, items), make([]int64, items)
	for i := range items {
		weights[i] = 20 + random.Int64N(60)
		costs[i] = -weights[i] - random.Int64N(20)
		for room := int64(capacity); room >= weights[i]; room-- {
			best[room] = min(best[room], best[room-weights[i]]+costs[i])
		}
	}
	m.Add(linear(model.LinearLE, weights, capacity, taken...))
	return known{m, sumOf(m, costs, taken), best[capacity]}
}

// cover is a weighted vertex cover of a band graph, which is rich in cores. The table is over the
// choices for the last few vertices.
func cover(random *rand.Rand) known {
	const vertices, band = 40, 5
	m := model.New()
	chosen := listOf(vertices, func() model.Var { return m.NewBool(0) })
	weights := listOf(vertices, func() int64 { return 1 + random.Int64N(30) })
	best := make([]int64, 1<<band)
	for i := range vertices {
		neighbours := 0
		for back := range min(i, band) {
			if random.IntN(2) == 0 {
				neighbours |= 1 << back
				m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{chosen[i], chosen[i-1-back]}})
			}
		}
		next := slices.Repeat([]int64{1 << 40}, len(best))
		for recent, cost := range best {
			without := recent << 1 % len(best)
			next[without|1] = min(next[without|1], cost+weights[i])
			if recent&neighbours == neighbours {
				next[without] = min(next[without], cost)
			}
		}
		best = next
	}
	return known{m, sumOf(m, weights, chosen), slices.Min(best)}
}

// tour is solved by the table over subsets of cities.
func tour(random *rand.Rand) known {
	const cities = 11
	m := model.New()
	next := listOf(cities, func() model.Var { return m.NewVar(0, cities-1, 0) })
	distance := listOf(cities, func() []int64 { return listOf(cities, func() int64 { return 1 + random.Int64N(200) }) })
	m.Add(model.Constraint{Kind: model.Circuit, Vars: next})
	legs := make([]model.Var, cities)
	for i := range legs {
		legs[i] = m.NewVar(0, 200, model.Defined)
		m.Add(model.Constraint{Kind: model.ConstElement, Vars: []model.Var{legs[i], next[i]}, Ints: distance[i]})
	}
	best := listOf(1<<cities, func() []int64 { return slices.Repeat([]int64{1 << 40}, cities) })
	best[0][0] = 0 // city 0 counts as visited only on the return to it
	for visited := range best {
		for from, length := range best[visited] {
			for to := range cities {
				if with := visited | 1<<to; with != visited && (to > 0 || with == len(best)-1) {
					best[with][to] = min(best[with][to], length+distance[from][to])
				}
			}
		}
	}
	return known{m, sumOf(m, slices.Repeat([]int64{1}, cities), legs), best[len(best)-1][0]}
}

// tiling cuts a rectangle into tasks, so the least makespan is its length.
func tiling(random *rand.Rand) known {
	const tasks, length, capacity = 11, 24, 7
	pieces := [][2]int64{{length, capacity}}
	for len(pieces) < tasks {
		i, axis := random.IntN(len(pieces)), random.IntN(2)
		if piece := pieces[i]; piece[axis] > 1 {
			piece[axis] = 1 + random.Int64N(piece[axis]-1)
			pieces[i][axis] -= piece[axis]
			pieces = append(pieces, piece)
		}
	}
	m := model.New()
	makespan := m.NewVar(length, 10*length, 0)
	var starts, durations, demands []model.Var
	for _, piece := range pieces {
		start := m.NewVar(0, 10*length, 0)
		starts, durations, demands = append(starts, start), append(durations, m.Const(piece[0])), append(demands, m.Const(piece[1]))
		m.Add(linear(model.LinearLE, []int64{1, -1}, -piece[0], start, makespan))
	}
	m.Add(model.Constraint{Kind: model.Cumulative, Vars: slices.Concat([]model.Var{m.Const(capacity)}, starts, durations, demands, slices.Repeat([]model.Var{model.True}, tasks))})
	return known{m, makespan, length}
}

// machine minimises weighted start times over domains so wide that learning makes and frees many
// literals. The table is over the subsets of tasks that go first.
func machine(random *rand.Rand, tasks int) known {
	m := model.New()
	starts := listOf(tasks, func() model.Var { return m.NewVar(0, 100_000, 0) })
	durations := listOf(tasks, func() int64 { return 1000 + random.Int64N(5000) })
	weights := listOf(tasks, func() int64 { return 1 + random.Int64N(9) })
	lengths := make([]model.Var, tasks)
	for i, duration := range durations {
		lengths[i] = m.Const(duration)
	}
	m.Add(model.Constraint{Kind: model.Disjunctive, Vars: slices.Concat(starts, lengths, slices.Repeat([]model.Var{model.True}, tasks))})
	best, end := make([]int64, 1<<tasks), make([]int64, 1<<tasks)
	for set := 1; set < len(best); set++ {
		best[set] = 1 << 40
		for rest := set; rest > 0; rest &= rest - 1 {
			last := bits.TrailingZeros(uint(rest))
			before := set &^ (1 << last)
			best[set], end[set] = min(best[set], best[before]+weights[last]*end[before]), end[before]+durations[last]
		}
	}
	return known{m, sumOf(m, weights, starts), best[len(best)-1]}
}

func (k known) check(t *testing.T, solve solver, r Request) Result {
	return question{objective: k.cost}.checkOne(t, solve, r, model.Minimize, truth{rows: map[string]bool{"": true}, least: k.optimum})
}

func freeSearch(seed uint64) Request {
	return Request{Presolve: true, Search: search.Config{Seed: seed, Free: true, SolutionPhases: true, Partial: search.RGPA, Techniques: search.AllTechniques}}
}

func TestFreeSearchProvesKnownOptima(t *testing.T) {
	models := map[string]func(*rand.Rand) known{
		"knapsack": knapsack, "cover": cover, "tour": tour, "tiling": tiling,
		"machine": func(random *rand.Rand) known { return machine(random, 7) },
	}
	for name, generate := range models {
		t.Run(name, func(t *testing.T) {
			eachCase(t, 60, func(t *testing.T, seed uint64) {
				random := rand.New(rand.NewPCG(seed, 2))
				k := generate(random)
				for _, emphasis := range []search.Techniques{0, search.Neighbourhoods, search.Cores, search.ObjectiveSteps} {
					r := freeSearch(seed)
					r.Search.Emphasis, r.Presolve, r.Workers = emphasis, random.IntN(2) == 0, 1+random.IntN(3)/2*2
					k.check(t, onceOn(t, k.m), r)
				}
				session := NewSession(k.m)
				for range 2 {
					k.check(t, func(r Request) (Result, error) { return session.Solve(t.Context(), r) }, freeSearch(seed))
				}
			})
		})
	}
}

func TestLongProofSurvivesTheHousekeeping(t *testing.T) {
	eachCase(t, 60, func(t *testing.T, seed uint64) {
		k := machine(rand.New(rand.NewPCG(seed, 3)), 10)
		r := freeSearch(seed)
		r.Search.Without = "lp" // which would prove it at once
		result := k.check(t, onceOn(t, k.m), r)
		if seed == 0 {
			require.Greater(t, result.Stats.Conflicts, int64(6000), "too few to reduce and vivify clauses, and free literals")
		}
	})
}

func TestPortfolioRepeatsExactly(t *testing.T) {
	k := knapsack(rand.New(rand.NewPCG(1, 4)))
	for _, mode := range []intvars.Mode{intvars.Learning, intvars.NoLearning} {
		history := func() (solutions []model.Solution, conflicts []int64) {
			r := freeSearch(7)
			r.Mode, r.Workers, r.Sense, r.Objective, r.WorkLimit = mode, 4, model.Minimize, k.cost, 10*problem.TickWork
			r.OnSolution = func(found Result) bool {
				solutions, conflicts = append(solutions, found.Solution), append(conflicts, found.Stats.Conflicts)
				return true
			}
			result, err := Once(t.Context(), k.m, r)
			require.NoError(t, err)
			return solutions, append(conflicts, result.Stats.Conflicts, result.Stats.Work)
		}
		solutions, counts := history()
		again, countsAgain := history()
		require.NotEmpty(t, solutions)
		require.Equal(t, solutions, again)
		require.Equal(t, counts, countsAgain)
	}
}

func TestOptimumIsTheEdgeOfSatisfiability(t *testing.T) {
	eachCase(t, 60, func(t *testing.T, seed uint64) {
		k := machine(rand.New(rand.NewPCG(seed, 5)), 9)
		q := question{objective: k.cost}
		k.m.Narrow(k.cost, 0, k.optimum)
		q.checkOne(t, onceOn(t, k.m), freeSearch(seed), model.Satisfy, truth{rows: map[string]bool{"": true}})
		k.m.Narrow(k.cost, 0, k.optimum-1)
		q.checkOne(t, onceOn(t, k.m), freeSearch(seed), model.Satisfy, truth{})
	})
}
