package branching

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Parameters are the numbers in the orders and partial assignments, as search.Parameters explains
// them, with the defaults filled in.
type Parameters struct {
	Decay, Confidence, Memory float64
	Blocks                    int
	LowerWeight, UpperWeight  float64
	Smoothing, Blend          float64
	Dives                     int
	Share                     float64
	Queue                     int
	PlainCutoff               bool
	Samples                   int
	Elite, Support            float64
}

// Statistics holds what the adaptive orders learn from a search. Each part is made, and hooked into
// the search, when an order first needs it; all phases then share it.
type Statistics struct {
	s      *tree.Search
	params Parameters
	made   struct {
		varIndex   *varIndex
		activities *activities
		impacts    *impacts
		weights    *weights
		effects    *effects
		nogoods    *nogoodCounts
	}
	pattern []problem.Assignment // of FPMS
	// warmUps are done before the search proper. Each makes one run, and says whether it wants more.
	warmUps []func() bool
}

// NewStatistics returns statistics that have no part yet.
func NewStatistics(s *tree.Search, p Parameters) *Statistics { return &Statistics{s: s, params: p} }

func (st *Statistics) varIndex() *varIndex {
	if st.made.varIndex == nil {
		groups := [][]intvars.Var{st.s.Decisions}
		for _, p := range st.s.Phases {
			groups = append(groups, p.Vars)
		}
		st.made.varIndex = newVarIndex(st.s.Store, groups...)
	}
	return st.made.varIndex
}

// ByActivity ranks variables as activity-based search does.
func (st *Statistics) ByActivity() Ranking { return st.activities().ranking() }

// ByImpact ranks variables as impact-based search does.
func (st *Statistics) ByImpact() Ranking { return st.impacts().ranking() }

// ByWeightedDegree ranks variables as dom/wdeg does.
func (st *Statistics) ByWeightedDegree() Ranking { return st.weights().ranking() }

// ByObjectiveEffect ranks variables by what their decisions did to the objective.
func (st *Statistics) ByObjectiveEffect() Ranking { return st.effects().ranking() }

// Hybrid blends a ranking with ByObjectiveEffect.
func (st *Statistics) Hybrid(base Ranking) Ranking { return st.effects().hybrid(base) }

// FewestNogoods chooses among the variables that were least often assigned at a failure.
func (st *Statistics) FewestNogoods(vars []intvars.Var) VarChooser {
	return st.nogoodCounts().fewest(vars)
}

// Ranking says how much an order wants to branch on a variable. The varIndex's sizes are up to date
// when it is asked.
type Ranking struct {
	merit func(slot) float64
	// ceiling, if set, is cheaper than merit and never below it.
	ceiling func(slot) float64
	// prepare, if set, is called before each choice, with the variables to choose from.
	prepare func(slots []slot)
}

// Highest chooses the unfixed variable of greatest merit.
func (st *Statistics) Highest(vars []intvars.Var, rank Ranking, randomTies bool) VarChooser {
	s := st.s
	r := st.varIndex()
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
				if s.Random.IntN(ties) == 0 {
					best = i
				}
			}
		}
		s.Store.Spend((len(slots) - first) / 2)
		return best
	}
}
