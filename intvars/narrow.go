package intvars

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// Note is what a propagator leaves with a narrowing, to recall later why it made it. An index is
// usually enough; Store.Remember makes room for more.
type Note int32

// failure is a narrowing that could not be made. The conflict is its explanation together with the
// facts that stood in its way.
type failure struct {
	note     Note
	obstacle obstacle
	x        Var
	value    int64
}

type obstacle uint8

const (
	noObstacle obstacle = iota
	isAtMost
	isEqual
)

func (s *Store) reason(note Note) seam.Reason {
	return seam.Reason{Owner: firstPropagator + int32(s.running), Note: int32(note)}
}

func (s *Store) obstructed(note Note, by obstacle, x Var, value int64) bool {
	s.failure = failure{note, by, x, value}
	return false
}

// Fail reports that the running propagator has no solution. It returns false, for the propagator
// to return. The explanation of the note must then be a set of facts that cannot hold together.
func (s *Store) Fail(note Note) bool { return s.obstructed(note, noObstacle, Var{}, 0) }

// SetMin removes the values of x below the given one. Like every narrowing, it is for the running
// propagator to call, and if it returns false, the propagator must return false at once.
func (s *Store) SetMin(x Var, value int64, note Note) bool {
	if value <= s.Min(x) {
		return true
	}
	if top := s.Max(x); value > top {
		return s.obstructed(note, isAtMost, x, top)
	}
	s.core.Imply(x.AtLeast(value), s.reason(note))
	return true
}

// SetMax removes the values of x above the given one.
func (s *Store) SetMax(x Var, value int64, note Note) bool { return s.SetMin(x.Neg(), -value, note) }

// SetTrue makes l true.
func (s *Store) SetTrue(l clause.Lit, note Note) bool {
	switch {
	case s.core.IsFalse(l):
		return s.obstructed(note, isAtMost, FromLit(l), 0)
	case !s.core.IsTrue(l):
		s.core.Assign(l, s.reason(note))
	}
	return true
}

// Remove takes one value from x. The bounds follow after the propagator has returned.
func (s *Store) Remove(x Var, value int64, note Note) bool {
	if !s.Contains(x, value) {
		return true
	}
	if !s.IsFixed(x) {
		if equal := s.Equals(x, value); !s.core.IsTrue(equal) {
			return s.SetTrue(equal.Not(), note)
		}
	}
	return s.obstructed(note, isEqual, x, value)
}
