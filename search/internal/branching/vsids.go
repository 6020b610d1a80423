package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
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
	if _, _, isEquality := engine.Store(b.s.Store).Equality(v); isEquality && b.takesValues() {
		return v.Lit().Atom(), true
	}
	return b.s.Phase(v).Atom(), true
}

// takesValues reports whether this run decides x = v whatever its phase. The saved phase is nearly always
// x ≠ v, which implies little. Once there is a solution, most runs do better to follow that.
func (b vsids) takesValues() bool {
	switch s := b.s; {
	case !s.TakesValues():
		return false
	case s.Solutions == 0:
		return s.Restarts()%4 != 0
	default:
		return s.Restarts()%2 != 0 && s.Ledger.Running() == technique.VSIDS
	}
}
