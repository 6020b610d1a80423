package engine

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Snapshot is a copy of a store's values at a moment when everything was fixed.
type Snapshot struct {
	store    *intvars.Store
	integers []int64
	booleans []bool
}

// Take copies the current values of a store, and reuses the snapshot's memory.
func (p *Snapshot) Take(s *intvars.Store) {
	core := Core(s)
	p.store, p.integers, p.booleans = s, p.integers[:0], p.booleans[:0]
	for i := range clause.Side(core.NumSides() / 2) {
		p.integers = append(p.integers, core.Lower(sides.Of(i)))
	}
	for v := range clause.Var(core.NumVars()) {
		p.booleans = append(p.booleans, core.IsTrue(v.Lit()))
	}
}

// Value returns the value that x had. A variable that was made since counts as 0 before scaling.
func (p *Snapshot) Value(x intvars.Var) int64 {
	scale, _, offset := x.Split()
	if side, ok := x.Side(); ok {
		return offset + scale*p.side(side)
	}
	if l, _ := x.Lit(); p.Holds(l.Atom()) {
		return offset + scale
	}
	return offset
}

func (p *Snapshot) side(side clause.Side) int64 {
	switch {
	case int(sides.Integer(side)) >= len(p.integers):
		return 0
	case sides.IsNegative(side):
		return -p.integers[sides.Integer(side)]
	}
	return p.integers[sides.Integer(side)]
}

// Holds reports whether a was true. That includes literals made since for a bound or a value.
func (p *Snapshot) Holds(a clause.Atom) bool {
	l, isLit := a.Lit()
	if isLit {
		a = Core(p.store).Meaning(l)
		_, isLit = a.Lit()
	}
	if !isLit {
		side, bound := a.Bound()
		return p.side(side) >= bound
	}
	if x, value, ok := Store(p.store).Equality(l.Var()); ok {
		return (p.Value(x) == value) != l.Negated()
	}
	return (int(l.Var()) < len(p.booleans) && p.booleans[l.Var()]) != l.Negated()
}
