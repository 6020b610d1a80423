package evaluate

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Options says what an evaluator is for.
type Options struct {
	// Kept marks constraints that the caller's moves keep true, so that they need no node.
	Kept structure.ConstraintSet
	// Targeted makes SetTarget work.
	Targeted bool
}

// New returns an evaluator of a whole plan, which starts from the decisions in some values.
func New(o *structure.Structure, plan *structure.Plan, start model.Solution, options Options) *Evaluator {
	e := &Evaluator{o: o, plan: plan, Choices: plan.Decisions, Values: append(o.Lowest(), 1), taken: make([]int64, len(plan.Decisions))}
	e.definer, e.owner = make([]NodeID, len(e.Values)), make([]owner, len(e.Values))
	b := builder{Evaluator: e, Options: options, done: make(structure.ConstraintSet, o.Model.NumConstraints()), tallyOf: map[model.ConstraintID]int{}}
	b.takeDecisions(start)
	b.addNodes()
	b.link()
	e.pending = newQueue(len(e.nodes))
	e.evaluateAll()
	e.findSwaps()
	e.work += buildWork * (len(e.nodes) + len(e.edges) + len(e.Values))
	return e
}

// buildWork is what it costs to set up a node or an edge, in steps.
const buildWork = 10

type builder struct {
	*Evaluator
	Options
	done    structure.ConstraintSet // those that have their nodes, or need none
	tallyOf map[model.ConstraintID]int
	row     []structure.Term
	// Many constraints in a row tend to look into one matrix.
	lastCells []model.Var
	lastTable []int64
}

func (b *builder) takeDecisions(start model.Solution) {
	for d := range b.Choices {
		c := &b.Choices[d]
		b.taken[d] = c.Option(start)
		if !c.Allows(b.o.Model, b.taken[d]) {
			b.taken[d] = 0
		}
		c.Take(b.Values, b.taken[d])
		for option, v := range c.Vars() {
			b.owner[v.Base()] = owner{Decision(d + 1), int32(option)}
		}
		if c.Literals != nil {
			b.done[c.Row] = true
		}
	}
}

func (b *builder) addNodes() {
	b.newNode(node{}, model.NoConstraint, nil)
	needed := b.neededDefinitions()
	for i := range b.plan.Definitions {
		b.o.Poll()
		if d := &b.plan.Definitions[i]; needed[d.Var] {
			b.definer[d.Var] = b.addDefinition(d)
		}
	}
	for id, c := range b.o.Constraints {
		if !b.done[id] && !b.Kept.Has(id) && c.Strength != model.Redundant {
			b.addChecks(id, c)
		}
	}
	if b.Targeted {
		b.addTarget()
	}
	b.details = append(b.details, detail{firstTerm: int32(len(b.terms))})
}

// neededDefinitions marks the variables that a check or the objective reads, or that may leave their domains.
func (b *builder) neededDefinitions() []bool {
	m, needed := b.o.Model, make([]bool, len(b.Values))
	for _, d := range b.plan.Definitions {
		for _, id := range d.Constraints {
			b.done[id] = b.isWhollyDefinition(&d, id)
		}
	}
	for id, c := range b.o.Constraints {
		if b.done[id] || b.Kept.Has(id) {
			continue
		}
		needed[c.Guard.Base()] = true
		for _, v := range c.Vars {
			needed[v.Base()] = true
		}
	}
	needed[m.Objective.Base()] = true
	for i := range slices.Backward(b.plan.Definitions) {
		d := &b.plan.Definitions[i]
		needed[d.Var] = needed[d.Var] || b.mayFail(d)
		if !needed[d.Var] {
			continue
		}
		for v := range b.o.Inputs(d) {
			needed[v] = true
		}
	}
	if b.Targeted && b.isSplitExtreme() && b.o.Graph().Degree(m.Objective) == 1 {
		needed[m.Objective.Base()] = false
	}
	return needed
}

// isWhollyDefinition reports whether a constraint is there only for the sake of a definition.
func (b *builder) isWhollyDefinition(d *structure.Definition, id model.ConstraintID) bool {
	switch d.Rule {
	case structure.ByTotal, structure.ByInverse:
		return false
	case structure.ByLeast, structure.ByGreatest:
		return b.o.Model.Constraint(id).Guard.Base() == d.Var
	default:
		return true
	}
}

func (b *builder) mayFail(d *structure.Definition) bool {
	id := d.Constraints[0]
	return d.Rule != structure.ByTruth && b.o.Model.Constraint(id).Guard.Base() != d.Var && !b.Kept.Has(id)
}

func (b *builder) newNode(n node, id model.ConstraintID, terms []structure.Term) NodeID {
	unit := b.unitOf(terms)
	n.weight = float64(unit)
	n.isEager = n.source <= lookedUp && len(terms) > 0 && len(terms) <= 2 && b.owner[terms[0].Var].decision > 0 && b.owner[terms[len(terms)-1].Var].decision > 0
	b.nodes = append(lists.Reserve(b.nodes, 1), n)
	b.details = append(lists.Reserve(b.details, 1), detail{firstTerm: int32(len(b.terms)), constraint: id, unit: unit})
	b.terms = append(lists.Reserve(b.terms, len(terms)), terms...)
	return NodeID(len(b.nodes) - 1)
}

// unitOf returns the reciprocal of what a usual move adds to a sum.
func (b *builder) unitOf(terms []structure.Term) float32 {
	var total float64
	for _, t := range terms {
		r := b.o.Model.Bounds(t.Var)
		total += math.Abs(float64(t.Weight)) * math.Sqrt(float64(r.Hi)-float64(r.Lo))
	}
	if total <= float64(len(terms)) {
		return 1
	}
	return float32(float64(len(terms)) / total)
}

// arguments returns the open variables of a list, as terms that last until the next row is made.
func (b *builder) arguments(vars []model.Var) []structure.Term {
	b.row = b.row[:0]
	for _, v := range vars {
		if b.o.IsOpen(v) {
			b.row = append(b.row, structure.Term{Var: v.Base()})
		}
	}
	return b.row
}

// body returns a node that tells how far a constraint is from holding, whatever its guard.
func (b *builder) body(c *model.Constraint) (node, []structure.Term) {
	if !structure.HasRow(c.Kind) {
		return node{source: measured, guard: model.True}, b.arguments(c.Vars)
	}
	row := b.o.RowOf(c, b.row)
	b.row = row.Terms
	return node{lo: row.Lo, hi: row.Hi, outside: c.Kind == model.LinearNE, guard: model.True}, row.Terms
}

func (b *builder) addChecks(id model.ConstraintID, c *model.Constraint) {
	if !b.addTotalChecks(id, c) {
		b.addCheck(id, c)
	}
}

func (b *builder) addCheck(id model.ConstraintID, c *model.Constraint) NodeID {
	n, terms := b.body(c)
	if c.Reify != model.Always {
		n.guard, n.isIff = c.Guard, c.Reify == model.Iff
	}
	b.done[id] = true
	return b.newNode(n, id, terms)
}
