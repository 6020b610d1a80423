package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Brancher makes decisions.
type Brancher interface {
	// Decide returns an atom that is neither true nor false, or false to pass to the next brancher.
	// It is called after propagation, and must keep any state that depends on the node in a Cell.
	Decide(s *intvars.Store) (clause.Atom, bool)
}
