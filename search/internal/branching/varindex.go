package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// slot is the index of a variable in the varIndex.
type slot int32

const noSlot slot = -1

// varIndex numbers the variables that the adaptive orders keep statistics on, and follows the trail to
// know their sizes. Views of one variable share a slot.
type varIndex struct {
	store                *intvars.Store
	core                 *engine.Solver
	vars                 []intvars.Var // bare and positive
	byInteger, byBoolean []slot        // plus one

	sizes []intvars.Cell
	// The sizes are right for this much of the trail. The root forgets its trail, so there lits is -1.
	lits, changes intvars.Cell

	listed []bool
	list   []slot
}

func newVarIndex(store *intvars.Store, groups ...[]intvars.Var) *varIndex {
	core := engine.Core(store)
	r := &varIndex{store: store, core: core, lits: store.NewCell(-1), changes: store.NewCell(0)}
	r.byInteger, r.byBoolean = make([]slot, core.NumSides()/2), make([]slot, core.NumVars())
	for _, vars := range groups {
		for _, x := range vars {
			r.enrol(x)
		}
	}
	r.listed = make([]bool, len(r.vars))
	return r
}

func (r *varIndex) enrol(x intvars.Var) {
	if r.slotOf(x) != noSlot {
		return
	}
	if l, ok := x.Lit(); ok {
		x, r.byBoolean[l.Var()] = intvars.FromLit(l.Var().Lit()), slot(len(r.vars)+1)
	} else {
		side, _ := x.Side()
		x, r.byInteger[sides.Integer(side)] = intvars.FromSide(sides.Positive(side)), slot(len(r.vars)+1)
	}
	r.vars, r.sizes = append(r.vars, x), append(r.sizes, r.store.NewCell(r.store.Size(x)))
}

func lookUp(table []slot, index int) slot {
	if index < len(table) {
		return table[index] - 1
	}
	return noSlot
}

func (r *varIndex) slotOf(x intvars.Var) slot {
	if l, ok := x.Lit(); ok {
		return lookUp(r.byBoolean, int(l.Var()))
	}
	side, _ := x.Side()
	return lookUp(r.byInteger, int(sides.Integer(side)))
}

func (r *varIndex) slotsOf(vars []intvars.Var) []slot {
	slots := make([]slot, len(vars))
	for i, x := range vars {
		slots[i] = r.slotOf(x)
	}
	return slots
}

// about returns the slot of x, or if x is a literal of an integer and has none, that of the integer.
func (r *varIndex) about(x intvars.Var) slot {
	v := r.slotOf(x)
	if l, ok := x.Lit(); ok && v == noSlot {
		return r.slotOf(tree.Subject(r.store, r.core.Meaning(l)))
	}
	return v
}

// decided returns the variable of the latest decision.
func (r *varIndex) decided(decision clause.Atom) slot {
	if l, ok := decision.Lit(); ok {
		return r.about(intvars.FromLit(l))
	}
	return r.slotOf(tree.Subject(r.store, decision))
}

// assignment returns the variable of the latest decision and the value that it got, if it got one.
func (r *varIndex) assignment(decision clause.Atom) (v slot, value int64, ok bool) {
	v = r.decided(decision)
	if v == noSlot {
		return v, 0, false
	}
	// A conflict can come before the bounds have followed an equality.
	if l, isLit := decision.Lit(); isLit && !l.Negated() {
		if x, value, ok := engine.Store(r.store).Equality(l.Var()); ok && x == r.vars[v] {
			return v, value, true
		}
	}
	return v, r.store.Min(r.vars[v]), r.store.IsFixed(r.vars[v])
}

// narrowed returns, once each, the variables that have lost values since a point on the trail. The
// list is valid until the next call.
func (r *varIndex) narrowed(lits, changes int) []slot {
	r.list = r.list[:0]
	assigned, moved := r.core.Assigned()[lits:], r.core.Changes()[changes:]
	for _, l := range assigned {
		r.note(lookUp(r.byBoolean, int(l.Var())))
		if x, _, ok := engine.Store(r.store).Equality(l.Var()); ok {
			side, _ := x.Side()
			r.note(lookUp(r.byInteger, int(sides.Integer(side))))
		}
	}
	for i := range moved {
		r.note(lookUp(r.byInteger, int(sides.Integer(moved[i].Side))))
	}
	for _, v := range r.list {
		r.listed[v] = false
	}
	r.store.Spend((len(assigned) + len(moved)) / 8)
	return r.list
}

func (r *varIndex) note(v slot) {
	if v != noSlot && !r.listed[v] {
		r.listed[v], r.list = true, append(r.list, v)
	}
}

// size returns the number of values that a variable had at the last refresh on this path.
func (r *varIndex) size(v slot) int64 { return r.store.Get(r.sizes[v]) }

// refresh brings the sizes up to date after a propagation without conflict. It returns the share
// of the search space that is left since the last refresh on this path.
func (r *varIndex) refresh() float64 {
	left := 1.0
	if lits := r.store.Get(r.lits); lits >= 0 {
		for _, v := range r.narrowed(int(lits), int(r.store.Get(r.changes))) {
			left *= r.measure(v)
		}
	} else {
		for v := range slot(len(r.vars)) {
			left *= r.measure(v)
		}
		r.store.Spend(len(r.vars))
	}
	if r.core.Level() > 0 {
		r.store.Set(r.lits, int64(len(r.core.Assigned())))
		r.store.Set(r.changes, int64(len(r.core.Changes())))
	}
	return left
}

func (r *varIndex) measure(v slot) float64 {
	before, now := r.size(v), r.store.Size(r.vars[v])
	if now == before {
		return 1
	}
	r.store.Set(r.sizes[v], now)
	return float64(now) / float64(before)
}
