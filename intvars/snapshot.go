package intvars

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
)

// Snapshot is a copy of a store's values at a moment when everything was fixed.
type Snapshot struct {
	store    *Store
	integers []int64
	booleans []bool
}

// Snapshot copies the current values into a snapshot, reusing its memory.
func (s *Store) Snapshot(into *Snapshot) {
	into.store, into.integers, into.booleans = s, into.integers[:0], into.booleans[:0]
	for i := range clause.Side(len(s.integers)) {
		into.integers = append(into.integers, s.core.Lower(2*i))
	}
	for v := range clause.Var(s.core.NumVars()) {
		into.booleans = append(into.booleans, s.core.IsTrue(v.Lit()))
	}
}

// Value returns the value that x had. A variable that was made since counts as 0 before scaling.
func (p *Snapshot) Value(x Var) int64 {
	if x.ref >= 0 {
		return x.offset + x.scale*p.side(x.side())
	}
	if p.Holds(x.lit().Atom()) {
		return x.offset + x.scale
	}
	return x.offset
}

func (p *Snapshot) side(side clause.Side) int64 {
	if int(side>>1) >= len(p.integers) {
		return 0
	}
	return signed(side, p.integers[side>>1])
}

// Holds reports whether a was true. That includes literals made since for a bound or a value.
func (p *Snapshot) Holds(a clause.Atom) bool {
	l, isLit := a.Lit()
	if isLit {
		a = p.store.core.Meaning(l)
		_, isLit = a.Lit()
	}
	if !isLit {
		side, bound := a.Bound()
		return p.side(side) >= bound
	}
	if x, value, ok := p.store.Equality(l.Var()); ok {
		return (p.side(x.side()) == value) != l.Negated()
	}
	return (int(l.Var()) < len(p.booleans) && p.booleans[l.Var()]) != l.Negated()
}

// For returns a copy of p for another store, whose first Booleans and sides, up to the given
// numbers, mean the same as in p's.
func (p *Snapshot) For(s *Store, booleans, sides int) Snapshot {
	return Snapshot{s, slices.Clone(p.integers[:sides/2]), slices.Clone(p.booleans[:booleans])}
}
