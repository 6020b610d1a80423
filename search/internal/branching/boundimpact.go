package branching

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// maxTrials is the size of domain beyond which only the two ends are tried.
const maxTrials = 100

// BestBound is the bound-impact value selector (Fages and Prud'homme, 2017). It propagates each value
// of x in turn, and takes the first of those that leave the objective its least lower bound.
func BestBound(s *tree.Search, x intvars.Var) clause.Atom {
	store, level := s.Store, s.Core.Level()
	lo, hi := store.Min(x), store.Max(x)
	endsOnly, floor := store.Size(x) > maxTrials, store.Min(s.Objective)
	best, least := x.AtMost(lo), int64(math.MaxInt64)
	for value := lo; value <= hi && least > floor && !store.Stopped(); value = store.Next(x, value) {
		if endsOnly && value > lo {
			value = hi
		}
		a := assign(store, x, value)
		if s.Suppose(a) == intvars.Stable && store.Min(s.Objective) < least {
			best, least = a, store.Min(s.Objective)
		}
		s.Core.Backtrack(level)
	}
	return best
}
