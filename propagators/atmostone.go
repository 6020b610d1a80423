package propagators

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// AtMostOne enforces that no two of the literals are true. It is as strong as a clause for each
// pair, in linear memory, and its reasons are a single literal.
func AtMostOne(lits []clause.Lit) intvars.Propagator { return atMostOne(lits) }

type atMostOne []clause.Lit

func (p atMostOne) Attach(s *intvars.Store) intvars.Cost {
	for i, l := range p {
		s.WatchTagged(intvars.FromLit(l), intvars.MinRises, intvars.Tag(i))
	}
	return intvars.Constant
}

func (p atMostOne) Propagate(s *intvars.Store) bool {
	s.Spend(len(p) / 2)
	if woken := s.Woken(); len(woken) > 0 && woken[0] != intvars.Everything {
		return p.choose(s, int(woken[0]))
	}
	for i, l := range p {
		if s.IsTrue(l) {
			return p.choose(s, i)
		}
	}
	return true
}

func (p atMostOne) choose(s *intvars.Store, chosen int) bool {
	for i, l := range p {
		if i != chosen && !s.SetTrue(l.Not(), intvars.Note(chosen)) {
			return false
		}
	}
	return true
}

func (p atMostOne) Explain(e *intvars.Explanation, chosen intvars.Note) { e.True(p[chosen]) }
