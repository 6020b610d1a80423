package intvars

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// Bounds can chase each other round a cycle of constraints, in as many steps as their domains have values.
// This file logs a stretch of any propagation that has grown long, for a propagator that can end it.

// rowReasoner is a propagator whose narrowings may each follow from one linear row.
type rowReasoner interface {
	// Row appends the terms of guard → Σ terms ≤ limit.
	Row(note Note, terms []Var) (_ []Var, limit int64, guard clause.Lit)
}

type loggedRise struct {
	side   clause.Side
	reason seam.Reason
}

type chaseLog struct {
	rises []loggedRise
	// The log starts once so many propagators have run, and is full at this length.
	logFrom   int64
	logLength int
	breaker   propagatorID
	atRoot    func() // is due before the next propagation of the root
}

const firstLogAfter, firstLogLength, maxLogLength = 256, 48, 1 << 16

func (s *Store) resetChaseLog() {
	s.rises, s.logFrom, s.logLength = s.rises[:0], s.runs+firstLogAfter, firstLogLength
	if due := s.atRoot; due != nil && s.core.Level() == 0 {
		s.atRoot = nil
		due()
	}
}

// logRises notes the bounds that the last propagator has raised, from a position on.
func (s *Store) logRises(from seam.Position) {
	if s.breaker == 0 || s.running == s.breaker {
		s.rises, s.logFrom, s.logLength = s.rises[:0], s.runs+8*int64(s.logLength), min(4*s.logLength, maxLogLength)
		return
	}
	for at := from; at < s.core.Now() && len(s.rises) < s.logLength; at++ {
		a, _, reason := s.core.Step(at)
		if _, isLit := a.Lit(); !isLit {
			side, _ := a.Bound()
			s.rises = append(s.rises, loggedRise{side, reason})
		}
	}
	if len(s.rises) == s.logLength {
		s.wake([]watcher{s.fullWake(s.breaker)}, 0)
	}
}

// BreakChases has the propagator that is being attached run whenever a log is full.
func (s inside) BreakChases() { s.breaker = s.running }

// NumLogged returns the length of the log.
func (s inside) NumLogged() int { return len(s.rises) }

// LoggedSide returns the side that rose in the ith entry.
func (s inside) LoggedSide(i int) clause.Side { return s.rises[i].side }

// LoggedRow appends the terms of guards → Σ terms ≤ limit, which made the ith entry. It appends none if that
// was not a row.
func (s inside) LoggedRow(i int, terms []Var) (_ []Var, limit int64, guards [2]clause.Lit) {
	reason := s.rises[i].reason
	p := &s.slots[reason.Owner-firstPropagator]
	if linear, ok := p.Propagator.(rowReasoner); ok {
		terms, limit, guards[0] = linear.Row(Note(reason.Note), terms)
	}
	guards[1] = p.guard
	return terms, limit, guards
}

// AtRoot has a function called once, before the next propagation that starts at the root.
func (s inside) AtRoot(due func()) { s.atRoot = due }
