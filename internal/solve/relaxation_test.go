package solve

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/lp"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
	"github.com/lcgsolve/lcgsolve/search"
)

// assignment gives each job a worker. A cost is a price of the job, one of the worker, and an extra
// that a planted matching does without, so that matching is optimal.
func assignment(random *rand.Rand) known {
	const n = 30
	m, planted := model.New(), random.Perm(n)
	price := func() int64 { return random.Int64N(100) }
	jobPrices, workerPrices := listOf(n, price), listOf(n, price)
	workers := listOf(n, func() model.Var { return m.NewVar(0, n-1, 0) })
	costs := listOf(n, func() model.Var { return m.NewVar(0, 300, 0) })
	var optimum int64
	for job := range n {
		row := make([]int64, n)
		for worker := range row {
			row[worker] = jobPrices[job] + workerPrices[worker]
			if worker != planted[job] {
				row[worker] += random.Int64N(40)
			}
		}
		optimum += row[planted[job]]
		m.Add(model.Constraint{Kind: model.ConstElement, Vars: []model.Var{costs[job], workers[job]}, Ints: row})
	}
	m.Add(model.Constraint{Kind: model.AllDifferent, Vars: workers})
	return known{m, sumOf(m, listOf(n, func() int64 { return 1 }), costs), optimum}
}

func TestRelaxationProvesWhatLearningCannot(t *testing.T) {
	k := assignment(rand.New(rand.NewPCG(1, 5)))
	r := freeSearch(1)
	r.Sense, r.Objective, r.WorkLimit, r.Search.Without = model.Minimize, k.cost, 5e6, "local,submodels"
	for _, r.Workers = range []int{2, 1} {
		result, err := Once(t.Context(), k.m, r)
		require.NoError(t, err)
		require.True(t, result.Complete)
		require.Equal(t, k.optimum, result.Solution.Value(k.cost))
	}
	r.Search.Techniques &^= search.LinearRelaxation
	result, err := Once(t.Context(), k.m, r)
	require.NoError(t, err)
	require.False(t, result.Complete)
}

// watching runs a relaxation after every change.
type watching struct{ *lp.Relaxation }

func (p watching) Attach(s *intvars.Store) intvars.Cost {
	columns, _ := p.Solution()
	for _, x := range columns {
		s.Watch(x, intvars.BoundsChange)
	}
	return intvars.Constant
}

// offerLiterals makes proptest branch on the model's Booleans even if the loader made them derived.
func offerLiterals(s *intvars.Store, xs []intvars.Var) {
	for _, x := range xs {
		if l, ok := x.Lit(); ok {
			twin := s.NewBool()
			s.AddClause(l, twin.Not())
			s.AddClause(l.Not(), twin)
		}
	}
}

// constrainSingles adds constraints on single variables, whose guards become literals of integers.
func (g *generator) constrainSingles(n int) {
	for range n {
		x, kind := g.ints[g.IntN(2)], model.LinearLE+model.Kind(g.IntN(3))
		value := g.m.Bounds(x).Lo + g.number(0, 3)
		c := linear(kind, []int64{1}, value, x)
		c.Reify, c.Guard = model.If+model.Reification(g.IntN(2)), g.m.NewBool(0)
		g.m.Add(c)
		g.bools = append(g.bools, g.plant(c.Guard, 0))
	}
}

func TestRelaxationKeepsEverySolution(t *testing.T) {
	for seed := range 2 * *numCases {
		g := newGenerator(*firstCase+seed, 3, 1)
		g.constrain(1 + g.IntN(4))
		g.constrainSingles(g.IntN(4))
		objective, solutions := g.objective(), [][]int64{}
		for _, s := range bruteForce(g.m) {
			solutions = append(solutions, s)
		}
		if len(solutions) > 200 {
			continue // auditing is slow
		}
		_, err := presolve.Bound(t.Context(), g.m, 0, 0)
		require.NoError(t, err)
		build := func(s *intvars.Store) (xs []intvars.Var) {
			l := load.New(s)
			l.Load(g.m)
			for v := range model.Var(g.m.NumVars()) {
				xs = append(xs, l.Var(v))
			}
			offerLiterals(s, xs)
			if s.Propagate() == intvars.Stable {
				if r := lp.New(s, l, g.m, l.Var(objective), technique.NewLedger(technique.AllBut(0), func() int64 { return 0 })); r != nil {
					s.Post(watching{r})
				}
			}
			return xs
		}
		require.NoError(t, proptest.CheckSolutions(build, solutions, seed), "seed %d", *firstCase+seed)
	}
}
