package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// VSIDS returns a brancher that decides the literal that recent conflicts involved most.
func VSIDS(s *tree.Search) problem.Brancher { return vsids{s} }

type vsids struct{ s *tree.Search }

func (b vsids) Decide(*intvars.Store) (clause.Atom, bool) {
	v, ok := b.s.Core.MostActive()
	if !ok {
		return clause.Atom{}, false
	}
	return b.s.Phase(v).Atom(), true
}
