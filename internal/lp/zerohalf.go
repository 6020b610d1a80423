package lp

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
)

// maxHalvedRows bounds the elimination, which is cubic.
const maxHalvedRows = 1024

// parityRow is a sum of active rows, modulo 2, in terms of distances from bounds.
type parityRow struct {
	odd, rows []uint64 // bit sets: the distances of columns that are not 0, and the rows that were added
	isOdd     bool     // the right side
}

// separateZeroHalves looks for rows whose sum has even factors and an odd right side, so that half of it can
// be rounded (Caprara and Fischetti, 1996). Each odd factor and each slack takes its value off the violation.
// It eliminates the columns that would take most (Koster, Zymolka and Kutschka, 2009).
func (r *Relaxation) separateZeroHalves() {
	r.measureRows()
	rows, slacks := r.nearlyTightRows()
	columns := slices.Clone(r.live)
	distanceOf := func(j column) float64 {
		return min(r.values[j]-float64(r.root[j].Lo), float64(r.root[j].Hi)-r.values[j])
	}
	columns = slices.DeleteFunc(columns, func(j column) bool { return distanceOf(j) <= tolerance || r.uses[j] == 0 })
	slices.SortStableFunc(columns, func(i, j column) int { return cmp.Compare(distanceOf(j), distanceOf(i)) })
	if len(columns) > 4*maxHalvedRows {
		return
	}
	system := r.paritiesOf(rows, columns)
	r.eliminateParities(system, len(columns))
	var multipliers []simplex.Entry
	for _, p := range system {
		var loss float64
		eachBit(p.odd, func(k int) { loss += distanceOf(columns[k]) })
		multipliers = multipliers[:0]
		eachBit(p.rows, func(k int) {
			loss, multipliers = loss+slacks[k], append(multipliers, simplex.Entry{Index: rows[k], Value: 1})
		})
		if p.isOdd && loss < 1-2*minViolation && !r.isLate() && r.sumRows(multipliers) && r.scale >= 1 {
			r.round(2 * int64(math.RoundToEven(r.scale)))
		}
	}
}

// nearlyTightRows returns active rows with their slacks, the tightest and shortest first.
func (r *Relaxation) nearlyTightRows() (rows []simplex.Index, slacks []float64) {
	slackOf := func(i simplex.Index) float64 {
		row := &r.rows[r.active[i]]
		return max(0, min(r.activities[i]-float64(row.Lo), float64(row.Hi)-r.activities[i]))
	}
	rank := func(i simplex.Index) float64 { return slackOf(i) + tolerance*r.rows[r.active[i]].size }
	for i := range simplex.Index(len(r.active)) {
		if rank(i) < 1-minViolation {
			rows = append(rows, i)
		}
	}
	slices.SortStableFunc(rows, func(i, j simplex.Index) int { return cmp.Compare(rank(i), rank(j)) })
	rows = rows[:min(len(rows), maxHalvedRows)]
	for _, i := range rows {
		slacks = append(slacks, slackOf(i))
	}
	r.s.Spend(8 * len(r.active))
	return rows, slacks
}

func (r *Relaxation) paritiesOf(rows []simplex.Index, columns []column) []parityRow {
	places := make(map[column]int, len(columns))
	for k, j := range columns {
		places[j] = k
	}
	system := make([]parityRow, len(rows))
	for k, i := range rows {
		row, p := &r.rows[r.active[i]], parityRow{odd: make([]uint64, len(columns)/64+1), rows: make([]uint64, len(rows)/64+1)}
		rest := nearer(row.Lo, row.Hi, r.activities[i])
		for _, t := range row.Terms {
			rest -= t.Factor * nearer(r.root[t.Column].Lo, r.root[t.Column].Hi, r.values[t.Column])
			if at, ok := places[t.Column]; ok && t.Factor&1 == 1 {
				p.odd[at/64] |= 1 << (at % 64)
			}
		}
		p.rows[k/64], p.isOdd = 1<<(k%64), rest&1 == 1
		system[k] = p
		r.s.Spend(4 + len(row.Terms))
	}
	return system
}

func nearer(lo, hi int64, value float64) int64 {
	if float64(hi)-value < value-float64(lo) {
		return hi
	}
	return lo
}

// eliminateParities clears each column from the rows after the first one that has it.
func (r *Relaxation) eliminateParities(system []parityRow, columns int) {
	isPivot := make([]bool, len(system))
	for at := 0; at < columns && !r.isLate(); at++ {
		var pivot *parityRow
		for k := range system {
			switch p := &system[k]; {
			case isPivot[k] || p.odd[at/64]>>(at%64)&1 == 0:
			case pivot == nil:
				pivot, isPivot[k] = p, true
			default:
				xorInto(p.odd, pivot.odd)
				xorInto(p.rows, pivot.rows)
				p.isOdd = p.isOdd != pivot.isOdd
				r.s.Spend(1 + (len(p.odd)+len(p.rows))/16)
			}
		}
		r.s.Spend(len(system) / 16)
	}
}

func xorInto(set, other []uint64) {
	for w, word := range other {
		set[w] ^= word
	}
}

func eachBit(set []uint64, visit func(int)) {
	for w, word := range set {
		for ; word != 0; word &= word - 1 {
			visit(64*w + bits.TrailingZeros64(word))
		}
	}
}
