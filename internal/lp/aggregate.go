package lp

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
)

const maxAggregations = 4

// separateRoundings rounds each tight row. A wide column that lies between its bounds spoils that, so it then
// adds other tight rows that cancel such columns, and tries again (Marchand and Wolsey, 2001).
func (r *Relaxation) separateRoundings() {
	r.measureRows()
	r.roundCost()
	var tight []simplex.Index
	rowsOf := map[column][]simplex.Index{}
	for i := range simplex.Index(len(r.active)) {
		row := &r.rows[r.active[i]]
		if row.isCut || min(r.activities[i]-float64(row.Lo), float64(row.Hi)-r.activities[i]) > minDistance {
			continue
		}
		tight = append(tight, i)
		for _, t := range row.Terms {
			if r.isLoose(t.Column) {
				rowsOf[t.Column] = append(rowsOf[t.Column], i)
			}
		}
	}
	r.s.Spend(r.activeEntries / 4)
	for n := 0; n < len(tight) && !r.isLate(); n++ {
		r.roundingTurn++
		first := tight[r.roundingTurn%len(tight)]
		if row := &r.rows[r.active[first]]; row.size == float64(len(row.Terms)) && !slices.ContainsFunc(row.Terms, func(t term) bool { return r.isLoose(t.Column) }) {
			continue // there is nothing to round
		}
		multipliers := []simplex.Entry{{Index: first, Value: 1}}
		for step, grown := 0, true; grown && step <= maxAggregations && r.sumRows(multipliers); step++ {
			r.roundBest()
			multipliers, grown = r.cancelLoose(multipliers, rowsOf)
		}
	}
}

func (r *Relaxation) isLoose(j column) bool {
	b := r.root[j]
	return !r.isBinary(j) && min(r.values[j]-float64(b.Lo), float64(b.Hi)-r.values[j]) > minDistance
}

// cancelLoose adds each row of two terms that cancels a loose column. If there is none, it adds the shortest row
// for the loosest.
func (r *Relaxation) cancelLoose(multipliers []simplex.Entry, rowsOf map[column][]simplex.Index) (_ []simplex.Entry, grown bool) {
	before := len(multipliers)
	var fallback simplex.Entry
	var loosest float64
	for _, d := range r.distances {
		if d.isRow || !r.isLoose(d.index) {
			continue
		}
		i, ok := r.shortestUnused(rowsOf[d.index], multipliers)
		if !ok {
			continue
		}
		terms := r.rows[r.active[i]].Terms
		own := terms[slices.IndexFunc(terms, func(t term) bool { return t.Column == d.index })]
		y := simplex.Entry{Index: i, Value: -float64(d.sign*d.weight) / r.scale / float64(own.Factor)}
		if len(terms) == 2 && (r.isBinary(terms[0].Column) || r.isBinary(terms[1].Column)) {
			multipliers = append(multipliers, y)
		} else if harm := d.value * math.Abs(float64(d.weight)); harm > max(loosest, minDistance*r.scale) {
			fallback, loosest = y, harm
		}
	}
	if len(multipliers) == before && loosest > 0 {
		multipliers = append(multipliers, fallback)
	}
	return multipliers, len(multipliers) > before
}

func (r *Relaxation) shortestUnused(rows []simplex.Index, used []simplex.Entry) (best simplex.Index, ok bool) {
	for _, i := range rows {
		isShorter := !ok || len(r.rows[r.active[i]].Terms) < len(r.rows[r.active[best]].Terms)
		if isShorter && !slices.ContainsFunc(used, func(y simplex.Entry) bool { return y.Index == i }) {
			best, ok = i, true
		}
	}
	r.s.Spend(1 + len(rows))
	return best, ok
}
