package search

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// adaptive holds the statistics of the orders that learn from the search. Each is made, and hooked
// into the search, when an order first needs it; all phases then share it.
type adaptive struct {
	varIndex   *varIndex
	activities *activities
	impacts    *impacts
	weights    *weights
	effects    *effects
	nogoods    *nogoodCounts
	pattern    []problem.Assignment // of FPMS
	// warmUps are done before the search proper. Each makes one run, and says whether it wants more.
	warmUps []func() bool
}

func (s *searcher) varIndex() *varIndex {
	if s.adaptive.varIndex == nil {
		groups := [][]intvars.Var{s.Decisions}
		for _, p := range s.Phases {
			groups = append(groups, p.Vars)
		}
		s.adaptive.varIndex = newVarIndex(s.store, groups...)
	}
	return s.adaptive.varIndex
}

func (s *searcher) parameters() Parameters { return s.config.Parameters.withDefaults() }

// ranking says how much an order wants to branch on a variable. The varIndex's sizes are up to date
// when it is asked.
type ranking struct {
	merit func(slot) float64
	// ceiling, if set, is cheaper than merit and never below it.
	ceiling func(slot) float64
	// prepare, if set, is called before each choice, with the variables to choose from.
	prepare func(slots []slot)
}

// highest chooses the unfixed variable of greatest merit.
func (s *searcher) highest(vars []intvars.Var, rank ranking, randomTies bool) varChooser {
	r := s.varIndex()
	slots := r.slotsOf(vars)
	return func(first int) int {
		r.refresh()
		if rank.prepare != nil {
			rank.prepare(slots[first:])
		}
		best, top, ties := first, math.Inf(-1), 0
		for i := first; i < len(slots); i++ {
			v := slots[i]
			if r.size(v) == 1 || rank.ceiling != nil && rank.ceiling(v) < top {
				continue
			}
			switch merit := rank.merit(v); {
			case merit > top:
				best, top, ties = i, merit, 1
			case merit == top && randomTies:
				ties++
				if s.random.IntN(ties) == 0 {
					best = i
				}
			}
		}
		s.store.Spend((len(slots) - first) / 2)
		return best
	}
}
