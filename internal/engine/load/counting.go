package load

import (
	"math/big"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// The constraints here are sums over the literals x = v. Such sums run only when their slack is short,
// and their reasons name single values.

// sumIs adds guard → Σ terms = total. It overwrites terms.
func (l *Loader) sumIs(guard clause.Lit, terms []intvars.Var, total intvars.Var) {
	l.equal(guard, l.newSum(0, append(terms, total.Neg())...), model.BoundsStrength)
}

// count adds guard → exactly n of xs equal value.
func (l *Loader) count(guard clause.Lit, n, value intvars.Var, xs []intvars.Var) {
	l.imply(guard, n.AtLeast(0))
	l.imply(guard, n.AtMost(int64(len(xs))))
	terms := make([]intvars.Var, len(xs), len(xs)+1)
	for i, x := range xs {
		terms[i] = intvars.FromLit(l.isEqual(x, value))
	}
	l.sumIs(guard, terms, n)
}

// isEqual returns a literal that is true exactly when x = y.
func (l *Loader) isEqual(x, y intvars.Var) clause.Lit {
	switch {
	case l.s.IsFixed(y):
		return l.s.Equals(x, l.s.Min(y))
	case l.s.IsFixed(x):
		return l.s.Equals(y, l.s.Min(x))
	}
	equal := l.derivedLit()
	l.equal(equal, l.newSum(0, x, y.Neg()), model.DefaultStrength)
	l.notEqual(equal.Not(), l.newSum(0, x, y.Neg()))
	return equal
}

// distinctValues adds guard → xs take exactly n values. It counts the values that are used, or if
// those are too many, the variables that equal none before them.
func (l *Loader) distinctValues(guard clause.Lit, n intvars.Var, xs []intvars.Var) {
	l.imply(guard, n.AtLeast(int64(min(len(xs), 1))))
	l.imply(guard, n.AtMost(int64(len(xs))))
	var terms []intvars.Var
	if slices.ContainsFunc(xs, func(x intvars.Var) bool { return !l.s.IsSmall(x) }) {
		for i := range xs {
			repeats := make([]clause.Lit, i)
			for j := range repeats {
				repeats[j] = l.isEqual(xs[i], xs[j])
			}
			terms = append(terms, intvars.FromLit(l.anyOf(repeats).Not()))
		}
	} else {
		for _, takers := range l.takersOfValues(xs, nil) {
			terms = append(terms, intvars.FromLit(l.anyOf(l.takerLits(xs, takers))))
		}
	}
	l.sumIs(guard, terms, n)
}

// cardinality adds guard → exactly counts[i] of xs equal values[i]. The counts of distinct values
// also add up to a number between the xs that must take one of them and the xs that may.
func (l *Loader) cardinality(guard clause.Lit, counts []intvars.Var, values []int64, xs []intvars.Var) {
	countOf, distinct := make(map[int64]intvars.Var, len(values)), make([]int64, 0, len(values))
	var terms []intvars.Var
	for i, v := range values {
		if first, ok := countOf[v]; ok {
			l.equal(guard, l.newSum(0, counts[i], first.Neg()), model.DefaultStrength)
			continue
		}
		l.count(guard, counts[i], intvars.Const(v), xs)
		countOf[v], distinct, terms = counts[i], append(distinct, v), append(terms, counts[i])
	}
	var must, may int64
	for _, x := range xs {
		var covered int64
		for _, v := range distinct {
			if l.s.Contains(x, v) {
				covered++
			}
		}
		may += min(covered, 1)
		if covered == l.s.Size(x) {
			must++
		}
	}
	l.atMost(guard, l.newSum(-must, negated(terms)...))
	l.atMost(guard, l.newSum(may, terms...))
}

// binPacking adds guard → each load is the weight of the items in its bin. The loads also add up to
// the total weight, which is what turns wasted room into a failure.
func (l *Loader) binPacking(guard clause.Lit, bins []intvars.Var, first int64, weights []int64, loads []intvars.Var) {
	contents := make([][]intvars.Var, len(loads))
	var total int64
	for item, bin := range bins {
		total += weights[item]
		for i, chosen := range l.choices(guard, bin.Plus(-first), len(loads)) {
			if !l.s.IsFalse(chosen) {
				contents[i] = append(contents[i], intvars.FromLit(chosen).Times(weights[item]))
			}
		}
	}
	l.roundLoads(guard, weights, total, loads)
	for i, load := range loads {
		l.sumIs(guard, contents[i], load)
	}
	l.sumIs(guard, slices.Clone(loads), intvars.Const(total))
}

// Subset sums are listed only if the total weight, times the items and bins, stays below this.
const maxSubsetSumWork = 1 << 26

// roundLoads moves the bounds of each load inwards, to weights that some set of items has.
func (l *Loader) roundLoads(guard clause.Lit, weights []int64, total int64, loads []intvars.Var) {
	if total > maxSubsetSumWork/int64(len(weights)+len(loads)+1) {
		return
	}
	sums, shifted := big.NewInt(1), new(big.Int)
	for _, w := range weights {
		sums.Or(sums, shifted.Lsh(sums, uint(w)))
	}
	for _, load := range loads {
		lo, hi := max(l.s.Min(load), 0), min(l.s.Max(load), total)
		for lo <= hi && sums.Bit(int(lo)) == 0 {
			lo++
		}
		for lo <= hi && sums.Bit(int(hi)) == 0 {
			hi--
		}
		l.imply(guard, load.AtLeast(lo))
		l.imply(guard, load.AtMost(hi))
	}
}
