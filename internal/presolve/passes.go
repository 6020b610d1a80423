package presolve

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve/cnf"
)

// Options says what Run must preserve.
type Options struct {
	// KeepSolutions preserves every combination of values that the outputs and the objective take.
	// Without it, Run preserves only satisfiability and the optimal value.
	KeepSolutions bool
	// SearchIsFree says that nobody counts on the solution that the model's own search would meet first.
	SearchIsFree bool
	// Proof, if set, receives the derivations. The model must be clauses only.
	Proof cnf.Proof
	// Without lists the passes to leave out.
	Without technique.Set
}

// pass is one way to simplify a model. It must leave the model valid wherever it stops, and push on
// the postsolve stack whatever turns a solution of its result into one of its input.
type pass struct {
	id  technique.ID
	run func(*presolver)
}

// passes are for any model but a formula, which gets the methods of SAT solvers: a proof can follow those.
func passes() []pass {
	return []pass{
		{technique.Tightening, (*presolver).tighten},
		{technique.Duplicates, (*presolver).mergeDuplicates},
		{technique.Tightening, (*presolver).tighten},
		{technique.Substitution, (*presolver).dropFixedTerms},
		{technique.Substitution, (*presolver).equateEquivalents},
		{technique.Substitution, (*presolver).substitute},
		{technique.Tabulation, (*presolver).lookUpPrices},
		{technique.Tabulation, (*presolver).tabulate},
		{technique.Tightening, (*presolver).tighten},
		{technique.Equations, (*presolver).solveEquations},
		{technique.Equations, (*presolver).findParities},
		{technique.DualFixing, (*presolver).dropUnusedDefinitions},
		{technique.HalfReification, (*presolver).halfReify},
		{technique.DualFixing, (*presolver).fixDually},
		{technique.Dominance, (*presolver).orderByDominance},
		{technique.Tightening, (*presolver).tighten},
		{technique.Strengthening, (*presolver).strengthen},
		{technique.Guards, (*presolver).defineGuards},
		{technique.Substitution, (*presolver).substitute},
		{technique.Guards, (*presolver).defineGuards},
		{technique.Substitution, (*presolver).substitute},
		{technique.ClauseElimination, (*presolver).eliminateAmongOthers},
	}
}

// Outcome is what Run leaves besides the model.
type Outcome struct {
	Postsolve Postsolve
	Tallies   technique.Tallies
}

// Run simplifies a model that Bound has accepted, and keeps it so. It may add constants. A model
// found infeasible becomes one empty clause. Run may rely on there being no further constraints or
// assumptions, except, with KeepSolutions, on the outputs and the objective.
//
// If the context ends, Run returns its error and leaves a model that is valid but less simplified.
func Run(ctx context.Context, m *model.Model, o Options) (Outcome, error) {
	p := &presolver{domains: newDomains(m), meter: meter{ctx: ctx}, options: o, changedIn: make([]round, m.NumVars())}
	p.update = p.store
	p.ledger = technique.NewLedger(technique.AllBut(o.Without), func() int64 { return p.work })
	list := passes()
	if isFormula(m) {
		list = []pass{{technique.ClauseElimination, (*presolver).eliminateClauses}}
	}
	for _, next := range list {
		if p.running() && p.ledger.Allows(next.id) {
			before := m.Edits()
			work := p.ledger.Run(next.id, func() {
				next.run(p)
				p.ledger.NoteChanges(m.Edits() - before)
			})
			if next.id != technique.Tightening && m.Edits() > before {
				p.budget += work // what it has changed is worth a sweep
			}
		}
	}
	if p.failed {
		refute(m, 0)
	}
	return Outcome{p.postsolve, p.ledger.Tallies}, p.err
}
