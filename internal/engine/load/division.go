package load

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// quotient adds guard → z = x/y, truncated. For magnitudes that is z·y ≤ x < (z+1)·y.
func (l *Loader) quotient(guard clause.Lit, z, x, y intvars.Var) {
	if l.s.IsFixed(y) {
		l.quotientByConstant(guard, z, x, l.s.Min(y))
		return
	}
	signsOfY := l.signs(y)
	for _, a := range l.signs(x) {
		for _, b := range signsOfY {
			l.some(guard, l.reaches(x.Times(a), 0).Not(), l.reaches(y.Times(b), 0).Not(), l.reaches(z.Times(a*b), 0))
		}
	}
	z, x, y = l.magnitude(z), l.magnitude(x), l.magnitude(y)
	l.imply(guard, y.AtLeast(1))
	l.s.PostIf(guard, propagators.ProductAtMost(z, y, x))
	l.s.PostIf(guard, propagators.AtMostProduct(x.Plus(1), z.Plus(1), y))
}

func (l *Loader) quotientByConstant(guard clause.Lit, z, x intvars.Var, d int64) {
	switch {
	case d == 0:
		l.some(guard)
		return
	case d < 0:
		x, d = x.Neg(), -d
	}
	z, ok := l.confined(guard, z, l.s.Min(x)/d, l.s.Max(x)/d)
	if !ok {
		return
	}
	if _, _, offset := z.Split(); checked.Mul(checked.Abs(offset), d) > intvars.Limit/2 {
		// The multiples of z fit, but those of the parts of its view may not.
		z = l.copyWithin(guard, z, l.s.Min(z), l.s.Max(z))
	}
	for _, sign := range [2]int64{1, -1} {
		if x, multiple := x.Times(sign), z.Times(sign*d); l.s.Max(x) > 0 {
			l.lessEq(l.both(guard, l.reaches(x, 0)), multiple, x)
			l.lessEq(guard, x, multiple.Plus(d-1))
		}
	}
}

// remainder adds guard → z = x mod y. For magnitudes that is x = q·y + z and z < y, for some q.
func (l *Loader) remainder(guard clause.Lit, z, x, y intvars.Var) {
	l.some(guard, l.reaches(x, 0).Not(), l.reaches(z, 0))
	l.some(guard, l.reaches(x, 1), l.reaches(z, 1).Not())
	if l.s.IsFixed(y) {
		l.remainderByConstant(guard, z, x, checked.Abs(l.s.Min(y)))
		return
	}
	x, y = l.magnitude(x), l.magnitude(y)
	z, ok := l.confined(guard, l.magnitude(z), 0, min(l.s.Max(x), l.s.Max(y)-1))
	if !ok {
		return
	}
	l.lessEq(guard, z.Plus(1), y)
	multiple := l.newVar(0, l.s.Max(x))
	l.timesBySigns(guard, multiple, l.newVar(0, l.s.Max(x)/max(l.s.Min(y), 1)), y)
	l.equal(guard, l.newSum(0, multiple, z, x.Neg()), model.BoundsStrength)
}

func (l *Loader) remainderByConstant(guard clause.Lit, z, x intvars.Var, d int64) {
	if z, ok := l.confined(guard, z, 1-d, d-1); ok {
		q := l.newVar(l.s.Min(x)/d, l.s.Max(x)/d)
		l.equal(guard, l.newSum(0, q.Times(d), z, x.Neg()), model.BoundsStrength)
	}
}

// confined adds guard → lo ≤ z ≤ hi, and reports whether that can hold. It returns a variable that
// equals z under the guard and never leaves those bounds, so that sums over it cannot overflow.
func (l *Loader) confined(guard clause.Lit, z intvars.Var, lo, hi int64) (intvars.Var, bool) {
	lo, hi = max(lo, l.s.Min(z)), min(hi, l.s.Max(z))
	if lo > hi {
		l.some(guard)
		return z, false
	}
	l.imply(guard, z.AtLeast(lo))
	l.imply(guard, z.AtMost(hi))
	if lo <= l.s.Min(z) && l.s.Max(z) <= hi {
		return z, true
	}
	return l.copyWithin(guard, z, lo, hi), true
}

// copyWithin returns a new variable with the values lo..hi that equals z under the guard.
func (l *Loader) copyWithin(guard clause.Lit, z intvars.Var, lo, hi int64) intvars.Var {
	inside := l.newVar(lo, hi)
	l.equal(guard, l.newSum(0, z, inside.Neg()), model.BoundsStrength)
	return inside
}
