// Package structure finds what a model is about, by the meaning of its constraints: its decisions and
// what they define, the terms of its cost, and any routes, schedule, assignment or colouring in it.
package structure

import (
	"sync"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Structure is what has been found in a model, which must not change afterwards. Workers share it.
type Structure struct {
	Model *model.Model
	// Decisions are the variables of which the rest are mostly functions.
	Decisions []model.Var
	// Costs, if known, are terms whose sum plus Offset is the cost.
	Costs  []Term
	Offset int64
	// Arguments counts those of all constraints. Size discounts the cells of arrays: it is about what
	// checking a solution costs.
	Arguments, Size int

	// The dearer parts are found when they are first asked for. Those that a model lacks are nil.
	Graph      func() *Graph
	Plan       func() *Plan
	Routes     func() *Routes
	Schedule   func() *Schedule
	Assignment func() *Assignment
	Colouring  func() *Colouring

	// Poll may end the finding of a part, which must therefore run under interrupt.Catch.
	Poll interrupt.Poll
	// costEquations are those that define the cost in terms of Costs.
	costEquations map[model.ConstraintID]bool
}

// ConstraintSet holds, by constraint, whether it is a member. It may be nil.
type ConstraintSet []bool

// Has reports whether a constraint is a member.
func (s ConstraintSet) Has(id model.ConstraintID) bool { return s != nil && s[id] }

// Term is a variable with a weight.
type Term struct {
	Var    model.Var
	Weight int64
}

// The pairs of tasks with set-up times count as cells, as far as the engine would give them literals.
const maxPairsPerTask = 40

// Find looks at a model.
func Find(m *model.Model, poll interrupt.Poll) *Structure {
	o := &Structure{Model: m, Poll: poll, Size: m.NumVars()}
	cells := 0
	for id := range model.ConstraintID(m.NumConstraints()) {
		c := m.Constraint(id)
		switch c.Kind {
		case model.ConstElement:
			cells += int(min(int64(len(c.Ints)), m.Domain(c.Vars[1]).Size()))
		case model.Element, model.Element2D:
			cells += len(c.Vars)
		case model.Sequence:
			if tasks := len(c.Vars) / 3; c.Strength != model.Redundant {
				cells += tasks * min(tasks, maxPairsPerTask) / 2
			}
			fallthrough
		default:
			o.Size += len(c.Vars)
		}
	}
	o.Arguments, o.Size = o.Size+cells, o.Size+cells/16
	o.Graph = sync.OnceValue(func() *Graph { return newGraph(m, o.Decisions) })
	o.Plan = sync.OnceValue(func() *Plan { return o.PlanWith(nil) })
	o.Routes = sync.OnceValue(o.findRoutes)
	o.Schedule = sync.OnceValue(o.findSchedule)
	o.Assignment = sync.OnceValue(o.findAssignment)
	o.Colouring = sync.OnceValue(o.findColouring)
	o.findDecisions()
	if m.Sense != model.Satisfy {
		o.expandObjective()
	}
	return o
}

// findDecisions takes the variables of the model's search; failing that, those that the modeller
// wrote and no constraint defines; failing that, all.
func (o *Structure) findDecisions() {
	m := o.Model
	skip := make([]bool, m.NumVars())
	skip[o.Model.Objective.Base()] = o.Model.Sense != model.Satisfy
	add := func(v model.Var) {
		if _, fixed := m.Fixed(v); !fixed && !skip[v.Base()] {
			skip[v.Base()], o.Decisions = true, append(o.Decisions, v.Base())
		}
	}
	for _, phase := range m.Advice.Phases {
		for _, v := range phase.Vars {
			add(v)
		}
	}
	for _, unwanted := range []model.Traits{model.Introduced | model.Defined, model.Defined, 0} {
		if len(o.Decisions) > 0 {
			return
		}
		for v := range model.Var(m.NumVars()) {
			if !m.Is(v, unwanted) {
				add(v)
			}
		}
	}
}

// IsOpen reports whether a variable has more than one value.
func (o *Structure) IsOpen(v model.Var) bool {
	r := o.Model.Bounds(v)
	return r.Lo < r.Hi
}

func (o *Structure) isBoolean(v model.Var) bool {
	return o.Model.Bounds(v) == model.Range{Lo: 0, Hi: 1}
}

// Constraints yields those that presolve has not dropped.
func (o *Structure) Constraints(yield func(model.ConstraintID, *model.Constraint) bool) {
	var c model.Constraint
	for id := range model.ConstraintID(o.Model.NumConstraints()) {
		o.Poll()
		c = o.Model.Constraint(id)
		if dropped := c.Kind == model.And && len(c.Vars) == 0 && c.Reify == model.Always; !dropped && !yield(id, &c) {
			return
		}
	}
}

// Lowest returns the least value of each variable.
func (o *Structure) Lowest() model.Solution {
	values := make(model.Solution, o.Model.NumVars())
	for v := range values {
		values[v] = o.Model.Bounds(model.Var(v)).Lo
	}
	return values
}

// Cost returns the objective of some values, signed so that less is better.
func (o *Structure) Cost(values model.Solution) int64 {
	switch o.Model.Sense {
	case model.Minimize:
		return values.Value(o.Model.Objective)
	case model.Maximize:
		return -values.Value(o.Model.Objective)
	default:
		return 0
	}
}
