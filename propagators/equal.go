package propagators

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// SameValues enforces the part of guard → x = y that bounds do not see: while the guard is true,
// x loses each value that y lacks, and a fixed x whose value y lacks makes the guard false. Post it
// both ways round, on small domains. A run is linear in the domain.
func SameValues(guard clause.Lit, x, y intvars.Var) intvars.Propagator {
	return &sameValues{x, y, guard}
}

type sameValues struct {
	x, y  intvars.Var
	guard clause.Lit
}

// A note is the place in the notebook of a value removed from x, or this.
const valueMissing intvars.Note = -1

func (p *sameValues) Attach(s *intvars.Store) intvars.Cost {
	s.WatchWhile(p.guard)
	s.Watch(intvars.FromLit(p.guard), intvars.MinRises)
	s.Watch(p.x, intvars.BecomesFixed)
	s.Watch(p.y, intvars.DomainChanges)
	return intvars.Constant
}

func (p *sameValues) Propagate(s *intvars.Store) bool {
	switch {
	case s.IsFalse(p.guard):
	case s.IsFixed(p.x):
		return s.Contains(p.y, s.Min(p.x)) || s.SetTrue(p.guard.Not(), valueMissing)
	case s.IsTrue(p.guard):
		for v := s.Min(p.x); v <= s.Max(p.x); v = s.Next(p.x, v) {
			s.Spend(1)
			if !s.Contains(p.y, v) && !s.Remove(p.x, v, s.Remember(v)) {
				return false
			}
		}
	}
	return true
}

func (p *sameValues) Explain(e *intvars.Explanation, note intvars.Note) {
	if note == valueMissing {
		e.Equal(p.x, e.Min(p.x))
		e.NotEqual(p.y, e.Min(p.x))
		return
	}
	e.True(p.guard)
	e.NotEqual(p.y, e.Recall(note)[0])
}
