package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// A varChooser returns the index of an unfixed variable of its phase, given the first that is.
type varChooser func(first int) int

// A valueChooser returns a decision on the unfixed variable of its phase with the given index.
type valueChooser func(index int) clause.Atom

// labelling is the brancher of a Phase.
type labelling struct {
	s        *Searcher
	vars     []intvars.Var
	first    intvars.Cell
	variable varChooser
	value    valueChooser
}

func (s *Searcher) newLabelling(p Phase) *labelling {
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

// modelSearch returns the model's own search.
func (s *Searcher) modelSearch() stack {
	branchers := append(stack{}, s.Branchers...)
	for _, p := range s.Phases {
		branchers = append(branchers, s.newLabelling(p))
	}
	return branchers
}
