package tree

import (
	"encoding/binary"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// enumeration keeps two solutions that agree on the shown variables from both being reported.
type enumeration struct {
	shown map[intvars.Var]bool // bare variables, both ways round
	seen  map[string]bool
	key   []byte
	atoms []clause.Atom
}

// level returns the level at which the last shown variable was fixed. What was decided after that
// only showed that the hidden variables have a solution.
func (e *enumeration) level(s *Search) seam.Level {
	var last seam.Position
	for _, x := range s.Projection {
		value := s.Store.Min(x)
		last = max(last, s.Core.Since(x.AtLeast(value)), s.Core.Since(x.AtMost(value)))
	}
	return s.Core.LevelAt(last)
}

// decidedProjectionOnly reports whether each decision up to a level was assumed or on a shown variable.
// Those decisions then lead to the current shown values and to no others, and no other path does.
func (e *enumeration) decidedProjectionOnly(s *Search, level seam.Level) bool {
	if e.shown == nil {
		e.shown = map[intvars.Var]bool{}
		for _, x := range s.Projection {
			_, up, _ := x.Split()
			_, down, _ := x.Neg().Split()
			e.shown[up], e.shown[down] = true, true
		}
	}
	var assumedUntil seam.Position
	for _, a := range s.assumed {
		assumedUntil = max(assumedUntil, s.Core.Since(a))
	}
	for l := s.Core.LevelAt(assumedUntil) + 1; l <= level; l++ {
		if !e.shown[Subject(s.Store, s.Core.Decision(l))] {
			return false
		}
	}
	return true
}

// Subject returns the bare variable that an atom is about.
func Subject(store *intvars.Store, a clause.Atom) intvars.Var {
	l, isLit := a.Lit()
	if !isLit {
		side, _ := a.Bound()
		return intvars.FromSide(side)
	}
	if x, _, ok := engine.Store(store).Equality(l.Var()); ok {
		return x
	}
	return intvars.FromLit(l)
}

// distinguishing returns true atoms that, in this search, hold only with the current shown values.
func (e *enumeration) distinguishing(s *Search) []clause.Atom {
	e.atoms = append(e.atoms[:0], s.active.Atom())
	if level := e.level(s); e.decidedProjectionOnly(s, level) {
		for l := range level {
			e.atoms = append(e.atoms, s.Core.Decision(l+1))
		}
		return e.atoms
	}
	for _, x := range s.Projection {
		value := s.Store.Min(x)
		e.atoms = append(e.atoms, x.AtLeast(value), x.AtMost(value))
	}
	return e.atoms
}

// isNew reports, for a search without learning, whether the shown values have not been met before.
// It remembers them only if another path could lead to them.
func (e *enumeration) isNew(s *Search, level seam.Level) bool {
	mayRecur := s.depthFirst.forgetful || !e.decidedProjectionOnly(s, level)
	if !mayRecur && len(e.seen) == 0 {
		return true
	}
	e.key = e.key[:0]
	for _, x := range s.Projection {
		e.key = binary.AppendVarint(e.key, s.Store.Min(x))
	}
	if e.seen[string(e.key)] {
		return false
	}
	if mayRecur {
		if e.seen == nil {
			e.seen = map[string]bool{}
		}
		e.seen[string(e.key)] = true
	}
	return true
}
