package lp

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// program is a linear program in integers that every solution satisfies.
type program struct {
	// columns are distinct bare integers and literals. A constant stands for a column that the store
	// does not have: every solution can give it some whole value that satisfies the rows.
	columns   []intvars.Var
	root      []intvars.Range // their bounds
	rows      []row
	minimizes bool // the first column
}

type (
	column = simplex.Index
	term   = simplex.Term
	rowID  int32
)

const (
	objectiveColumn column = 0
	noColumn        column = -1
)

// row has its terms in the order of their columns. Its bounds are within those of its sum.
type row struct {
	simplex.Row
	// size is the sum of the factors' absolute values, and length their Euclidean one.
	size, length float64
	isCut        bool
	isActive     bool // the simplex solver has it
	// idle counts the looks that have found it slack, up to a patience that grows whenever it has to come back.
	idle, patience int16
}

func newRow(terms []term, lo, hi int64) row {
	r := row{Row: simplex.Row{Terms: terms, Lo: lo, Hi: hi}}
	for _, t := range terms {
		factor := float64(t.Factor)
		r.size, r.length = r.size+math.Abs(factor), r.length+factor*factor
	}
	r.length = math.Sqrt(r.length)
	return r
}

// maxMagnitude bounds the sum of the greatest absolute values of a row's terms, so that no difference
// can overflow.
const maxMagnitude = 1 << 61

// span returns the least and the greatest value of some terms, unless they are too large.
func (p *program) span(terms []term) (lo, hi int64, ok bool) {
	var magnitude float64
	for _, t := range terms {
		b := p.root[t.Column]
		magnitude += math.Abs(float64(t.Factor)) * float64(max(1, -b.Lo, b.Hi))
		lo, hi = lo+min(t.Factor*b.Lo, t.Factor*b.Hi), hi+max(t.Factor*b.Lo, t.Factor*b.Hi)
	}
	return lo, hi, magnitude <= maxMagnitude
}

// normalized returns the row lo ≤ Σ terms ≤ hi without its fixed columns, and divided by its gcd. It
// overwrites the terms. There is no row if that tells nothing, or if it cannot hold, which the
// constraints' own propagators will see.
func (p *program) normalized(terms []term, lo, hi int64) (row, bool) {
	least, most, ok := p.span(terms)
	if !ok || lo <= least && most <= hi || lo > most || hi < least {
		return row{}, false
	}
	lo, hi = max(lo, least), min(hi, most)
	var gcd int64
	open := terms[:0]
	for _, t := range terms {
		if b := p.root[t.Column]; b.Lo == b.Hi {
			lo, hi = lo-t.Factor*b.Lo, hi-t.Factor*b.Lo
		} else if t.Factor != 0 {
			open = append(open, t)
			if gcd != 1 {
				gcd = checked.GCD(gcd, t.Factor)
			}
		}
	}
	if gcd > 1 {
		for k := range open {
			open[k].Factor /= gcd
		}
		lo, hi = checked.CeilDiv(lo, gcd), checked.FloorDiv(hi, gcd)
	}
	return newRow(open, lo, hi), lo <= hi
}

// coarsened returns a row that r implies, with no factor much above a limit. It overwrites the terms.
// The bounds pay for what rounding a factor can change. If there are values, the upper bound pays least there.
func (p *program) coarsened(r row, limit int64, values []float64) (row, bool) {
	var largest int64
	for _, t := range r.Terms {
		largest = max(largest, checked.Abs(t.Factor))
	}
	if largest <= limit {
		return r, true
	}
	unit := largest/limit + 1
	lo, hi := r.Lo, r.Hi
	for k, t := range r.Terms {
		coarse, b := checked.FloorDiv(t.Factor+unit/2, unit), p.root[t.Column]
		switch {
		case values == nil || p.isBinary(t.Column):
		case 2*values[t.Column] < float64(b.Lo+b.Hi):
			coarse = checked.FloorDiv(t.Factor, unit)
		default:
			coarse = checked.CeilDiv(t.Factor, unit)
		}
		gain := coarse*unit - t.Factor
		atLo, atHi := checked.Mul(gain, b.Lo), checked.Mul(gain, b.Hi)
		lo, hi, r.Terms[k].Factor = checked.Add(lo, min(atLo, atHi)), checked.Add(hi, max(atLo, atHi)), coarse
	}
	if max(checked.Abs(lo), checked.Abs(hi)) == unbounded {
		return row{}, false
	}
	return p.normalized(r.Terms, checked.CeilDiv(lo, unit), checked.FloorDiv(hi, unit))
}

func (p *program) isAuxiliary(j column) bool { return p.columns[j] == intvars.Var{} }

func (p *program) isBinary(j column) bool { return p.root[j].Hi-p.root[j].Lo == 1 }

// affine is scale·column + offset. It is a constant if the scale is 0.
type affine struct {
	column        column
	scale, offset int64
}

func constant(value int64) affine { return affine{offset: value} }

func (a affine) neg() affine { return affine{a.column, -a.scale, -a.offset} }

// not is for a value of 0 or 1.
func (a affine) not() affine { return affine{a.column, -a.scale, 1 - a.offset} }

func (p *program) boundsOf(a affine) intvars.Range {
	if a.scale == 0 {
		return intvars.Range{Lo: a.offset, Hi: a.offset}
	}
	lo, hi := a.scale*p.root[a.column].Lo+a.offset, a.scale*p.root[a.column].Hi+a.offset
	return intvars.Range{Lo: min(lo, hi), Hi: max(lo, hi)}
}
