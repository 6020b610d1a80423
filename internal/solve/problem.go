package solve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/lp"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// problem describes the run in terms of one engine's variables.
func (r *run) problem(e *loadedStore) problem.Problem {
	l, o := e.loader, r.modelStructure
	p := problem.Problem{Decisions: l.Vars(o.decisions), Reusable: r.reused}
	p.Degrees = o.degrees(o.decisions, r.Search.VarOrder == search.Occurrence || r.Search.VarOrder == search.MostConstrained)
	switch {
	case r.Sense != model.Satisfy:
		p.Goal, p.Objective = problem.Minimize, l.Var(r.Objective)
		if r.Sense == model.Maximize {
			p.Objective = p.Objective.Neg()
		}
		for _, t := range o.costs {
			p.Costs = append(p.Costs, l.Var(t.v).Times(t.weight))
		}
		if len(p.Costs) > 0 {
			p.Costs[0] = p.Costs[0].Plus(o.offset)
		}
		p.Structure = func() problem.Structure { return o.structure(l) }
	case r.All:
		p.Goal, p.Projection = problem.FindAll, l.Vars(r.Projection)
	}
	if r.Proof == nil {
		p.Relax = func() problem.Relaxation {
			if relaxation := lp.New(e.store, l, o.m, p.Objective); relaxation != nil {
				return relaxation
			}
			return nil
		}
	}
	for _, b := range r.Assumptions {
		p.Assumptions = append(p.Assumptions, l.Var(b).AtLeast(1))
	}
	for _, hint := range slices.Concat(r.Hints, o.m.Advice.Hints) {
		if o.m.Bounds(hint.Var).Contains(hint.Value) {
			p.Hints = append(p.Hints, problem.Assignment{Var: l.Var(hint.Var), Value: hint.Value})
		}
	}
	for _, phase := range o.m.Advice.Phases {
		degrees := o.degrees(phase.Vars, phase.VarOrder == model.Occurrence || phase.VarOrder == model.MostConstrained)
		p.Phases = append(p.Phases, problem.Phase{Vars: l.Vars(phase.Vars), Degrees: degrees, VarOrder: phase.VarOrder, ValueOrder: phase.ValueOrder})
	}
	return p
}

// degrees counts the constraints on each variable, if an order needs that.
func (o *modelStructure) degrees(vars []model.Var, needed bool) []int32 {
	if !needed {
		return nil
	}
	degrees := make([]int32, len(vars))
	for i, v := range vars {
		degrees[i] = o.graph().degree(v)
	}
	return degrees
}

func (o *modelStructure) structure(l *load.Loader) problem.Structure {
	s := problem.Structure{Relax: l.Vars(o.m.Advice.Relax), KeepPercent: o.m.Advice.KeepPercent}
	s.Related = func(list []int, index int, ofCost bool, n int, random func(int) int) []int {
		if ofCost {
			return o.graph().related(list, o.decisions, o.costs[index].v, n, random)
		}
		return o.graph().related(list, o.decisions, o.decisions[index], n, random)
	}
	for id := range model.ConstraintID(o.m.NumConstraints()) {
		switch c := o.m.Constraint(id); {
		case c.Reify != model.Always:
		case c.Kind == model.Cumulative:
			task := model.Columns(c.Vars[1:], 4)
			s.Resources = append(s.Resources, resource(l, task[0], task[1], l.Vars(task[2]), l.Lits(task[3]), l.Var(c.Vars[0])))
		case c.Kind == model.Disjunctive || c.Kind == model.DisjunctiveStrict:
			task, one := model.Columns(c.Vars, 3), intvars.Const(1)
			s.Resources = append(s.Resources, resource(l, task[0], task[1], slices.Repeat([]intvars.Var{one}, len(task[0])), l.Lits(task[2]), one))
		case (c.Kind == model.Circuit || c.Kind == model.Subcircuit) && len(c.Vars) > 0:
			next := l.Vars(c.Vars)
			for i := range next {
				next[i] = next[i].Plus(-c.K)
			}
			s.Circuits = append(s.Circuits, next)
		}
	}
	s.Resources = slices.DeleteFunc(s.Resources, func(r problem.Resource) bool { return len(r.Starts) < 2 })
	return s
}

func resource(l *load.Loader, starts, durations []model.Var, demands []intvars.Var, present []clause.Lit, capacity intvars.Var) problem.Resource {
	return problem.Resource{Starts: l.Vars(starts), Durations: l.Vars(durations), Demands: demands, Present: present, Capacity: capacity}
}

// Configure completes a configuration with what the model says: a model with no search of its own
// gets free search, and a restart annotation holds unless the search is free or another is set.
func Configure(c search.Config, m *model.Model, hasBrancher bool) search.Config {
	if own := m.Advice.Restart; c.Restart.Kind == search.AutoRestart && !c.Free {
		c.Restart = search.Restart{Kind: search.RestartKind(own.Kind), Scale: own.Scale, Base: own.Base}
	}
	c.Free = c.Free || len(m.Advice.Phases) == 0 && !hasBrancher
	return c
}
