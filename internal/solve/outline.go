package solve

import (
	"slices"
	"sync"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// modelStructure is what search wants to know of a model. All workers share it.
type modelStructure struct {
	m         *model.Model
	decisions []model.Var
	costs     []term // their sum, plus offset, is the cost
	offset    int64
	graph     func() *graph
}

type term struct {
	v      model.Var
	weight int64
}

func newModelStructure(m *model.Model, r Request) *modelStructure {
	o := &modelStructure{m: m}
	o.graph = sync.OnceValue(func() *graph { return newGraph(m, o.decisions) })
	o.findDecisions(r)
	if r.Sense != model.Satisfy {
		o.expandObjective(r)
	}
	return o
}

// findDecisions takes the variables of the model's search; failing that, those that the modeller
// wrote and no constraint defines; failing that, all.
func (o *modelStructure) findDecisions(r Request) {
	m := o.m
	skip := make([]bool, m.NumVars())
	skip[r.Objective.Base()] = r.Sense != model.Satisfy
	add := func(v model.Var) {
		if _, fixed := m.Fixed(v); !fixed && !skip[v.Base()] {
			skip[v.Base()], o.decisions = true, append(o.decisions, v.Base())
		}
	}
	for _, phase := range m.Advice.Phases {
		for _, v := range phase.Vars {
			add(v)
		}
	}
	for _, unwanted := range []model.Traits{model.Introduced | model.Defined, model.Defined, 0} {
		if len(o.decisions) > 0 {
			return
		}
		for v := range model.Var(m.NumVars()) {
			if !m.Is(v, unwanted) {
				add(v)
			}
		}
	}
}

// maxExpansions bounds how many sums within sums are opened.
const maxExpansions = 1 << 16

// expandObjective writes the cost as a sum, by substituting the equations that define its parts.
func (o *modelStructure) expandObjective(r Request) {
	sign := int64(1)
	if r.Sense == model.Maximize {
		sign = -1
	}
	equations := o.definingEquations()
	used := map[model.ConstraintID]bool{}
	place := map[model.Var]int{}
	var size int64
	pending := []term{{r.Objective, sign}}
	for len(pending) > 0 {
		t := pending[0]
		pending = pending[1:]
		if t.v.Negated() {
			o.offset, t = checked.Add(o.offset, t.weight), term{t.v.Not(), -t.weight}
		}
		bounds := o.m.Bounds(t.v)
		size = checked.Add(size, checked.Mul(checked.Abs(t.weight), max(1, -bounds.Lo, bounds.Hi)))
		id, ok := o.choose(equations[t.v], used)
		switch at, seen := place[t.v]; {
		case seen:
			o.costs[at].weight += t.weight
		case ok && len(used) < maxExpansions && (t.v == r.Objective || o.m.Is(t.v, model.Defined|model.Introduced)):
			used[id] = true
			pending = o.substitute(pending, t, o.m.Constraint(id))
		default:
			place[t.v], o.costs = len(o.costs), append(o.costs, t)
		}
	}
	if checked.Add(size, checked.Abs(o.offset)) > intvars.Limit {
		o.costs = nil
	}
}

// definingEquations lists, for each integer, the equations that may define it. Any of them is a
// true way to rewrite it, so a wrong guess costs only speed.
func (o *modelStructure) definingEquations() map[model.Var][]model.ConstraintID {
	equations := map[model.Var][]model.ConstraintID{}
	for id := range model.ConstraintID(o.m.NumConstraints()) {
		if o.m.Kind(id) != model.LinearEQ {
			continue
		}
		c := o.m.Constraint(id)
		for i, v := range c.Vars {
			if r := o.m.Bounds(v); c.Reify == model.Always && checked.Abs(c.Ints[i]) == 1 && !v.Negated() && r.Hi-r.Lo > 1 && standsAlone(c, i) {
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
func (o *modelStructure) choose(ids []model.ConstraintID, used map[model.ConstraintID]bool) (model.ConstraintID, bool) {
	unused := slices.DeleteFunc(slices.Clone(ids), func(id model.ConstraintID) bool { return used[id] })
	if len(unused) != 1 {
		return 0, false
	}
	return unused[0], true
}

// substitute appends the terms that t equals by an equation in which its factor is 1 or -1.
func (o *modelStructure) substitute(terms []term, t term, c model.Constraint) []term {
	own := -1
	for i, v := range c.Vars {
		if v == t.v && checked.Abs(c.Ints[i]) == 1 {
			own = i
		}
	}
	factor := t.weight * c.Ints[own]
	o.offset = checked.Add(o.offset, checked.Mul(factor, c.K))
	for i, v := range c.Vars {
		if i != own {
			terms = append(terms, term{v, checked.Mul(-factor, c.Ints[i])})
		}
	}
	return terms
}
