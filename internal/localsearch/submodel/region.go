package submodel

import (
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// region is the variables that a neighbourhood frees: some decisions, and all that depends on them.
type region struct {
	localsearch.Context
	plan *structure.Plan
	// decisionOf holds, by variable, its place among the decisions of the plan, plus one.
	decisionOf []int32
	// The main decisions are those that the modeller would call so. The others serve them, and are freed with them.
	main   []int32
	isMain []bool

	free   []model.Var
	isFree []bool
	chosen []int32 // main decisions
	sweep  int     // where the latest stretch began
	work   int
}

func newRegion(c localsearch.Context) *region {
	r := &region{Context: c, plan: c.Plan(), decisionOf: make([]int32, c.Model.NumVars()), isFree: make([]bool, c.Model.NumVars())}
	r.isMain = make([]bool, len(r.plan.Decisions))
	for i := range r.plan.Decisions {
		for _, v := range r.plan.Decisions[i].Vars() {
			r.decisionOf[v.Base()] = int32(i + 1)
		}
	}
	for _, v := range c.Decisions {
		if d := r.decisionOf[v] - 1; d >= 0 && !r.isMain[d] && !r.isSwitched(v) {
			r.isMain[d], r.main = true, append(r.main, d)
		}
	}
	if len(r.main) < minDecisions {
		r.main = r.main[:0]
		for d := range r.isMain {
			r.isMain[d], r.main = true, append(r.main, int32(d))
		}
	}
	return r
}

// isSwitched reports whether an integer is bounded, in all its constraints on two variables, by one choice
// among literals: the amount that belongs to an option, say.
func (r *region) isSwitched(v model.Var) bool {
	var switches int32
	for _, id := range r.Graph().Constraints(v) {
		c := r.Model.Constraint(id)
		if len(c.Vars) != 2 || r.plan.Decisions[r.decisionOf[v]-1].Size() <= 2 || r.plan.Decisions[r.decisionOf[v]-1].Literals != nil {
			continue
		}
		other := r.decisionOf[c.Vars[0].Base()]
		if c.Vars[0] == v {
			other = r.decisionOf[c.Vars[1].Base()]
		}
		if other == 0 || switches != 0 && other != switches {
			return false
		}
		if d := &r.plan.Decisions[other-1]; d.Literals == nil && d.Size() > 2 {
			return false
		}
		switches = other
	}
	return switches != 0
}

func (r *region) clear() {
	for _, v := range r.free {
		r.isFree[v] = false
	}
	r.free, r.chosen = r.free[:0], r.chosen[:0]
}

func (r *region) freeVar(v model.Var) {
	if !r.isFree[v] {
		r.isFree[v], r.free = true, append(r.free, v)
	}
}

// choose frees a decision, and reports whether it is a main one that was not free.
func (r *region) choose(d int32) bool {
	vars := r.plan.Decisions[d].Vars()
	if r.isFree[vars[0].Base()] {
		return false
	}
	for _, v := range vars {
		r.freeVar(v.Base())
	}
	if r.isMain[d] {
		r.chosen = append(r.chosen, d)
	}
	return r.isMain[d]
}

// maxServedArity is the longest constraint through which a serving decision is freed.
const maxServedArity = 16

// close frees what is defined by a free variable, and the serving decisions next to one.
func (r *region) close() {
	graph, seen := r.Graph(), map[model.ConstraintID]bool{}
	for i := 0; i < len(r.free); i++ {
		r.Poll()
		for _, id := range graph.Constraints(r.free[i]) {
			if seen[id] {
				continue
			}
			c := r.Model.Constraint(id)
			seen[id], r.work = true, r.work+4+len(c.Vars)/2
			isNear := len(c.Vars) <= maxServedArity || !structure.HasRow(c.Kind)
			r.freeIfDependent(c.Guard.Base(), id, true)
			for _, v := range c.Vars {
				r.freeIfDependent(v.Base(), id, isNear)
			}
		}
	}
}

func (r *region) freeIfDependent(v model.Var, id model.ConstraintID, isNear bool) {
	if r.isFree[v] {
		return
	}
	if d := r.decisionOf[v] - 1; d >= 0 {
		if !r.isMain[d] && isNear || v == r.Model.Objective.Base() {
			r.choose(d)
		}
		return
	}
	d := r.plan.DefinitionOf(v)
	if d != nil && (len(d.Constraints) > 1 || d.Constraints[0] == id) {
		r.freeVar(v)
	}
}
