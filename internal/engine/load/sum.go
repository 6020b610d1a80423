package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// sum is the two sides of a linear constraint: terms on the left, k on the right. The terms are
// positive multiples of distinct, unfixed sides and literals.
type sum struct {
	terms []intvars.Var
	k     int64
}

// sumOf returns the sum of a linear constraint. It lasts until the next call.
func (l *Loader) sumOf(c model.Constraint) sum {
	for _, v := range c.Vars {
		l.Var(v)
	}
	l.terms = l.terms[:0]
	for i, v := range c.Vars {
		l.terms = append(l.terms, l.Var(v).Times(c.Ints[i]))
	}
	return l.newSum(c.K, l.terms...)
}

// newSum brings any terms into the form of a sum, in place.
func (l *Loader) newSum(k int64, terms ...intvars.Var) sum {
	l.checkStop()
	terms = slices.DeleteFunc(terms, func(x intvars.Var) bool {
		if l.s.IsFixed(x) {
			k -= l.s.Min(x)
		}
		return l.s.IsFixed(x)
	})
	slices.SortStableFunc(terms, func(x, y intvars.Var) int { return cmp.Compare(identity(x), identity(y)) })
	merged := terms[:0]
	for i := 0; i < len(terms); {
		_, base, _ := terms[i].Split()
		var factor int64
		for ; i < len(terms) && terms[i].Shares(base); i++ {
			x, sign := terms[i], int64(1)
			if _, own, _ := x.Split(); own != base {
				x, sign = x.Neg(), -1
			}
			scale, _, offset := x.Split()
			factor, k = factor+sign*scale, k-sign*offset
		}
		if factor != 0 {
			scale, bare, offset := base.Times(factor).Split()
			merged, k = append(merged, bare.Times(scale)), k-offset
		}
	}
	return sum{merged, k}
}

// identity is the same for all views of one integer or Boolean, and differs between them.
func identity(x intvars.Var) int32 {
	side, _ := x.Side()
	return int32(sides.Integer(side))
}

// negated returns the sum with both sides negated.
func (s sum) negated() sum {
	n := sum{make([]intvars.Var, len(s.terms)), -s.k}
	for i, x := range s.terms {
		scale, bare, offset := x.Neg().Split()
		n.terms[i], n.k = bare.Times(scale), n.k-offset
	}
	return n
}

// exceeded returns the sum whose ≤ is the negation of this one's.
func (s sum) exceeded() sum { return sum{s.terms, s.k + 1}.negated() }

// single returns the only term of a sum that has at most one, and the right side.
func (s sum) single() (intvars.Var, int64) {
	if len(s.terms) == 0 {
		return intvars.Const(0), s.k
	}
	return s.terms[0], s.k
}

// divided divides the terms by their gcd, in place, and k too, rounding down. It reports whether
// that was exact.
func (s sum) divided() (sum, bool) {
	var gcd int64
	for _, x := range s.terms {
		scale, _, _ := x.Split()
		gcd = checked.GCD(gcd, scale)
		if gcd == 1 {
			break
		}
	}
	if gcd <= 1 {
		return s, true
	}
	for i, x := range s.terms {
		scale, bare, _ := x.Split()
		s.terms[i] = bare.Times(scale / gcd)
	}
	return sum{s.terms, checked.FloorDiv(s.k, gcd)}, s.k%gcd == 0
}

// span returns the least and the greatest value of the left side, which are infinite if too large.
func (l *Loader) span(s sum) (lo, hi int64) {
	for _, x := range s.terms {
		lo, hi = checked.Add(lo, l.s.Min(x)), checked.Add(hi, l.s.Max(x))
	}
	return lo, hi
}

// literals returns the literals of a sum that has no other terms.
func (s sum) literals() ([]clause.Lit, bool) {
	if slices.ContainsFunc(s.terms, isInteger) {
		return nil, false
	}
	lits := make([]clause.Lit, len(s.terms))
	for i, x := range s.terms {
		lits[i], _ = x.Lit()
	}
	return lits, true
}

func isInteger(x intvars.Var) bool {
	_, ok := x.Side()
	return ok
}

func scaleOf(x intvars.Var) int64 {
	scale, _, _ := x.Split()
	return scale
}
