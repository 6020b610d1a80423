package solve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/lp"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// problem describes the run in terms of the worker's engine.
func (w *worker) problem() problem.Problem {
	r, l, o := w.run, w.loader, w.run.structure
	p := problem.Problem{Decisions: l.Vars(o.Decisions), Reusable: r.reused, Branchers: w.branchers, Shuffle: r.Workers > 1}
	p.Degrees = degreesOf(o, o.Decisions, r.Search.VarOrder == search.Occurrence || r.Search.VarOrder == search.MostConstrained)
	switch {
	case r.Sense != model.Satisfy:
		p.Goal, p.Objective = problem.Minimize, l.Var(o.Model.Objective)
		if r.Sense == model.Maximize {
			p.Objective = p.Objective.Neg()
		}
		for _, t := range o.Costs {
			p.Costs = append(p.Costs, l.Var(t.Var).Times(t.Weight))
		}
		if len(p.Costs) > 0 {
			p.Costs[0] = p.Costs[0].Plus(o.Offset)
		}
		for _, t := range o.Costs {
			if o.IsOpen(t.Var) {
				p.Stride = checked.GCD(p.Stride, t.Weight)
			}
		}
		p.MaySkip = r.WantsLastOnly && r.Mode == intvars.Learning && !namedOff(w.config).Has(technique.ObjectiveSteps)
		p.Structure = func() problem.Structure { return neighbourhoodStructure(o, l) }
	case r.All:
		p.Goal, p.Projection = problem.FindAll, l.Vars(o.Model.Outputs[0].Vars)
	}
	if r.Proof == nil {
		p.Relax = func() problem.Relaxation {
			if relaxation := lp.New(w.store, l, o.Model, p.Objective, w.ledger); relaxation != nil {
				return relaxation
			}
			return nil
		}
	}
	if r.mayPresolve() && !r.All && !r.reused && r.Proof == nil {
		p.BreakSymmetries = w.breakSymmetries
	}
	for _, b := range r.Assumptions {
		p.Assumptions = append(p.Assumptions, l.Var(b).AtLeast(1))
	}
	p.Hints = w.assignmentsOf(o.Model.Advice.Hints)
	for _, phase := range o.Model.Advice.Phases {
		degrees := degreesOf(o, phase.Vars, phase.VarOrder == model.Occurrence || phase.VarOrder == model.MostConstrained)
		p.Phases = append(p.Phases, problem.Phase{Vars: l.Vars(phase.Vars), Degrees: degrees, VarOrder: phase.VarOrder, ValueOrder: phase.ValueOrder})
	}
	return p
}

// assignmentsOf leaves out the hints that are out of bounds.
func (w *worker) assignmentsOf(hints []model.Hint) (list []problem.Assignment) {
	for _, hint := range hints {
		if w.run.working.Bounds(hint.Var).Contains(hint.Value) {
			list = append(list, problem.Assignment{Var: w.loader.Var(hint.Var), Value: hint.Value})
		}
	}
	return list
}

// degreesOf counts the constraints on each variable, if an order needs that.
func degreesOf(o *structure.Structure, vars []model.Var, needed bool) []int32 {
	if !needed {
		return nil
	}
	degrees := make([]int32, len(vars))
	for i, v := range vars {
		degrees[i] = o.Graph().Degree(v)
	}
	return degrees
}

func neighbourhoodStructure(o *structure.Structure, l *load.Loader) problem.Structure {
	s := problem.Structure{Relax: l.Vars(o.Model.Advice.Relax), KeepPercent: o.Model.Advice.KeepPercent}
	s.Related = func(list []int, index int, ofCost bool, n int, random func(int) int) []int {
		if ofCost {
			return o.Graph().Related(list, o.Decisions, o.Costs[index].Var, n, random)
		}
		return o.Graph().Related(list, o.Decisions, o.Decisions[index], n, random)
	}
	for id := range model.ConstraintID(o.Model.NumConstraints()) {
		switch c := o.Model.Constraint(id); {
		case c.Reify != model.Always:
		case c.Kind == model.Cumulative || c.Kind == model.Disjunctive || c.Kind == model.DisjunctiveStrict || c.Kind == model.Sequence && c.Strength != model.Redundant:
			s.Resources = append(s.Resources, resource(l, c.Tasks()))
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

func resource(l *load.Loader, t model.Tasks) problem.Resource {
	r := problem.Resource{Starts: l.Vars(t.Starts), Durations: l.Vars(t.Durations), Present: l.Lits(t.Present), Capacity: l.Var(t.Capacity)}
	for i := range t.Starts {
		r.Demands = append(r.Demands, l.Var(t.Demand(i)))
	}
	return r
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
