package lp

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// inequality is Σ factors[j]·columns[j] ≤ limit over the live columns, an exact sum of multiples of rows.
// The factors add up to at most maxMagnitude, so no sum of terms needs more than 124 bits.
type inequality struct {
	multipliers []simplex.Entry
	factors     []int64
	limit       checked.Wide

	rises  []rise
	record []int64
}

// rise is how far a term of the inequality is above its least value at the root.
type rise struct {
	amount float32
	column column
}

// combine rounds the simplex solver's multipliers and adds up the rows, and if asked, the definition of the
// cost. It reports whether that was possible.
func (r *Relaxation) combine(withCost bool) bool {
	q := &r.implied
	q.multipliers = r.lp.Multipliers(q.multipliers[:0])
	var size float64
	if withCost {
		size = float64(r.costs.size + 1)
	}
	for _, y := range q.multipliers {
		size += math.Abs(y.Value) * r.rows[r.active[y.Index]].size
	}
	// Rounding can double a multiplier.
	scale, ok := scaleFor(q.multipliers, maxMagnitude/2/size, withCost)
	if !ok {
		return false
	}
	q.limit = checked.Wide{}
	costScale, steps := int64(0), len(r.live)
	if withCost {
		costScale = int64(scale)
	}
	for _, j := range r.live {
		q.factors[j] = costScale * r.costs.factors[j]
	}
	if withCost {
		q.factors[objectiveColumn] -= costScale
		q.limit.AddProduct(-costScale, r.costs.offset)
	}
	for _, y := range q.multipliers {
		row, factor := &r.rows[r.active[y.Index]], int64(math.RoundToEven(y.Value*scale))
		if factor > 0 {
			q.limit.AddProduct(factor, row.Hi)
		} else {
			q.limit.AddProduct(factor, row.Lo)
		}
		for _, t := range row.Terms {
			q.factors[t.Column] += factor * t.Factor
		}
		steps += 16 + len(row.Terms)
	}
	r.s.Spend(steps/12 + r.lp.TakeWork())
	return true
}

// commonDenominator is a multiple of every number up to 16.
const commonDenominator = 720720

// scaleFor returns a factor for the multipliers, up to a limit. If they are simple fractions, it makes them
// whole, so that columns cancel however wide they are.
func scaleFor(multipliers []simplex.Entry, limit float64, isWhole bool) (float64, bool) {
	isOdd := func(y simplex.Entry) bool {
		x := y.Value * commonDenominator
		return math.Abs(x-math.RoundToEven(x)) > 1e-5 || math.Abs(x) > 1e10 || math.Abs(x) < 0.5
	}
	if limit >= commonDenominator && !slices.ContainsFunc(multipliers, isOdd) {
		return commonDenominator, limit < math.Inf(1)
	}
	if isWhole {
		limit = math.Floor(limit)
	}
	return limit, limit > 0 && limit < math.Inf(1)
}

// oriented returns a term as a positive weight times a column or its negation, and the bounds that
// this has in the relaxation.
func (r *Relaxation) oriented(j column, factor int64) (weight int64, x intvars.Var, b intvars.Range) {
	b = r.bounds[j]
	if factor < 0 {
		return -factor, r.columns[j].Neg(), intvars.Range{Lo: -b.Hi, Hi: -b.Lo}
	}
	return factor, r.columns[j], b
}

// enforce propagates the inequality: that is the bound on the objective, fixing by reduced costs and
// the proof of infeasibility, all in one.
func (r *Relaxation) enforce() bool {
	q, s := &r.implied, r.s
	slack := q.limit
	for _, j := range r.live {
		if factor := q.factors[j]; factor > 0 {
			slack.AddProduct(-factor, r.bounds[j].Lo)
		} else if factor < 0 {
			slack.AddProduct(-factor, r.bounds[j].Hi)
		}
	}
	s.Spend(len(r.live) / 4)
	if slack.Int64() < 0 {
		return s.Fail(s.Remember(int64(r.remember()), -slack.Int64()-1, int64(noColumn), 0, 0))
	}
	record, roughSlack := intvars.Note(-1), 0.999*float64(slack.Int64())
	for _, j := range r.live {
		factor, width := q.factors[j], r.bounds[j].Hi-r.bounds[j].Lo
		// Below the root, a higher bound on the objective would cost a record and tell nobody anything.
		if math.Abs(float64(factor))*float64(width) <= roughSlack || r.isAuxiliary(j) || r.isObjective(j) && engine.Core(s).Level() > 0 {
			continue
		}
		weight, x, b := r.oriented(j, factor)
		room, rest := slack.Divide(weight)
		if room >= width {
			continue
		}
		if record < 0 {
			record = r.remember()
		}
		if !s.SetMax(x, b.Lo+room, s.Remember(int64(record), weight-rest-1, int64(j), factor, b.Lo+room)) {
			return false
		}
	}
	return true
}

// remember records the column, the factor and the bound of each term that has risen, least rise first.
func (r *Relaxation) remember() intvars.Note {
	q, s := &r.implied, r.s
	if engine.Core(s).Level() == 0 {
		return 0
	}
	q.rises, q.record = q.rises[:0], q.record[:0]
	for _, j := range r.live {
		if q.factors[j] == 0 || r.bounds[j] == r.root[j] {
			continue
		}
		if weight, x, b := r.oriented(j, q.factors[j]); b.Lo > s.RootMin(x) {
			q.rises = append(q.rises, rise{float32(weight) * float32(b.Lo-s.RootMin(x)), j})
		}
	}
	slices.SortFunc(q.rises, func(a, b rise) int { return cmp.Compare(a.amount, b.amount) })
	for _, t := range q.rises {
		_, _, b := r.oriented(t.column, q.factors[t.column])
		q.record = append(q.record, int64(t.column), q.factors[t.column], b.Lo)
	}
	s.Spend(len(r.live)/8 + 3*len(q.rises))
	return s.Remember(q.record...)
}

// Explain names bounds that overshoot the limit of a recorded inequality. Whatever they overshoot by
// is spent on leaving out the terms that rose least, and then on weakening others.
func (r *Relaxation) Explain(e *intvars.Explanation, note intvars.Note) {
	n := e.Recall(note)
	record, excess, narrowed := e.Recall(intvars.Note(n[0])), n[1], column(n[2])
	if narrowed != noColumn {
		weight, x, _ := r.oriented(narrowed, n[3])
		excess = checked.Add(excess, checked.Mul(weight, e.NeededMax(x)-n[4]))
	}
	for ; len(record) > 0; record = record[3:] {
		j, bound := column(record[0]), record[2]
		if j == narrowed {
			continue
		}
		weight, x, _ := r.oriented(j, record[1])
		var relief int64
		if excess >= weight {
			relief = max(0, min(excess/weight, bound-e.RootMin(x)))
		}
		excess -= relief * weight
		e.AtLeast(x, bound-relief)
	}
}
