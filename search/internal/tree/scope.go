package tree

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Scope is the part of the best solution that a run keeps.
type Scope struct {
	// Lit stands for all that is kept, in the clauses that the run learns.
	Lit   clause.Lit
	Fixed []intvars.Var
	// Gain is how much better than the least improvement a solution must be.
	Gain int64
	// OnOpen, if set, is called when the scope has been imposed, and may add to it.
	OnOpen func(scope clause.Lit)
}

// open imposes the scope, and reports whether that is possible.
func (c *Scope) open(s *Search) bool {
	if s.Core.IsFalse(c.Lit) {
		return false
	}
	s.Core.OpenScope(c.Lit)
	s.Store.Spend(len(c.Fixed))
	for _, x := range c.Fixed {
		s.fixIfPossible(x, s.Best.Value(x), c.Lit)
	}
	if target := s.Objective.AtMost(s.BestCost - 1 - c.Gain); c.Gain > 0 && !s.Core.Holds(target) && !s.Core.Holds(target.Not()) {
		s.Core.Follow(target, c.Lit)
	}
	if c.OnOpen != nil {
		c.OnOpen(c.Lit)
	}
	return true
}

// fixIfPossible leaves x free if it has lost the value, since no better solution can have that.
func (s *Search) fixIfPossible(x intvars.Var, value int64, because clause.Lit) {
	if !s.Store.Contains(x, value) {
		return
	}
	for _, a := range [2]clause.Atom{x.AtLeast(value), x.AtMost(value)} {
		if !s.Core.Holds(a) {
			s.Core.Follow(a, because)
		}
	}
}
