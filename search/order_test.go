package search

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
)

func TestMiniZincVariableOrders(t *testing.T) {
	store := searchtest.PlainStore()
	vars := []intvars.Var{
		intvars.Const(-9),
		searchtest.VarOf(store, 3, 4, 5),
		searchtest.VarOf(store, 2, 6),
		searchtest.VarOf(store, 2, 3, 5, 7, 8),
		searchtest.VarOf(store, 0, 1, 3),
		searchtest.VarOf(store, -20, -5, -4).Neg(),
		searchtest.VarOf(store, 1, 2, 4),
		searchtest.VarOf(store, 4, 6),
		searchtest.VarOf(store, 1, 9, 10),
	}
	degrees := []int32{9, 1, 1, 1, 1, 1, 5, 2, 1}
	s := ready(store, problem.Problem{Decisions: vars}, Config{})
	for order, want := range map[VarOrder]int{
		InputOrder: 1, FirstFail: 2, AntiFirstFail: 3, Smallest: 4, Largest: 5, Occurrence: 6, MostConstrained: 7, MaxRegret: 8,
		DomWDeg: 2, // nothing has a weight
	} {
		assert.Equal(t, want, s.searcher.varChooser(vars, degrees, order)(1), order)
	}
}

func TestRandomVariablesAreUniformAmongTheUnfixed(t *testing.T) {
	store := searchtest.PlainStore()
	vars := searchtest.NewVars(store, 60, 0, 0)
	vars[2], vars[30], vars[59] = store.NewVar(0, 1), store.NewVar(0, 99), intvars.FromLit(store.NewBool())
	choose := ready(store, problem.Problem{}, Config{}).searcher.varChooser(vars, nil, RandomVar)
	searchtest.RequireDraws(t, []int{2, 30, 59}, func() int { return choose(2) })
}

func TestMiniZincValueOrders(t *testing.T) {
	all := []int64{1, 2, 3, 8, 12, 13}
	for order, want := range map[ValueOrder][]int64{
		MinValue: {1}, MaxValue: {13}, MiddleValue: {8}, MedianValue: {3},
		LowerHalf: {1, 2, 3}, UpperHalf: {8, 12, 13}, FirstInterval: {1, 2, 3},
		ExcludeMin: all[1:], ExcludeMax: all[:5], ExcludeMedian: {1, 2, 8, 12, 13},
	} {
		store := searchtest.PlainStore()
		plain, view := searchtest.VarOf(store, all...), searchtest.VarOf(store, -12, -11, -7, -2, -1, 0).Neg().Plus(1)
		s := ready(store, problem.Problem{}, Config{})
		assert.Equal(t, want, s.Branch(s.searcher.valueChooser([]intvars.Var{plain}, order)(0), plain), order)
		assert.Equal(t, want, s.Branch(s.searcher.valueChooser([]intvars.Var{view}, order)(0), view), order)
	}
}

func TestRandomValueOrders(t *testing.T) {
	store := searchtest.PlainStore()
	x := searchtest.VarOf(store, 1, 2, 9).Times(3)
	s := ready(store, problem.Problem{}, Config{})
	for order, want := range map[ValueOrder][]string{
		RandomValue: {"[3]", "[6]", "[27]"}, RandomHalf: {"[3 6]", "[27]"}, ExcludeRandom: {"[3 6]", "[3 27]", "[6 27]"},
	} {
		searchtest.RequireDraws(t, want, func() string { return fmt.Sprint(s.Branch(s.searcher.valueChooser([]intvars.Var{x}, order)(0), x)) })
	}
}

// eachOrder runs a test on every order with learning and without.
func eachOrder(t *testing.T, test func(t *testing.T, store *intvars.Store, config Config)) {
	var configs []Config
	for order := range FewestNogoods + 1 {
		configs = append(configs, Config{VarOrder: order})
	}
	for order := range BestBound {
		configs = append(configs, Config{ValueOrder: order + 1})
	}
	for _, config := range configs {
		t.Run(fmt.Sprint(config.VarOrder, ",", config.ValueOrder), func(t *testing.T) {
			searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
				if config.Validate(store.Mode()) == nil {
					test(t, store, config)
				}
			})
		})
	}
}

func TestEveryOrderCountsPermutationsUnderRestarts(t *testing.T) {
	eachOrder(t, func(t *testing.T, store *intvars.Store, config Config) {
		b := store.NewBool()
		vars := append(searchtest.NewVars(store, 4, 1, 5), intvars.FromLit(b).Times(4).Plus(1))
		searchtest.AllDifferent(store, vars...)
		config.Restart = Restart{Kind: LubyRestart, Scale: 1}
		decisions := append([]intvars.Var{vars[0].Neg(), intvars.Const(3)}, vars...)
		found := solveFully(t, ready(store, problem.Problem{Goal: problem.FindAll, Decisions: decisions, Projection: vars[1:4]}, config))
		// The last variable takes 1 or 5, and the shown ones take any three values but not both of those.
		assert.Len(t, found.Solutions, 5*4*3-3*2*3)
	})
}

