package lp

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Larger factors leave too few bits for the multiplier of their row.
const maxFactor = 1 << 32

// start makes a simplex solver for the rows, without the columns that are fixed for good. The rows that
// were tight in the last one are active.
func (r *Relaxation) start() {
	wasTight := make([]bool, len(r.rows))
	for i, id := range r.active {
		wasTight[id], r.rows[id].isActive = r.lp.IsTight(simplex.Index(i)), false
	}
	r.active, r.activeEntries, r.optimal, r.openAtStart = r.active[:0], 0, false, r.countOpenColumns()
	clear(r.uses)
	r.dropFixedCosts()
	useless := make([]bool, len(r.rows))
	for i, old := range r.rows {
		row, ok := r.normalized(old.Terms, old.Lo, old.Hi)
		if ok {
			row, ok = r.coarsened(row, maxFactor, nil)
		}
		row.isCut, row.patience = old.isCut, old.patience/2
		r.rows[i], useless[i] = row, !ok
	}
	r.lp, r.bounds = simplex.New(r.Program()), append(r.bounds[:0], r.root...)
	for i := range r.rows {
		if wasTight[i] && !useless[i] {
			r.activate(rowID(i))
		}
	}
	r.dropRows(func(id rowID) bool { return useless[id] })
	r.updateDefinitions()
	r.listLiveColumns()
	r.s.Spend(2*r.entries + 4*len(r.columns))
}

func (r *Relaxation) countOpenColumns() (open int) {
	for _, b := range r.root {
		if b.Lo < b.Hi {
			open++
		}
	}
	return open
}

func (r *Relaxation) dropFixedCosts() {
	for j, b := range r.root {
		if offset := checked.Add(r.costs.offset, checked.Mul(r.costs.factors[j], b.Lo)); b.Lo == b.Hi && checked.Abs(offset) <= maxMagnitude {
			r.costs.factors[j], r.costs.offset = 0, offset
		}
	}
}

// updateDefinitions follows rows that have been divided or shortened.
func (r *Relaxation) updateDefinitions() {
	kept := r.definitions[:0]
	for _, d := range r.definitions {
		terms := r.rows[d.row].Terms
		if k := slices.IndexFunc(terms, func(t term) bool { return t.Column == d.Column }); k >= 0 {
			kept = append(kept, definition{terms[k], d.row})
		}
	}
	r.definitions = kept
}

// Program returns the columns as the simplex solver gets them, and all the rows.
func (r *Relaxation) Program() ([]simplex.Column, []simplex.Row) {
	columns, rows := make([]simplex.Column, len(r.columns)), make([]simplex.Row, len(r.rows))
	for j, b := range r.root {
		columns[j] = simplex.Column{Lo: float64(b.Lo), Hi: float64(b.Hi), Cost: float64(r.costs.factors[j])}
	}
	if r.minimizes {
		// An objective that rests on a bound of its own would leave all other columns without a price.
		const farEnough = 1e6
		c := &columns[objectiveColumn]
		margin := 1 + min(c.Hi-c.Lo, max(c.Lo, -c.Lo, farEnough))
		c.Lo, c.Hi = c.Lo-margin, c.Hi+margin
	}
	for i := range rows {
		rows[i] = r.rows[i].Row
	}
	return columns, rows
}

// readRoot takes in the bounds of a store at the root, and starts afresh if many columns have become fixed.
func (r *Relaxation) readRoot() {
	for j, x := range r.columns {
		if !r.isAuxiliary(column(j)) {
			r.root[j] = intvars.Range{Lo: r.s.Min(x), Hi: r.s.Max(x)}
		}
	}
	r.s.Spend(len(r.columns) / 3)
	if 3*r.countOpenColumns() < 2*r.openAtStart {
		r.start()
	}
}

// Focus drops the rows that no chain of rows ties to the objective. Once there is a solution, those can
// hardly matter.
func (r *Relaxation) Focus() {
	parent := make([]column, len(r.columns))
	for j := range column(len(parent)) {
		if r.costs.factors[j] == 0 {
			parent[j] = j
		}
	}
	find := func(j column) column {
		for ; parent[j] != j; j = parent[j] {
			parent[j] = parent[parent[j]]
		}
		return j
	}
	join := func(i, j column) {
		i, j = find(i), find(j)
		parent[max(i, j)] = min(i, j)
	}
	for i := range r.rows {
		for _, t := range r.rows[i].Terms {
			join(t.Column, r.rows[i].Terms[0].Column)
		}
	}
	r.links(join)
	r.s.Spend(r.entries / 2)
	r.dropRows(func(id rowID) bool { return find(r.rows[id].Terms[0].Column) != objectiveColumn })
}
