package propagators

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// SumAtMost enforces guard → Σ terms ≤ limit, to bounds consistency if no two terms share a
// variable. It makes the guard false once the sum must be too large. A run is linear in the terms,
// but a long sum runs only when its slack has fallen below the range of some term. It keeps terms.
func SumAtMost(guard clause.Lit, terms []intvars.Var, limit int64) intvars.Propagator {
	return &sumAtMost{terms: terms, limit: limit, guard: guard}
}

type sumAtMost struct {
	terms []intvars.Var // by falling range at the start
	limit int64
	long  *longSum // nil for a short one
	guard clause.Lit
}

// longSum is what saves a sum from reading all its terms.
type longSum struct {
	// The slack, which is the limit less the lower bounds, is margin + widest. The store counts margin
	// down, and widest is at least the range of every term.
	margin, widest intvars.Cell
	ranges         []int64 // of the terms at the start
	// risen lists the terms that are above their root bounds, and floor is the sum of the others. They
	// are worked out for the first explanation after a run, and then serve every step on the trail.
	risen []int32
	floor int64
	known bool
	store *intvars.Store
}

const minLongSum = 4

// A note is the index of the term that was narrowed, or this.
const sumTooLarge intvars.Note = -1

func (p *sumAtMost) Attach(s *intvars.Store) intvars.Cost {
	span := func(x intvars.Var) int64 { return s.Max(x) - s.Min(x) }
	slices.SortStableFunc(p.terms, func(x, y intvars.Var) int { return cmp.Compare(span(y), span(x)) })
	s.WatchWhile(p.guard)
	s.Watch(intvars.FromLit(p.guard), intvars.MinRises)
	if len(p.terms) < minLongSum || slices.ContainsFunc(p.terms, isSteep) {
		for _, x := range p.terms {
			s.Watch(x, intvars.MinRises)
		}
		return intvars.Constant
	}
	slack := p.slack(s)
	p.long = &longSum{margin: s.NewCountdown(p.terms), widest: s.NewCell(0), ranges: make([]int64, len(p.terms)), store: s}
	s.Set(p.long.margin, slack)
	for i, x := range p.terms {
		p.long.ranges[i] = span(x)
	}
	return intvars.Linear
}

func isSteep(x intvars.Var) bool {
	scale, _, _ := x.Split()
	return scale > intvars.MaxCountdownScale
}

func (p *sumAtMost) slack(s *intvars.Store) int64 {
	if p.long != nil {
		return s.Get(p.long.margin) + s.Get(p.long.widest)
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
	slack, long := p.slack(s), p.long
	if long != nil {
		long.known = false
	}
	if slack < 0 {
		return s.SetTrue(p.guard.Not(), sumTooLarge)
	}
	if !s.IsTrue(p.guard) {
		return true
	}
	widest, i := int64(0), 0
	for ; i < len(p.terms) && (long == nil || long.ranges[i] > widest); i++ {
		x := p.terms[i]
		lo, hi := s.Min(x), s.Max(x)
		if hi-lo > slack {
			if !s.SetMax(x, lo+slack, intvars.Note(i)) {
				return false
			}
			hi = s.Max(x)
		}
		widest = max(widest, hi-lo)
	}
	if long != nil {
		s.Spend(i / 4)
		s.Set(long.widest, widest)
		s.Set(long.margin, slack-widest)
	}
	return true
}

// Explain names lower bounds that overshoot the limit. Whatever they overshoot by is spent on
// leaving out the smallest terms, and then on weakening one more.
func (p *sumAtMost) Explain(e *intvars.Explanation, note intvars.Note) {
	var few [minLongSum]int32
	involved, excess := p.involved(few[:0])
	excess -= p.limit + 1
	if note != sumTooLarge {
		e.True(p.guard)
		excess += e.NeededMax(p.terms[note]) + 1 - e.Min(p.terms[note])
	}
	bounds := e.Scratch(len(involved))
	for k, i := range involved {
		bounds[k] = e.Min(p.terms[i])
		excess += bounds[k]
	}
	weakened := -1
	for k := len(involved) - 1; k >= 0; k-- {
		x := p.terms[involved[k]]
		switch rise := bounds[k] - e.RootMin(x); {
		case involved[k] == int32(note):
		case rise <= excess:
			excess -= rise
		case weakened < 0 && excess > 0 && isInteger(x):
			weakened = k
		default:
			e.AtLeast(x, bounds[k])
		}
	}
	if weakened >= 0 {
		e.AtLeast(p.terms[involved[weakened]], bounds[weakened]-excess)
	}
}

// involved returns the terms that an explanation may name, and the lower bounds of the others summed.
func (p *sumAtMost) involved(list []int32) ([]int32, int64) {
	long := p.long
	if long == nil {
		for i := range p.terms {
			list = append(list, int32(i))
		}
		return list, 0
	}
	if s := long.store; !long.known {
		long.risen, long.floor, long.known = long.risen[:0], 0, true
		for i, x := range p.terms {
			if lo := s.Min(x); lo > s.RootMin(x) {
				long.risen = append(long.risen, int32(i))
			} else {
				long.floor += lo
			}
		}
		s.Spend(len(p.terms) / 4)
	}
	long.store.Spend(len(long.risen) / 4)
	return long.risen, long.floor
}

// Row gives the constraint to whoever ends a chase of bounds.
func (p *sumAtMost) Row(_ intvars.Note, terms []intvars.Var) ([]intvars.Var, int64, clause.Lit) {
	return append(terms, p.terms...), p.limit, p.guard
}

func isInteger(x intvars.Var) bool {
	_, ok := x.Side()
	return ok
}
