package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
)

// selectorModel is a copy of a model in which each of some suspects holds only while its switch is true,
// and the other suspects are gone.
type selectorModel struct {
	data       *model.Model
	extensions []extension
	switches   map[int]model.Var // by suspect
}

func newSelectorModel(m *Model, all []suspect, kept []int) *selectorModel {
	b := &selectorModel{m.data.Clone(), slices.Clone(m.extensions), map[int]model.Var{}}
	b.data.Advice = model.Advice{Hints: m.data.Advice.Hints}
	b.data.Sense, b.data.Objective = model.Satisfy, model.False
	for _, i := range kept {
		b.switches[i] = all[i].assumption
		if !all[i].isAssumption() {
			b.switches[i] = b.data.NewBool(model.Introduced)
		}
	}
	for i, s := range all {
		on := b.switches[i] // false for one that is not kept
		for _, id := range s.constraints {
			b.wire(id, on)
		}
		for _, e := range s.extensions {
			b.extensions[e].guard = b.both(on, b.extensions[e].guard)
		}
	}
	b.extensions = slices.DeleteFunc(b.extensions, func(e extension) bool { return e.newBrancher != nil })
	return b
}

// wire makes a constraint depend on a switch.
func (b *selectorModel) wire(id model.ConstraintID, on model.Var) {
	c := b.data.Constraint(id)
	switch {
	case on == model.False:
		b.data.Drop(id)
		return
	case c.Reify == model.Always:
		c.Reify, c.Guard = model.If, on
	case c.Reify == model.If:
		c.Guard = b.both(on, c.Guard)
	default:
		// The truth of the constraint gets a Boolean of its own, which the switch ties to the guard.
		guard, truth := c.Guard, b.data.NewBool(model.Introduced|model.Defined)
		b.clause(on.Not(), guard.Not(), truth)
		b.clause(on.Not(), guard, truth.Not())
		c.Guard = truth
	}
	b.data.Replace(id, c)
}

// both returns a Boolean that is true if x and y are.
func (b *selectorModel) both(x, y model.Var) model.Var {
	if x == model.False || y == model.True {
		return x
	}
	z := b.data.NewBool(model.Introduced)
	b.clause(x.Not(), y.Not(), z)
	return z
}

func (b *selectorModel) clause(lits ...model.Var) {
	b.data.Add(model.Constraint{Kind: model.Clause, Vars: lits})
}

// request asks for a solution with the given suspects switched on.
func (b *selectorModel) request(r solve.Request, on []int) solve.Request {
	r.Extensions, r.Assumptions = solverExtensions(b.extensions), make([]model.Var, len(on))
	for i, suspect := range on {
		r.Assumptions[i] = b.switches[suspect]
	}
	return r
}
