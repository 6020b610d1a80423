package solve

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// A search may be stopped, or made to shed clauses, at any tick. What it leaves must be sound.
func TestASessionProvesTheOptimumAfterInterruptions(t *testing.T) {
	models := []func(*rand.Rand) known{knapsack, cover, tour, tiling, func(random *rand.Rand) known { return machine(random, 7) }}
	eachCase(t, 12, func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 7))
		k := models[seed%uint64(len(models))](random)
		session := NewSession(k.m)
		_, err := session.Solve(t.Context(), Request{})
		require.NoError(t, err)
		core, stop := engine.Core(session.kept.loadedStore.store), &session.kept.stop
		for range 5 {
			r := freeSearch(random.Uint64())
			if other := randomSettings(random); other.Mode == intvars.Learning {
				r.Search = other.Search
			}
			r.Sense, r.Objective, r.WorkLimit = model.Minimize, k.cost, 1+random.Int64N(8*problem.TickWork)
			r.OnProgress = func(Result) {
				switch random.IntN(8) {
				case 0:
					stop.Store(true)
				case 1, 2, 3:
					core.Shed()
				}
			}
			result, err := session.Solve(t.Context(), r)
			require.NoError(t, err)
			require.LessOrEqual(t, result.Bound, k.optimum, describe(r))
			require.True(t, !result.Complete || result.Bound == k.optimum && result.Solution != nil, describe(r))
		}
		k.check(t, inSession(t, session, intvars.Learning), freeSearch(seed))
	})
}