func TestEveryOrderCopesWithTheWidestDomains(t *testing.T) {
	eachOrder(t, func(t *testing.T, store *intvars.Store, config Config) {
		vars := []intvars.Var{
			store.NewVar(-intvars.Limit, intvars.Limit),
			store.NewVarIn(intvars.Range{Lo: -1 << 50, Hi: -1 << 40}, intvars.Range{Lo: 1 << 40, Hi: 1 << 50}).Times(-3),
		}
		if config.ValueOrder >= ExcludeMin && config.ValueOrder <= ExcludeRandom {
			vars = []intvars.Var{searchtest.VarOf(store, -1<<50, 0, 1<<50)} // these take a step for each value
		}
		r := ready(store, problem.Problem{Decisions: vars}, config).run()
		require.Len(t, r.Solutions, 1)
	})
}

func TestEveryOrderStopsWhenTold(t *testing.T) {
	eachOrder(t, func(t *testing.T, store *intvars.Store, config Config) {
		pigeons := searchtest.NewVars(store, 21, 1, 20)
		searchtest.AllDifferent(store, pigeons...)
		ticks := 0
		config.Partial = FPMS
		s := ready(store, problem.Problem{Goal: problem.Minimize, Objective: pigeons[0], Decisions: pigeons}, config)
		s.Found.OnTick = func() bool {
			ticks++
			return false
		}
		s.run()
		assert.False(t, s.Complete)
		assert.Equal(t, 1, ticks)
		assert.Zero(t, engine.Core(store).Level())
	})
}

func TestTheOrdersOfAModelKeepTheirMeaning(t *testing.T) {
	for order, want := range map[model.VarOrder]VarOrder{
		model.InputOrder: InputOrder, model.FirstFail: FirstFail, model.AntiFirstFail: AntiFirstFail, model.Smallest: Smallest,
		model.Largest: Largest, model.Occurrence: Occurrence, model.MostConstrained: MostConstrained, model.MaxRegret: MaxRegret,
		model.DomWDeg: DomWDeg, model.Impact: Impact, model.RandomOrder: RandomVar,
	} {
		assert.Equal(t, want, varOrderOf(order))
	}
	for order, want := range map[model.ValueOrder]ValueOrder{
		model.IndomainMin: MinValue, model.IndomainMax: MaxValue, model.IndomainMiddle: MiddleValue, model.IndomainMedian: MedianValue,
		model.IndomainRandom: RandomValue, model.IndomainSplit: LowerHalf, model.IndomainSplitRandom: RandomHalf,
		model.IndomainReverseSplit: UpperHalf, model.IndomainInterval: FirstInterval, model.OutdomainMin: ExcludeMin,
		model.OutdomainMax: ExcludeMax, model.OutdomainMedian: ExcludeMedian, model.OutdomainRandom: ExcludeRandom,
	} {
		assert.Equal(t, want, valueOrderOf(order))
	}
}

func TestAnEnumerationDoesNotGoThroughHiddenValues(t *testing.T) {
	searchtest.InBothModes(t, func(t *testing.T, store *intvars.Store) {
		searchtest.NewVars(store, 2, 0, 99)
		shown := searchtest.NewVars(store, 1, 0, 2)
		s := ready(store, problem.Problem{Goal: problem.FindAll, Projection: shown}, Config{})
		assert.Len(t, solveFully(t, s).Solutions, 3)
		assert.Less(t, s.Core.Stats.Decisions, int64(20))
	})
}

// The example of Palmieri and Perez: four different values, of which the last two count.
func TestTheObjectiveOrderSolvesThePapersExample(t *testing.T) {
	store := searchtest.PlainStore()
	vars := searchtest.NewVars(store, 4, 1, 4)
	searchtest.AllDifferent(store, vars...)
	p := problem.Problem{Goal: problem.Minimize, Objective: searchtest.SumOf(store, vars[2:]...), Decisions: vars}
	c := Config{VarOrder: ObjectiveEffect, ValueOrder: MinValue, Parameters: Parameters{LowerWeight: -1, UpperWeight: 1}}
	found := solveFully(t, ready(store, p, c))
	assert.Equal(t, []int64{7, 5, 3}, found.Costs)
	assert.Equal(t, []int64{1, 4, 2, 3}, found.Solutions[1])
}
