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
)

func TestMiniZincVariableOrders(t *testing.T) {
	store := plainStore()
	vars := []intvars.Var{
		intvars.Const(-9),
		varOf(store, 3, 4, 5),
		varOf(store, 2, 6),
		varOf(store, 2, 3, 5, 7, 8),
		varOf(store, 0, 1, 3),
		varOf(store, -20, -5, -4).Neg(),
		varOf(store, 1, 2, 4),
		varOf(store, 4, 6),
		varOf(store, 1, 9, 10),
	}
	degrees := []int32{9, 1, 1, 1, 1, 1, 5, 2, 1}
	s := ready(store, problem.Problem{Decisions: vars}, Config{})
	for order, want := range map[VarOrder]int{
		InputOrder: 1, FirstFail: 2, AntiFirstFail: 3, Smallest: 4, Largest: 5, Occurrence: 6, MostConstrained: 7, MaxRegret: 8,
		DomWDeg: 2, // nothing has a weight
	} {
		assert.Equal(t, want, s.varChooser(phase{Vars: vars, Degrees: degrees, VarOrder: order})(1), order)
	}
}

func TestRandomVariablesAreUniformAmongTheUnfixed(t *testing.T) {
	store := plainStore()
	vars := newVars(store, 60, 0, 0)
	vars[2], vars[30], vars[59] = store.NewVar(0, 1), store.NewVar(0, 99), intvars.FromLit(store.NewBool())
	choose := ready(store, problem.Problem{}, Config{}).varChooser(phase{Vars: vars, VarOrder: RandomVar})
	requireDraws(t, []int{2, 30, 59}, func() int { return choose(2) })
}

func TestMiniZincValueOrders(t *testing.T) {
	all := []int64{1, 2, 3, 8, 12, 13}
	for order, want := range map[ValueOrder][]int64{
		MinValue: {1}, MaxValue: {13}, MiddleValue: {8}, MedianValue: {3},
		LowerHalf: {1, 2, 3}, UpperHalf: {8, 12, 13}, FirstInterval: {1, 2, 3},
		ExcludeMin: all[1:], ExcludeMax: all[:5], ExcludeMedian: {1, 2, 8, 12, 13},
	} {
		store := plainStore()
		plain, view := varOf(store, all...), varOf(store, -12, -11, -7, -2, -1, 0).Neg().Plus(1)
		s := ready(store, problem.Problem{}, Config{})
		assert.Equal(t, want, s.branch(s.divide(plain, order), plain), order)
		assert.Equal(t, want, s.branch(s.divide(view, order), view), order)
	}
}

func TestRandomValueOrders(t *testing.T) {
	store := plainStore()
	x := varOf(store, 1, 2, 9).Times(3)
	s := ready(store, problem.Problem{}, Config{})
	for order, want := range map[ValueOrder][]string{
		RandomValue: {"[3]", "[6]", "[27]"}, RandomHalf: {"[3 6]", "[27]"}, ExcludeRandom: {"[3 6]", "[3 27]", "[6 27]"},
	} {
		requireDraws(t, want, func() string { return fmt.Sprint(s.branch(s.divide(x, order), x)) })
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
			inBothModes(t, func(t *testing.T, store *intvars.Store) {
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
		vars := append(newVars(store, 4, 1, 5), intvars.FromLit(b).Times(4).Plus(1))
		allDifferent(store, vars...)
		config.Restart = Restart{Kind: LubyRestart, Scale: 1}
		decisions := append([]intvars.Var{vars[0].Neg(), intvars.Const(3)}, vars...)
		found := solveFully(t, new(searcher).Init(store, problem.Problem{Goal: problem.FindAll, Decisions: decisions, Projection: vars[1:4]}, config))
		// The last variable takes 1 or 5, and the shown ones take any three values but not both of those.
		assert.Len(t, found.solutions, 5*4*3-3*2*3)
	})
}

func TestEveryOrderCopesWithTheWidestDomains(t *testing.T) {
	eachOrder(t, func(t *testing.T, store *intvars.Store, config Config) {
		vars := []intvars.Var{
			store.NewVar(-intvars.Limit, intvars.Limit),
			store.NewVarIn(intvars.Range{Lo: -1 << 50, Hi: -1 << 40}, intvars.Range{Lo: 1 << 40, Hi: 1 << 50}).Times(-3),
		}
		if config.ValueOrder >= ExcludeMin && config.ValueOrder <= ExcludeRandom {
			vars = []intvars.Var{varOf(store, -1<<50, 0, 1<<50)} // these take a step for each value
		}
		r := &recorder{s: new(searcher).Init(store, problem.Problem{Decisions: vars}, config)}
		r.s.Run(r)
		require.Len(t, r.solutions, 1)
	})
}

func TestEveryOrderStopsWhenTold(t *testing.T) {
	eachOrder(t, func(t *testing.T, store *intvars.Store, config Config) {
		pigeons := newVars(store, 21, 1, 20)
		allDifferent(store, pigeons...)
		ticks := 0
		config.Partial = FPMS
		r := &recorder{s: new(searcher).Init(store, problem.Problem{Goal: problem.Minimize, Objective: pigeons[0], Decisions: pigeons}, config)}
		r.onTick = func() bool {
			ticks++
			return false
		}
		assert.False(t, r.s.Run(r))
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
		assert.Equal(t, want, phaseOf(problem.Phase{VarOrder: order}).VarOrder)
	}
	for order, want := range map[model.ValueOrder]ValueOrder{
		model.IndomainMin: MinValue, model.IndomainMax: MaxValue, model.IndomainMiddle: MiddleValue, model.IndomainMedian: MedianValue,
		model.IndomainRandom: RandomValue, model.IndomainSplit: LowerHalf, model.IndomainSplitRandom: RandomHalf,
		model.IndomainReverseSplit: UpperHalf, model.IndomainInterval: FirstInterval, model.OutdomainMin: ExcludeMin,
		model.OutdomainMax: ExcludeMax, model.OutdomainMedian: ExcludeMedian, model.OutdomainRandom: ExcludeRandom,
	} {
		assert.Equal(t, want, phaseOf(problem.Phase{ValueOrder: order}).ValueOrder)
	}
}

func TestAnEnumerationDoesNotGoThroughHiddenValues(t *testing.T) {
	inBothModes(t, func(t *testing.T, store *intvars.Store) {
		newVars(store, 2, 0, 99)
		shown := newVars(store, 1, 0, 2)
		s := new(searcher).Init(store, problem.Problem{Goal: problem.FindAll, Projection: shown}, Config{})
		assert.Len(t, solveFully(t, s).solutions, 3)
		assert.Less(t, s.core.Stats.Decisions, int64(20))
	})
}
