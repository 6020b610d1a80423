package solve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/search"
)

// A worker may share only what every better solution than its own satisfies. The optimum is one of those,
// and is checked here in an engine of its own, as another worker would read the clause.
func TestSharedClausesAndBoundsKeepTheOptimum(t *testing.T) {
	shared := 0
	for seed, generate := range slices.Repeat([]func(*rand.Rand) known{knapsack, cover, tour, tiling, func(random *rand.Rand) known { return machine(random, 8) }}, 16) {
		k := generate(rand.New(rand.NewPCG(uint64(seed), 8)))
		r := freeSearch(uint64(seed))
		r.Sense, r.Objective, r.Presolve, r.Workers = model.Minimize, k.cost, false, 2
		optimum := k.check(t, onceOn(t, k.m), r).Solution

		run := newRun(t.Context(), k.m, r)
		require.NoError(t, run.prepare(t.Context()))
		sender, receiver := &member{worker: run.workers[0], meetingAt: math.MaxInt64}, run.workers[1]
		receiver.link = &member{worker: receiver, meetingAt: math.MaxInt64}
		receiver.pool.Add(subsolver.Solution{Values: optimum, Cost: k.optimum})
		receiver.beginSearch()
		engine.Core(sender.store).OnLearn = func(lits []clause.Lit, glue int) {
			if best, ok := sender.pool.Best(); !ok || best.Cost > k.optimum {
				sender.share(lits, glue)
				require.LessOrEqual(t, sender.progress().bound, k.optimum)
			}
		}
		require.True(t, sender.search(sender))
		for _, c := range sender.outbox.clauses {
			require.True(t, slices.ContainsFunc(c.atoms, receiver.searcher.Best.Holds), "model %d: %v", seed, c.atoms)
		}
		shared += len(sender.outbox.clauses)
	}
	require.Greater(t, shared, 100)
}

func TestTheFirstTwoWorkersDivideTheSubsolvers(t *testing.T) {
	k := knapsack(rand.New(rand.NewPCG(1, 8)))
	claims := func(free bool, id technique.ID) (claims []float64) {
		r := freeSearch(1)
		r.Sense, r.Objective, r.Workers = model.Minimize, k.cost, 3
		if !free {
			r.Search.VarOrder = search.VSIDS
		}
		run := newRun(t.Context(), k.m, r)
		require.NoError(t, run.prepare(t.Context()))
		for _, w := range run.workers {
			claims = append(claims, w.claim(id))
		}
		return claims
	}
	require.Equal(t, []float64{2, 0, 1}, claims(true, technique.Cores))
	require.Equal(t, []float64{0, 2, 1}, claims(true, technique.LinearRelaxation))
	require.Equal(t, []float64{1, 1, 1}, claims(true, technique.VSIDS))
	require.Equal(t, []float64{1, 1, 1}, claims(false, technique.Cores), "a first worker with an order of its own has no half")
}
