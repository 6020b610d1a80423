package load

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// lexicographic adds guard → xs come before ys in a dictionary, or equal them if that is not strict.
// A literal for each position says that the words are tied up to there.
func (l *Loader) lexicographic(guard clause.Lit, xs, ys []intvars.Var, strict bool) {
	mayTie := len(xs) < len(ys) || len(xs) == len(ys) && !strict
	tied, n := guard, min(len(xs), len(ys))
	for i := 0; i < n && !l.s.IsFalse(tied); i++ {
		l.lessEq(tied, xs[i], ys[i])
		if i < n-1 || !mayTie {
			tied = l.both(tied, l.isAtMost(ys[i], xs[i]))
		}
	}
	if !mayTie {
		l.some(tied)
	}
}

// isAtMost returns a literal that is true exactly when x ≤ y.
func (l *Loader) isAtMost(x, y intvars.Var) clause.Lit {
	if s := l.newSum(0, x, y.Neg()); len(s.terms) <= 1 {
		term, k := s.single()
		return l.reaches(term.Neg(), -k)
	}
	holds := l.derivedLit()
	l.lessEq(holds, x, y)
	l.lessEq(holds.Not(), y.Plus(1), x)
	return holds
}

// From this many consecutive values on, a chain is loaded as a running maximum.
const minRunningMaximumValues = 4

// precedeChain adds guard → no value of the chain appears in xs before the one ahead of it has.
func (l *Loader) precedeChain(guard clause.Lit, chain []int64, xs []intvars.Var) {
	if len(chain) >= max(minRunningMaximumValues, 1) && isConsecutive(chain) &&
		!slices.ContainsFunc(xs, func(x intvars.Var) bool { return l.s.Max(x) > chain[len(chain)-1] }) {
		l.riseByOne(guard, chain[0], xs)
		return
	}
	for i := 1; i < len(chain); i++ {
		missing := guard // chain[i-1] has not appeared yet
		for _, x := range xs {
			if l.s.IsFalse(missing) {
				break
			}
			l.some(missing, l.s.Equals(x, chain[i]).Not())
			missing = l.both(missing, l.s.Equals(x, chain[i-1]).Not())
		}
	}
}

func isConsecutive(values []int64) bool {
	for i, v := range values {
		if v != values[0]+int64(i) {
			return false
		}
	}
	return true
}

// riseByOne adds guard → each of xs is at most first, or one more than some x before it.
func (l *Loader) riseByOne(guard clause.Lit, first int64, xs []intvars.Var) {
	highest := intvars.Const(first - 1)
	for _, x := range xs {
		l.lessEq(guard, x, highest.Plus(1))
		next := l.newVar(l.s.Min(highest), max(l.s.Max(highest), min(l.s.Max(x), l.s.Max(highest)+1)))
		l.maximum(guard, next, []intvars.Var{highest, x})
		highest = next
	}
}

// firstGreatest adds guard → xs[index] is the first greatest of xs, through a variable for its value.
func (l *Loader) firstGreatest(guard clause.Lit, index intvars.Var, xs []intvars.Var) {
	if len(xs) == 0 {
		l.some(guard)
		return
	}
	lo, hi := l.s.Min(xs[0]), l.s.Max(xs[0])
	for _, x := range xs {
		lo, hi = max(lo, l.s.Min(x)), max(hi, l.s.Max(x))
	}
	greatest, chosen := l.newVar(lo, hi), l.choices(guard, index, len(xs))
	for i, x := range xs {
		l.lessEq(guard, x, greatest)
		l.lessEq(l.both(guard, l.reaches(index, int64(i+1))), x.Plus(1), greatest)
	}
	if hi-lo < veryWide {
		l.s.PostIf(guard, propagators.AtLeastChosen(greatest.Neg(), chosen, negated(xs)))
		return
	}
	// The propagator could chase wide bounds round a cycle, which the difference graph sees at once.
	for i, x := range xs {
		l.lessEq(l.both(guard, chosen[i]), greatest, x)
	}
}

// Order adds guard → xs come before ys in a dictionary or equal them, for each pair of words. The model must be
// loaded, and the store at the root.
func (l *Loader) Order(guard clause.Lit, words [][2][]intvars.Var) {
	for _, pair := range words {
		l.lexicographic(guard, pair[0], pair[1], false)
	}
	l.postDifferences()
}
