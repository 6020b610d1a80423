package propagators

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Parity enforces that an odd number of the literals are true. It sets the last unassigned one,
// which is domain consistent for distinct variables. A run is linear.
func Parity(lits []clause.Lit) intvars.Propagator { return parity(lits) }

type parity []clause.Lit

func (p parity) Attach(s *intvars.Store) intvars.Cost {
	for _, l := range p {
		s.Watch(intvars.FromLit(l), intvars.BecomesFixed)
	}
	return intvars.Linear
}

func (p parity) Propagate(s *intvars.Store) bool {
	last, odd := -1, false
	for i, l := range p {
		switch {
		case s.IsTrue(l):
			odd = !odd
		case s.IsFalse(l):
		case last >= 0:
			return true
		default:
			last = i
		}
	}
	switch {
	case last < 0:
		return odd || s.Fail(-1)
	case odd:
		return s.SetTrue(p[last].Not(), intvars.Note(last))
	}
	return s.SetTrue(p[last], intvars.Note(last))
}

func (p parity) Explain(e *intvars.Explanation, last intvars.Note) {
	for i, l := range p {
		switch {
		case i == int(last):
		case e.WasTrue(l):
			e.True(l)
		default:
			e.True(l.Not())
		}
	}
}
