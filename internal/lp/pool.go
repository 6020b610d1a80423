package lp

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// pool decides which rows the simplex solver has: a row joins when an optimum breaks it, and leaves when
// it has long been slack. Most rows of a model are never needed.
type pool struct {
	active []rowID // in the simplex solver's order
	uses   []int32 // by column: the active rows that have it
	// live lists the columns that have a cost or an active row. The others can take any value.
	live          []column
	activeEntries int
	violated      []violation
}

type violation struct {
	row   rowID
	depth float64 // the distance from the optimum
}

const (
	firstPatience, maxPatience = 4, 1 << 10
	minBatch                   = 100
)

func (r *Relaxation) isLive(j column) bool {
	return r.uses[j] > 0 || r.costs.factors[j] != 0 || r.isObjective(j)
}

func (r *Relaxation) listLiveColumns() {
	r.live = r.live[:0]
	for j := range column(len(r.columns)) {
		if r.isLive(j) {
			r.live = append(r.live, j)
		}
	}
	r.s.Spend(len(r.columns) / 8)
}

func (r *Relaxation) activity(terms []term) (sum float64) {
	for _, t := range terms {
		sum += float64(t.Factor) * r.values[t.Column]
	}
	return sum
}

// depth returns how far the optimum lies outside a row.
func (r *Relaxation) depth(of *row) float64 {
	sum := r.activity(of.Terms)
	excess := max(float64(of.Lo)-sum, sum-float64(of.Hi))
	if excess <= tolerance*(1+math.Abs(sum)/1e4) {
		return 0
	}
	return excess / of.length
}

// readAllValues extends the optimum to the columns that are not live.
func (r *Relaxation) readAllValues() {
	for j := range column(len(r.columns)) {
		if r.isLive(j) {
			continue
		}
		if x := r.columns[j]; !r.isAuxiliary(j) {
			r.setBounds(j, intvars.Range{Lo: r.s.Min(x), Hi: r.s.Max(x)})
		}
		r.values[j] = float64(r.bounds[j].Lo)
	}
	r.evaluateDefinitions()
	r.s.Spend(len(r.columns) / 3)
}

// addViolatedRows activates the rows that the optimum breaks most, and reports whether there were any.
func (r *Relaxation) addViolatedRows() bool {
	r.readAllValues()
	r.violated = r.violated[:0]
	for i := range r.rows {
		if row := &r.rows[i]; !row.isActive {
			if depth := r.depth(row); depth > 0 {
				r.violated = append(r.violated, violation{rowID(i), depth})
			}
		}
	}
	r.s.Spend((r.entries-r.activeEntries)/10 + 4*len(r.violated))
	// Without costs, the relaxation is there to count, and clauses would only slow that down.
	if isShort := func(v violation) bool { return len(r.rows[v.row].Terms) <= 3 }; !r.minimizes && slices.ContainsFunc(r.violated, func(v violation) bool { return !isShort(v) }) {
		r.violated = slices.DeleteFunc(r.violated, isShort)
	}
	if limit := max(minBatch, len(r.active)); len(r.violated) > limit {
		slices.SortStableFunc(r.violated, func(a, b violation) int { return cmp.Compare(b.depth, a.depth) })
		r.violated = r.violated[:limit]
	}
	r.renew(r.violated)
	return len(r.violated) > 0
}

// renew lets rows join, and idle ones leave.
func (r *Relaxation) renew(joining []violation) {
	idle := 0
	for i, id := range r.active {
		row := &r.rows[id]
		row.idle = min(row.idle+1, row.patience)
		if r.lp.IsTight(simplex.Index(i)) {
			row.idle = 0
		}
		if row.idle == row.patience {
			idle++
		}
	}
	r.s.Spend(len(r.active) / 2)
	// Any change takes new factors, which a few idle rows are not worth.
	if len(joining) == 0 && 4*idle <= len(r.active) {
		return
	}
	if idle > 0 {
		r.deactivate(func(row *row) bool { return row.idle == row.patience })
	}
	for _, v := range joining {
		r.activate(v.row)
	}
	r.listLiveColumns()
}

func (r *Relaxation) activate(id rowID) {
	row := &r.rows[id]
	row.idle, row.patience = 0, min(max(2*row.patience, firstPatience), maxPatience)
	r.lp.AddRow(row.Row)
	r.active = append(r.active, id)
	r.count(row, 1)
}

// deactivate takes out some rows, none of which may be tight.
func (r *Relaxation) deactivate(goes func(*row) bool) {
	gone := make([]bool, len(r.active))
	for i, id := range r.active {
		gone[i] = goes(&r.rows[id])
		if gone[i] {
			r.count(&r.rows[id], -1)
		}
	}
	r.lp.RemoveRows(gone)
	r.active = slices.DeleteFunc(r.active, func(id rowID) bool { return !r.rows[id].isActive })
}

func (r *Relaxation) count(row *row, sign int32) {
	row.isActive = sign > 0
	for _, t := range row.Terms {
		r.uses[t.Column] += sign
	}
	r.activeEntries += int(sign) * (len(row.Terms) + entriesPerRow)
}

// dropRows forgets some rows that are not active.
func (r *Relaxation) dropRows(goes func(rowID) bool) {
	renamed, kept := make([]rowID, len(r.rows)), r.rows[:0]
	entries, cutEntries := 0, 0
	for i, row := range r.rows {
		renamed[i] = -1
		if row.isActive || !goes(rowID(i)) {
			renamed[i], kept = rowID(len(kept)), append(kept, row)
			entries += len(row.Terms) + entriesPerRow
			if row.isCut {
				cutEntries += len(row.Terms) + entriesPerRow
			}
		}
	}
	r.entries, r.cutEntries = entries, cutEntries
	clear(r.rows[len(kept):])
	r.rows = kept
	for i, id := range r.active {
		r.active[i] = renamed[id]
	}
	for i, d := range r.definitions {
		r.definitions[i].row = renamed[d.row]
	}
	r.definitions = slices.DeleteFunc(r.definitions, func(d definition) bool { return d.row < 0 })
	r.s.Spend(2 * len(renamed))
}
