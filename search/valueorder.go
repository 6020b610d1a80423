package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// valueChooser returns the value order of a phase.
func (s *searcher) valueChooser(p phase) valueChooser {
	switch order := p.valueOrder(); order {
	case AutoValue:
		return func(i int) clause.Atom { return s.completion.branch(p.Vars[i]) }
	case LeastActivity:
		return s.scoredValue(p.Vars, s.activities().leastActive)
	case MostNogoods:
		return s.scoredValue(p.Vars, s.nogoodCounts().most)
	case LeastImpact:
		impacts := s.impacts()
		return func(i int) clause.Atom {
			v := impacts.slotOf(p.Vars[i])
			return assign(s.store, impacts.vars[v], impacts.leastImpact(v))
		}
	case BestBound:
		return func(i int) clause.Atom { return s.bestBound(p.Vars[i]) }
	default:
		return func(i int) clause.Atom { return s.divide(p.Vars[i], order) }
	}
}

// valueOrder returns the value order that is set, or else the one that goes with the variable order.
func (p phase) valueOrder() ValueOrder {
	if p.ValueOrder != AutoValue {
		return p.ValueOrder
	}
	switch p.VarOrder {
	case Activity, ActivityHybrid:
		return LeastActivity
	case Impact, ImpactHybrid:
		return LeastImpact
	case FewestNogoods:
		return MostNogoods
	}
	return AutoValue
}

// scoredValue lets an order choose among the values of a small domain. A wide one has no scores.
func (s *searcher) scoredValue(vars []intvars.Var, choose func(slot) int64) valueChooser {
	r := s.varIndex()
	return func(i int) clause.Atom {
		if !s.store.IsSmall(vars[i]) {
			return s.completion.branch(vars[i])
		}
		v := r.slotOf(vars[i])
		return assign(s.store, r.vars[v], choose(v))
	}
}

// assign returns the decision that gives an unfixed x one of its values. At either end of the domain
// that is a bound, which needs no literal.
func assign(store *intvars.Store, x intvars.Var, value int64) clause.Atom {
	switch value {
	case store.Min(x):
		return x.AtMost(value)
	case store.Max(x):
		return x.AtLeast(value)
	}
	return store.Equals(x, value).Atom()
}

// divide returns the first branch that one of MiniZinc's value orders takes on an unfixed x.
func (s *searcher) divide(x intvars.Var, order ValueOrder) clause.Atom {
	store := s.store
	lo, hi := store.Min(x), store.Max(x)
	lowerHalf := x.AtMost(lo + (hi-lo)/2)
	switch order {
	case MaxValue:
		return x.AtLeast(hi)
	case MiddleValue:
		return store.Equals(x, middleValue(store, x)).Atom()
	case MedianValue:
		return store.Equals(x, nthValue(store, x, (store.Size(x)-1)/2)).Atom()
	case RandomValue:
		return store.Equals(x, s.randomValue(x)).Atom()
	case LowerHalf:
		return lowerHalf
	case UpperHalf:
		return lowerHalf.Not()
	case RandomHalf:
		if s.random.IntN(2) == 0 {
			return lowerHalf.Not()
		}
		return lowerHalf
	case FirstInterval:
		if end := endOfFirstInterval(store, x); end < hi {
			return x.AtMost(end)
		}
		return lowerHalf
	case ExcludeMin:
		return x.AtLeast(lo + 1)
	case ExcludeMax:
		return x.AtMost(hi - 1)
	case ExcludeMedian:
		return s.divide(x, MedianValue).Not()
	case ExcludeRandom:
		return s.divide(x, RandomValue).Not()
	}
	return x.AtMost(lo)
}

func (s *searcher) randomValue(x intvars.Var) int64 {
	return nthValue(s.store, x, s.random.Int64N(s.store.Size(x)))
}

// maxWalk is how many values of a domain are worth visiting one by one.
const maxWalk = 1 << 12

// nthValue returns the value of x that n others are below. On a wide domain with holes, it returns
// a value about that far along.
func nthValue(store *intvars.Store, x intvars.Var, n int64) int64 {
	value, size := store.Min(x), store.Size(x)
	scale, _, _ := x.Split()
	if steps := (store.Max(x) - value) / scale; steps == size-1 || size > maxWalk {
		return store.Next(x, value+n*(steps/(size-1))*scale-1)
	}
	for range n {
		value = store.Next(x, value)
	}
	return value
}

// middleValue returns the value of x that is nearest to the mean of its bounds; of two, the lower.
func middleValue(store *intvars.Store, x intvars.Var) int64 {
	lo, hi := store.Min(x), store.Max(x)
	middle := lo + (hi-lo)/2
	below, above := -store.Next(x.Neg(), -middle-1), store.Next(x, middle)
	if below-lo >= hi-above {
		return below
	}
	return above
}

// endOfFirstInterval returns the last value before the first hole of x, or its maximum.
func endOfFirstInterval(store *intvars.Store, x intvars.Var) int64 {
	value, hi := store.Min(x), store.Max(x)
	if store.Size(x) == hi-value+1 {
		return hi
	}
	for range maxWalk {
		if !store.Contains(x, value+1) {
			return value
		}
		value++
	}
	return hi
}
