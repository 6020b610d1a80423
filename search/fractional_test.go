package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// givenOptimum is a relaxation that reports whatever it is told to.
type givenOptimum struct {
	intvars.Propagator
	columns []intvars.Var
	values  []float64
}

func (r *givenOptimum) Solution() ([]intvars.Var, []float64) { return r.columns, r.values }

func TestARelaxationMayGiveUpAfterAFailedBranch(t *testing.T) {
	store, p := triangles(1)
	s := ready(store, p, Config{})
	relaxation := &givenOptimum{columns: []intvars.Var{p.Objective, p.Decisions[0]}, values: []float64{5, 0.5}}
	brancher := newPseudoCostBrancher(s, relaxation)
	_, ok := brancher.Decide(store)
	require.True(t, ok)

	s.core.Stats.Conflicts++
	*relaxation = givenOptimum{}
	_, ok = brancher.Decide(store)
	assert.False(t, ok)
}
