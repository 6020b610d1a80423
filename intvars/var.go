package intvars

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// Limit is the greatest magnitude of any value. The difference of two values then fits in 64 bits.
// Whoever posts a constraint makes sure that its arithmetic stays within it, so that propagation
// needs no overflow checks.
const Limit = 1<<62 - 2

// Var is an integer variable, or a view of one. The zero Var is the constant 0.
type Var struct {
	offset int64
	scale  int64 // not negative
	ref    int32 // a side, or the complement of a literal that counts as 0 or 1
}

// Const returns a variable with one value.
func Const(value int64) Var { return Var{offset: value} }

// FromLit returns the variable that is 1 if l is true, and else 0.
func FromLit(l clause.Lit) Var { return Var{scale: 1, ref: ^int32(l)} }

// FromSide returns the variable that a side of the core is.
func FromSide(side clause.Side) Var { return Var{scale: 1, ref: int32(side)} }

// Neg returns -x.
func (x Var) Neg() Var {
	// -(a·l + b) is a·¬l - a - b.
	return Var{-x.offset - x.scale&int64(x.ref>>31), x.scale, x.ref ^ 1}
}

// Plus returns x + k.
func (x Var) Plus(k int64) Var { return Var{x.offset + k, x.scale, x.ref} }

// Times returns k·x.
func (x Var) Times(k int64) Var {
	switch {
	case k == 0:
		return Var{}
	case k < 0:
		x, k = x.Neg(), -k
	}
	return Var{x.offset * k, x.scale * k, x.ref}
}

// Split returns a, y and b such that x is a·y + b, where a is positive unless x is a constant, and
// y is a bare side or literal.
func (x Var) Split() (a int64, y Var, b int64) { return x.scale, Var{scale: 1, ref: x.ref}, x.offset }

// Side returns the side of the core that x rises with, unless x is a view of a literal.
func (x Var) Side() (clause.Side, bool) { return clause.Side(x.ref), x.ref >= 0 }

// Lit returns the literal that x rises with, if x is a view of a literal.
func (x Var) Lit() (clause.Lit, bool) { return x.lit(), x.ref < 0 }

// Shares reports whether x and y are views of the same integer or Boolean.
func (x Var) Shares(y Var) bool { return x.ref>>1 == y.ref>>1 }

func (x Var) lit() clause.Lit   { return clause.Lit(^x.ref) }
func (x Var) side() clause.Side { return clause.Side(x.ref) }

// AtLeast returns the atom x ≥ value.
func (x Var) AtLeast(value int64) clause.Atom {
	excess := value - x.offset
	switch {
	case x.ref >= 0 && x.scale == 1:
		return x.side().AtLeast(excess)
	case x.ref >= 0 && x.scale > 0:
		return x.side().AtLeast(checked.CeilDiv(excess, x.scale))
	case excess <= 0:
		return clause.True.Atom()
	case excess > x.scale:
		return clause.False.Atom()
	}
	return x.lit().Atom()
}

// AtMost returns the atom x ≤ value.
func (x Var) AtMost(value int64) clause.Atom { return x.AtLeast(value + 1).Not() }

// unview returns the value of the integer under x at which x has the given value, if there is one.
// x must be a view of a side.
func (x Var) unview(value int64) (int64, bool) {
	value -= x.offset
	if x.scale != 1 {
		if x.scale == 0 || value%x.scale != 0 {
			return 0, x.scale == 0 && value == 0
		}
		value /= x.scale
	}
	return sides.Signed(x.side(), value), true
}
