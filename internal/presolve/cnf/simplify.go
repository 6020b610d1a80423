// Package cnf shrinks the clauses of a model before search: by unit propagation, substitution
// of equivalent literals, subsumption, and bounded variable elimination (Eén and Biere, "Effective
// Preprocessing in SAT through Variable and Clause Elimination", 2005).
//
// Elimination loses the values of variables, so a solution of the result must pass through
// Reconstruction.Extend to be one of the original.
package cnf

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Proof receives the steps of a DRAT derivation. It must not keep the slices.
type Proof interface {
	Add(lits []model.Var)
	Delete(lits []model.Var)
}

// Options adjusts Run.
type Options struct {
	// Frozen lists variables that must keep their meaning, as for assumptions or enumeration.
	Frozen []model.Var
	// Proof, if set, receives a derivation of the new clauses and the implied values from the old
	// clauses. Variables that the model already fixes count as unit clauses.
	Proof Proof
}

// Run returns a copy of m with its unconditional clauses simplified. Variables keep their numbers,
// and those eliminated are fixed. It eliminates none that another constraint, the objective or
// o.Frozen mentions. If the context ends, it returns m itself, and a proof can go no further.
func Run(ctx context.Context, m *model.Model, o Options) (*model.Model, *Reconstruction) {
	f := newFormula(ctx, m.NumVars(), o.Proof)
	if f.load(m, o.Frozen) {
		f.simplify()
	}
	if ctx.Err() != nil {
		return m, &Reconstruction{}
	}
	return f.result(m), &Reconstruction{f.removed}
}

// The work allowed for each literal: much for a small formula, and less beyond the allowance.
const (
	smallEffort    = 400
	largeEffort    = 15
	smallAllowance = 10_000_000
)

// Elimination uncovers equivalences, and they allow more elimination.
const rounds = 2

func (f *formula) simplify() {
	size := int64(len(f.arena))
	f.budget = f.work + min(smallEffort*size, smallAllowance+largeEffort*size)
	f.propagate()
	for round := 0; round < rounds && f.running(); round++ {
		f.substituteEquivalents()
		f.subsumeQueued()
		f.eliminateAll()
	}
}

func isClause(c model.Constraint) bool { return c.Kind == model.Clause && c.Reify == model.Always }

// load takes the clauses of m, and reports whether the context let it finish.
func (f *formula) load(m *model.Model, frozen []model.Var) bool {
	f.freeze(m.Objective)
	f.freeze(frozen...)
	for v := range model.Var(m.NumVars()) {
		switch r := m.Bounds(v); r {
		case model.Range{Lo: 0, Hi: 1}:
		case model.Range{Lo: 0, Hi: 0}:
			f.assign(litOf(v.Not()))
		case model.Range{Lo: 1, Hi: 1}:
			f.assign(litOf(v))
		default:
			f.freeze(v)
		}
	}
	for id := range model.ConstraintID(m.NumConstraints()) {
		c := m.Constraint(id)
		f.work += int64(1 + len(c.Vars))
		if f.interrupted() {
			return false
		}
		if !isClause(c) {
			f.freeze(c.Guard)
			f.freeze(c.Vars...)
			continue
		}
		f.buffer = f.buffer[:0]
		for _, v := range c.Vars {
			f.buffer = append(f.buffer, litOf(v))
		}
		if lits, ok := f.normalized(f.buffer); ok && len(lits) > 1 && len(lits) == len(c.Vars) {
			f.store(lits, id)
		} else if ok {
			f.derive(lits)
		}
	}
	return true
}

func (f *formula) freeze(vars ...model.Var) {
	for _, v := range vars {
		f.vars[v.Base()].frozen = true
	}
}

// result writes the formula into a copy of m. Clauses that have not changed stay where they were.
func (f *formula) result(original *model.Model) *model.Model {
	m := original.Clone()
	intact := make([]bool, m.NumConstraints())
	for _, c := range f.clauses {
		if c.size > 0 && c.origin != model.NoConstraint && !f.refuted {
			intact[c.origin] = true
		}
	}
	for id := range model.ConstraintID(len(intact)) {
		if !intact[id] && isClause(m.Constraint(id)) {
			m.Drop(id)
		}
	}
	if f.refuted {
		m.Add(model.Constraint{Kind: model.Clause})
		return m
	}
	for ref, c := range f.clauses {
		if c.size > 0 && c.origin == model.NoConstraint {
			m.Add(model.Constraint{Kind: model.Clause, Vars: f.external(f.lits(clauseRef(ref)))})
		}
	}
	for v := range model.Var(len(f.vars)) {
		if value := f.values[litOf(v)]; value == isTrue {
			m.Narrow(v, 1, 1)
		} else if value == isFalse || f.vars[v].eliminated {
			m.Narrow(v, 0, 0)
		}
	}
	return m
}
