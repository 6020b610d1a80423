package chase

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// row is guards → Σ terms ≤ limit, over distinct variables.
type row struct {
	terms  []term
	limit  int64
	guards []clause.Lit
}

// term is a positive multiple of a bare side or literal.
type term struct {
	x      intvars.Var
	factor int64
}

func (t term) view() intvars.Var { return t.x.Times(t.factor) }

func (r *row) factorOf(x intvars.Var) int64 {
	for _, t := range r.terms {
		if t.x == x {
			return t.factor
		}
	}
	return 0
}

// add adds a positive multiple of a variable to the left side.
func (r *row) add(factor int64, x intvars.Var) {
	scale, bare, offset := x.Split()
	r.limit = checked.Add(r.limit, checked.Mul(-factor, offset))
	factor = checked.Mul(factor, scale)
	i := slices.IndexFunc(r.terms, func(t term) bool { return t.x.Shares(bare) })
	switch {
	case factor == 0:
	case i < 0:
		r.terms = append(r.terms, term{bare, factor})
	case r.terms[i].x == bare || factor == checked.Infinity:
		r.terms[i].factor = checked.Add(r.terms[i].factor, factor)
	default: // a literal and its negation add up to 1, and two opposite sides to 0
		_, _, negOffset := bare.Neg().Split()
		old := r.terms[i]
		r.limit = checked.Add(r.limit, negOffset*min(old.factor, factor))
		r.terms[i].factor -= factor
		if factor > old.factor {
			r.terms[i] = term{bare, factor - old.factor}
		} else if factor == old.factor {
			r.terms = slices.Delete(r.terms, i, i+1)
		}
	}
}

// cancel adds a multiple of a row that has the opposite of one of r's sides, so that this goes. It reports
// whether the numbers still fit.
func (r *row) cancel(s *intvars.Store, side intvars.Var, other *row) bool {
	own, theirs := r.factorOf(side), other.factorOf(side.Neg())
	gcd := checked.GCD(own, theirs)
	for i := range r.terms {
		r.terms[i].factor = checked.Mul(r.terms[i].factor, theirs/gcd)
	}
	r.limit = checked.Add(checked.Mul(r.limit, theirs/gcd), checked.Mul(other.limit, own/gcd))
	if !r.fits(s) {
		return false
	}
	for _, t := range other.terms {
		r.add(checked.Mul(t.factor, own/gcd), t.x)
	}
	for _, guard := range other.guards {
		r.require(s, guard)
	}
	if !r.fits(s) {
		return false
	}
	r.divide()
	return true
}

func (r *row) require(s *intvars.Store, guard clause.Lit) {
	if s.RootMin(intvars.FromLit(guard)) == 0 && !slices.Contains(r.guards, guard) {
		r.guards = append(r.guards, guard)
	}
}

// divide rounds the limit down, which is what tells an even sum from an odd one.
func (r *row) divide() {
	var gcd int64
	for _, t := range r.terms {
		gcd = checked.GCD(gcd, t.factor)
	}
	if gcd > 1 {
		for i := range r.terms {
			r.terms[i].factor /= gcd
		}
		r.limit = checked.FloorDiv(r.limit, gcd)
	}
}

// fits reports whether the row can be propagated without overflow.
func (r *row) fits(s *intvars.Store) bool {
	size := checked.Abs(r.limit)
	for _, t := range r.terms {
		size = checked.Add(size, checked.Mul(t.factor, max(1, -s.RootMin(t.x), s.RootMax(t.x))))
	}
	return size <= intvars.Limit
}

func (r *row) slack(s *intvars.Store) int64 {
	slack := r.limit
	for _, t := range r.terms {
		slack -= t.factor * s.Min(t.x)
	}
	return slack
}
