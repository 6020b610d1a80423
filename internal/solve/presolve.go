package solve

import (
	"context"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/internal/presolve/cnf"
)

// presolve simplifies the working model: a formula by the methods of SAT solvers, which a proof can
// follow, and anything else by those for constraints.
func (r *run) presolve(ctx context.Context) error {
	m := r.working
	if r.All {
		m.Outputs = []model.Output{{Vars: r.Projection}}
	}
	if !isFormula(m) {
		return presolve.Run(ctx, m, presolve.Options{KeepSolutions: r.All})
	}
	o := cnf.Options{Proof: r.Proof, Frozen: slices.Clone(m.Advice.Relax)}
	if r.All {
		o.Frozen = append(o.Frozen, r.Projection...)
	}
	for _, phase := range m.Advice.Phases {
		o.Frozen = append(o.Frozen, phase.Vars...)
	}
	for _, hint := range slices.Concat(r.Hints, m.Advice.Hints) {
		o.Frozen = append(o.Frozen, hint.Var)
	}
	simplified, reconstruction := cnf.Run(ctx, m, o)
	cnf.Arrange(ctx, simplified)
	r.working, r.extend = simplified, reconstruction.Extend
	return ctx.Err()
}

// isFormula reports whether a model has only clauses.
func isFormula(m *model.Model) bool {
	for id := range model.ConstraintID(m.NumConstraints()) {
		if m.Kind(id) != model.Clause || m.Constraint(id).Reify != model.Always {
			return false
		}
	}
	return true
}
