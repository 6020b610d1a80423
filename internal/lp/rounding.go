package lp

import (
	"math"
	"math/bits"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// This file is mixed-integer rounding (Marchand and Wolsey, 2001) of a sum of rows, in exact arithmetic.

type rounder struct {
	equation
	activities               []float64 // by active row
	costRow                  row
	gomoryTurn, roundingTurn int
}

// equation is Σ weight·distance = total. Each distance is an integer from 0 to its span.
type equation struct {
	distances []distance
	total     int64
	scale     float64 // of the multipliers that it was made from
}

// distance is sign·(x - origin), where x is a column or the sum of an active row, and origin one of its bounds.
type distance struct {
	index                      simplex.Index
	isRow                      bool
	sign, origin, span, weight int64
	value                      float64
}

// add measures x from the bound that is nearer to the optimum.
func (e *equation) add(d distance, factor int64, b intvars.Range, value float64) {
	d.sign, d.origin = 1, b.Lo
	if float64(b.Hi)-value < value-float64(b.Lo) {
		d.sign, d.origin = -1, b.Hi
	}
	e.total -= factor * d.origin
	d.span, d.weight, d.value = b.Hi-b.Lo, d.sign*factor, float64(d.sign)*(value-float64(d.origin))
	if d.span > 0 && factor != 0 {
		e.distances = append(e.distances, d)
	}
}

func (r *Relaxation) measureRows() {
	r.activities = r.activities[:0]
	for _, id := range r.active {
		r.activities = append(r.activities, r.activity(r.rows[id].Terms))
	}
	r.costRow.Terms = r.costRow.Terms[:0]
	for _, j := range r.live {
		if factor := r.costs.factors[j]; factor != 0 {
			r.costRow.Terms = append(r.costRow.Terms, term{Column: j, Factor: factor})
		}
	}
	r.activities = append(r.activities, r.activity(r.costRow.Terms))
	r.s.Spend(r.activeEntries / 10)
}

// summand returns an active row. After those comes the cost, between the bounds of the objective.
func (r *Relaxation) summand(i simplex.Index) *row {
	if int(i) == len(r.active) {
		return &r.costRow
	}
	return &r.rows[r.active[i]]
}

// roundCost uses that the cost cannot be below its own bound. If all things cost about the same, that counts them.
func (r *Relaxation) roundCost() {
	if !r.objectiveIsName() || len(r.costRow.Terms) == 0 {
		return
	}
	b := r.root[objectiveColumn]
	r.costRow.Lo, r.costRow.Hi = b.Lo-r.costs.offset, b.Hi-r.costs.offset
	if r.sumRows([]simplex.Entry{{Index: simplex.Index(len(r.active)), Value: 1}}) {
		r.roundBest()
	}
}

// sumRows makes r.equation a sum of the active rows, with multipliers in about the given ratios. It reports
// whether the arithmetic allows that.
func (r *Relaxation) sumRows(multipliers []simplex.Entry) bool {
	var size float64
	for _, y := range multipliers {
		row := r.summand(y.Index)
		magnitude := math.Abs(float64(row.Lo)) + math.Abs(float64(row.Hi))
		for _, t := range row.Terms {
			magnitude += math.Abs(float64(t.Factor)) * float64(max(1, -r.root[t.Column].Lo, r.root[t.Column].Hi))
		}
		size += math.Abs(y.Value) * magnitude
	}
	scale, ok := scaleFor(multipliers, maxMagnitude/4/size, false)
	if !ok {
		return false
	}
	r.equation = equation{distances: r.distances[:0], scale: scale}
	for _, y := range multipliers {
		row, factor := r.summand(y.Index), int64(math.RoundToEven(y.Value*scale))
		for _, t := range row.Terms {
			r.addAffine(factor, affine{t.Column, t.Factor, 0})
		}
		r.equation.add(distance{index: y.Index, isRow: true}, -factor, intvars.Range{Lo: row.Lo, Hi: row.Hi}, r.activities[y.Index])
	}
	terms, _, _ := r.take()
	for _, t := range terms {
		r.equation.add(distance{index: t.Column}, t.Factor, r.root[t.Column], r.values[t.Column])
	}
	return true
}

const maxDivisors = 6

// roundBest tries the weights of the distances that are not 0 as divisors, and then fractions of the best.
func (r *Relaxation) roundBest() {
	var tried []int64
	var best int64
	deepest := minDepth
	try := func(divisor int64) {
		if depth := r.estimateDepth(divisor); depth > deepest {
			best, deepest = divisor, depth
		}
		tried = append(tried, divisor)
	}
	for _, d := range r.distances {
		if w := checked.Abs(d.weight); d.value > minDistance && float64(w) > 1e-9*float64(checked.Abs(r.total)) && len(tried) < maxDivisors && !slices.Contains(tried, w) {
			try(w)
		}
	}
	if len(tried) > 0 {
		var heaviest int64
		for _, d := range r.distances {
			heaviest = max(heaviest, checked.Abs(d.weight))
		}
		try(heaviest)
	}
	if whole := best; whole != 0 {
		try(whole / 2)
		try(whole / 4)
		r.round(best)
	}
	r.s.Spend(len(tried) * len(r.distances) / 4)
}

// minFraction keeps a remainder away from 0 and 1, where rounding gains nothing or gives huge factors.
const minFraction = 0.01

// estimateDepth is in terms of the distances, of which those of rows stand for whole rows.
func (r *Relaxation) estimateDepth(divisor int64) float64 {
	if divisor < 2 {
		return 0
	}
	whole, remainder := divide(r.total, divisor)
	fraction := float64(remainder) / float64(divisor)
	if fraction < minFraction || fraction > 1-minFraction {
		return 0
	}
	excess, squares := -float64(whole), 0.0
	for _, d := range r.distances {
		weight := float64(d.weight) / float64(divisor)
		floor := math.Floor(weight)
		rounded := floor + max(0, weight-floor-fraction)/(1-fraction)
		excess, squares = excess+rounded*d.value, squares+(weight-rounded)*(weight-rounded)
	}
	return excess / math.Sqrt(squares+tolerance)
}

// A rounded weight counts in parts of the divisor, this many to the whole.
const fineness = commonDenominator << 4

// round divides the equation, rounds it, and offers the result as a cut.
func (r *Relaxation) round(divisor int64) {
	total := r.total
	isNoise := func(d distance) bool { return checked.Mul(checked.Abs(d.weight), d.span) < divisor/fineness }
	for _, d := range r.distances {
		if isNoise(d) {
			total -= min(0, d.weight*d.span)
		}
	}
	whole, remainder := divide(total, divisor)
	for _, d := range r.distances {
		factor := checked.Mul(d.sign, roundedWeight(d.weight, divisor, remainder))
		switch {
		case factor == 0 || isNoise(d):
		case d.isRow:
			r.addAffine(factor, constant(-d.origin))
			for _, t := range r.summand(d.index).Terms {
				r.addAffine(factor, affine{t.Column, t.Factor, 0})
			}
		default:
			r.addAffine(factor, affine{d.index, 1, -d.origin})
		}
	}
	r.addAffine(-whole, constant(fineness))
	if cut, ok := r.takeRow(-unbounded, 0); ok && len(cut.Terms) <= maxCutSize+len(r.live)/20 {
		r.offer(cut)
	}
}

// maxCutSize is for a small program. Dense rows fill the factors of the basis.
const maxCutSize = 150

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

// separateGomorys rounds rows of the tableau (Gomory, 1960).
func (r *Relaxation) separateGomorys() {
	r.measureRows()
	var multipliers []simplex.Entry
	for j := range r.fractionalInTurn(&r.gomoryTurn) {
		multipliers = r.lp.Isolate(multipliers[:0], j)
		r.s.Spend(r.lp.TakeWork())
		if len(multipliers) > 0 && len(multipliers) <= 2*maxCutSize && r.sumRows(multipliers) {
			at := slices.IndexFunc(r.distances, func(d distance) bool { return !d.isRow && d.index == j })
			if at >= 0 && r.estimateDepth(checked.Abs(r.distances[at].weight)) > minDepth {
				r.round(checked.Abs(r.distances[at].weight))
			}
		}
	}
}
