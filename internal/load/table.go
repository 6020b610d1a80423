package load

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// table adds guard → xs equal one of the rows, which lie back to back. It is domain consistent: a
// literal for each row implies the row's values, and each value implies one of its rows.
func (l *Loader) table(guard clause.Lit, xs []intvars.Var, cells []int64) {
	var rows [][]int64
	rowsWith := make([]map[int64][]int, len(xs))
	for i := range rowsWith {
		rowsWith[i] = map[int64][]int{}
	}
	for row := range slices.Chunk(cells, len(xs)) {
		if l.allows(xs, row) {
			for i, v := range row {
				rowsWith[i][v] = append(rowsWith[i][v], len(rows))
			}
			rows = append(rows, row)
		}
	}
	chosen := make([]clause.Lit, len(rows))
	for r, row := range rows {
		// A value that only this row has can stand for it.
		chosen[r] = clause.True
		for i, v := range row {
			if len(rowsWith[i][v]) == 1 {
				chosen[r] = l.s.Equals(xs[i], v)
			}
		}
		if chosen[r] == clause.True {
			chosen[r] = l.s.NewBool()
		}
		for i, v := range row {
			l.some(guard, chosen[r].Not(), l.s.Equals(xs[i], v))
		}
	}
	for i, x := range xs {
		values := slices.Sorted(maps.Keys(rowsWith[i]))
		l.within(guard, x, model.Values(values...))
		for _, v := range values {
			supports := []clause.Lit{l.s.Equals(x, v).Not()}
			for _, r := range rowsWith[i][v] {
				supports = append(supports, chosen[r])
			}
			l.some(guard, supports...)
		}
	}
}

func (l *Loader) allows(xs []intvars.Var, row []int64) bool {
	for i, x := range xs {
		if !l.s.Contains(x, row[i]) {
			return false
		}
	}
	return true
}
