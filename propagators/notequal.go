package propagators

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// SumNotEqual enforces guard → Σ terms ≠ value. When one term is left it removes the forbidden
// value, from a wide domain only once that is a bound; when none is, it may make the guard false.
// A run is linear in the terms.
func SumNotEqual(guard clause.Lit, terms []intvars.Var, value int64) intvars.Propagator {
	return &sumNotEqual{terms, value, guard}
}

type sumNotEqual struct {
	terms []intvars.Var
	value int64
	guard clause.Lit
}

// A note is the index of the last term, times notEqualRules, plus the rule.
const (
	valueRemoved = iota
	minStepped
	maxStepped
	sumIsValue
	notEqualRules
)

func (p *sumNotEqual) Attach(s *intvars.Store) intvars.Cost {
	s.WatchWhile(p.guard)
	s.Watch(intvars.FromLit(p.guard), intvars.MinRises)
	for _, x := range p.terms {
		if s.IsSmall(x) {
			s.Watch(x, intvars.BecomesFixed)
		} else {
			s.Watch(x, intvars.BoundsChange)
		}
	}
	return intvars.Constant
}

func (p *sumNotEqual) Propagate(s *intvars.Store) bool {
	if s.IsFalse(p.guard) {
		return true
	}
	last, forbidden := -1, p.value
	for i, x := range p.terms {
		switch {
		case s.IsFixed(x):
			forbidden -= s.Min(x)
		case last >= 0:
			return true
		default:
			last = i
		}
	}
	if last < 0 {
		return forbidden != 0 || s.SetTrue(p.guard.Not(), sumIsValue)
	}
	switch x, note := p.terms[last], intvars.Note(last*notEqualRules); {
	case !s.IsTrue(p.guard):
	case s.IsSmall(x):
		return s.Remove(x, forbidden, note+valueRemoved)
	case s.Min(x) == forbidden:
		return s.SetMin(x, forbidden+1, note+minStepped)
	case s.Max(x) == forbidden:
		return s.SetMax(x, forbidden-1, note+maxStepped)
	}
	return true
}

func (p *sumNotEqual) Explain(e *intvars.Explanation, note intvars.Note) {
	last, rule := int(note/notEqualRules), note%notEqualRules
	for i, x := range p.terms {
		switch {
		case i != last || rule == sumIsValue:
			e.Equal(x, e.Min(x))
		case rule == minStepped:
			e.AtLeast(x, e.Min(x))
		case rule == maxStepped:
			e.AtMost(x, e.Max(x))
		}
	}
	if rule != sumIsValue {
		e.True(p.guard)
	}
}
