package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve/cnf"
)

// isFormula reports whether a model has only clauses.
func isFormula(m *model.Model) bool {
	for id := range model.ConstraintID(m.NumConstraints()) {
		if m.Kind(id) != model.Clause || m.Constraint(id).Reify != model.Always {
			return false
		}
	}
	return true
}

// eliminateClauses hands the clauses to package cnf.
func (p *presolver) eliminateClauses() {
	simplified, reconstruction := cnf.Run(p.ctx, p.m, cnf.Options{Proof: p.options.Proof, Frozen: p.frozen()})
	cnf.Arrange(p.ctx, simplified)
	*p.m = *simplified
	p.postsolve = append(p.postsolve, reconstruction.Extend)
	p.err = p.ctx.Err()
}

// eliminateAmongOthers is eliminateClauses for a model that is mostly clauses. It comes last, since it changes the
// domains of the model behind the presolver's back.
func (p *presolver) eliminateAmongOthers() {
	var inClauses, all int
	for _, c := range p.constraints {
		all += len(c.Vars)
		if c.Kind == model.Clause && c.Reify != model.Iff {
			inClauses += len(c.Vars)
		}
	}
	if 2*inClauses <= all {
		return
	}
	for id, c := range p.constraints {
		if c.Kind == model.Clause && c.Reify == model.If {
			p.m.Replace(id, model.Constraint{Kind: model.Clause, Vars: append(c.Vars, c.Guard.Not()), Line: c.Line})
		}
	}
	simplified, reconstruction := cnf.Run(p.ctx, p.m, cnf.Options{Frozen: p.frozen()})
	*p.m = *simplified
	p.postsolve, p.err = append(p.postsolve, reconstruction.Extend), p.ctx.Err()
}

// frozen returns the variables that must keep their meaning, since the search or the user refers to them.
func (p *presolver) frozen() []model.Var {
	advice := &p.m.Advice
	vars := slices.Clone(advice.Relax)
	for _, phase := range advice.Phases {
		vars = append(vars, phase.Vars...)
	}
	for _, hint := range advice.Hints {
		vars = append(vars, hint.Var)
	}
	for i := 0; i < len(p.m.Outputs) && p.options.KeepSolutions; i++ {
		vars = append(vars, p.m.Outputs[i].Vars...)
	}
	return vars
}
