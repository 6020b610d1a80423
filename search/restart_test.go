package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

func TestRunsOfConstantLengthStillEnd(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		pigeons := searchtest.NewVars(store, 6, 1, 5)
		searchtest.AllDifferent(store, pigeons...)
		s := ready(store, problem.Problem{Decisions: pigeons}, Config{VarOrder: InputOrder, Restart: Restart{Kind: ConstantRestart, Scale: 2}})
		assert.Empty(t, solveFully(t, s).Solutions)
		assert.Greater(t, s.Restarts(), int64(10))
	})
}

func TestRestartSequences(t *testing.T) {
	for text, want := range map[string][]int64{
		"luby:1":           {1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1},
		"luby:1n":          {10, 10, 20},
		"geometric:3n:2":   {30, 60, 120, 240},
		"geometric:3n:1.1": {30, 33, 36, 39},
		"geometric:1:1e30": {1, tree.NoCutoff, tree.NoCutoff},
		"linear:5":         {5, 10, 15},
		"constant:7":       {7, 7},
		"none":             {tree.NoCutoff},
		"auto":             {tree.NoCutoff},
	} {
		var config Config
		require.NoError(t, config.Restart.UnmarshalText([]byte(text)))
		assert.Equal(t, want, config.restartPolicy().sequence(10).Terms(len(want)), text)
	}
}
