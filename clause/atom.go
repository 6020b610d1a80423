package clause

import "fmt"

// Var is a Boolean variable.
type Var int32

// Lit is a Boolean variable or its negation.
type Lit int32

// The constant literals.
const (
	True  Lit = 0
	False Lit = 1
)

// Lit returns the literal that says v is true.
func (v Var) Lit() Lit { return Lit(v << 1) }

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Negated reports whether l says that its variable is false.
func (l Lit) Negated() bool { return l&1 == 1 }

// Atom returns l as an atom.
func (l Lit) Atom() Atom { return Atom{ref: ^int32(l)} }

// Side is an integer x or its negation -x. The zero Side is the constant 0.
type Side int32

// Opposite returns the side that is the negation of s.
func (s Side) Opposite() Side { return s ^ 1 }

// AtLeast returns the atom s ≥ bound.
func (s Side) AtLeast(bound int64) Atom { return Atom{int32(s), bound} }

// Atom is the smallest fact that the engine reasons about: a literal, or a lower bound on a side.
// The zero Atom is true.
type Atom struct {
	ref   int32 // a side, or the complement of a literal
	bound int64
}

// Lit returns the literal that a is, if it is one.
func (a Atom) Lit() (Lit, bool) { return Lit(^a.ref), a.ref < 0 }

// Bound returns the two parts of an atom that is not a literal.
func (a Atom) Bound() (Side, int64) { return Side(a.ref), a.bound }

// Not returns the negation of a.
func (a Atom) Not() Atom {
	if a.ref < 0 {
		return Atom{ref: a.ref ^ 1}
	}
	return Atom{a.ref ^ 1, 1 - a.bound}
}

func (a Atom) String() string {
	l, isLit := a.Lit()
	switch {
	case isLit && l.Negated():
		return fmt.Sprintf("¬b%d", l.Var())
	case isLit:
		return fmt.Sprintf("b%d", l.Var())
	case a.ref&1 == 1:
		return fmt.Sprintf("x%d ≤ %d", a.ref>>1, -a.bound)
	}
	return fmt.Sprintf("x%d ≥ %d", a.ref>>1, a.bound)
}
