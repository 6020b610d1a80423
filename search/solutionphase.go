package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// This file is solution-based phase saving (Demirović, Chu and Stuckey, 2018): a decision takes the
// value that its variable has in the best solution, so that each run searches around that solution.

func (s *searcher) followsBest() bool {
	return s.config.SolutionPhases && s.Goal == problem.Minimize && s.solutions > 0
}

// towardBest returns a decision that takes an unfixed x to its best value, if it still has it.
func (s *searcher) towardBest(x intvars.Var) (clause.Atom, bool) {
	if !s.followsBest() {
		return clause.Atom{}, false
	}
	value := s.best.Value(x)
	if !s.store.Contains(x, value) {
		return clause.Atom{}, false
	}
	return s.store.Toward(x, value), true
}

// phase returns the literal of v to try first: that of the best solution, or else the last one.
func (s *searcher) phase(v clause.Var) clause.Lit {
	if !s.followsBest() {
		return s.core.Phase(v)
	}
	l := v.Lit()
	if !s.best.Holds(l.Atom()) {
		l = l.Not()
	}
	// To follow the best solution's objective would only forbid large improvements.
	if rising, ok := s.Objective.Side(); ok {
		if side, _ := s.core.Meaning(l).Bound(); side == rising {
			return l.Not()
		}
	}
	return l
}

// hintBrancher decides a list of assignments in order, and skips those that have become impossible.
type hintBrancher struct {
	list []problem.Assignment
	next intvars.Cell
}

func newHintBrancher(store *intvars.Store) *hintBrancher {
	return &hintBrancher{next: store.NewCell(0)}
}

// set replaces the list. The store must be at the root.
func (b *hintBrancher) set(store *intvars.Store, list []problem.Assignment) {
	b.list = list
	store.Set(b.next, 0)
}

func (b *hintBrancher) Decide(store *intvars.Store) (clause.Atom, bool) {
	first := int(store.Get(b.next))
	for i := first; i < len(b.list); i++ {
		if a := b.list[i]; !store.IsFixed(a.Var) && store.Contains(a.Var, a.Value) {
			store.Set(b.next, int64(i))
			return store.Toward(a.Var, a.Value), true
		}
	}
	if first < len(b.list) {
		store.Set(b.next, int64(len(b.list)))
	}
	return clause.Atom{}, false
}
