package lp

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// curve is result = at(argument), for a convex function.
type curve struct {
	result   affine
	argument column
	at       func(int64) int64
}

// noteSquare takes z = x·y, which is a parabola if x and y are views of one integer.
func (t *translator) noteSquare(z, x, y intvars.Var) {
	if !x.Shares(y) || t.s.IsFixed(x) || len(t.guards) > 0 {
		return
	}
	result, a, b := t.affineOf(z), t.affineOf(x), t.affineOf(y)
	if a.scale < 0 != (b.scale < 0) {
		result, a = result.neg(), a.neg()
	}
	t.curves = append(t.curves, curve{result, a.column, func(k int64) int64 { return checked.Mul(a.at(k), b.at(k)) }})
}

func (a affine) at(value int64) int64 { return a.scale*value + a.offset }

// power takes z = x^y, where that is convex.
func (t *translator) power(z, x, y intvars.Var) {
	exponent := t.s.Min(y)
	if !t.s.IsFixed(y) || exponent < 2 || exponent%2 == 1 && t.s.Min(x) < 0 || t.s.IsFixed(x) || len(t.guards) > 0 {
		return
	}
	a := t.affineOf(x)
	c := curve{t.affineOf(z), a.column, func(k int64) int64 { return checked.Pow(a.at(k), exponent) }}
	t.curves = append(t.curves, c)
	// The chord between the ends lies above it.
	b := t.root[a.column]
	t.aboveChord(&c, b.Lo, b.Hi).atMost(0)
}

// aboveChord begins a sum that is positive where the result is above the line through two points of a curve.
func (b *builder) aboveChord(c *curve, from, to int64) *builder {
	rise := checked.Add(c.at(to), -c.at(from))
	return b.addAffine(to-from, c.result).addAffine(-rise, affine{c.argument, 1, -from}).addAffine(from-to, constant(c.at(from)))
}

// separateTangents uses the line through the two whole points around the optimum, which no other is below.
func (r *Relaxation) separateTangents() {
	for i := range r.curves {
		c := &r.curves[i]
		b := r.root[c.argument]
		if b.Lo == b.Hi {
			continue
		}
		k := min(max(int64(math.Floor(r.values[c.argument])), b.Lo), b.Hi-1)
		left, right := float64(c.at(k)), float64(c.at(k+1))
		if r.value(c.result) >= left+(right-left)*(r.values[c.argument]-float64(k))-minDistance {
			continue
		}
		r.aboveChord(c, k, k+1)
		if cut, ok := r.takeRow(0, unbounded); ok {
			r.offerExact(cut)
		}
	}
	r.s.Spend(len(r.curves))
}
