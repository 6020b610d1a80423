package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// ProductAtMost enforces x·y ≤ z whenever neither factor is negative. With AtMostProduct it makes
// z = x·y bounds consistent over the reals for such factors, and negated views give the other signs.
// A run takes constant time, and the product may pass Limit.
func ProductAtMost(x, y, z intvars.Var) intvars.Propagator {
	return &productAtMost{[2]intvars.Var{x, y}, z}
}

type productAtMost struct {
	factors [2]intvars.Var
	z       intvars.Var
}

// A note is the index of the factor that was narrowed, or this.
const productNarrowed intvars.Note = -1

func (p *productAtMost) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.factors[0], intvars.MinRises)
	s.Watch(p.factors[1], intvars.MinRises)
	s.Watch(p.z, intvars.MaxFalls)
	return intvars.Constant
}

func (p *productAtMost) Propagate(s *intvars.Store) bool {
	if a, b := s.Min(p.factors[0]), s.Min(p.factors[1]); a >= 0 && b >= 0 && !s.SetMin(p.z, checked.Mul(a, b), productNarrowed) {
		return false
	}
	for i, x := range p.factors {
		other, room := s.Min(p.factors[1-i]), max(s.Max(p.z), 0)
		if other > 0 && checked.Mul(s.Max(x), other) > room && !s.SetMax(x, room/other, intvars.Note(i)) {
			return false
		}
	}
	return true
}

func (p *productAtMost) Explain(e *intvars.Explanation, note intvars.Note) {
	if note != productNarrowed {
		tooLarge, other := e.NeededMax(p.factors[note])+1, p.factors[1-note]
		least := max(max(e.Max(p.z), 0)/tooLarge+1, e.RootMin(other))
		e.AtLeast(other, least)
		e.AtMost(p.z, checked.Mul(tooLarge, least)-1)
		return
	}
	x, y := p.factors[0], p.factors[1]
	var a, b int64
	if need := e.NeededMin(p.z); need > 0 {
		a = max(checked.CeilDiv(need, e.Min(y)), e.RootMin(x))
		b = checked.CeilDiv(need, a)
	}
	e.AtLeast(x, a)
	e.AtLeast(y, b)
}

// AtMostProduct enforces z ≤ max(x·y, 0), for factors of any sign. It lowers z, and raises the
// factors once two negative ones can no longer reach z; a second copy on the negated factors lowers
// them. A run takes constant time, and the product may pass Limit.
func AtMostProduct(z, x, y intvars.Var) intvars.Propagator {
	return &atMostProduct{[2]intvars.Var{x, y}, z}
}

type atMostProduct struct {
	factors [2]intvars.Var
	z       intvars.Var
}

func (p *atMostProduct) Attach(s *intvars.Store) intvars.Cost {
	events := intvars.MaxFalls
	if s.Min(p.factors[0]) < 0 && s.Min(p.factors[1]) < 0 {
		events = intvars.BoundsChange
	}
	s.Watch(p.factors[0], events)
	s.Watch(p.factors[1], events)
	s.Watch(p.z, intvars.MinRises)
	return intvars.Constant
}

// positiveProduct multiplies two upper bounds, and is 0 unless both are positive.
func positiveProduct(a, b int64) int64 { return checked.Mul(max(a, 0), max(b, 0)) }

func (p *atMostProduct) Propagate(s *intvars.Store) bool {
	x, y := p.factors[0], p.factors[1]
	byNegatives := positiveProduct(-s.Min(x), -s.Min(y))
	if !s.SetMax(p.z, max(positiveProduct(s.Max(x), s.Max(y)), byNegatives), productNarrowed) {
		return false
	}
	for i, x := range p.factors {
		other, target := s.Max(p.factors[1-i]), s.Min(p.z)
		if target > byNegatives && other > 0 && checked.Mul(s.Min(x), other) < target &&
			!s.SetMin(x, checked.CeilDiv(target, other), intvars.Note(i)) {
			return false
		}
	}
	return true
}

func (p *atMostProduct) Explain(e *intvars.Explanation, note intvars.Note) {
	x, y := p.factors[0], p.factors[1]
	var limit int64
	if note == productNarrowed {
		limit = e.NeededMax(p.z)
		explainPositiveProduct(e, x, y, limit)
	} else {
		// z is above a limit that neither too small a factor nor two negative ones can pass.
		tooSmall, other := e.NeededMin(p.factors[note])-1, p.factors[1-note]
		limit = max(positiveProduct(tooSmall, e.Max(other)), positiveProduct(-e.Min(x), -e.Min(y)))
		e.AtLeast(p.z, limit+1)
		if tooSmall > 0 {
			e.AtMost(other, limit/tooSmall)
		}
	}
	explainPositiveProduct(e, x.Neg(), y.Neg(), limit)
}

// explainPositiveProduct names upper bounds under which no positive x and y multiply to more than
// limit. One is enough if the other variable's root bound does the rest.
func explainPositiveProduct(e *intvars.Explanation, x, y intvars.Var, limit int64) {
	switch rootX, rootY := e.RootMax(x), e.RootMax(y); {
	case rootX <= 0 || rootY <= 0:
	case e.Max(x) <= limit/rootY:
		e.AtMost(x, limit/rootY)
	case e.Max(y) <= limit/rootX:
		e.AtMost(y, limit/rootX)
	default:
		a := limit / e.Max(y)
		e.AtMost(x, a)
		e.AtMost(y, limit/a)
	}
}
