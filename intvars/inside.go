package intvars

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// Inside is a store as the other packages of this module see it. A program cannot name its argument,
// and nothing about it is promised.
type Inside[_ seam.Key] = inside

type inside struct{ *Store }

// Core returns the solver that holds the trail and the clauses.
func (s inside) Core() *clause.Solver[seam.Key] { return s.core }

// LimitWork makes the store count as stopped once the core has counted more than the given work.
func (s inside) LimitWork(work int64) { s.workLimit = work }

// NumPropagators returns the number of propagators posted.
func (s inside) NumPropagators() int { return len(s.slots) - 1 }

// Propagations returns how often a propagator has run.
func (s inside) Propagations() int64 { return s.runs }

// Waker returns a function that makes the propagator that is being attached run afresh, for one
// that depends on something other than domains.
func (s inside) Waker() func() {
	id := s.running
	return func() { s.wake([]watcher{s.fullWake(id)}, 0) }
}

// Equality returns the variable and value that an equality literal of v stands for, if it is one.
func (s inside) Equality(v clause.Var) (x Var, value int64, ok bool) {
	if int(v) >= len(s.equalityOf) || s.equalityOf[v] == 0 {
		return Var{}, 0, false
	}
	e := s.equalities[s.equalityOf[v]]
	return FromSide(e.side), e.value, true
}

// ExistingEquals returns the literal x = value, if it has been made.
func (s inside) ExistingEquals(x Var, value int64) (clause.Lit, bool) {
	l := s.existingEquals(x, value)
	return l, l != noLiteral
}

// Explain returns the facts behind the step at a position above the root, for a bound step those
// that imply the atom needed. It returns false for a decision, and for a step made by a clause.
func (s inside) Explain(at seam.Position, needed clause.Atom) ([]clause.Atom, bool) {
	_, _, reason := s.core.Step(at)
	if reason.Owner < 0 {
		return nil, false
	}
	_, need := needed.Bound()
	return theory(s).Explain(reason, at, need, nil), true
}

// Retirer returns a function that removes the propagator that is being attached, given the integers
// whose bounds it watches. The store must then be at the root.
func (s inside) Retirer() func(watched []Var) {
	id := s.running
	return func(watched []Var) {
		for _, x := range watched {
			if side, ok := x.Side(); ok {
				for _, side := range [2]clause.Side{side, side.Opposite()} {
					s.onSide.Truncate(side, len(slices.DeleteFunc(s.onSide.Get(side), func(w watcher) bool { return w.target == int32(id) })))
				}
			}
		}
		s.slots[id].Propagator, s.slots[id].guard = nil, clause.False // a false guard keeps it from running
	}
}
