package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// substitute replaces each variable that equals another, or its negation, by that one everywhere.
// Later passes and the finders of structure then see one variable where the compiler made two.
func (p *presolver) substitute() {
	equal, found := newClasses(len(p.bounds)), false
	for id, c := range p.constraints {
		x, y, ok := p.asAlias(c)
		if !ok {
			x, y, ok = p.asTestOfBit(c)
		}
		if ok && p.merge(equal, x, y) {
			p.m.Drop(id)
			found = true
		}
	}
	if !found {
		return
	}
	// The equations are gone, so the rest must not stop half way.
	for id := range model.ConstraintID(p.m.NumConstraints()) {
		p.rename(id, equal)
	}
	p.renameAdvice(equal)
	var replaced [][2]model.Var
	for v := range model.Var(len(equal)) {
		if kept := equal.find(v); kept != v {
			replaced = append(replaced, [2]model.Var{v, kept})
			p.atMost(v, p.of(v).Lo)
		}
	}
	p.postsolve = append(p.postsolve, func(s model.Solution) {
		for _, pair := range replaced {
			s[pair[0]] = s.Value(pair[1])
		}
	})
}

// asTestOfBit reads b ↔ (x = 1), and the like, where x is 0 or 1, as an equation.
func (p *presolver) asTestOfBit(c *model.Constraint) (x, y model.Var, ok bool) {
	if c.Reify != model.Iff || !isUnaryLinear(c) || !p.isOpen(c.Vars[0]) {
		return 0, 0, false
	}
	test := model.Constraint{Kind: c.Kind, Vars: []model.Var{0}, Ints: c.Ints, K: c.K}
	atZero, atOne := test.BodyHolds(model.Solution{0}), test.BodyHolds(model.Solution{1})
	if atZero {
		return c.Guard, c.Vars[0].Not(), !atOne
	}
	return c.Guard, c.Vars[0], atOne
}

// merge joins the classes of two variables, and reports whether it has. The modeller's own variable
// stands for both, or else the older.
func (p *presolver) merge(equal classes, x, y model.Var) bool {
	x, y = equal.find(x), equal.find(y)
	if x.Base() == y.Base() || p.isFixed(x) || p.isFixed(y) {
		return false
	}
	if (x.Negated() || y.Negated()) && (!p.isOpen(x) || !p.isOpen(y)) {
		return false
	}
	const derived = model.Introduced | model.Defined
	if a, b := p.m.Is(x, derived), p.m.Is(y, derived); a && !b || a == b && y.Base() < x.Base() {
		x, y = y, x
	}
	p.restrict(x, p.m.Domain(y))
	equal[y.Base()] = signed(x, y)
	return true
}

func (p *presolver) rename(id model.ConstraintID, equal classes) {
	c := p.m.Constraint(id)
	p.work += int64(1 + len(c.Vars)/4)
	isReplaced := func(v model.Var) bool { return equal[v.Base()] != v.Base() }
	if !isReplaced(c.Guard) && !slices.ContainsFunc(c.Vars, isReplaced) {
		return
	}
	p.vars = p.vars[:0]
	for _, v := range c.Vars {
		p.vars = append(p.vars, equal.find(v))
	}
	p.m.ReplaceVars(id, p.vars, equal.find(c.Guard))
}

func (p *presolver) renameAdvice(equal classes) {
	renamed := func(vars []model.Var) []model.Var {
		vars = slices.Clone(vars)
		for i, v := range vars {
			vars[i] = equal.find(v)
		}
		return vars
	}
	m, advice := p.m, &p.m.Advice
	m.Objective, advice.Relax = equal.find(m.Objective), renamed(advice.Relax)
	advice.Phases, advice.Hints = slices.Clone(advice.Phases), slices.Clone(advice.Hints)
	for i := range advice.Phases {
		advice.Phases[i].Vars = renamed(advice.Phases[i].Vars)
	}
	for i := range advice.Hints {
		advice.Hints[i].Var = equal.find(advice.Hints[i].Var)
	}
	if p.options.KeepSolutions {
		m.Outputs = slices.Clone(m.Outputs)
		for i := range m.Outputs {
			m.Outputs[i].Vars = renamed(m.Outputs[i].Vars)
		}
	}
}
