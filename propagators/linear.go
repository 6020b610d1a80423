package propagators

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/tune"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// SumAtMost enforces guard → Σ terms ≤ limit, to bounds consistency if no two terms share a
// variable. It makes the guard false once the sum must be too large. A run is linear in the terms,
// but a long sum runs only when its slack has fallen below the range of some term. It keeps terms.
func SumAtMost(guard clause.Lit, terms []intvars.Var, limit int64) intvars.Propagator {
	return &sumAtMost{terms: terms, limit: limit, guard: guard}
}

type sumAtMost struct {
	terms []intvars.Var // by falling range at the root
	limit int64
	guard clause.Lit
	// A long sum keeps its slack, the limit less the lower bounds, as margin + widest. The store
	// counts margin down, and widest is at least the range of every term.
	incremental    bool
	margin, widest intvars.Cell
}

var minIncrementalTerms = int(tune.Int("INCR", 4))

// A note is the index of the term that was narrowed, or this.
const sumTooLarge intvars.Note = -1

func (p *sumAtMost) Attach(s *intvars.Store) intvars.Cost {
	span := func(x intvars.Var) int64 { return s.Max(x) - s.Min(x) }
	slices.SortStableFunc(p.terms, func(x, y intvars.Var) int { return cmp.Compare(span(y), span(x)) })
	s.WatchWhile(p.guard)
	s.Watch(intvars.FromLit(p.guard), intvars.MinRises)
	if len(p.terms) >= minIncrementalTerms && !slices.ContainsFunc(p.terms, isSteep) {
		slack := p.slack(s)
		p.incremental, p.margin, p.widest = true, s.NewCountdown(p.terms), s.NewCell(0)
		s.Set(p.margin, slack)
		return intvars.Linear
	}
	for _, x := range p.terms {
		s.Watch(x, intvars.MinRises)
	}
	if len(p.terms) > 3 {
		return intvars.Linear
	}
	return intvars.Constant
}

func isSteep(x intvars.Var) bool {
	scale, _, _ := x.Split()
	return scale > intvars.MaxCountdownScale
}

func (p *sumAtMost) slack(s *intvars.Store) int64 {
	if p.incremental {
		return s.Get(p.margin) + s.Get(p.widest)
	}
	slack := p.limit
	for _, x := range p.terms {
		slack -= s.Min(x)
	}
	return slack
}

func (p *sumAtMost) Propagate(s *intvars.Store) bool {
	if s.IsFalse(p.guard) {
		return true
	}
	slack := p.slack(s)
	if slack < 0 {
		return s.SetTrue(p.guard.Not(), sumTooLarge)
	}
	if !s.IsTrue(p.guard) {
		return true
	}
	var widest int64
	for i, x := range p.terms {
		lo, hi := s.Min(x), s.Max(x)
		if hi-lo > slack {
			if !s.SetMax(x, lo+slack, intvars.Note(i)) {
				return false
			}
			hi = s.Max(x)
		}
		widest = max(widest, hi-lo)
	}
	if p.incremental {
		s.Spend(len(p.terms) / 4)
		s.Set(p.widest, widest)
		s.Set(p.margin, slack-widest)
	}
	return true
}

// Explain names lower bounds that overshoot the limit. Whatever they overshoot by is spent on
// leaving out the smallest terms, and then on weakening one more.
func (p *sumAtMost) Explain(e *intvars.Explanation, note intvars.Note) {
	excess := -p.limit - 1
	if note != sumTooLarge {
		e.True(p.guard)
		excess += e.NeededMax(p.terms[note]) + 1
	}
	bounds := e.Scratch(len(p.terms))
	for i, x := range p.terms {
		bounds[i] = e.Min(x)
		excess += bounds[i]
	}
	if note != sumTooLarge {
		excess -= bounds[note]
	}
	weakened := -1
	for i := len(p.terms) - 1; i >= 0; i-- {
		x := p.terms[i]
		switch rise := bounds[i] - e.RootMin(x); {
		case i == int(note):
		case rise <= excess:
			excess -= rise
		case weakened < 0 && excess > 0 && isInteger(x):
			weakened = i
		default:
			e.AtLeast(x, bounds[i])
		}
	}
	if weakened >= 0 {
		e.AtLeast(p.terms[weakened], bounds[weakened]-excess)
	}
}

func isInteger(x intvars.Var) bool {
	_, ok := x.Side()
	return ok
}
