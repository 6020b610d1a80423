package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// phase fixes some variables in a given way.
type phase struct {
	Vars       []intvars.Var
	Degrees    []int32
	VarOrder   VarOrder
	ValueOrder ValueOrder
}

// phaseOf returns a step of the model's search. Both packages list MiniZinc's orders in one sequence.
func phaseOf(p problem.Phase) phase {
	return phase{p.Vars, p.Degrees, InputOrder + VarOrder(p.VarOrder), MinValue + ValueOrder(p.ValueOrder)}
}

// A varChooser returns the index of an unfixed variable of its phase, given the first that is.
type varChooser func(first int) int

// A valueChooser returns a decision on the unfixed variable of its phase with the given index.
type valueChooser func(index int) clause.Atom

// labelling is the brancher of a phase.
type labelling struct {
	s        *searcher
	vars     []intvars.Var
	first    intvars.Cell
	variable varChooser
	value    valueChooser
}

func (s *searcher) newLabelling(p phase) *labelling {
	return &labelling{s, p.Vars, s.store.NewCell(0), s.varChooser(p), s.valueChooser(p)}
}

func (b *labelling) Decide(store *intvars.Store) (clause.Atom, bool) {
	first := firstUnfixed(store, b.vars, b.first)
	if first == len(b.vars) {
		return clause.Atom{}, false
	}
	i := b.variable(first)
	if a, ok := b.s.towardBest(b.vars[i]); ok {
		return a, true
	}
	return b.value(i), true
}

// sequence is the model's phases, of which there may be very many. It skips those that are done.
type sequence struct {
	phases []*labelling
	next   intvars.Cell
}

func (q sequence) Decide(store *intvars.Store) (clause.Atom, bool) {
	for i := store.Get(q.next); i < int64(len(q.phases)); i++ {
		if a, ok := q.phases[i].Decide(store); ok {
			return a, true
		}
		store.Set(q.next, i+1)
	}
	return clause.Atom{}, false
}

// modelSearch returns the model's own search.
func (s *searcher) modelSearch() stack {
	if len(s.Phases) == 0 {
		return s.ownBranchers()
	}
	q := sequence{next: s.store.NewCell(0)}
	for _, p := range s.Phases {
		q.phases = append(q.phases, s.newLabelling(phaseOf(p)))
	}
	return append(s.ownBranchers(), q)
}

// ownBranchers returns those that a program has brought.
func (s *searcher) ownBranchers() stack {
	var branchers stack
	for _, b := range s.Branchers {
		branchers = append(branchers, b)
	}
	return branchers
}
