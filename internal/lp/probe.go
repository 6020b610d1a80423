package lp

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// prober asks the store what a literal implies for the columns. So cuts can use every propagator.
type prober struct {
	implications            map[clause.Lit][]implication
	remembered              int
	stamps                  []int32 // by literal
	stamp                   int32
	expected                []float64 // by side; all zeros between two uses
	impliedTurn, cliqueTurn int
}

// implication is sign·column ≥ bound.
type implication struct {
	column column
	sign   int32
	bound  int64
}

const maxRemembered = 1 << 19

func (r *Relaxation) extendDeadline(work int64) { r.deadline = engine.Core(r.s).Stats.Work + work }

// suppose calls look with an atom decided and propagated, unless that fails. The store must be at the root.
func (r *Relaxation) suppose(a clause.Atom, look func()) {
	core := engine.Core(r.s)
	if r.s.Propagate() != intvars.Stable || core.Holds(a) || core.Holds(a.Not()) {
		return
	}
	core.Decide(a)
	core.Stats.Decisions--
	outcome := r.s.Propagate()
	if outcome == intvars.Stable {
		look()
	}
	core.Backtrack(0)
	if outcome == intvars.Conflict {
		r.s.Require(a.Not())
		r.s.Propagate()
	}
}

// implicationsOf returns the bounds of columns that a literal implies. It returns none if it is too late to find out.
func (r *Relaxation) implicationsOf(l clause.Lit) []implication {
	list, known := r.implications[l]
	if known || r.isLate() {
		return list
	}
	if r.implications == nil || r.remembered > maxRemembered {
		r.implications, r.remembered = map[clause.Lit][]implication{}, 0
	}
	r.suppose(l.Atom(), func() { list = r.changedColumns() })
	r.implications[l], r.remembered = list, r.remembered+len(list)
	return list
}

func (r *Relaxation) changedColumns() (list []implication) {
	core := engine.Core(r.s)
	note := func(x intvars.Var) {
		if a, ok := r.find(x); ok {
			list = append(list, implication{a.column, int32(a.scale), r.s.Min(x) - a.offset})
		}
	}
	lits, changes := core.LevelStart(1)
	for _, l := range core.Assigned()[lits:] {
		note(intvars.FromLit(l))
	}
	for _, c := range core.Changes()[changes:] {
		if c.New == core.Lower(c.Side) {
			note(intvars.FromSide(c.Side))
		}
	}
	r.s.Spend(len(list))
	return list
}

// rise returns how far an implication is above the root's bound, and how far the optimum is.
func (r *Relaxation) rise(i implication) (implied int64, atOptimum float64) {
	least := r.boundsOf(affine{i.column, int64(i.sign), 0}).Lo
	return i.bound - least, float64(i.sign)*r.values[i.column] - float64(least)
}

// literalValue returns the value of a literal in the optimum, if it has a column.
func (r *Relaxation) literalValue(l clause.Lit) (float64, bool) {
	a, ok := r.find(intvars.FromLit(l))
	return r.value(a), ok
}
