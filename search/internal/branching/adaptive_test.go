package branching

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
)

// fork returns x, y and z in 0..3 and w in 0..1, with x + y ≤ 3 and x + z ≤ 4.
func fork(store *intvars.Store, config Parameters) (fixture, []intvars.Var) {
	vars := append(searchtest.NewVars(store, 3, 0, 3), intvars.FromLit(store.NewBool()))
	searchtest.AtMost(store, 3, vars[0], vars[1])
	searchtest.AtMost(store, 4, vars[0], vars[2])
	return ready(store, problem.Problem{Decisions: vars}, config), vars
}

func TestActivityCountsNarrowingsAndAgesFreeVariables(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		s, vars := fork(store, Parameters{Decay: 0.5})
		a := s.activities()
		a.endProbing()
		s.Visit(vars[0], 2)
		assert.Equal(t, []float64{1, 1, 1, 0}, a.ofVar)
		s.Visit(vars[0], 1)
		assert.Equal(t, []float64{2, 1.5, 0.5, 0}, a.ofVar, "x is fixed and keeps its activity; z is not narrowed")
		choose := s.Highest(vars, s.ByActivity(), false)
		assert.Equal(t, 0, choose(0))

		s.Step(vars[1].AtMost(1))
		assert.Equal(t, []float64{1, 1.75, 0.25, 0}, a.ofVar)
		s.Step(vars[2].AtMost(1))
		assert.Equal(t, 2, choose(0), "1.125 for two values beats 0.875 for two and 0.5 for four")
		s.Fix(vars[0], 2)
		assert.Equal(t, valueScores{{1, 2}, {2, 3*7/8.0 + 1/8.0}}, a.ofValue[0], "x = 2 narrowed three variables, and then one")

		s.Core.Backtrack(0)
		assert.EqualValues(t, 0, a.leastActive(0), "never tried")
		s.Step(vars[0].AtLeast(1))
		s.Step(vars[0].AtMost(2))
		assert.EqualValues(t, 1, a.leastActive(0))
	})
}

func TestConfidenceInterval(t *testing.T) {
	for freedom, quantile := range map[float64]float64{1: 12.706, 5: 2.571, 10: 2.228, 30: 2.042, 1000: 1.962} {
		assert.InEpsilon(t, quantile, studentT(freedom), 0.01)
	}
	var m moments
	for _, x := range []float64{1, 2, 3, 6} {
		m.add(x)
	}
	assert.InDelta(t, 3, m.mean, 1e-9)
	assert.InDelta(t, 3.182*2.16025/2, m.margin(), 1e-4)
}

func TestProbingGoesOnUntilTheMeansAreSure(t *testing.T) {
	probe := func(confidence float64) (int, []float64) {
		store := searchtest.PlainStore()
		vars := searchtest.NewVars(store, 3, 1, 3)
		searchtest.AllDifferent(store, vars...)
		// Hidden pigeons make every probe fail, and the search outlast the probing.
		searchtest.AllDifferent(store, searchtest.NewVars(store, 6, 1, 5)...)
		s := ready(store, problem.Problem{Decisions: vars}, Parameters{Confidence: confidence})
		a := s.activities()
		return s.finishWarmUps(), a.ofVar
	}
	rough, _ := probe(0.2)
	fine, means := probe(0.05)
	assert.Greater(t, fine, 4*rough)
	// The first decision narrows all three, and the second the two that are left.
	assert.InEpsilonSlice(t, []float64{5. / 3, 5. / 3, 5. / 3}, means, 0.08)
}

func lefts(blocks []block) []float64 {
	var list []float64
	for _, b := range blocks {
		list = append(list, b.left)
	}
	return list
}

func TestImpactsAreTheShareOfTheSpaceRemoved(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		s, vars := fork(store, Parameters{})
		m := s.impacts()
		s.finishWarmUps()
		// x = 2 leaves 1 of 4 values to x, 2 to y and 3 to z.
		assert.Equal(t, []float64{16. / 64, 12. / 64, 6. / 64, 2. / 64}, lefts(m.ofVar[0].blocks))
		assert.Equal(t, []float64{4. / 16, 3. / 16, 2. / 16, 1. / 16 * 1}, lefts(m.ofVar[1].blocks))
		choose := s.Highest(vars, s.ByImpact(), false)
		assert.Equal(t, 0, choose(0))
		assert.Equal(t, []float64{36. / 64, 10. / 16, 13. / 16, 1}, []float64{m.spaceLeft(0), m.spaceLeft(1), m.spaceLeft(2), m.spaceLeft(3)})
		assert.EqualValues(t, 0, m.leastImpact(0))

		s.Step(vars[1].AtMost(1))
		assert.Equal(t, 1, choose(0))
		assert.InDelta(t, 7./16, m.spaceLeft(1), 1e-12, "only the values that are left count")
		s.Fix(vars[0], 2)
		assert.InDelta(t, (7*6./64+3./16)/8, m.ofVar[0].blocks[2].left, 1e-12)
	})
}

