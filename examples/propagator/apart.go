package main

import (
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// apart says that |x - y| ≥ gap, for a gap above 0.
func apart(x, y lcg.Int, gap int64) lcg.Constraint {
	return lcg.Custom([]lcg.Int{x, y},
		func(values []int64) bool { return areApart(values, gap) },
		func(xs []intvars.Var) intvars.Propagator { return &apartPropagator{xs, gap} })
}

// areApart is the definition, which the solver checks every solution by.
func areApart(values []int64, gap int64) bool {
	return max(values[0]-values[1], values[1]-values[0]) >= gap
}

// apartPropagator waits until one variable has no room below the other, and then keeps it above.
type apartPropagator struct {
	xs  []intvars.Var
	gap int64
}

// A note is the index of the upper variable, plus this if it was the lower one that was narrowed.
const narrowedLower = 2

func (p *apartPropagator) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.xs[0], intvars.BoundsChange)
	s.Watch(p.xs[1], intvars.BoundsChange)
	return intvars.Constant
}

func (p *apartPropagator) Propagate(s *intvars.Store) bool {
	for i := range intvars.Note(2) {
		upper, lower := p.xs[i], p.xs[1-i]
		if s.Min(upper)+p.gap <= s.Max(lower) {
			continue // it could still be the lower one
		}
		if !s.SetMin(upper, s.Min(lower)+p.gap, i) || !s.SetMax(lower, s.Max(upper)-p.gap, i+narrowedLower) {
			return false
		}
	}
	return true
}

// Explain runs only if a conflict needs the narrowing, and sees the bounds as they were then. It names
// the weakest facts that will do, since they make the most general clause.
func (p *apartPropagator) Explain(e *intvars.Explanation, note intvars.Note) {
	upper, lower := p.xs[note%2], p.xs[1-note%2]
	e.AtLeast(upper, e.Min(upper))
	e.AtMost(lower, e.Min(upper)+p.gap-1)
	if note < narrowedLower {
		e.AtLeast(lower, e.NeededMin(upper)-p.gap)
	} else {
		e.AtMost(upper, e.NeededMax(lower)+p.gap)
	}
}
