package search

import (
	"math"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// varChooser returns the variable order of a phase.
func (s *searcher) varChooser(p phase) varChooser {
	store, vars := s.store, p.Vars
	degree := func(i int) int64 {
		if i < len(p.Degrees) {
			return int64(p.Degrees[i])
		}
		return 0
	}
	switch p.VarOrder {
	case FirstFail:
		return s.least(vars, 2, func(i int) int64 { return store.Size(vars[i]) })
	case AntiFirstFail:
		return s.least(vars, math.MinInt64, func(i int) int64 { return -store.Size(vars[i]) })
	case Smallest:
		return s.least(vars, math.MinInt64, func(i int) int64 { return store.Min(vars[i]) })
	case Largest:
		return s.least(vars, math.MinInt64, func(i int) int64 { return -store.Max(vars[i]) })
	case Occurrence:
		return s.least(vars, math.MinInt64, func(i int) int64 { return -degree(i) })
	case MostConstrained:
		return s.least(vars, math.MinInt64, func(i int) int64 { return min(store.Size(vars[i]), math.MaxInt32)<<31 - degree(i) })
	case MaxRegret:
		return s.least(vars, math.MinInt64, func(i int) int64 {
			lo := store.Min(vars[i])
			return lo - store.Next(vars[i], lo)
		})
	case RandomVar:
		return s.randomVar(vars)
	case DomWDeg, Impact, Activity:
		// A modeller counts on ties going to the first variable. The papers break them at random.
		return s.highest(vars, s.ranking(p.VarOrder), s.config.VarOrder != AutoVar || s.config.Free && store.Mode() == intvars.NoLearning)
	case ObjectiveEffect:
		return s.highest(vars, s.effects().ranking(), false)
	case ActivityHybrid, ImpactHybrid, DomWDegHybrid:
		return s.highest(vars, s.effects().hybrid(s.ranking(p.VarOrder)), true)
	case FewestNogoods:
		return s.nogoodCounts().fewest(vars)
	}
	return func(first int) int { return first }
}

// ranking returns that of an adaptive order, or of the base of a hybrid.
func (s *searcher) ranking(order VarOrder) ranking {
	switch order {
	case Activity, ActivityHybrid:
		return s.activities().ranking()
	case Impact, ImpactHybrid:
		return s.impacts().ranking()
	}
	return s.weights().ranking()
}

// least chooses the first unfixed variable with the least score, which is never below floor.
func (s *searcher) least(vars []intvars.Var, floor int64, score func(i int) int64) varChooser {
	return func(first int) int {
		best, lowest, i := first, score(first), first+1
		for ; i < len(vars) && lowest > floor; i++ {
			if s.store.IsFixed(vars[i]) {
				continue
			}
			if v := score(i); v < lowest {
				best, lowest = i, v
			}
		}
		s.store.Spend((i - first) / 2)
		return best
	}
}

func (s *searcher) randomVar(vars []intvars.Var) varChooser {
	const tries = 8
	var unfixed []int
	return func(first int) int {
		for range tries {
			if i := first + s.random.IntN(len(vars)-first); !s.store.IsFixed(vars[i]) {
				return i
			}
		}
		unfixed = unfixed[:0]
		for i := first; i < len(vars); i++ {
			if !s.store.IsFixed(vars[i]) {
				unfixed = append(unfixed, i)
			}
		}
		s.store.Spend((len(vars) - first) / 4)
		return unfixed[s.random.IntN(len(unfixed))]
	}
}
