package search

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
)

// fixture is a search that has begun.
type fixture struct {
	searchtest.Driver
	searcher *searcher
}

func ready(store *intvars.Store, p problem.Problem, c Config) fixture {
	ledger := searchtest.Ledger(store, technique.ObjectiveSteps)
	s := new(searcher).Init(store, p, c, ledger)
	return fixture{searchtest.Drive(s.Search), s}
}

func (f fixture) run() *searchtest.Recorder { return f.Finish(f.searcher.FixedSearch()) }

func solveFully(t *testing.T, f fixture) *searchtest.Recorder {
	t.Helper()
	found := f.run()
	require.True(t, f.Complete)
	return found
}
