package propagators

import "github.com/lcgsolve/lcgsolve/intvars"

// AtMostMaximum enforces z ≤ max(xs), for one or more xs. Together with x ≤ z for each x, it makes
// z = max(xs) bounds consistent. A run is linear.
func AtMostMaximum(z intvars.Var, xs []intvars.Var) intvars.Propagator {
	return &atMostMaximum{z, xs}
}

type atMostMaximum struct {
	z  intvars.Var
	xs []intvars.Var
}

// A note is the index of the only x that could reach z, or this.
const noneIsHigher intvars.Note = -1

func (p *atMostMaximum) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.z, intvars.MinRises)
	for _, x := range p.xs {
		s.Watch(x, intvars.MaxFalls)
	}
	if len(p.xs) <= 3 {
		return intvars.Constant
	}
	return intvars.Linear
}

func (p *atMostMaximum) Propagate(s *intvars.Store) bool {
	lo, hi := s.Min(p.z), s.Max(p.z)
	highest, reaching, last := s.Max(p.xs[0]), 0, 0
	for i, x := range p.xs {
		top := s.Max(x)
		highest = max(highest, top)
		if top >= lo {
			reaching, last = reaching+1, i
		}
		if reaching > 1 && highest >= hi {
			return true
		}
	}
	if !s.SetMax(p.z, highest, noneIsHigher) {
		return false
	}
	return reaching > 1 || s.SetMin(p.xs[last], lo, intvars.Note(last))
}

func (p *atMostMaximum) Explain(e *intvars.Explanation, note intvars.Note) {
	if note == noneIsHigher {
		for _, x := range p.xs {
			e.AtMost(x, e.NeededMax(p.z))
		}
		return
	}
	// z is at least some level that every other x is below.
	level := e.NeededMin(p.xs[note])
	for i, x := range p.xs {
		if i != int(note) {
			level = max(level, e.Max(x)+1)
		}
	}
	e.AtLeast(p.z, level)
	for i, x := range p.xs {
		if i != int(note) {
			e.AtMost(x, level-1)
		}
	}
}
