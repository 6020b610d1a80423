package evaluate

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// isSplitExtreme reports whether the objective is a maximum to minimise, or the opposite. A bound on
// it is then one on each argument, which tells a search much more.
func (b *builder) isSplitExtreme() bool {
	m := b.o.Model
	d := b.plan.DefinitionOf(m.Objective)
	if d == nil || d.Rule != structure.ByFunction || m.Objective.Negated() {
		return false
	}
	c := m.Constraint(d.Constraints[0])
	suits := c.Kind == model.Maximum && m.Sense == model.Minimize || c.Kind == model.Minimum && m.Sense == model.Maximize
	return suits && !slices.ContainsFunc(c.Vars, b.isOpenNegation)
}

func (b *builder) addTarget() {
	m := b.o.Model
	bounded := []model.Var{m.Objective.Base()}
	switch id := b.definer[m.Objective.Base()]; {
	case m.Sense == model.Satisfy:
		return
	case b.isSplitExtreme():
		bounded = m.Constraint(b.plan.DefinitionOf(m.Objective).Constraints[0]).Vars[1:]
	case id != noNode && !b.nodes[id].isTruth:
		b.bounded = append(b.bounded, id)
		return
	}
	for _, v := range bounded {
		if b.o.IsOpen(v) {
			free := node{lo: model.NoMin, hi: model.NoMax, guard: model.True}
			b.bounded = append(b.bounded, b.newNode(free, model.NoConstraint, []structure.Term{{Var: v, Weight: 1}}))
		}
	}
}

// SetTarget makes it a violation to cost more than some amount, and commits. It reports whether the
// objective can be that good.
func (e *Evaluator) SetTarget(cost int64) bool {
	m := e.o.Model
	limit, isUpper := cost, m.Sense == model.Minimize
	if !isUpper {
		limit = -cost
	}
	if m.Objective.Negated() {
		limit, isUpper = 1-limit, !isUpper
	}
	if r := m.Bounds(m.Objective.Base()); isUpper && limit < r.Lo || !isUpper && limit > r.Hi {
		return false
	}
	for _, id := range e.bounded {
		if n := &e.nodes[id]; isUpper {
			n.hi = limit
		} else {
			n.lo = limit
		}
		e.pending.push(id)
	}
	e.work += len(e.bounded)
	e.Propagate()
	e.Commit()
	return true
}

// Cost returns the objective, signed so that less is better.
func (e *Evaluator) Cost() int64 {
	v := e.o.Model.Objective.Base()
	if e.definer[v] == noNode {
		if d := e.plan.DefinitionOf(v); d != nil {
			value, work := e.o.Compute(d, e.Values)
			e.Values[v], e.work = value, e.work+work
		}
	}
	return e.o.Cost(e.Values)
}
