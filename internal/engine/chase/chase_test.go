package chase_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/chase"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

func limitedStore() *intvars.Store {
	s := intvars.NewStore(intvars.Learning, nil)
	engine.Store(s).LimitWork(1e6)
	s.Post(chase.Breaker())
	return s
}

func TestKeepsTheSumOfACycle(t *testing.T) {
	for _, top := range []int64{1e9, intvars.Limit / 8} {
		s := limitedStore()
		a, b, c, d := s.NewVar(0, top), s.NewVar(0, top), s.NewVar(0, top), s.NewVar(0, top)
		for _, terms := range [][]intvars.Var{{a, b, c.Neg(), d.Neg().Plus(1)}, {c, a.Neg()}, {d, b.Neg()}} {
			s.Post(propagators.SumAtMost(clause.True, terms, 0))
		}
		require.Equal(t, intvars.Stable, s.Propagate())
		engine.Core(s).Decide(d.AtMost(0))
		require.Equal(t, intvars.Conflict, s.Propagate())
		engine.Core(s).Backtrack(0)
		assert.Equal(t, intvars.Conflict, s.Propagate(), "the sum starts a chase at the root")
	}
}

func TestJumpsToWhereAChaseWouldEnd(t *testing.T) {
	s := limitedStore()
	x, y := s.NewVar(0, 1e10), s.NewVar(0, 1e10)
	s.Post(propagators.SumAtMost(clause.True, []intvars.Var{y, x.Neg()}, -1))
	s.Post(propagators.SumAtMost(clause.True, []intvars.Var{x.Times(1e8 - 1), y.Times(-1e8)}, 0))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.Equal(t, int64(1e8), s.Min(x))
}

// Each row holds in a planted solution unless its guard is false there, and rows come in near-cycles.
func TestNeverLosesAPlantedSolution(t *testing.T) {
	kept := 0
	for seed := range uint64(1500) {
		random, s := rand.New(rand.NewPCG(seed, 0)), limitedStore()
		top, core := []int64{5000, 1e9, intvars.Limit / 200}[seed%3], engine.Core(s)
		planted := map[intvars.Var]int64{}
		plant := func(x intvars.Var) intvars.Var {
			planted[x] = s.Min(x) + random.Int64N(s.Max(x)-s.Min(x)+1)
			return x
		}
		var wide, bits []intvars.Var
		for range 4 {
			wide, bits = append(wide, plant(s.NewVar(-top, top))), append(bits, plant(intvars.FromLit(s.NewBool())))
		}
		for i := range 8 {
			factor, extra := 1+random.Int64N(2), slices.Concat(wide, bits)[random.IntN(8)]
			xs, factors := []intvars.Var{wide[i%4], wide[(i+1)%4], extra}, []int64{factor, -factor, random.Int64N(7) - 3}
			guard, limit, terms := clause.True, random.Int64N(3), []intvars.Var{}
			for k, x := range xs {
				terms, limit = append(terms, x.Times(factors[k])), limit+factors[k]*planted[x]
			}
			if b := bits[random.IntN(4)]; random.IntN(2) == 0 {
				guard, _ = b.Lit()
				limit -= 9 * (1 - planted[b])
			}
			s.Post(propagators.SumAtMost(guard, terms, limit))
		}
		before, all := engine.Store(s).NumPropagators(), slices.Concat(wide, bits)
		for step := 0; step < 60 && !s.Stopped(); step++ {
			switch x := all[random.IntN(8)]; {
			case s.Propagate() == intvars.Conflict:
				require.True(t, core.Learn(), "seed %d", seed)
			case step%15 == 0:
				core.Backtrack(0)
			case !s.IsFixed(x) && !s.Stopped():
				split := min(max(planted[x]+random.Int64N(9)-4, s.Min(x)), s.Max(x)-1)
				core.Decide([]clause.Atom{x.AtMost(split), x.AtLeast(split + 1)}[random.IntN(2)])
			}
		}
		core.Backtrack(0)
		engine.Store(s).LimitWork(core.Stats.Work + 1e6)
		require.NotEqual(t, intvars.Conflict, s.Propagate(), "seed %d", seed)
		for _, x := range all {
			for _, a := range []clause.Atom{x.AtLeast(planted[x]), x.AtMost(planted[x])} {
				s.Require(a)
			}
		}
		require.NotEqual(t, intvars.Conflict, s.Propagate(), "seed %d", seed)
		kept += engine.Store(s).NumPropagators() - before
	}
	assert.Greater(t, kept, 500)
}
