package presolve

import "github.com/lcgsolve/lcgsolve/internal/model"

// locks holds, for each variable, the directions in which moving it could do harm.
type locks []sides

func (l locks) add(v model.Var, s sides) {
	if v.Negated() && s != bothSides {
		s ^= bothSides
	}
	l[v.Base()] |= s
}

func (l locks) addAll(vars []model.Var, s sides) {
	for _, v := range vars {
		l.add(v, s)
	}
}

func (l locks) addConstraint(c *model.Constraint) {
	l.addBody(c)
	l.add(c.Guard, above)
	if c.Reify == model.Iff {
		l.add(c.Guard, below)
	}
}

// addBody adds the locks of a constraint but for its guard.
func (l locks) addBody(c *model.Constraint) {
	for i, v := range c.Vars {
		l.add(v, harmfulSides(c, i))
	}
}

// harmfulSides returns the directions in which moving the ith variable of c could break it.
func harmfulSides(c *model.Constraint, i int) sides {
	switch {
	case c.Reify == model.Iff:
		return bothSides
	case c.Kind == model.And || c.Kind == model.Clause:
		return below
	case c.Kind != model.LinearLE:
		return bothSides
	case c.Ints[i] > 0:
		return above
	}
	return below
}

// objectiveLocks returns the locks that do not come from constraints.
func (p *presolver) objectiveLocks() locks {
	l := make(locks, len(p.bounds))
	for _, hint := range p.m.Advice.Hints {
		l.add(hint.Var, bothSides)
	}
	switch {
	case p.options.KeepSolutions:
		l.add(p.m.Objective, bothSides)
		for _, out := range p.m.Outputs {
			l.addAll(out.Vars, bothSides)
		}
	case p.m.Sense == model.Minimize:
		l.add(p.m.Objective, above)
	case p.m.Sense == model.Maximize:
		l.add(p.m.Objective, below)
	}
	return l
}

// fixDually fixes a variable at one end of its domain if moving it there can break no constraint
// and cannot worsen the objective.
func (p *presolver) fixDually() {
	l := p.objectiveLocks()
	for _, c := range p.constraints {
		if c.Kind == model.LinearEQ && c.Reify == model.If && len(c.Vars) == 1 && c.K == c.Ints[0]*p.of(c.Vars[0]).Lo {
			l.add(c.Vars[0], above) // "x is at its least" only bounds it
			l.add(c.Guard, above)
		} else {
			l.addConstraint(c)
		}
	}
	if !p.running() {
		return
	}
	for v, locked := range l {
		switch r := p.bounds[v]; {
		case locked&below == 0:
			p.atMost(model.Var(v), r.Lo)
		case locked&above == 0:
			p.atLeast(model.Var(v), r.Hi)
		}
	}
}