func TestImpactsOfALargeDomainAreByBlock(t *testing.T) {
	store := searchtest.PlainStore()
	x, y := store.NewVar(0, 3999), store.NewVar(0, 3)
	searchtest.AtMost(store, 3999, x, y.Times(1000))
	s := ready(store, problem.Problem{Decisions: []intvars.Var{x, y}}, Parameters{Blocks: 4})
	m := s.impacts()
	s.finishWarmUps()
	assert.Equal(t, block{2000, 2999, 0.5 / 4000}, m.ofVar[0].blocks[2])
	s.Step(x.AtLeast(1500))
	assert.EqualValues(t, 1500, m.leastImpact(0))
}

func TestImpactsRemoveAValueThatFails(t *testing.T) {
	store := searchtest.PlainStore()
	vars := []intvars.Var{store.NewVar(0, 3), store.NewVar(1, 2), store.NewVar(1, 2)}
	searchtest.AllDifferent(store, vars...)
	s := ready(store, problem.Problem{Decisions: vars}, Parameters{})
	s.impacts()
	s.finishWarmUps()
	assert.Equal(t, []int64{0, 3}, searchtest.ValuesOf(store, vars[0]))
}

func degrees(w *weights) []float64 {
	list := make([]float64, len(w.vars))
	for v := range list {
		list[v] = w.degree(slot(v))
	}
	return list
}

func TestWeightedDegreeCountsFailuresOfLiveConstraints(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		vars := searchtest.NewVars(store, 4, 0, 1)
		a, b, c, d := vars[0], vars[1], vars[2], vars[3]
		searchtest.AllDifferent(store, a, b, c)
		searchtest.AllDifferent(store, a, d)
		s := ready(store, problem.Problem{Decisions: vars}, Parameters{})
		choose, w := s.Highest(vars, s.ByWeightedDegree(), false), s.weights()
		assert.Equal(t, []float64{3, 2, 2, 1}, degrees(w))
		assert.Equal(t, 0, choose(0))
		for range 2 {
			require.Equal(t, intvars.Conflict, s.Visit(a, 0))
		}
		assert.Equal(t, []float64{3, 4, 4, 1}, degrees(w), "b ≠ c has failed twice")
		assert.Equal(t, 1, choose(0))
		s.Core.Decide(c.AtMost(0))
		assert.InDelta(t, 1, w.degree(1), 0, "b ≠ c has no other variable left")
	})
}

func TestWeightedDegreeSeesIntoClausesAndDifferences(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		vars := searchtest.NewVars(store, 5, 0, 9)
		side := func(i int) clause.Side {
			side, _ := vars[i].Side()
			return side
		}
		before, after := store.NewBool(), store.NewBool()
		store.Post(propagators.Differences([]propagators.Difference{
			{From: side(0), To: side(1), Guard: before, Gap: 6},
			{From: side(1), To: side(0), Guard: after, Gap: 6},
			{From: side(2), To: side(3), Guard: clause.True},
		}))
		store.AddClause(before, after)
		atLeast, equal := store.Literal(vars[3].AtLeast(5)), store.Equals(vars[4], 4)
		store.AddClause(atLeast, equal)
		store.AddClause(atLeast, equal.Not())
		s := ready(store, problem.Problem{Decisions: vars}, Parameters{})
		w := s.weights()
		require.Equal(t, intvars.Conflict, s.Visit(vars[0], 5))
		assert.Positive(t, w.loose[0])
		assert.Equal(t, []float64{w.loose[0], 0, 0, 0}, w.loose[1:])
		require.Equal(t, intvars.Conflict, s.Visit(vars[3], 0))
		assert.Equal(t, []float64{0, 1, 1}, w.loose[2:])
	})
}

// palmieri is the example of Palmieri and Perez: four different values, of which the last two count.
func palmieri(config Parameters) (fixture, []intvars.Var) {
	store := searchtest.PlainStore()
	vars := searchtest.NewVars(store, 4, 1, 4)
	searchtest.AllDifferent(store, vars...)
	config.LowerWeight, config.UpperWeight = -1, 1
	return ready(store, problem.Problem{Goal: problem.Minimize, Objective: searchtest.SumOf(store, vars[2:]...), Decisions: vars}, config), vars
}

