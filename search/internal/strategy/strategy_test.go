package strategy

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/neighbourhood"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// raiseByCores runs the core search alone, until the bound reaches a value.
func raiseByCores(t *testing.T, s searchtest.Driver, bound int64) {
	for cores := NewCores(s.Search); s.Bound < bound && !s.Over; s.Restart() {
		require.Less(t, s.Core.Stats.Conflicts, int64(20_000), "stuck at %d", s.Bound)
		cores.Run()
	}
}

func TestCoresProveTheOptimum(t *testing.T) {
	s := startFromTheWorst(8)
	require.EqualValues(t, 80, s.BestCost)
	raiseByCores(t, s, 40)
	assert.EqualValues(t, 40, s.BestCost)
	assert.True(t, s.Complete)
}

// The first stratum finds the optimum here, after which no stratum can end in a solution.
func TestCoresGoOnOnceTheOptimumIsFound(t *testing.T) {
	s := startFromTheWorst(40)
	raiseByCores(t, s, 160)
	assert.EqualValues(t, 200, s.BestCost)
	assert.LessOrEqual(t, s.Bound, int64(200))
}

func TestObjectiveStepsReachAFarOptimum(t *testing.T) {
	store := intvars.NewStore(intvars.Learning, nil)
	vars := searchtest.NewVars(store, 2, 0, 1<<40)
	searchtest.AtMost(store, 1<<40+12345, vars[0], vars[1])
	searchtest.AtMost(store, 0, vars[0], vars[1].Neg())
	p := problem.Problem{Goal: problem.Minimize, Objective: vars[0].Neg(), Decisions: vars}
	s := searchtest.Drive(tree.New(store, p, tree.Options{}, searchtest.Ledger(store)))
	lowest := branching.NewLabelling(s.Search, vars, func(first int) int { return first }, branching.StaticValueOrder(s.Search, vars, model.IndomainMin))
	found := s.Finish(NewRestarting(s.Search, new(branching.Statistics), lowest, Sequence{}, nil))
	assert.Equal(t, int64(-(1<<39 + 6172)), found.Costs[len(found.Costs)-1])
	assert.Less(t, len(found.Costs), 200)
}

func TestNeighbourhoodsImproveAndLoseNothing(t *testing.T) {
	s := startFromTheWorst(6)
	lns := neighbourhood.NewSearch(s.Search, func() branching.Stack { return nil })
	for ; s.BestCost > 45; s.Restart() {
		lns.Run()
	}
	require.Greater(t, s.BestCost, int64(30))
	assert.Zero(t, s.Core.Level())
	// What was learnt inside the scopes must not cut off the optimum.
	for plain := NewRestarting(s.Search, new(branching.Statistics), branching.VSIDS(s.Search), Sequence{}, nil); !s.Over; s.Restart() {
		plain.Run()
	}
	assert.True(t, s.Complete)
	assert.EqualValues(t, 30, s.BestCost)
}

// startFromTheWorst returns a search whose best solution takes every vertex.
func startFromTheWorst(n int) searchtest.Driver {
	store, p := searchtest.Triangles(n)
	s := searchtest.Drive(tree.New(store, p, tree.Options{}, searchtest.Ledger(store, technique.ObjectiveSteps)))
	s.Find(slices.Repeat([]int64{1}, 3*n)...)
	s.Restart()
	return s
}

func TestSolutionsAndTheSequence(t *testing.T) {
	third := func(mode intvars.Mode, reset bool) int64 {
		s := searchtest.Ready(intvars.NewStore(mode, nil), problem.Problem{Goal: problem.Minimize}).Search
		c := cutoffs{Sequence: Sequence{Kind: model.RestartGeometric, Scale: 1, Base: 2, Reset: reset}}
		c.nextIn(s)
		c.nextIn(s)
		s.Solutions++
		return c.nextIn(s)
	}
	assert.EqualValues(t, 4, third(intvars.NoLearning, false))
	assert.EqualValues(t, 2, third(intvars.Learning, false), "the run that the solution ended is made again")
	assert.EqualValues(t, 1, third(intvars.NoLearning, true))
}
