package lp

import (
	"math/bits"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// This file is mixed-integer rounding (Marchand and Wolsey, 2001) in exact arithmetic.

// equation is Σ weight·distance = total. Each distance is an integer from 0 to its span.
type equation struct {
	distances []distance
	total     int64
}

// distance is sign·(x - origin), where x is a column or the sum of a row, and origin one of its bounds.
type distance struct {
	index                      simplex.Index
	isRow                      bool
	sign, origin, span, weight int64
}

// distances writes the sum that was last combined as an equation, each part of it measured from the
// bound that is nearer to the optimum. The store must be at the root.
func (r *Relaxation) distances(s *intvars.Store) equation {
	var e equation
	add := func(d distance, factor int64, b intvars.Range, value float64) {
		d.sign, d.origin = 1, b.Lo
		if float64(b.Hi)-value < value-float64(b.Lo) {
			d.sign, d.origin = -1, b.Hi
		}
		e.total -= factor * d.origin
		d.span, d.weight = b.Hi-b.Lo, d.sign*factor
		if d.span > 0 && factor != 0 {
			e.distances = append(e.distances, d)
		}
	}
	q := &r.implied
	for j, factor := range q.factors {
		if factor != 0 {
			add(distance{index: simplex.Index(j)}, factor, r.bounds[j], r.values[j])
		}
	}
	for _, y := range q.multipliers {
		row := &r.rows[y.Index]
		add(distance{index: y.Index, isRow: true}, -q.rounded(y), intvars.Range{Lo: row.lo, Hi: row.hi}, r.activity(row))
		s.Spend(len(row.terms) / 16)
	}
	s.Spend(len(q.factors)/16 + len(e.distances))
	return e
}

const (
	// A rounded weight counts in parts of the divisor, this many to the whole.
	fineness = 1 << 24
	// A cut is coarsened until no factor is much above this.
	maxCutFactor = 1 << 16
)

// round divides an equation, rounds it, and offers the result as a cut.
func (r *Relaxation) round(s *intvars.Store, e equation, divisor int64) {
	isNoise := func(d distance) bool { return checked.Abs(d.weight)*d.span < divisor/fineness }
	for _, d := range e.distances {
		if isNoise(d) {
			e.total -= min(0, d.weight*d.span)
		}
	}
	if divisor < 2 || !isFractional(float64(e.total%divisor)/float64(divisor)) {
		return
	}
	whole, remainder := divide(e.total, divisor)
	factors, limit := r.scratch, checked.Mul(fineness, whole)
	clear(factors)
	for _, d := range e.distances {
		if isNoise(d) {
			continue
		}
		factor := checked.Mul(d.sign, roundedWeight(d.weight, divisor, remainder))
		limit = checked.Add(limit, checked.Mul(factor, d.origin))
		if !d.isRow {
			factors[d.index] = checked.Add(factors[d.index], factor)
			continue
		}
		for _, t := range r.rows[d.index].terms {
			factors[t.column] = checked.Add(factors[t.column], checked.Mul(factor, t.factor))
		}
		s.Spend(len(r.rows[d.index].terms) / 4)
	}
	s.Spend(len(factors)/4 + len(e.distances))
	if c, ok := r.coarsen(factors, limit); ok {
		r.offer(c)
	}
}

func divide(n, divisor int64) (whole, remainder int64) {
	whole = checked.FloorDiv(n, divisor)
	return whole, n - whole*divisor
}

// roundedWeight is fineness·(⌊a⌋ + max(0, frac(a) - f)/(1 - f)) rounded down, where a is the weight
// and f the remainder, both over the divisor.
func roundedWeight(weight, divisor, remainder int64) int64 {
	whole, rest := divide(weight, divisor)
	high, low := bits.Mul64(fineness, uint64(max(0, rest-remainder)))
	part, _ := bits.Div64(high, low, uint64(divisor-remainder))
	return checked.Add(checked.Mul(fineness, whole), int64(part))
}

// coarsen turns Σ factors·columns ≤ limit into a row with small factors. The limit pays for what
// rounding a factor can take away.
func (r *Relaxation) coarsen(factors []int64, limit int64) (row, bool) {
	var largest int64
	for _, factor := range factors {
		largest = max(largest, checked.Abs(factor))
	}
	if largest > maxMagnitude {
		return row{}, false
	}
	var c row
	unit := int64(1) << bits.Len64(uint64(largest/maxCutFactor))
	for j, factor := range factors {
		if factor == 0 {
			continue
		}
		b, coarse := r.bounds[j], checked.FloorDiv(factor+unit/2, unit)
		if b.Lo == b.Hi {
			coarse = 0
		}
		loss := factor - coarse*unit
		limit = checked.Add(limit, -min(checked.Mul(loss, b.Lo), checked.Mul(loss, b.Hi)))
		if coarse != 0 {
			c.terms = append(c.terms, term{simplex.Index(j), coarse})
		}
	}
	var most int64
	c.lo, most, c.magnitude = r.span(c.terms)
	c.hi = checked.FloorDiv(limit, unit)
	return c, checked.Abs(limit) <= maxMagnitude && c.magnitude <= maxRowMagnitude && c.lo <= c.hi && c.hi < most
}
