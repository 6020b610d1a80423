package presolve

import (
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// truth is what the domains say about the body of a constraint.
type truth uint8

const (
	undecided truth = iota
	entailed
	violated
)

func truthOf(holds bool) truth {
	if holds {
		return entailed
	}
	return violated
}

// simplify narrows domains by one constraint, and drops or rewrites it if it can.
func (p *presolver) simplify(id model.ConstraintID, c *model.Constraint) {
	if c.Reify == model.If && p.isFalse(c.Guard) {
		p.m.Drop(id)
		return
	}
	if c.Reify != model.Always && p.isFixed(c.Guard) {
		p.replace(id, c, p.unguarded(*c))
	}
	var t truth
	switch {
	case c.Kind.Is(model.OnBooleans):
		t = p.simplifyBoolean(id, c)
	case c.Kind.Is(model.Linear):
		t = p.simplifySum(c)
	case c.Kind == model.In:
		t = p.simplifyIn(c)
	default:
		p.simplifyOther(id, c)
	}
	switch {
	case t == undecided:
		return
	case t == violated && c.Reify == model.Always:
		p.failed = true
	case t == violated:
		p.atMost(c.Guard, 0)
	case c.Reify == model.Iff:
		p.atLeast(c.Guard, 1)
	}
	p.m.Drop(id)
}

// unguarded returns the body of c, or its negation if the guard is false.
func (p *presolver) unguarded(c model.Constraint) model.Constraint {
	if p.isFalse(c.Guard) {
		c = p.negation(c)
	}
	c.Reify, c.Guard = model.Always, model.False
	return c
}

// negation negates the body of c. It lasts until the scratch lists are used again.
func (p *presolver) negation(c model.Constraint) model.Constraint {
	switch c.Kind {
	case model.And, model.Clause:
		p.vars = p.vars[:0]
		for _, b := range c.Vars {
			p.vars = append(p.vars, b.Not())
		}
		c.Kind, c.Vars = model.And+model.Clause-c.Kind, p.vars
	case model.Xor:
		p.vars = append(append(p.vars[:0], c.Vars...), model.True)
		c.Vars = p.vars
	case model.LinearLE:
		p.ints = p.ints[:0]
		for _, a := range c.Ints {
			p.ints = append(p.ints, -a)
		}
		c.Ints, c.K = p.ints, -c.K-1
	case model.LinearEQ, model.LinearNE:
		c.Kind = model.LinearEQ + model.LinearNE - c.Kind
	default:
		c.Ints = model.Unflatten(c.Ints).Complement().Flatten()
	}
	return c
}

func (p *presolver) simplifyBoolean(id model.ConstraintID, c *model.Constraint) truth {
	var open, trues int
	var last model.Var
	for _, b := range c.Vars {
		if !p.isFixed(b) {
			open, last = open+1, b
		} else if p.isTrue(b) {
			trues++
		}
	}
	switch {
	case c.Kind == model.And && open+trues < len(c.Vars):
		return violated
	case c.Kind == model.Clause && trues > 0:
		return entailed
	case open == 0:
		return truthOf(c.Kind == model.And || trues%2 == 1)
	case c.Kind == model.And && c.Reify == model.Always:
		p.narrowAll(c.Vars, exactly(1))
		return entailed
	case open > 1 || c.Reify == model.If:
		return undecided
	case c.Kind == model.Xor && trues%2 == 1:
		last = last.Not()
	}
	if c.Reify == model.Always {
		p.atLeast(last, 1)
		return entailed
	}
	p.equate(id, c, c.Guard, last)
	return undecided
}

// termSummary sums up the open terms of a linear constraint. Its arithmetic fits, so it needs no checks.
type termSummary struct {
	lo, hi, k   int64 // with the fixed terms moved into k
	widest      int64 // of the ranges of the terms
	open        int
	first, last int // the positions of open terms
}

func (p *presolver) summaryOf(c *model.Constraint) (o termSummary) {
	o.k = c.K
	for i, x := range c.Vars {
		r := p.of(x)
		lo, hi := c.Ints[i]*r.Lo, c.Ints[i]*r.Hi
		if lo == hi {
			o.k -= lo
			continue
		}
		lo, hi = min(lo, hi), max(lo, hi)
		o.lo, o.hi, o.widest = o.lo+lo, o.hi+hi, max(o.widest, hi-lo)
		o.open++
		if o.open == 1 {
			o.first = i
		}
		o.last = i
	}
	return o
}

func (p *presolver) simplifySum(c *model.Constraint) truth {
	o := p.summaryOf(c)
	if c.Kind == model.LinearLE {
		return p.simplifyInequality(c, o)
	}
	if o.open == 0 || !p.canEqual(c, o) {
		return truthOf((o.open == 0 && o.k == 0) == (c.Kind == model.LinearEQ))
	}
	switch {
	case c.Reify != model.Always:
	case o.open == 1 && c.Kind == model.LinearEQ:
		p.narrow(c.Vars[o.first], exactly(o.k/c.Ints[o.first]))
		return entailed
	case o.open == 1:
		return p.exclude(c.Vars[o.first], o.k/c.Ints[o.first])
	case c.Kind == model.LinearEQ:
		if o.widest > min(o.k-o.lo, o.hi-o.k) {
			p.sumEquals(c)
		}
		if a, b := c.Ints[o.first], c.Ints[o.last]; o.open == 2 && (a == b || a == -b) {
			p.shareHoles(c.Vars[o.first], c.Vars[o.last], -b/a, o.k/a)
			p.shareHoles(c.Vars[o.last], c.Vars[o.first], -a/b, o.k/b)
		}
	}
	return undecided
}

// canEqual tests an equation with open terms by its bounds, and by divisibility if it is short.
func (p *presolver) canEqual(c *model.Constraint, o termSummary) bool {
	a := c.Ints[o.first]
	switch {
	case o.k < o.lo || o.k > o.hi:
		return false
	case o.open == 1 && a == 1:
		return p.allows(c.Vars[o.first], o.k)
	case o.open == 1:
		return o.k%a == 0 && p.allows(c.Vars[o.first], o.k/a)
	default:
		return o.open > 2 || a == 1 || o.k%checked.GCD(a, c.Ints[o.last]) == 0
	}
}

func (p *presolver) simplifyInequality(c *model.Constraint, o termSummary) truth {
	switch {
	case o.hi <= o.k || o.lo > o.k:
		return truthOf(o.hi <= o.k)
	case c.Reify != model.Always:
	case o.open == 1:
		p.termAtMost(c.Ints[o.first], c.Vars[o.first], o.k)
		return entailed
	case o.widest > o.k-o.lo:
		p.sumAtMost(c, 1, c.K)
	}
	return undecided
}

func (p *presolver) simplifyIn(c *model.Constraint) truth {
	x, set := c.Vars[0], model.Unflatten(c.Ints)
	if c.Reify == model.Always {
		p.restrict(x, set)
		return entailed
	}
	values := p.m.Domain(x)
	p.spend(len(values))
	if common := values.Intersect(set).Size(); common == 0 || common == values.Size() {
		return truthOf(common != 0)
	}
	return undecided
}

func (p *presolver) simplifyOther(id model.ConstraintID, c *model.Constraint) {
	if e, ok := p.asEquation(c); ok && p.replace(id, c, e) {
		p.simplify(id, c)
		return
	}
	if c.Reify != model.Always {
		return
	}
	switch c.Kind {
	case model.ConstElement:
		p.lookUp(c)
	case model.Table:
		p.supportColumns(c)
	case model.AllDifferent:
		p.excludeTaken(c.Vars)
	default:
		p.inferFromBody(c)
	}
}

// asEquation rewrites a product with a fixed factor, or an element with a fixed index.
func (p *presolver) asEquation(c *model.Constraint) (model.Constraint, bool) {
	switch vars := c.Vars; {
	case c.Kind == model.Times && p.isFixed(vars[1]):
		return p.equation(c, p.of(vars[1]).Lo, vars[2], vars[0]), true
	case c.Kind == model.Times && p.isFixed(vars[2]):
		return p.equation(c, p.of(vars[2]).Lo, vars[1], vars[0]), true
	case c.Kind == model.Element && p.isFixed(vars[1]) && indices(c.K, len(vars)-2).Contains(p.of(vars[1]).Lo):
		return p.equation(c, 1, vars[2+p.of(vars[1]).Lo-c.K], vars[0]), true
	default:
		return model.Constraint{}, false
	}
}
