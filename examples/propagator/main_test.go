package main

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/testutil/printed"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

// The harness compares the propagator with brute force, and audits every explanation.
func TestApartMeetsItsDefinition(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		gap := 1 + random.Int64N(5)
		domains := make([][]int64, 2)
		for i := range 2 * 7 {
			domains[i%2] = append(domains[i%2], random.Int64N(13)-6)
		}
		require.NoError(t, proptest.Check(proptest.Case{
			Domains: domains,
			Post:    func(s *intvars.Store, xs []intvars.Var) { s.Post(&apartPropagator{xs, gap}) },
			Holds:   func(values []int64) bool { return areApart(values, gap) },
		}, seed))
	}
}

func TestAssignPutsTheWidestGapOutside(t *testing.T) {
	channels, result, err := assign(t.Context(), 3, []interference{{0, 1, 2}, {1, 2, 3}, {0, 2, 4}})
	require.NoError(t, err)
	assert.Equal(t, lcg.Optimal, result.Status)
	assert.Equal(t, []int64{0, 2, 5}, channels)
}

func TestMainPrintsTheOptimum(t *testing.T) {
	assert.Contains(t, printed.By(t, main), "need a band up to 7, which is optimal")
}
