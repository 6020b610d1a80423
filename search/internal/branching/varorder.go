package branching

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// StaticVarOrder returns one of MiniZinc's orders that learn nothing from the search. Those that
// count constraints need the degrees.
func StaticVarOrder(s *tree.Search, vars []intvars.Var, degrees []int32, order model.VarOrder) VarChooser {
	store := s.Store
	degree := func(i int) int64 {
		if i < len(degrees) {
			return int64(degrees[i])
		}
		return 0
	}
	switch order {
	case model.FirstFail:
		return least(s, vars, 2, func(i int) int64 { return store.Size(vars[i]) })
	case model.AntiFirstFail:
		return least(s, vars, math.MinInt64, func(i int) int64 { return -store.Size(vars[i]) })
	case model.Smallest:
		return least(s, vars, math.MinInt64, func(i int) int64 { return store.Min(vars[i]) })
	case model.Largest:
		return least(s, vars, math.MinInt64, func(i int) int64 { return -store.Max(vars[i]) })
	case model.Occurrence:
		return least(s, vars, math.MinInt64, func(i int) int64 { return -degree(i) })
	case model.MostConstrained:
		return least(s, vars, math.MinInt64, func(i int) int64 { return min(store.Size(vars[i]), math.MaxInt32)<<31 - degree(i) })
	case model.MaxRegret:
		return least(s, vars, math.MinInt64, func(i int) int64 {
			lo := store.Min(vars[i])
			return lo - store.Next(vars[i], lo)
		})
	case model.RandomOrder:
		return randomVar(s, vars)
	case model.InputOrder, model.DomWDeg, model.Impact:
	}
	return func(first int) int { return first }
}

// least chooses the first unfixed variable with the least score, which is never below floor.
func least(s *tree.Search, vars []intvars.Var, floor int64, score func(i int) int64) VarChooser {
	return func(first int) int {
		best, lowest, i := first, score(first), first+1
		for ; i < len(vars) && lowest > floor; i++ {
			if s.Store.IsFixed(vars[i]) {
				continue
			}
			if v := score(i); v < lowest {
				best, lowest = i, v
			}
		}
		s.Store.Spend((i - first) / 2)
		return best
	}
}

func randomVar(s *tree.Search, vars []intvars.Var) VarChooser {
	const tries = 8
	var unfixed []int
	return func(first int) int {
		for range tries {
			if i := first + s.Random.IntN(len(vars)-first); !s.Store.IsFixed(vars[i]) {
				return i
			}
		}
		unfixed = unfixed[:0]
		for i := first; i < len(vars); i++ {
			if !s.Store.IsFixed(vars[i]) {
				unfixed = append(unfixed, i)
			}
		}
		s.Store.Spend((len(vars) - first) / 4)
		return unfixed[s.Random.IntN(len(unfixed))]
	}
}