func TestObjectiveEffectsOfThePapersExample(t *testing.T) {
	s, vars := palmieri(Parameters{Smoothing: 1})
	e := s.effects()
	s.Fix(vars[0], 1)
	s.Fix(vars[1], 2)
	s.Fix(vars[2], 3)
	assert.Equal(t, []float64{-2, -2, 0, 0}, e.ofVar)
	s.Core.Backtrack(1)
	assert.Equal(t, 2, s.Highest(vars, s.ByObjectiveEffect(), false)(1))

}

func TestObjectiveEffectIsAMovingAverage(t *testing.T) {
	s, vars := palmieri(Parameters{Smoothing: 0.25})
	e := s.effects()
	s.Visit(vars[0], 1)
	s.Visit(vars[0], 4)
	assert.InDelta(t, 0.75*(0.25*-2)+0.25*2, e.ofVar[0], 1e-12)
}

func TestHybridBlendsScaledScores(t *testing.T) {
	s, vars := palmieri(Parameters{})
	a, e := s.activities(), s.effects()
	copy(a.ofVar, []float64{40, 32, 0, 8})
	copy(e.ofVar, []float64{-4, -1, 0, -2})
	rank := e.hybrid(a.ranking())
	rank.prepare(s.varIndex().slotsOf(vars))
	assert.InDeltaSlice(t, []float64{0.5, 0.775, 0.5, 0.35}, []float64{rank.merit(0), rank.merit(1), rank.merit(2), rank.merit(3)}, 1e-12)
	for i, c := range []struct {
		by   Ranking
		want int
	}{{s.ByActivity(), 0}, {s.Hybrid(s.ByActivity()), 1}, {s.ByObjectiveEffect(), 2}, {s.Hybrid(s.ByWeightedDegree()), 2}, {s.Hybrid(s.ByImpact()), 2}} {
		assert.Equal(t, c.want, s.Highest(vars, c.by, false)(0), i)
	}
}

func TestNogoodCounts(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		vars, pigeons := searchtest.NewVars(store, 8, 0, 2), searchtest.NewVars(store, 3, 0, 1)
		searchtest.AllDifferent(store, pigeons...)
		s := ready(store, problem.Problem{Decisions: vars}, Parameters{})
		n := s.nogoodCounts()
		for _, nogood := range [][]int64{{2, 0, 0, 0, 0, 0, 0}, {2, 1, 1, 1, 1, 1}, {1, 1}} {
			for i, value := range nogood {
				s.Fix(vars[i], value)
			}
			require.Equal(t, intvars.Conflict, s.Visit(pigeons[0], 0))
		}
		assert.Equal(t, valueScores{{1, 1}, {2, 2}}, n.ofValue[0])
		assert.EqualValues(t, 2, n.most(0))
		searchtest.RequireDraws(t, []int64{0, 1, 2}, func() int64 { return n.most(7) })
		choose := n.fewest(vars)
		searchtest.RequireDraws(t, []int{6, 7}, func() int { return choose(0) })

		s.Step(vars[0].AtMost(1))
		assert.EqualValues(t, 1, n.most(0))
		assert.InDelta(t, 1, n.sum(0), 0)
		s.Fix(vars[7], 0)
		searchtest.RequireDraws(t, []int{0, 6}, func() int { return choose(0) })
	})
}

func TestBestBoundTakesTheCheapestValueThatHolds(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		x, wide, cost := store.NewVar(0, 5), store.NewVar(0, 500), store.NewVar(0, 999)
		searchtest.AllDifferent(store, x, store.NewVar(3, 4), store.NewVar(3, 4))
		searchtest.AtMost(store, -30, x.Times(-10), cost.Neg()) // 30 20 10 at 0 1 2
		searchtest.AtMost(store, 30, x.Times(10), cost.Neg())   // 20 at 5
		searchtest.AtMost(store, -200, wide.Neg(), cost.Neg())
		searchtest.AtMost(store, 400, wide, cost.Neg())
		s := ready(store, problem.Problem{Goal: problem.Minimize, Objective: cost}, Parameters{})
		assert.Equal(t, []int64{2}, s.Branch(BestBound(s.Search, x), x))
		assert.Equal(t, []int64{500}, s.Branch(BestBound(s.Search, wide), wide), "only the ends are tried")
		assert.Zero(t, s.Core.Stats.Decisions)
	})
}
