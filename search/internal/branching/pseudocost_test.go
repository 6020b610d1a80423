package branching

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
)

// givenOptimum is a relaxation that reports whatever it is told to.
type givenOptimum struct {
	problem.Relaxation
	columns []intvars.Var
	values  []float64
}

func (r *givenOptimum) Solution() ([]intvars.Var, []float64) { return r.columns, r.values }

func (*givenOptimum) Fractional() []int32 { return []int32{1} }

func TestARelaxationMayGiveUpAfterAFailedBranch(t *testing.T) {
	store, p := searchtest.Triangles(1)
	s := ready(store, p, Parameters{})
	relaxation := &givenOptimum{columns: []intvars.Var{p.Objective, p.Decisions[0]}, values: []float64{5, 0.5}}
	brancher := NewPseudoCostBrancher(s.Search, relaxation)
	_, ok := brancher.Decide(store)
	require.True(t, ok)

	s.Core.Stats.Conflicts++
	*relaxation = givenOptimum{}
	_, ok = brancher.Decide(store)
	assert.False(t, ok)
}
