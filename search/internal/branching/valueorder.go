package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// StaticValueOrder returns one of MiniZinc's value orders.
func StaticValueOrder(s *tree.Search, vars []intvars.Var, order model.ValueOrder) ValueChooser {
	return func(i int) clause.Atom { return divide(s, vars[i], order) }
}

// LeastActive chooses the value that narrowed the fewest variables.
func (st *Statistics) LeastActive(vars []intvars.Var) ValueChooser {
	return st.scoredValue(vars, st.activities().leastActive)
}

// MostNogoods chooses the value that was most often assigned at a failure.
func (st *Statistics) MostNogoods(vars []intvars.Var) ValueChooser {
	return st.scoredValue(vars, st.nogoodCounts().most)
}

// LeastImpact chooses the value that shrank the search space least.
func (st *Statistics) LeastImpact(vars []intvars.Var) ValueChooser {
	impacts := st.impacts()
	return func(i int) clause.Atom {
		v := impacts.slotOf(vars[i])
		return assign(st.s.Store, impacts.vars[v], impacts.leastImpact(v))
	}
}

// scoredValue lets an order choose among the values of a small domain. A wide one has no scores.
func (st *Statistics) scoredValue(vars []intvars.Var, choose func(slot) int64) ValueChooser {
	s := st.s
	r := st.varIndex()
	return func(i int) clause.Atom {
		if !s.Store.IsSmall(vars[i]) {
			return s.DefaultValue(vars[i])
		}
		v := r.slotOf(vars[i])
		return assign(s.Store, r.vars[v], choose(v))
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
func divide(s *tree.Search, x intvars.Var, order model.ValueOrder) clause.Atom {
	store := s.Store
	lo, hi := store.Min(x), store.Max(x)
	lowerHalf := x.AtMost(lo + (hi-lo)/2)
	switch order {
	case model.IndomainMax:
		return x.AtLeast(hi)
	case model.IndomainMiddle:
		return store.Equals(x, middleValue(store, x)).Atom()
	case model.IndomainMedian:
		return store.Equals(x, nthValue(store, x, (store.Size(x)-1)/2)).Atom()
	case model.IndomainRandom:
		return store.Equals(x, randomValue(s, x)).Atom()
	case model.IndomainSplit:
		return lowerHalf
	case model.IndomainReverseSplit:
		return lowerHalf.Not()
	case model.IndomainSplitRandom:
		if s.Random.IntN(2) == 0 {
			return lowerHalf.Not()
		}
		return lowerHalf
	case model.IndomainInterval:
		if end := endOfFirstInterval(store, x); end < hi {
			return x.AtMost(end)
		}
		return lowerHalf
	case model.OutdomainMin:
		return x.AtLeast(lo + 1)
	case model.OutdomainMax:
		return x.AtMost(hi - 1)
	case model.OutdomainMedian:
		return divide(s, x, model.IndomainMedian).Not()
	case model.OutdomainRandom:
		return divide(s, x, model.IndomainRandom).Not()
	case model.IndomainMin:
	}
	return x.AtMost(lo)
}

func randomValue(s *tree.Search, x intvars.Var) int64 {
	return nthValue(s.Store, x, s.Random.Int64N(s.Store.Size(x)))
}

// MaxWalk is how many values of a domain are worth visiting one by one.
const MaxWalk = 1 << 12

// nthValue returns the value of x that n others are below. On a wide domain with holes, it returns
// a value about that far along.
func nthValue(store *intvars.Store, x intvars.Var, n int64) int64 {
	value, size := store.Min(x), store.Size(x)
	scale, _, _ := x.Split()
	if steps := (store.Max(x) - value) / scale; steps == size-1 || size > MaxWalk {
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
	for range MaxWalk {
		if !store.Contains(x, value+1) {
			return value
		}
		value++
	}
	return hi
}
