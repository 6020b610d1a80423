// Package branching chooses the next decision: by VSIDS, by an order of variables and values, from a list
// of hints, or from the optimum of the relaxation.
package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Stack asks each of its branchers in turn.
type Stack []problem.Brancher

// Decide returns the first decision that any of them makes.
func (b Stack) Decide(s *intvars.Store) (clause.Atom, bool) {
	for _, brancher := range b {
		if a, ok := brancher.Decide(s); ok {
			return a, true
		}
	}
	return clause.Atom{}, false
}
