package submodel

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// extractor writes the model that is left when all but a region keep their values in a solution.
type extractor struct {
	*region
	base  model.Solution
	small *model.Model
	// renamed holds, by free variable, the one in the small model.
	renamed []model.Var
	vars    []model.Var
	ints    []int64
}

func (x *extractor) extract(base model.Solution) *model.Model {
	x.base, x.small = base, model.New()
	m, graph := x.Model, x.Graph()
	var ids []model.ConstraintID
	for _, v := range x.free {
		bounds := m.Bounds(v)
		x.renamed[v] = x.small.NewVar(bounds.Lo, bounds.Hi, m.TraitsOf(v))
		if m.HasHoles(v) {
			x.small.Restrict(x.renamed[v], m.Domain(v))
		}
		ids = append(ids, graph.Constraints(v)...)
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		x.Poll()
		x.add(m.Constraint(id))
	}
	x.small.Sense, x.small.Objective = m.Sense, x.translate(m.Objective)
	for _, phase := range m.Advice.Phases {
		x.addPhase(phase)
	}
	x.work += 4*len(ids) + 4*len(x.free)
	return x.small
}

func (x *extractor) translate(v model.Var) model.Var {
	switch {
	case !x.isFree[v.Base()]:
		return x.small.Const(x.base.Value(v))
	case v.Negated():
		return x.renamed[v.Not()].Not()
	}
	return x.renamed[v]
}

func (x *extractor) add(c model.Constraint) {
	x.work += len(c.Vars) / 2
	c.Guard = x.translate(c.Guard)
	if c.Reify == model.If && c.Guard == model.False {
		return
	}
	x.vars, x.ints = x.vars[:0], x.ints[:0]
	for i, v := range c.Vars {
		switch {
		case !c.Kind.Is(model.Linear):
			x.vars = append(x.vars, x.translate(v))
		case x.isFree[v.Base()]:
			x.vars, x.ints = append(x.vars, x.translate(v)), append(x.ints, c.Ints[i])
		default:
			c.K -= c.Ints[i] * x.base.Value(v)
		}
	}
	c.Vars = x.vars
	if c.Kind.Is(model.Linear) {
		c.Ints = x.ints
	}
	x.work += len(c.Ints) / 8
	x.small.Add(c)
}

func (x *extractor) addPhase(phase model.Phase) {
	var vars []model.Var
	for _, v := range phase.Vars {
		if x.isFree[v.Base()] {
			vars = append(vars, x.translate(v))
		}
	}
	x.work += len(phase.Vars) / 8
	if vars != nil {
		phase.Vars = vars
		x.small.Advice.Phases = append(x.small.Advice.Phases, phase)
	}
}

// merge returns the base with the values of a solution of the small model.
func (x *extractor) merge(solution model.Solution) model.Solution {
	values := slices.Clone(x.base)
	for _, v := range x.free {
		values[v] = solution[x.renamed[v]]
	}
	x.work += len(values) / 16
	return values
}
