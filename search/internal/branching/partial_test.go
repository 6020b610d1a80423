package branching

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
)

// liAndLee is Table 1 of Li and Lee.
func liAndLee() []sample {
	return []sample{
		{[]int64{2, 2, 3, 3, 4, 4, 4, 1}, 54},
		{[]int64{3, 2, 3, 3, 1, 1, 1, 1}, 60},
		{[]int64{2, 2, 1, 1, 1, 1, 1, 1}, 90},
		{[]int64{1, 1, 1, 1, 1, 1, 1, 1}, 100},
	}
}

// xi is the paper's xi/value.
func xi(i int, value int64) choice { return choice{i - 1, value} }

func TestGPAOfThePapersExample(t *testing.T) {
	assert.Equal(t, []choice{xi(1, 2), xi(5, 4), xi(6, 4), xi(7, 4), xi(1, 3), xi(3, 3), xi(4, 3), xi(2, 2)}, gpa(liAndLee()))
}

func TestRGPAOfThePapersExample(t *testing.T) {
	var choices []choice
	var scores []float64
	for _, c := range rgpa(liAndLee()) {
		choices, scores = append(choices, c.choice), append(scores, c.score())
	}
	assert.Equal(t, []choice{xi(3, 3), xi(4, 3), xi(1, 3), xi(2, 2), xi(5, 4), xi(6, 4), xi(7, 4), xi(1, 2)}, choices)
	assert.InDeltaSlice(t, []float64{5.73, 5.73, 5, 5, 4.35, 4.35, 4.35, 1.5}, scores, 0.005)
}

func unconstrained(store *intvars.Store, config Parameters) fixture {
	return ready(store, problem.Problem{Goal: problem.Minimize, Objective: store.NewVar(0, 100), Decisions: searchtest.NewVars(store, 8, 1, 4)}, config)
}

func TestRunsAfterASolution(t *testing.T) {
	replay := func(parameters Parameters) (cutoffs []int64, lengths []int) {
		s := unconstrained(searchtest.PlainStore(), parameters)
		p, solutions := s.NewPartialAssignment(GPA), liAndLee()
		for _, found := range []int{-1, 3, 2, -1, -1, 1, 0, -1, -1, -1, -1} {
			if found >= 0 {
				s.Find(append(solutions[found].values, solutions[found].cost)...)
			}
			cutoffs = append(cutoffs, p.Prepare(10))
			lengths = append(lengths, len(p.entrance.list))
		}
		return cutoffs, lengths
	}
	cutoffs, lengths := replay(Parameters{})
	assert.Equal(t, []int64{10, 20, 20, 10, 10, 40, 20, 10, 10, 10, 10}, cutoffs)
	assert.Equal(t, []int{0, 0, 2, 1, 0, 5, 8, 4, 2, 1, 0}, lengths)
	cutoffs, lengths = replay(Parameters{Queue: 2, PlainCutoff: true})
	assert.Equal(t, []int64{10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10}, cutoffs)
	assert.Equal(t, []int{0, 0, 2, 1, 0, 3, 4, 2, 1, 0, 0}, lengths)
}

func TestEntranceSkipsWhatIsImpossible(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		s := unconstrained(store, Parameters{})
		store.Require(s.Decisions[0].AtLeast(3))
		p := s.NewPartialAssignment(GPA)
		p.entrance.Set(store, assignments(s.Search, gpa(liAndLee())))
		for a, ok := p.Decide(store); ok; a, ok = p.Decide(store) {
			s.Step(a)
		}
		assert.Equal(t, []int64{3, 2, 3, 3, 4, 4, 4, 1}, sampleOf(s.Search, store.Min).values, "x1/3 stands in for x1/2")
		s.Core.Backtrack(0)
		_, again := p.Decide(store)
		assert.Equal(t, store.Mode() == intvars.Learning, again)
	})
}

func TestFrequentPatternIsMaximal(t *testing.T) {
	assert.Equal(t, []choice{xi(8, 1), xi(2, 2)}, frequentPattern(liAndLee(), 3))
	assert.Equal(t, []choice{xi(8, 1), xi(2, 2), xi(1, 2)}, frequentPattern(liAndLee(), 2))
	assert.Empty(t, frequentPattern(nil, 2))
}

func TestFPMSEntersWhereTheBestSamplesAgree(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		vars := searchtest.NewVars(store, 6, 0, 1)
		cost := searchtest.SumOf(store, vars[0].Times(100), vars[1].Times(-100), vars[2], vars[3])
		s := ready(store, problem.Problem{Goal: problem.Minimize, Objective: cost, Decisions: vars}, Parameters{Support: 1})
		s.AddSampling()
		s.finishWarmUps()
		assert.Subset(t, s.pattern, []problem.Assignment{{Var: vars[0], Value: 0}, {Var: vars[1], Value: 1}})
		assert.NotContains(t, s.pattern, problem.Assignment{Var: vars[5], Value: 0})
		assert.IsDecreasing(t, s.Found.Costs)
		assert.EqualValues(t, -100, s.BestCost)
	})
}

func TestSolutionPhasesComeBeforeTheValueOrder(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		s := unconstrained(store, Parameters{})
		b := NewLabelling(s.Search, s.Decisions, StaticVarOrder(s.Search, s.Decisions, nil, model.InputOrder), StaticValueOrder(s.Search, s.Decisions, model.IndomainMax))
		dive := func() []int64 {
			defer s.Core.Backtrack(0)
			for a, ok := b.Decide(store); ok; a, ok = b.Decide(store) {
				require.Equal(t, intvars.Stable, s.Step(a))
			}
			return sampleOf(s.Search, store.Min).values
		}
		assert.Equal(t, []int64{4, 4, 4, 4, 4, 4, 4, 4}, dive())
		s.Find(append(liAndLee()[1].values, liAndLee()[1].cost)...)
		store.Require(s.Decisions[7].AtLeast(2))
		require.True(t, s.PropagateRoot())
		assert.Equal(t, []int64{3, 2, 3, 3, 1, 1, 1, 4}, dive())
		literal := store.Literal(s.Decisions[1].AtLeast(3))
		s.Core.SetPhase(literal)
		assert.Equal(t, literal.Not(), s.Phase(literal.Var()))
	})
}
