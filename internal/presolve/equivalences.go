package presolve

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// implication is a constraint that only says "premise → conclusion". The premise has the older variable.
type implication struct {
	premise, conclusion model.Var
	id                  model.ConstraintID
}

// maxImplicationSize is the most variables, fixed ones too, of a constraint that may be an implication.
const maxImplicationSize = 4

// equateEquivalents writes a → b and b → a, in whatever form, as the equation that substitute looks for.
func (p *presolver) equateEquivalents() {
	var found []implication
	values := make(model.Solution, len(p.bounds))
	for v, r := range p.bounds {
		values[v] = r.Lo
	}
	for id, c := range p.constraints {
		if premise, conclusion, ok := p.asImplication(c, values); ok {
			found = append(found, implication{premise, conclusion, id})
		}
	}
	byLiterals := func(a, b implication) int {
		return cmp.Or(cmp.Compare(a.premise, b.premise), cmp.Compare(a.conclusion, b.conclusion))
	}
	slices.SortFunc(found, byLiterals)
	for _, one := range found {
		if one.premise.Negated() || !p.spend(4) {
			continue
		}
		at, ok := slices.BinarySearchFunc(found, implication{premise: one.premise.Not(), conclusion: one.conclusion.Not()}, byLiterals)
		if c := p.m.Constraint(one.id); ok && p.equate(one.id, &c, one.premise, one.conclusion) {
			p.m.Drop(found[at].id)
		}
	}
}

// asImplication recognises a constraint on two open Booleans that forbids one of their four combinations. It tries
// them in values, which must have those of the fixed variables.
func (p *presolver) asImplication(c *model.Constraint, values model.Solution) (premise, conclusion model.Var, ok bool) {
	if len(c.Vars) > maxImplicationSize || !c.Kind.Is(model.Linear) && !c.Kind.Is(model.OnBooleans) {
		return 0, 0, false
	}
	p.vars = slices.DeleteFunc(append(append(p.vars[:0], c.Vars...), c.Guard), p.isFixed)
	if len(p.vars) != 2 || !p.isOpen(p.vars[0]) || !p.isOpen(p.vars[1]) || p.vars[0].Base() == p.vars[1].Base() {
		return 0, 0, false
	}
	a, b, forbidden := min(p.vars[0].Base(), p.vars[1].Base()), max(p.vars[0].Base(), p.vars[1].Base()), 0
	for _, x := range [2]model.Var{a, a.Not()} {
		for _, y := range [2]model.Var{b, b.Not()} {
			values.Set(x, 1)
			values.Set(y, 0)
			if !c.Holds(values) {
				premise, conclusion, forbidden = x, y, forbidden+1
			}
		}
	}
	return premise, conclusion, forbidden == 1
}

// dropFixedTerms shortens the sums, so that an equation of two variables is seen as one.
func (p *presolver) dropFixedTerms() {
	for id, c := range p.constraints {
		if !c.Kind.Is(model.Linear) || !slices.ContainsFunc(c.Vars, p.isFixed) {
			continue
		}
		short := *c
		short.Vars, short.Ints = p.vars[:0], p.ints[:0]
		for i, x := range c.Vars {
			if p.isFixed(x) {
				short.K -= c.Ints[i] * p.of(x).Lo
			} else {
				short.Vars, short.Ints = append(short.Vars, x), append(short.Ints, c.Ints[i])
			}
		}
		p.vars, p.ints = short.Vars, short.Ints
		if len(short.Vars) > 0 {
			p.replace(id, c, short)
		}
	}
}
