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

// inequality is Σ factors[j]·columns[j] ≤ limit, an exact sum of multiples of rows.
type inequality struct {
	multipliers []simplex.Entry
	scale       float64 // of the multipliers, before they are rounded
	factors     []int64
	limit       int64

	rises  []rise
	record []int64
}

// rise is how far a term of the inequality is above its least value at the root.
type rise struct {
	amount int64
	column simplex.Index
}

// maxMagnitude bounds the sum of everything in an inequality, so that no difference can overflow.
const maxMagnitude = 1 << 60

// combine rounds the multipliers as finely as the arithmetic allows, and adds up the rows. It reports
// whether that was possible.
func (r *Relaxation) combine(s *intvars.Store) bool {
	q := &r.implied
	var size float64
	for _, y := range q.multipliers {
		size += math.Abs(y.Value) * float64(r.rows[y.Index].magnitude)
	}
	scale := maxMagnitude / 4 / size
	return scale > 0 && scale < math.MaxFloat64 && r.combineScaled(s, scale)
}

func (q *inequality) rounded(y simplex.Entry) int64 { return int64(math.Round(y.Value * q.scale)) }

func (r *Relaxation) combineScaled(s *intvars.Store, scale float64) bool {
	q := &r.implied
	clear(q.factors)
	q.scale, q.limit = scale, 0
	var magnitude int64
	for _, y := range q.multipliers {
		row, factor := &r.rows[y.Index], q.rounded(y)
		magnitude = checked.Add(magnitude, checked.Mul(checked.Abs(factor), row.magnitude))
		if magnitude > maxMagnitude {
			return false
		}
		q.limit += max(factor*row.lo, factor*row.hi)
		for _, t := range row.terms {
			q.factors[t.column] += factor * t.factor
		}
		s.Spend(1 + len(row.terms)/16)
	}
	return true
}

// oriented returns a term as a positive weight times a column or its negation, and the bounds that
// this has in the relaxation.
func (r *Relaxation) oriented(j simplex.Index, factor int64) (weight int64, x intvars.Var, b intvars.Range) {
	b = r.bounds[j]
	if factor < 0 {
		return -factor, r.columns[j].Neg(), intvars.Range{Lo: -b.Hi, Hi: -b.Lo}
	}
	return factor, r.columns[j], b
}

// noColumn stands in the note of a failure, in place of the column that was narrowed.
const noColumn simplex.Index = -1

// enforce propagates the inequality: that is the bound on the objective, fixing by reduced costs and
// the proof of infeasibility, all in one.
func (r *Relaxation) enforce(s *intvars.Store) bool {
	q := &r.implied
	slack := q.limit
	for j, factor := range q.factors {
		slack -= min(factor*r.bounds[j].Lo, factor*r.bounds[j].Hi)
	}
	s.Spend(len(q.factors) / 6)
	if slack < 0 {
		return s.Fail(s.Remember(int64(r.remember(s)), slack, int64(noColumn), 0, 0))
	}
	record := intvars.Note(-1)
	for i, factor := range q.factors {
		j := simplex.Index(i)
		// Below the root, a higher bound on the objective would cost a record and tell nobody anything.
		if checked.Abs(factor)*(r.bounds[j].Hi-r.bounds[j].Lo) <= slack || r.isObjective(j) && engine.Core(s).Level() > 0 {
			continue
		}
		if record < 0 {
			record = r.remember(s)
		}
		weight, x, b := r.oriented(j, factor)
		if !s.SetMax(x, b.Lo+slack/weight, s.Remember(int64(record), slack, int64(j), factor, b.Lo)) {
			return false
		}
	}
	return true
}

// remember records the column, the factor and the bound of each term that has risen, least rise first.
func (r *Relaxation) remember(s *intvars.Store) intvars.Note {
	q := &r.implied
	q.rises, q.record = q.rises[:0], q.record[:0]
	for j, factor := range q.factors {
		if factor == 0 || r.bounds[j] == r.root[j] {
			continue
		}
		if weight, x, b := r.oriented(simplex.Index(j), factor); b.Lo > s.RootMin(x) {
			q.rises = append(q.rises, rise{weight * (b.Lo - s.RootMin(x)), simplex.Index(j)})
		}
	}
	slices.SortFunc(q.rises, func(a, b rise) int { return cmp.Compare(a.amount, b.amount) })
	for _, t := range q.rises {
		_, _, b := r.oriented(t.column, q.factors[t.column])
		q.record = append(q.record, int64(t.column), q.factors[t.column], b.Lo)
	}
	s.Spend(len(q.factors)/8 + 2*len(q.rises))
	return s.Remember(q.record...)
}

// Explain names bounds that overshoot the limit of a recorded inequality. Whatever they overshoot by
// is spent on leaving out the terms that rose least, and then on weakening others.
func (r *Relaxation) Explain(e *intvars.Explanation, note intvars.Note) {
	n := e.Recall(note)
	record, excess, narrowed := e.Recall(intvars.Note(n[0])), -n[1]-1, simplex.Index(n[2])
	if narrowed != noColumn {
		weight, x, _ := r.oriented(narrowed, n[3])
		excess += weight * (e.NeededMax(x) + 1 - n[4])
	}
	for ; len(record) > 0; record = record[3:] {
		j, bound := simplex.Index(record[0]), record[2]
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
