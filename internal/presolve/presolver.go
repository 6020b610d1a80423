package presolve

import (
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// round numbers the sweeps over the constraints.
type round uint8

// presolver rewrites a model. Every step leaves it valid, so it can stop anywhere.
type presolver struct {
	domains
	meter
	options   Options
	ledger    *technique.Ledger
	postsolve Postsolve

	round, lastChange round
	changedIn         []round // by variable
	// budget is the work after which no more sweeps start.
	budget int64

	vars   []model.Var
	ints   []int64
	values valueSet
}

func (p *presolver) running() bool { return !p.failed && p.err == nil }

func (p *presolver) store(v model.Var, r model.Range) {
	p.bounds[v] = r
	p.m.Narrow(v, r.Lo, r.Hi)
	p.touch(v)
}

// newVar adds a variable, which postsolve need not know of.
func (p *presolver) newVar(lo, hi int64, traits model.Traits) model.Var {
	v := p.m.NewVar(lo, hi, traits)
	p.bounds, p.changedIn = append(p.bounds, between(lo, hi)), append(p.changedIn, p.round)
	return v
}

// constant returns the variable that stands for a value.
func (p *presolver) constant(value int64) model.Var {
	v := p.m.Const(value)
	if int(v) == len(p.bounds) {
		p.bounds, p.changedIn = append(p.bounds, exactly(value)), append(p.changedIn, 0)
	}
	return v
}

// touch has the next sweep look at the constraints on v.
func (p *presolver) touch(v model.Var) { p.changedIn[v.Base()], p.lastChange = p.round, p.round }

// constraints yields the constraints that are not dropped, until presolve must stop.
func (p *presolver) constraints(yield func(model.ConstraintID, *model.Constraint) bool) {
	var c model.Constraint
	for id := range model.ConstraintID(p.m.NumConstraints()) {
		c = p.m.Constraint(id)
		if isDropped(&c) {
			continue
		}
		if !p.spend(1+len(c.Vars)) || p.failed || !yield(id, &c) {
			return
		}
	}
}

func isDropped(c *model.Constraint) bool {
	return c.Kind == model.And && len(c.Vars) == 0 && c.Reify == model.Always
}

// The sweeps of one fixpoint are limited in number, and all steps together in work: to a multiple of
// the first sweep, plus an allowance for small models.
const (
	maxSweeps     = 16
	workFactor    = 4
	workAllowance = 1 << 15
)

// tighten sweeps until nothing changes. Sweeps need no index of where variables occur, which would
// cost more than they do; they alternate in direction so that bounds travel along chains both ways.
func (p *presolver) tighten() {
	for range maxSweeps {
		if !p.running() || p.lastChange != p.round || p.work > p.budget {
			break
		}
		p.round++
		p.sweep()
		if p.round == 1 {
			p.budget = workFactor*p.work + workAllowance
		}
	}
}

func (p *presolver) sweep() {
	n := model.ConstraintID(p.m.NumConstraints())
	id, step := model.ConstraintID(0), model.ConstraintID(1)
	if p.round%2 == 0 {
		id, step = n-1, -1
	}
	var c model.Constraint
	for ; 0 <= id && id < n && !p.failed; id += step {
		c = p.m.Constraint(id)
		if !p.spend(1 + len(c.Vars)/2) {
			return
		}
		if !isDropped(&c) && (p.round == 1 || p.isStale(&c)) {
			p.spend(sizeOf(&c) / 2)
			p.simplify(id, &c)
		}
	}
}

// isStale reports whether a variable of c may have changed since c was last simplified.
func (p *presolver) isStale(c *model.Constraint) bool {
	for _, v := range c.Vars {
		if p.changedIn[v.Base()] >= p.round-1 {
			return true
		}
	}
	return p.changedIn[c.Guard.Base()] >= p.round-1
}

// replace puts next in the place of c, if its arithmetic fits, and reports whether it did.
func (p *presolver) replace(id model.ConstraintID, c *model.Constraint, next model.Constraint) bool {
	if !p.fits(&next) {
		return false
	}
	next.Line = c.Line
	p.m.Replace(id, next)
	*c = p.m.Constraint(id)
	return true
}

// equation returns a·x = y, under the guard of c. It lasts until the scratch lists are used again.
func (p *presolver) equation(c *model.Constraint, a int64, x, y model.Var) model.Constraint {
	p.vars, p.ints = append(p.vars[:0], x, y), append(p.ints[:0], a, -1)
	return model.Constraint{Kind: model.LinearEQ, Vars: p.vars, Ints: p.ints, Reify: c.Reify, Guard: c.Guard}
}

// equate puts x = y in the place of c. The loader makes one a view of the other.
func (p *presolver) equate(id model.ConstraintID, c *model.Constraint, x, y model.Var) bool {
	return p.replace(id, c, p.equation(&model.Constraint{}, 1, x, y))
}
