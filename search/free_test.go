package search

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// triangles is a vertex cover of n triangles, each with the weights 2, 3 and 5. The least is 5n.
func triangles(n int) (*intvars.Store, problem.Problem) {
	store, p := intvars.NewStore(intvars.Learning, nil), problem.Problem{Goal: problem.Minimize}
	for range n {
		corners := []clause.Lit{store.NewBool(), store.NewBool(), store.NewBool()}
		for i, weight := range []int64{2, 3, 5} {
			store.AddClause(corners[i], corners[(i+1)%3])
			p.Decisions = append(p.Decisions, intvars.FromLit(corners[i]))
			p.Costs = append(p.Costs, intvars.FromLit(corners[i]).Times(weight))
		}
	}
	p.Objective = sumOf(store, p.Costs...)
	return store, p
}

// startFromTheWorst returns a searcher whose best solution takes every vertex.
func startFromTheWorst(n int, config Config) *searcher {
	store, p := triangles(n)
	s := ready(store, p, config)
	s.searchCDCL(run{brancher: s.newLabelling(phase{Vars: p.Decisions, VarOrder: InputOrder, ValueOrder: MaxValue}), cutoff: noCutoff})
	s.restart()
	return s
}

// raiseByCores runs the core search alone, until the bound reaches a value.
func raiseByCores(t *testing.T, s *searcher, bound int64) {
	for cores := s.newCoreSearch(); s.bound < bound && !s.over; s.restart() {
		require.Less(t, s.core.Stats.Conflicts, int64(20_000), "stuck at %d", s.bound)
		cores.run()
	}
}

func TestCoresProveTheOptimum(t *testing.T) {
	s := startFromTheWorst(8, Config{})
	require.EqualValues(t, 80, s.bestCost)
	raiseByCores(t, s, 40)
	assert.EqualValues(t, 40, s.bestCost)
	assert.True(t, s.complete)
}

// The first stratum finds the optimum here, after which no stratum can end in a solution.
func TestCoresGoOnOnceTheOptimumIsFound(t *testing.T) {
	s := startFromTheWorst(40, Config{})
	raiseByCores(t, s, 160)
	assert.EqualValues(t, 200, s.bestCost)
	assert.LessOrEqual(t, s.bound, int64(200))
}

func TestObjectiveStepsReachAFarOptimum(t *testing.T) {
	store := intvars.NewStore(intvars.Learning, nil)
	vars := newVars(store, 2, 0, 1<<40)
	atMost(store, 1<<40+12345, vars[0], vars[1])
	atMost(store, 0, vars[0], vars[1].Neg())
	p := problem.Problem{Goal: problem.Minimize, Objective: vars[0].Neg(), Decisions: vars}
	found := solveFully(t, new(searcher).Init(store, p, Config{VarOrder: InputOrder, ValueOrder: MinValue, Techniques: ObjectiveSteps}))
	assert.Equal(t, int64(-(1<<39 + 6172)), found.costs[len(found.costs)-1])
	assert.Less(t, len(found.costs), 200)
}

func TestNeighbourhoodsImproveAndLoseNothing(t *testing.T) {
	s := startFromTheWorst(6, Config{SolutionPhases: true})
	lns := &neighbourhoodSearch{s: s}
	for ; s.bestCost > 45; s.restart() {
		lns.run()
	}
	require.Greater(t, s.bestCost, int64(30))
	assert.Zero(t, s.core.Level())
	// What was learnt inside the scopes must not cut off the optimum.
	for plain := s.newRestarting(vsids{s}); !s.over; s.restart() {
		plain.run()
	}
	assert.True(t, s.complete)
	assert.EqualValues(t, 30, s.bestCost)
}

func TestEachTechniqueKeepsTheSearchComplete(t *testing.T) {
	for technique := Techniques(1); technique < AllTechniques; technique <<= 1 {
		store, p := triangles(6)
		p.Phases = []problem.Phase{{Vars: p.Decisions, VarOrder: model.DomWDeg, ValueOrder: model.IndomainMax}}
		s := new(searcher).Init(store, p, Config{Free: true, Techniques: technique, Emphasis: technique})
		found := solveFully(t, s)
		assert.EqualValues(t, 30, found.costs[len(found.costs)-1], technique)
		assert.EqualValues(t, 30, s.Bound(), technique)
	}
}
