package routing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

func TestTheSkeletonAvoidsForbiddenArcs(t *testing.T) {
	const n, penalty = 6, 1 << 40
	r := &structure.Routes{Arcs: structure.Arcs{Nodes: n}, Costs: make([]int64, n*n), Penalty: penalty, IsDepot: slices.Repeat([]bool{true}, n)}
	for i := range n {
		for j := range n {
			if i == j || i >= 3 && j >= 3 {
				r.Costs[i*n+j] = penalty
			}
		}
	}
	list := skeleton(r)
	require.Len(t, list, n)
	for i, tail := range list {
		assert.Zero(t, r.Cost(tail, list[(i+1)%n]))
	}
}

// After any removals and insertions, what has been updated step by step is what a fresh tour has.
func TestATourKeepsItsLevelsUpToDate(t *testing.T) {
	const n = 14
	random := rand.New(rand.NewPCG(1, 2))
	numbers := func(count int, most int64) (list []int64) {
		for range count {
			list = append(list, random.Int64N(most))
		}
		return list
	}
	time := structure.Quantity{Transits: numbers(n*n, 10), Lo: numbers(n, 20), Hi: slices.Repeat([]int64{40}, n), Carries: slices.Repeat([]int64{1}, n)}
	r := &structure.Routes{Arcs: structure.Arcs{Nodes: n}, Costs: numbers(n*n, 50), Penalty: 1 << 40, Quantities: []structure.Quantity{time}, IsDepot: make([]bool, n)}
	for i := range n {
		r.Costs[i*(n+1)] = r.Penalty
		if i < 3 {
			r.IsDepot[i], time.Carries[i] = true, 0
		}
	}
	b, fresh := newRebuilder(newTour(r, 0, costsOfLeaving(r)), random, interrupt.Never), newTour(r, 0, costsOfLeaving(r))
	b.load(skeleton(r))
	for range 500 {
		b.recreate()
		list := b.appendTo(nil)
		fresh.load(list)
		require.Equal(t, fresh.cost(), b.cost())
		for _, at := range list {
			require.Equal(t, fresh.levels[0].least[at], b.levels[0].least[at])
			require.Equal(t, fresh.levels[0].greatest[at], b.levels[0].greatest[at])
		}
		b.ruin()
	}
}
