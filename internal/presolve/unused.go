package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// useCounts holds, for each variable, how often it occurs. One that must keep its values counts twice more.
type useCounts []int32

func (u useCounts) add(c *model.Constraint, n int32) {
	for _, v := range c.Vars {
		u[v.Base()] += n
	}
	u[c.Guard.Base()] += n
}

func (p *presolver) countUses() useCounts {
	uses := make(useCounts, len(p.bounds))
	uses.add(&model.Constraint{Vars: p.frozen(), Guard: p.m.Objective}, 2)
	for _, c := range p.constraints {
		uses.add(c, 1)
	}
	return uses
}

// dropUnusedDefinitions leaves to postsolve each sum, maximum or truth value that nothing else looks at, if it has
// room for any value. Such a definition would lock its arguments in both directions.
func (p *presolver) dropUnusedDefinitions() {
	uses := p.countUses()
	isUnused := func(v model.Var) bool { return uses[v.Base()] == 1 && !p.isFixed(v) && !p.m.HasHoles(v) }
	for id := model.ConstraintID(p.m.NumConstraints()) - 1; id >= 0 && p.running() && p.spend(1); id-- {
		if kind := p.m.Kind(id); kind > model.In && kind != model.Maximum && kind != model.Minimum {
			continue
		}
		c := p.m.Constraint(id)
		if v, compute := p.resultWithRoom(c, isUnused); compute != nil {
			p.postsolve = append(p.postsolve, func(s model.Solution) { s.Set(v, compute(s)) })
			p.m.Drop(id)
			uses.add(&c, -1)
			p.atMost(v, p.of(v).Lo)
		}
	}
}

// resultWithRoom returns an unused variable that a constraint only defines, and how to compute it; or nil.
func (p *presolver) resultWithRoom(c model.Constraint, isUnused func(model.Var) bool) (model.Var, func(model.Solution) int64) {
	hasRoom := func(v model.Var, r model.Range) bool { return p.of(v).Lo <= r.Lo && r.Hi <= p.of(v).Hi }
	switch at := slices.IndexFunc(c.Vars, isUnused); {
	case c.Reify == model.Iff && isUnused(c.Guard):
		return c.Guard, c.Truth
	case c.Reify != model.Always || at < 0:
	case c.Kind == model.LinearEQ && checked.Abs(c.Ints[at]) == 1:
		sign, r := c.Ints[at], exactly(c.Ints[at]*c.K)
		for i, x := range c.Vars {
			if i != at {
				r = between(r.Lo+p.least(-sign*c.Ints[i], x), r.Hi-p.least(sign*c.Ints[i], x))
			}
		}
		if hasRoom(c.Vars[at], r) {
			return c.Vars[at], func(s model.Solution) int64 {
				rest := c.K + sign*s.Value(c.Vars[at])
				for i, x := range c.Vars {
					rest -= c.Ints[i] * s.Value(x)
				}
				return sign * rest
			}
		}
	case at == 0 && len(c.Vars) > 1 && (c.Kind == model.Maximum || c.Kind == model.Minimum):
		r := p.of(c.Vars[1])
		for _, x := range c.Vars[2:] {
			if other := p.of(x); c.Kind == model.Maximum {
				r = between(max(r.Lo, other.Lo), max(r.Hi, other.Hi))
			} else {
				r = between(min(r.Lo, other.Lo), min(r.Hi, other.Hi))
			}
		}
		if hasRoom(c.Vars[0], r) {
			return c.Vars[0], func(s model.Solution) int64 { return structure.Apply(&c, s) }
		}
	}
	return model.False, nil
}
