package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// PowerAtMost enforces x^y ≤ z whenever x > 1 and y > 0, to bounds consistency. A narrowing of x or
// y takes time logarithmic in its range, and the power may pass Limit.
func PowerAtMost(x, y, z intvars.Var) intvars.Propagator {
	return &power{operands: [2]intvars.Var{x, y}, z: z}
}

// AtMostPower enforces z ≤ max(x, 1)^max(y, 0), as strongly and as fast as PowerAtMost.
func AtMostPower(z, x, y intvars.Var) intvars.Propagator {
	return &power{operands: [2]intvars.Var{x.Neg(), y.Neg()}, z: z.Neg(), mirrored: true}
}

// power enforces floor(operands) ≤ z, and uses only that floor never falls as an operand rises.
type power struct {
	operands [2]intvars.Var
	z        intvars.Var
	mirrored bool
}

// A note is the index of the operand that was narrowed, or this.
const powerNarrowed intvars.Note = -1

func (p *power) floor(at [2]int64) int64 {
	switch {
	case p.mirrored:
		return -checked.Pow(max(-at[0], 1), max(-at[1], 0))
	case at[0] > 1 && at[1] > 0:
		return checked.Pow(at[0], at[1])
	}
	return -checked.Infinity
}

// firstAbove returns the least value of operand i, from lo on, at which the floor exceeds a limit.
// It must do so at the given point.
func (p *power) firstAbove(limit int64, at [2]int64, i int, lo int64) int64 {
	for hi := at[i]; lo < hi; {
		at[i] = lo + (hi-lo)/2
		if p.floor(at) > limit {
			hi = at[i]
		} else {
			lo = at[i] + 1
		}
	}
	return lo
}

func (p *power) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.operands[0], intvars.MinRises)
	s.Watch(p.operands[1], intvars.MinRises)
	s.Watch(p.z, intvars.MaxFalls)
	return intvars.Constant
}

func (p *power) Propagate(s *intvars.Store) bool {
	least := [2]int64{s.Min(p.operands[0]), s.Min(p.operands[1])}
	if !s.SetMin(p.z, p.floor(least), powerNarrowed) {
		return false
	}
	for i, x := range p.operands {
		at, limit := least, s.Max(p.z)
		at[i] = s.Max(x)
		if p.floor(at) > limit && !s.SetMax(x, p.firstAbove(limit, at, i, least[i])-1, intvars.Note(i)) {
			return false
		}
	}
	return true
}

// Explain starts from a point whose floor exceeds z, with the conclusion negated, and then weakens
// each of the other two bounds as far as it goes.
func (p *power) Explain(e *intvars.Explanation, note intvars.Note) {
	at, limit := [2]int64{e.Min(p.operands[0]), e.Min(p.operands[1])}, e.Max(p.z)
	if note == powerNarrowed {
		limit = e.NeededMin(p.z) - 1
	} else {
		at[note] = e.NeededMax(p.operands[note]) + 1
	}
	for i, x := range p.operands {
		if i != int(note) {
			at[i] = p.firstAbove(limit, at, i, e.RootMin(x))
			e.AtLeast(x, at[i])
		}
	}
	if note != powerNarrowed {
		e.AtMost(p.z, p.floor(at)-1)
	}
}
