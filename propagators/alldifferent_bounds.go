package propagators

import (
	"math/bits"
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// AllDifferentBounds enforces that no two xs are equal, and is bounds consistent. A Hall interval
// holds as many variables as it has values, so the bounds of all others must leave it (Puget, 1998;
// López-Ortiz and others, 2003). A run is close to linear while the order of the bounds changes
// little.
func AllDifferentBounds(xs []intvars.Var) intvars.Propagator {
	n := len(xs)
	words := (2*n + 1 + 63) / 64
	p := &allDifferentBounds{
		xs: xs, spans: make([]valueSpan, n), byLo: make([]int32, n),
		free: make(seatSet, words), open: make(seatSet, words),
	}
	for i := range p.byLo {
		p.byLo[i] = int32(i)
	}
	p.byHi = slices.Clone(p.byLo)
	return p
}

// allDifferentBounds seats the variables by rising upper bound, each on the lowest free value. When
// a block of taken seats ends at the upper bound of its newest variable, it is a Hall interval.
type allDifferentBounds struct {
	xs         []intvars.Var
	spans      []valueSpan
	byLo, byHi []int32 // kept between runs, so that they are almost sorted
	free       seatSet // not taken
	open       seatSet // in no Hall interval
}

type valueSpan struct {
	lo, hi int64
	seat   int // of lo
}

func (p *allDifferentBounds) Attach(s *intvars.Store) intvars.Cost {
	for _, x := range p.xs {
		s.Watch(x, intvars.BoundsChange)
	}
	return intvars.Quadratic
}

func (p *allDifferentBounds) Propagate(s *intvars.Store) bool {
	for i, x := range p.xs {
		p.spans[i].lo, p.spans[i].hi = s.Min(x), s.Max(x)
	}
	s.Spend(3*len(p.xs) + p.sortByLo()/4)
	p.mirror()
	s.Spend(p.sortByLo() / 4)
	ok := p.raiseMinima(s, -1)
	p.mirror()
	return ok && p.raiseMinima(s, 1)
}

// sortByLo is an insertion sort, and returns the number of moves.
func (p *allDifferentBounds) sortByLo() (moves int) {
	order, spans := p.byLo, p.spans
	for k, i := range order {
		to := k
		for lo := spans[i].lo; to > 0 && spans[order[to-1]].lo > lo; to-- {
			order[to] = order[to-1]
		}
		order[to] = i
		moves += k - to
	}
	return moves
}

// mirror negates all spans, so that the code for lower bounds serves for upper bounds too.
func (p *allDifferentBounds) mirror() {
	for i := range p.spans {
		span := &p.spans[i]
		span.lo, span.hi = -span.hi, -span.lo
	}
	slices.Reverse(p.byLo)
	slices.Reverse(p.byHi)
	p.byLo, p.byHi = p.byHi, p.byLo
}

// numberSeats gives consecutive seats to the values that will be taken, which do not depend on the
// order of seating. One spare seat stands for each gap, however wide.
func (p *allDifferentBounds) numberSeats() {
	seat, value := -1, int64(-intvars.Limit-2) // the last that is taken
	for _, i := range p.byLo {
		span := &p.spans[i]
		if span.lo > value+1 {
			seat, value = seat+2, span.lo
		} else {
			seat, value = seat+1, value+1
		}
		span.seat = seat - int(value-span.lo)
	}
}

// raiseMinima moves the lower bound of each sign·x out of Hall intervals.
func (p *allDifferentBounds) raiseMinima(s *intvars.Store, sign int64) bool {
	p.numberSeats()
	p.free.fill()
	p.open.fill()
	for _, i := range p.byHi {
		span := p.spans[i]
		if beyond := p.open.next(span.seat); beyond > span.seat {
			lo := span.lo + int64(beyond-span.seat)
			if !s.SetMin(p.xs[i].Times(sign), lo, s.Remember(int64(i), sign, lo-1)) {
				return false
			}
		}
		seat := p.free.next(span.seat)
		p.free.remove(seat)
		if end := p.free.next(seat); int64(end-1-span.seat) == span.hi-span.lo {
			p.open.removeRange(p.free.previous(seat)+1, end)
		}
	}
	return true
}

// Explain recalls the variable, its sign and where the Hall interval ended. A shorter interval may
// do if less is needed.
func (p *allDifferentBounds) Explain(e *intvars.Explanation, note intvars.Note) {
	step := e.Recall(note)
	pushed, sign, end := int(step[0]), step[1], step[2]
	needed := e.NeededMin(p.xs[pushed].Times(sign)) - 1
	if needed >= end || !p.explainInterval(e, pushed, sign, needed) {
		p.explainInterval(e, pushed, sign, end)
	}
}

// explainInterval names the shortest Hall interval that covers the values of the pushed variable up
// to end, and reports whether there is one.
func (p *allDifferentBounds) explainInterval(e *intvars.Explanation, pushed int, sign, end int64) bool {
	n := int64(len(p.xs))
	scratch := e.Scratch(2 * len(p.xs))
	depths, counts := scratch[:n], scratch[n:] // a depth is how far below end a variable starts
	clear(counts)
	for i, x := range p.xs {
		depths[i] = n
		x = x.Times(sign)
		if i != pushed && e.Max(x) <= end {
			depths[i] = end - e.Min(x)
			if depths[i] < n {
				counts[depths[i]]++
			}
		}
	}
	x := p.xs[pushed].Times(sign)
	depth, inside, least := int64(0), counts[0], end-e.Min(x)
	for depth < least || inside <= depth {
		depth++
		if depth == n {
			return false
		}
		inside += counts[depth]
	}
	e.AtLeast(x, end-depth)
	for i, wanted := 0, depth+1; wanted > 0; i++ {
		if depths[i] <= depth {
			e.AtLeast(p.xs[i].Times(sign), end-depth)
			e.AtMost(p.xs[i].Times(sign), end)
			wanted--
		}
	}
	return true
}

// seatSet is a bit set. Spare seats are never removed, so every search ends.
type seatSet []uint64

func (b seatSet) fill() {
	for i := range b {
		b[i] = ^uint64(0)
	}
}

func (b seatSet) remove(seat int) { b[seat>>6] &^= 1 << (seat & 63) }

// removeRange removes the seats from first up to, but not including, end.
func (b seatSet) removeRange(first, end int) {
	mask := ^uint64(0) << (first & 63)
	for word := first >> 6; word < end>>6; word++ {
		b[word] &^= mask
		mask = ^uint64(0)
	}
	b[end>>6] &^= mask & (1<<(end&63) - 1)
}

// next returns the first member at or after seat.
func (b seatSet) next(seat int) int {
	word := seat >> 6
	rest := b[word] & (^uint64(0) << (seat & 63))
	for ; rest == 0; rest = b[word] {
		word++
	}
	return word<<6 + bits.TrailingZeros64(rest)
}

// previous returns the last member before seat.
func (b seatSet) previous(seat int) int {
	word := seat >> 6
	rest := b[word] & (1<<(seat&63) - 1)
	for ; rest == 0; rest = b[word] {
		word--
	}
	return word<<6 + bits.Len64(rest) - 1
}
