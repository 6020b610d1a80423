package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// maxExpansions bounds how many sums within sums are opened.
const maxExpansions = 1 << 16

// expandObjective writes the cost as a sum, by substituting the equations that define its parts.
func (o *Structure) expandObjective() {
	sign := int64(1)
	if o.Model.Sense == model.Maximize {
		sign = -1
	}
	equations := o.definingEquations()
	used := map[model.ConstraintID]bool{}
	o.costEquations = used
	place := map[model.Var]int{}
	var size int64
	pending := []Term{{o.Model.Objective, sign}}
	for len(pending) > 0 {
		t := pending[0]
		pending = pending[1:]
		if t.Var.Negated() {
			o.Offset, t = checked.Add(o.Offset, t.Weight), Term{t.Var.Not(), -t.Weight}
		}
		bounds := o.Model.Bounds(t.Var)
		size = checked.Add(size, checked.Mul(checked.Abs(t.Weight), max(1, -bounds.Lo, bounds.Hi)))
		id, ok := o.choose(equations[t.Var], used)
		switch at, seen := place[t.Var]; {
		case seen:
			o.Costs[at].Weight += t.Weight
		case ok && len(used) < maxExpansions && (t.Var == o.Model.Objective || o.Model.Is(t.Var, model.Defined|model.Introduced)):
			used[id] = true
			pending = o.substitute(pending, t, o.Model.Constraint(id))
		default:
			place[t.Var], o.Costs = len(o.Costs), append(o.Costs, t)
		}
	}
	if checked.Add(size, checked.Abs(o.Offset)) > model.Limit {
		o.Costs, o.Offset, o.costEquations = []Term{{o.Model.Objective, sign}}, 0, nil
	}
}

// definingEquations lists, for each integer, the equations that may define it. Any of them is a
// true way to rewrite it, so a wrong guess costs only speed.
func (o *Structure) definingEquations() map[model.Var][]model.ConstraintID {
	equations := map[model.Var][]model.ConstraintID{}
	for id := range model.ConstraintID(o.Model.NumConstraints()) {
		if o.Model.Kind(id) != model.LinearEQ {
			continue
		}
		c := o.Model.Constraint(id)
		for i, v := range c.Vars {
			if r := o.Model.Bounds(v); c.Reify == model.Always && checked.Abs(c.Ints[i]) == 1 && !v.Negated() && r.Hi-r.Lo > 1 && standsAlone(c, i) {
				equations[v] = append(equations[v], id)
			}
		}
	}
	return equations
}

// standsAlone reports whether an equation reads as a definition of its ith variable: compilers put
// that first or last, and modellers on a side of its own.
func standsAlone(c model.Constraint, i int) bool {
	if i == 0 || i == len(c.Vars)-1 {
		return true
	}
	return c.Ints[0] < 0 != (c.Ints[i] < 0) && c.Ints[len(c.Ints)-1] < 0 != (c.Ints[i] < 0)
}

// choose returns the only unused equation of a list.
func (o *Structure) choose(ids []model.ConstraintID, used map[model.ConstraintID]bool) (model.ConstraintID, bool) {
	unused := slices.DeleteFunc(slices.Clone(ids), func(id model.ConstraintID) bool { return used[id] })
	if len(unused) != 1 {
		return 0, false
	}
	return unused[0], true
}

// substitute appends the terms that t equals by an equation in which its factor is 1 or -1.
func (o *Structure) substitute(terms []Term, t Term, c model.Constraint) []Term {
	own := -1
	for i, v := range c.Vars {
		if v == t.Var && checked.Abs(c.Ints[i]) == 1 {
			own = i
		}
	}
	factor := t.Weight * c.Ints[own]
	o.Offset = checked.Add(o.Offset, checked.Mul(factor, c.K))
	for i, v := range c.Vars {
		if i != own {
			terms = append(terms, Term{v, checked.Mul(-factor, c.Ints[i])})
		}
	}
	return terms
}
