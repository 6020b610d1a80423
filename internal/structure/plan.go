package structure

import (
	"math/bits"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Plan says how to get from some decisions to the values of other variables.
type Plan struct {
	Decisions []Choice
	// Definitions are in an order in which each comes after its inputs.
	Definitions []Definition
	// Whole says that every variable is fixed, an input, a decision or defined.
	Whole bool

	o     *Structure
	known []bool
	index []int32 // by variable: its place in Definitions, plus one
}

// Knows reports whether the plan gives v a value.
func (p *Plan) Knows(v model.Var) bool { return p.known[v.Base()] }

// DefinitionOf returns that of v, or nil.
func (p *Plan) DefinitionOf(v model.Var) *Definition {
	if i := p.index[v.Base()]; i > 0 {
		return &p.Definitions[i-1]
	}
	return nil
}

// Complete computes every defined variable, within its bounds, and returns the work.
func (p *Plan) Complete(values model.Solution) (work int) {
	for i := range p.Definitions {
		work += p.o.recompute(&p.Definitions[i], values)
	}
	return work
}

func (o *Structure) recompute(d *Definition, values model.Solution) (work int) {
	value, work := o.Compute(d, values)
	bounds := o.Model.Bounds(d.Var)
	values[d.Var] = min(max(value, bounds.Lo), bounds.Hi)
	return work
}

// Determine returns a plan for whatever follows from some inputs. It has no decisions.
func (o *Structure) Determine(inputs []model.Var) *Plan {
	p := o.newPlanner()
	for _, v := range inputs {
		p.know(v.Base())
	}
	p.chain()
	p.Whole = !slices.Contains(p.known, false)
	return p.Plan
}

// PlanWith returns a whole plan in which some variables are decisions even if they could be defined.
func (o *Structure) PlanWith(decisions []model.Var) *Plan {
	p := o.newPlanner()
	for _, v := range decisions {
		p.decide(v)
	}
	p.decideGroups()
	p.chain()
	for _, v := range p.byPrecedence() {
		p.decide(v)
		p.chain()
	}
	p.Whole = true
	return p.Plan
}

// planner works as unit propagation does: a constraint with one unknown variable left may define it.
type planner struct {
	*Plan
	*Structure
	graph   *Graph
	unknown []int32 // by constraint
	queue   []model.Var
	// definer is a constraint that is plainly a definition of the variable, plus one.
	definer []model.ConstraintID
	slacks  map[model.Var]*slack
}

func (o *Structure) newPlanner() *planner {
	m := o.Model
	p := &planner{Structure: o, graph: o.Graph(), unknown: make([]int32, m.NumConstraints()), definer: make([]model.ConstraintID, m.NumVars())}
	p.Plan = &Plan{o: o, known: make([]bool, m.NumVars()), index: make([]int32, m.NumVars())}
	for v := range model.Var(m.NumVars()) {
		p.known[v] = !o.IsOpen(v) || p.graph.Degree(v) == 0 && v != m.Objective.Base()
		for _, id := range p.graph.Constraints(v) {
			p.unknown[id]++
		}
	}
	for id, c := range o.Constraints {
		for _, v := range results(c) {
			p.definer[v.Base()] = id + 1
		}
	}
	p.findSlacks()
	for id, unknown := range p.unknown {
		if unknown == 1 {
			p.tryToDefine(model.ConstraintID(id))
		}
	}
	return p
}

// results returns the variables that a constraint is plainly there to define.
func results(c *model.Constraint) []model.Var {
	switch {
	case c.Reify == model.Iff:
		return []model.Var{c.Guard}
	case c.Reify == model.If:
		return nil
	case c.Kind.Is(model.Function):
		return c.Vars[:1]
	case c.Kind == model.BinPacking || c.Kind == model.GlobalCardinality:
		return TotalsOf(c).Totals
	}
	return nil
}

func (p *planner) know(v model.Var) {
	if !p.known[v] {
		p.known[v], p.queue = true, append(p.queue, v)
	}
}

func (p *planner) decide(v model.Var) {
	if !p.Knows(v) {
		p.Plan.Decisions = append(p.Plan.Decisions, p.choiceOf(v.Base()))
		p.know(v.Base())
	}
}

func (p *planner) define(v model.Var, rule Rule, position int, ids ...model.ConstraintID) {
	if !p.Knows(v) {
		p.Definitions = append(p.Definitions, Definition{v.Base(), rule, int32(position), ids})
		p.index[v.Base()] = int32(len(p.Definitions))
		p.know(v.Base())
	}
}

// decideGroups takes the decisions that moves can keep consistent: literals of which exactly one is
// true, and the members of permutations and packings.
func (p *planner) decideGroups() {
	for id, c := range p.Constraints {
		if literals := p.exactlyOne(c); len(literals) > 1 && !slices.ContainsFunc(literals, p.Knows) && !p.areDefined(literals) && areDistinct(literals) {
			p.Plan.Decisions = append(p.Plan.Decisions, choiceAmong(literals, id))
			for _, l := range literals {
				p.know(l.Base())
			}
		}
	}
	p.chain()
	for _, c := range p.Constraints {
		if c.Reify != model.Always || c.Kind != model.AllDifferent && c.Kind != model.Circuit && c.Kind != model.Subcircuit {
			continue
		}
		for _, v := range c.Vars {
			if p.definer[v.Base()] == 0 && !p.Model.Is(v, model.Defined|model.Introduced) {
				p.decide(v)
			}
		}
		p.chain()
	}
}

func areDistinct(vars []model.Var) bool {
	bases := make([]model.Var, len(vars))
	for i, v := range vars {
		bases[i] = v.Base()
	}
	slices.Sort(bases)
	return len(slices.Compact(bases)) == len(vars)
}

// areDefined reports whether some literals all compare something with one value, or one thing with
// values. Literals that are only tied to unrelated conditions are still a choice of their own.
func (p *planner) areDefined(literals []model.Var) bool {
	for _, l := range literals {
		if p.definer[l.Base()] == 0 {
			return false
		}
	}
	return slices.ContainsFunc(literals, func(l model.Var) bool { return p.Model.Is(l, model.Defined|model.Introduced) }) ||
		slices.Equal(p.Model.Constraint(p.definer[literals[0].Base()]-1).Vars, p.Model.Constraint(p.definer[literals[1].Base()]-1).Vars)
}

// byPrecedence lists the unknown variables in the order in which they are to become decisions: first
// those that nothing is there to define, and of those the narrowest.
func (p *planner) byPrecedence() []model.Var {
	var tiers [4 * 65][]model.Var
	for v := range model.Var(len(p.known)) {
		if p.known[v] {
			continue
		}
		tier := 0
		switch {
		case p.definer[v] != 0 || v == p.Model.Objective.Base():
			tier = 3
		case p.Model.Is(v, model.Defined) || p.slacks[v] != nil:
			tier = 2
		case p.Model.Is(v, model.Introduced):
			tier = 1
		}
		r := p.Model.Bounds(v)
		at := 65*tier + bits.Len64(uint64(r.Hi-r.Lo))
		tiers[at] = append(tiers[at], v)
	}
	return slices.Concat(tiers[:]...)
}

func (p *planner) chain() {
	for next := 0; next < len(p.queue); next++ {
		p.Poll()
		for _, id := range p.graph.Constraints(p.queue[next]) {
			p.unknown[id]--
			if kind := p.Model.Kind(id); p.unknown[id] == 1 || kind == model.BinPacking || kind == model.GlobalCardinality || kind == model.Inverse {
				p.tryToDefine(id)
			}
		}
	}
	p.queue = p.queue[:0]
}

func (p *planner) tryToDefine(id model.ConstraintID) {
	c := p.Model.Constraint(id)
	isUnknown := func(v model.Var) bool { return !p.Knows(v) }
	switch {
	case c.Reify == model.Always && (c.Kind == model.BinPacking || c.Kind == model.GlobalCardinality):
		p.defineTotals(id, &c)
		return
	case c.Reify == model.Always && c.Kind == model.Inverse:
		p.defineInverse(id, &c)
		return
	case p.unknown[id] != 1:
		return
	}
	at, v := slices.IndexFunc(c.Vars, isUnknown), c.Guard
	if at >= 0 {
		v = c.Vars[at]
	}
	switch {
	case p.slacks[v.Base()] != nil:
		p.noteRowOfSlack(v.Base(), id)
	case at < 0 && c.Reify == model.Iff:
		p.define(v, ByTruth, 0, id)
	case c.Reify != model.Always || at < 0:
	case at == 0 && c.Kind.Is(model.Function):
		p.define(v, ByFunction, 0, id)
	case c.Kind == model.LinearEQ && p.mayBeSolvedFor(&c, at):
		p.define(v, ByEquation, at, id)
	}
}

// mayBeSolvedFor leaves alone a sum of many Booleans, whose last one would seldom come out as 0 or 1.
func (p *planner) mayBeSolvedFor(c *model.Constraint, at int) bool {
	v, weight := c.Vars[at], c.Ints[at]
	exact := weight != 0 && !slices.ContainsFunc(c.Ints, func(a int64) bool { return a%weight != 0 })
	return exact && (len(c.Vars) <= 2 || !p.isBoolean(v) || p.Model.Is(v, model.Defined))
}

func (p *planner) defineTotals(id model.ConstraintID, c *model.Constraint) {
	t, first := TotalsOf(c), 0
	if int(p.unknown[id]) > len(t.Totals) || slices.ContainsFunc(t.Items, func(v model.Var) bool { return !p.Knows(v) }) {
		return
	}
	if c.Kind == model.BinPacking {
		first = len(t.Items)
	}
	for i, v := range t.Totals {
		p.define(v, ByTotal, first+i, id)
	}
}

func (p *planner) defineInverse(id model.ConstraintID, c *model.Constraint) {
	n := len(c.Vars) / 2
	for side := 0; side < 2 && int(p.unknown[id]) <= n; side++ {
		if slices.ContainsFunc(c.Vars[side*n:][:n], func(v model.Var) bool { return !p.Knows(v) }) {
			continue
		}
		for i := (1 - side) * n; i < (2-side)*n; i++ {
			p.define(c.Vars[i], ByInverse, i, id)
		}
	}
}
