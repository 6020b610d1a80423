package intvars

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// This file keeps the bounds of an integer and its equality literals in step.

// The store's own reasons. Propagators are numbered from firstPropagator.
const (
	risenPast    int32 = iota // x ≠ v, as x > v; the note is the equality
	fallenPast                // x ≠ v, as x < v; likewise
	boundsMet                 // x = v, as v ≤ x ≤ v; likewise
	skippedHoles              // a bound moved over removed values; the note is its side
	allDecisions              // what is left of a squashed level; the note is the level
	firstPropagator
)

// boundMoved does what follows from a change of an integer that tracks single values.
func (s *Store) boundMoved(side clause.Side, old, bound int64, n *integer) bool {
	from, to := old, bound-1
	if sides.IsNegative(side) {
		from, to = -to, -from
	}
	if v := n.values; v.dense != nil {
		for i, l := range v.dense[from-n.lo : to-n.lo+1] {
			if l != noLiteral && !s.core.IsFalse(l) && !s.passValue(side, from+int64(i), l) {
				return false
			}
		}
	} else {
		for _, e := range v.sparse[v.search(from):v.search(to+1)] {
			if !s.core.IsFalse(e.lit) && !s.passValue(side, e.value, e.lit) {
				return false
			}
		}
	}
	return bound != s.core.Lower(side) || s.settleBound(side, n)
}

func (s *Store) passValue(side clause.Side, value int64, equal clause.Lit) bool {
	if s.core.IsTrue(equal) {
		return s.contradict(equal.Atom(), side.AtLeast(sides.Signed(side, value)+1))
	}
	// The literal of an end of the domain is a bound literal, and is set once the bound is settled.
	if _, _, ok := (inside{s}).Equality(equal.Var()); ok {
		passed := risenPast
		if sides.IsNegative(side) {
			passed = fallenPast
		}
		s.core.Assign(equal.Not(), seam.Reason{Owner: passed, Note: s.equalityOf[equal.Var()]})
	}
	return true
}

// settleBound moves a bound off removed values, and sets the equality literal of a fixed integer.
func (s *Store) settleBound(side clause.Side, n *integer) bool {
	bound, top := s.core.Lower(side), -s.core.Lower(side.Opposite())
	equal := n.literal(sides.Signed(side, bound))
	switch {
	case s.core.IsFalse(equal):
		first := s.firstLeft(side, bound)
		if first > top {
			atoms := s.explainSkip(side, s.core.Now(), top+1, s.failureAtoms[:0])
			s.failureAtoms = append(atoms, side.Opposite().AtLeast(-top))
			return s.contradict(s.failureAtoms...)
		}
		s.core.Raise(side, first, seam.Reason{Owner: skippedHoles, Note: int32(side)})
	case bound == top && !s.core.IsTrue(equal):
		s.core.Assign(equal, seam.Reason{Owner: boundsMet, Note: s.equalityOf[equal.Var()]})
	}
	return true
}

// equalitySet does what follows from an equality literal, or its negation, becoming true.
func (s *Store) equalitySet(l clause.Lit, e equality) bool {
	n := &s.integers[sides.Integer(e.side)]
	lo, hi := s.core.Lower(e.side), -s.core.Lower(e.side.Opposite())
	switch {
	case !l.Negated():
		return s.valueTaken(l, e, lo, hi)
	case e.value == lo:
		return s.settleBound(e.side, n)
	case e.value == hi:
		return s.settleBound(e.side.Opposite(), n)
	case lo < e.value && e.value < hi:
		s.wake(s.onHole.Get(sides.Integer(e.side)), 0)
	}
	return true
}

func (s *Store) valueTaken(l clause.Lit, e equality, lo, hi int64) bool {
	switch {
	case e.value < lo:
		return s.contradict(l.Atom(), e.side.AtLeast(e.value+1))
	case e.value > hi:
		return s.contradict(l.Atom(), e.side.AtLeast(e.value).Not())
	}
	if e.value > lo {
		s.core.Follow(e.side.AtLeast(e.value), l)
	}
	if e.value < hi {
		s.core.Follow(e.side.Opposite().AtLeast(-e.value), l)
	}
	// The bounds would clear the other values too, but this reason is a step shorter.
	if n := &s.integers[sides.Integer(e.side)]; n.values.dense != nil {
		for _, other := range n.values.dense[lo-n.lo : hi-n.lo+1] {
			if !s.core.IsTrue(other) && !s.core.IsFalse(other) {
				s.core.Follow(other.Not().Atom(), l)
			}
		}
	}
	return true
}

func (s *Store) contradict(atoms ...clause.Atom) bool {
	s.core.Fail(atoms)
	return false
}

// explainOwn explains a step that the store made itself.
func (s *Store) explainOwn(reason seam.Reason, at seam.Position, need int64, atoms []clause.Atom) []clause.Atom {
	switch reason.Owner {
	case skippedHoles:
		return s.explainSkip(clause.Side(reason.Note), at, need, atoms)
	case allDecisions:
		for level := range seam.Level(reason.Note) {
			atoms = append(atoms, s.core.Decision(level+1))
		}
		return atoms
	}
	e := s.equalities[reason.Note]
	switch reason.Owner {
	case risenPast:
		return append(atoms, e.side.AtLeast(e.value+1))
	case fallenPast:
		return append(atoms, e.side.AtLeast(e.value).Not())
	}
	return append(atoms, e.side.AtLeast(e.value), e.side.AtLeast(e.value+1).Not())
}

// explainSkip names the bound that a side had, and the removed values from there up to need.
func (s *Store) explainSkip(side clause.Side, at seam.Position, need int64, atoms []clause.Atom) []clause.Atom {
	n, from := &s.integers[sides.Integer(side)], s.core.LowerAt(side, at)
	atoms = append(atoms, side.AtLeast(from))
	for value := n.round(side, from); value < need; value = n.round(side, value+1) {
		atoms = append(atoms, n.literal(sides.Signed(side, value)).Not().Atom())
	}
	return atoms
}
