package presolve

import "github.com/lcgsolve/lcgsolve/internal/model"

// A compiler half-reifies each part of a disjunction with a new Boolean. Where nothing else cares
// about that Boolean, this file gives it a definition, so that it costs neither a variable nor a
// decision in the engine.

// guardUse is how a Boolean is used. The counts stop at two.
type guardUse struct {
	guards, appears uint8
	// asGuard holds the directions in which moving it could break a constraint that it guards.
	asGuard sides
}

// defineGuards makes b in b → x ≤ k the literal x ≤ k itself, if b being true harms nothing else;
// and makes b the negation of a, if b only guards constraints and appears in the clause a ∨ b.
func (p *presolver) defineGuards() {
	p.splitConjunctions()
	elsewhere, uses := p.objectiveLocks(), make([]guardUse, len(p.bounds))
	for v, locked := range elsewhere {
		if locked != 0 {
			uses[v].appears = 2
		}
	}
	for _, c := range p.constraints {
		elsewhere.addBody(c)
		for _, v := range c.Vars {
			uses[v.Base()].appears = min(2, uses[v.Base()].appears+1)
		}
		use := &uses[c.Guard.Base()]
		use.guards, use.asGuard = min(2, use.guards+1), use.asGuard|raising(c.Guard)
		if c.Reify == model.Iff {
			use.asGuard = bothSides
		}
	}
	if !p.running() {
		return
	}
	for id, c := range p.constraints {
		use := &uses[c.Guard.Base()]
		if c.Reify == model.If && isUnaryLinear(c) && use.guards == 1 && p.isOpen(c.Guard) && elsewhere[c.Guard.Base()]&raising(c.Guard) == 0 {
			c.Reify, use.asGuard = model.Iff, bothSides
			p.m.Replace(id, *c)
		}
	}
	for id, c := range p.constraints {
		if c.Kind != model.Clause || c.Reify != model.Always || len(c.Vars) != 2 {
			continue
		}
		for i, b := range c.Vars {
			if use := uses[b.Base()]; use.appears == 1 && use.asGuard == raising(b) && p.isOpen(b) {
				p.equate(id, c, b, c.Vars[1-i].Not())
				break
			}
		}
	}
}

// splitConjunctions writes b → x ∧ y as the clauses that the engine would make of it.
func (p *presolver) splitConjunctions() {
	for id, c := range p.constraints {
		if c.Kind != model.And || c.Reify != model.If {
			continue
		}
		p.m.Drop(id)
		for _, x := range c.Vars {
			p.m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{c.Guard.Not(), x}, Line: c.Line})
		}
	}
}

// isOpen reports whether a Boolean can still take both values. A sweep that ran out of work may have
// left a fixed one in place.
func (p *presolver) isOpen(b model.Var) bool { return p.bounds[b.Base()] == model.Range{Lo: 0, Hi: 1} }

// raising returns the direction in which the variable under a literal moves to make it true.
func raising(b model.Var) sides {
	if b.Negated() {
		return below
	}
	return above
}

func isUnaryLinear(c *model.Constraint) bool {
	return len(c.Vars) == 1 && c.Kind.Is(model.Linear)
}
