package tree

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// assumptions are decided before anything else, in every run.
type assumptions struct {
	// active is true while this search lasts; a reusable search makes its own clauses depend on it.
	active clause.Lit
	// assumed is active, the caller's assumptions, and then those of the current run.
	assumed     []clause.Atom
	permanent   int
	nextAssumed intvars.Cell
}

func (s *Search) initAssumptions() {
	s.active = clause.True
	if s.Reusable && s.Goal != problem.FindOne {
		s.active = s.Core.NewDerivedVar().Lit()
		s.assumed = append(s.assumed, s.active.Atom())
	}
	s.assumed = append(s.assumed, s.Assumptions...)
	s.permanent = len(s.assumed)
	s.nextAssumed = s.Store.NewCell(0)
}

// NumPermanent returns the number of assumptions that every run has.
func (s *Search) NumPermanent() int { return s.permanent }

// Assume sets the assumptions of the coming run. The store must be at the root.
func (s *Search) Assume(atoms ...clause.Atom) {
	s.assumed = append(s.assumed[:s.permanent], atoms...)
	s.Store.Set(s.nextAssumed, 0)
}

// pendingAssumption returns the index of the first assumption that does not hold yet.
func (s *Search) pendingAssumption() int {
	first := int(s.Store.Get(s.nextAssumed))
	i := first
	for i < len(s.assumed) && s.Core.Holds(s.assumed[i]) {
		i++
	}
	if i != first {
		s.Store.Set(s.nextAssumed, int64(i))
	}
	return i
}

// refute ends a run whose ith assumption is false, and records which assumptions are to blame.
func (s *Search) refute(i int) Ending {
	s.Failed = []clause.Atom{s.assumed[i]}
	decisions := s.Core.AnalyzeFinal(s.assumed[i].Not())
	for _, a := range s.assumed[:i] {
		meaning, earliest := a, len(decisions)-1
		if l, ok := a.Lit(); ok {
			meaning = s.Core.Meaning(l)
		}
		if earliest >= 0 && decisions[earliest] == meaning {
			s.Failed, decisions = append(s.Failed, a), decisions[:earliest]
		}
	}
	if i < s.permanent {
		return s.Exhaust()
	}
	return Refuted
}
