package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// vsids decides the literal that recent conflicts involved most.
type vsids struct{ s *searcher }

func (b vsids) Decide(*intvars.Store) (clause.Atom, bool) {
	v, ok := b.s.core.MostActive()
	if !ok {
		return clause.Atom{}, false
	}
	return b.s.phase(v).Atom(), true
}

// shuffle breaks the ties among the variables that VSIDS starts with.
func (s *searcher) shuffle() {
	for v := range clause.Var(s.core.NumVars()) {
		s.core.BumpBy(v, s.random.Float64()*1e-3)
	}
}
