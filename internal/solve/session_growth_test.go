package solve

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

func TestASessionRefutedByBoundingCanGainAVariable(t *testing.T) {
	m := model.New()
	m.Add(linear(model.LinearLE, []int64{8}, -1, m.NewVar(1, 1<<61, 0)))
	s := NewSession(m)
	for range 3 {
		result, err := s.Solve(t.Context(), Request{})
		require.NoError(t, err)
		assert.True(t, result.Complete)
		assert.Nil(t, result.Solution)
		m.NewBool(0)
	}
}

func TestNeighbourhoodsLeaveNoWatchesInASession(t *testing.T) {
	k := machine(rand.New(rand.NewPCG(1, 2)), 9)
	session, r := NewSession(k.m), freeSearch(1)
	r.Search.Techniques, r.Search.Emphasis = search.Neighbourhoods, search.Neighbourhoods
	sizes := func() (propagators, watches int) {
		k.check(t, func(r Request) (Result, error) { return session.Solve(t.Context(), r) }, r)
		store := engine.Store(session.kept.loadedStore.store)
		store.Watches(func(int, intvars.Var) { watches++ })
		return store.NumPropagators(), watches
	}
	propagators, watches := sizes()
	later, laterWatches := sizes()
	require.Greater(t, later, propagators, "no neighbourhood was searched")
	require.Equal(t, watches, laterWatches)
}
