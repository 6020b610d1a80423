package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// A VarChooser returns the index of an unfixed variable of its phase, given the first that is.
type VarChooser func(first int) int

// A ValueChooser returns a decision on the unfixed variable of its phase with the given index.
type ValueChooser func(index int) clause.Atom

// labelling is the brancher of a phase.
type labelling struct {
	s        *tree.Search
	vars     []intvars.Var
	first    intvars.Cell
	variable VarChooser
	value    ValueChooser
}

func (b *labelling) Decide(store *intvars.Store) (clause.Atom, bool) {
	first := tree.FirstUnfixed(store, b.vars, b.first)
	if first == len(b.vars) {
		return clause.Atom{}, false
	}
	i := b.variable(first)
	if a, ok := b.s.TowardBest(b.vars[i]); ok {
		return a, true
	}
	return b.value(i), true
}

// sequence is the model's phases, of which there may be very many. It skips those that are done.
type sequence struct {
	phases []problem.Brancher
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

// NewLabelling returns a brancher that fixes some variables.
func NewLabelling(s *tree.Search, vars []intvars.Var, variable VarChooser, value ValueChooser) problem.Brancher {
	return &labelling{s, vars, s.Store.NewCell(0), variable, value}
}

// NewSequence returns a brancher that lets each phase finish before the next starts.
func NewSequence(store *intvars.Store, phases []problem.Brancher) problem.Brancher {
	return sequence{phases, store.NewCell(0)}
}
