package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

func TestRestartSequences(t *testing.T) {
	store := plainStore()
	decisions := newVars(store, 10, 0, 1)
	for text, want := range map[string][]int64{
		"luby:1":           {1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1},
		"luby:1n":          {10, 10, 20},
		"geometric:3n:2":   {30, 60, 120, 240},
		"geometric:3n:1.1": {30, 33, 36, 39},
		"geometric:1:1e30": {1, noCutoff, noCutoff},
		"linear:5":         {5, 10, 15},
		"constant:7":       {7, 7},
		"none":             {noCutoff},
		"auto":             {noCutoff},
	} {
		var config Config
		require.NoError(t, config.Restart.UnmarshalText([]byte(text)))
		c := cutoffs{Restart: new(searcher).Init(store, problem.Problem{Decisions: decisions}, config).restartPolicy()}
		for i, cutoff := range want {
			assert.Equal(t, cutoff, c.next(), "term %d of %s", i, text)
		}
	}
}

func TestSolutionsAndTheSequence(t *testing.T) {
	third := func(mode intvars.Mode, reset bool) int64 {
		s := new(searcher).Init(intvars.NewStore(mode, nil), problem.Problem{Goal: problem.Minimize}, Config{})
		c := cutoffs{Restart: Restart{Kind: GeometricRestart, Scale: 1, Base: 2, Reset: reset}}
		c.nextIn(s)
		c.nextIn(s)
		s.solutions++
		return c.nextIn(s)
	}
	assert.EqualValues(t, 4, third(intvars.NoLearning, false))
	assert.EqualValues(t, 2, third(intvars.Learning, false), "the run that the solution ended is made again")
	assert.EqualValues(t, 1, third(intvars.NoLearning, true))
}

func TestRunsOfConstantLengthStillEnd(t *testing.T) {
	inBothModes(t, func(t *testing.T, store *intvars.Store) {
		pigeons := newVars(store, 6, 1, 5)
		allDifferent(store, pigeons...)
		s := new(searcher).Init(store, problem.Problem{Decisions: pigeons}, Config{VarOrder: InputOrder, Restart: Restart{Kind: ConstantRestart, Scale: 2}})
		assert.Empty(t, solveFully(t, s).solutions)
		assert.Greater(t, s.Restarts(), int64(10))
	})
}
