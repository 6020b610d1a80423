package strategy

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// The clause database grows now and then, so the test allows one allocation in two hundred conflicts.
func TestAWarmEngineAllocatesNothingForAConflict(t *testing.T) {
	const conflicts = 2000
	store := intvars.NewStore(intvars.Learning, nil)
	vars := searchtest.NewVars(store, 15, 1, 14)
	searchtest.AllDifferent(store, vars...)
	searchtest.AtMost(store, 150, slices.Clone(vars)...)
	s := searchtest.Ready(store, problem.Problem{Decisions: vars})
	run := func() {
		for range conflicts / 100 {
			s.SearchCDCL(tree.Run{Brancher: branching.VSIDS(s.Search), Cutoff: 100})
			s.Core.Backtrack(0)
		}
	}
	for range 10 {
		run()
	}
	assert.LessOrEqual(t, testing.AllocsPerRun(5, run), conflicts/200.0)
	assert.False(t, s.Over)
}
