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

func (b *builder) addDefinition(d *structure.Definition) NodeID {
	id, bounds := d.Constraints[0], b.o.Model.Bounds(d.Var)
	c := b.o.Model.Constraint(id)
	n := node{output: d.Var, lo: bounds.Lo, hi: bounds.Hi, holed: b.o.Model.HasHoles(d.Var), guard: model.True}
	switch d.Rule {
	case structure.ByTruth:
		truth, terms := b.body(&c)
		truth.output, truth.isTruth = c.Guard, true
		return b.newNode(truth, id, terms)
	case structure.ByEquation:
		return b.addSolved(n, id, &c)
	case structure.ByLeast, structure.ByGreatest:
		return b.addSlack(n, d)
	case structure.ByTotal, structure.ByInverse:
		if total := b.addDefinedTotal(n, d, &c); total != noNode {
			return total
		}
	case structure.ByFunction:
		if lookup := b.addLookup(n, id, &c); lookup != noNode {
			return lookup
		}
	}
	n.source, n.index = computed, int32(len(b.definitions))
	b.definitions = append(b.definitions, d)
	return b.newNode(n, id, b.arguments(slices.Collect(b.o.Inputs(d))))
}

// addLookup returns noNode unless a constraint picks a cell of a table of constants.
func (b *builder) addLookup(n node, id model.ConstraintID, c *model.Constraint) NodeID {
	index := model.Constraint{Kind: model.LinearEQ, Vars: c.Vars[1:], Ints: []int64{1}, K: c.K}
	switch {
	case c.Vars[0].Negated():
		return noNode
	case c.Kind == model.ConstElement:
		b.tables = append(b.tables, c.Ints)
	case c.Kind == model.Element2D && b.addTable(c.Lookup2D()):
		l := c.Lookup2D()
		index.Vars, index.Ints, index.K = c.Vars[1:3], []int64{l.Width, 1}, l.Width*l.FirstRow+l.FirstColumn
	default:
		return noNode
	}
	row := b.o.RowOf(&index, b.row)
	n.source, n.sum, n.index, b.row = lookedUp, -row.Hi, int32(len(b.tables)-1), row.Terms
	return b.newNode(n, id, row.Terms)
}

// addTable reports whether the last table now has the cells, which must be constants that fill their rows.
func (b *builder) addTable(l model.Lookup2D) bool {
	if columns := b.o.Model.Bounds(l.Column); columns.Lo < l.FirstColumn || columns.Hi-l.FirstColumn >= l.Width {
		return false
	}
	if slices.Equal(l.Cells, b.lastCells) {
		b.tables = append(b.tables, b.lastTable)
		return true
	}
	if slices.ContainsFunc(l.Cells, b.o.IsOpen) {
		return false
	}
	b.lastCells, b.lastTable = l.Cells, make([]int64, len(l.Cells))
	for i, cell := range l.Cells {
		b.lastTable[i] = b.o.Model.Bounds(cell).Lo
	}
	b.tables = append(b.tables, b.lastTable)
	return true
}

// addSolved solves an equation for the output of a node.
func (b *builder) addSolved(n node, id model.ConstraintID, c *model.Constraint) NodeID {
	row := b.o.RowOf(c, b.row)
	at := slices.IndexFunc(row.Terms, func(t structure.Term) bool { return t.Var == n.output })
	own := row.Terms[at].Weight
	b.row, n.sum = slices.Delete(row.Terms, at, at+1), row.Hi/own
	for i := range b.row {
		b.row[i].Weight /= -own
	}
	return b.newNode(n, id, b.row)
}

func (b *builder) addSlack(n node, d *structure.Definition) NodeID {
	rows := make([]NodeID, len(d.Constraints))
	for i, id := range d.Constraints {
		rows[i] = b.addCheck(id, new(b.o.Model.Constraint(id)))
	}
	n.source, n.index = slack, int32(len(b.slackRows))
	b.slackRows = append(b.slackRows, rows)
	b.rising = append(b.rising, d.Rule == structure.ByLeast)
	id := b.newNode(n, model.NoConstraint, nil)
	for _, row := range rows {
		b.nodes[row].feeds = id
		b.putFirst(row, d.Var)
	}
	return id
}

// putFirst moves the term of a variable, if a node has one, to the front.
func (b *builder) putFirst(id NodeID, v model.Var) {
	terms := b.termsOf(id)
	if at := slices.IndexFunc(terms, func(t structure.Term) bool { return t.Var == v }); at > 0 {
		terms[0], terms[at] = terms[at], terms[0]
	}
}

// link lists the edges by variable.
func (b *builder) link() {
	b.starts = make([]int32, len(b.Values)+1)
	b.eachEdge(func(v model.Var, _ edge) { b.starts[v]++ })
	for v := range b.Values {
		b.starts[v+1] += b.starts[v]
	}
	b.edges = make([]edge, b.starts[len(b.Values)])
	b.eachEdge(func(v model.Var, e edge) {
		b.starts[v]--
		b.edges[b.starts[v]] = e
	})
}

func (b *builder) eachEdge(visit func(model.Var, edge)) {
	for id := NodeID(1); int(id) < len(b.nodes); id++ {
		b.o.Poll()
		n, link := &b.nodes[id], b.edgeInto(id)
		for _, t := range b.termsOf(id) {
			if link.kind == asTerm {
				link.weight = t.Weight
			}
			visit(t.Var, link)
		}
		if b.o.IsOpen(n.guard) {
			visit(n.guard.Base(), edge{to: id})
		}
	}
	for i, t := range b.tallies {
		for _, item := range t.items {
			visit(item.Var, edge{item.Weight, NodeID(i), asItem})
		}
	}
}

func (b *builder) edgeInto(id NodeID) edge {
	switch b.nodes[id].source {
	case computed:
		c := b.o.Model.Constraint(b.details[id].constraint)
		if (c.Kind == model.Maximum || c.Kind == model.Minimum) && !slices.ContainsFunc(c.Vars, b.isOpenNegation) {
			return edge{extremeSign(c.Kind), id, asExtreme}
		}
		return edge{to: id, kind: asArgument}
	case measured:
		return edge{to: id, kind: asArgument}
	default:
		return edge{to: id}
	}
}

func (b *builder) isOpenNegation(v model.Var) bool { return v.Negated() && b.o.IsOpen(v) }

func extremeSign(kind model.Kind) int64 {
	if kind == model.Minimum {
		return -1
	}
	return 1
}

// evaluateAll works out every node for the first time.
func (e *Evaluator) evaluateAll() {
	for v, value := range e.Values {
		for _, edge := range e.edgesOf(model.Var(v)) {
			switch edge.kind {
			case asTerm:
				e.nodes[edge.to].sum += edge.weight * value
			case asItem:
				e.nodes[e.tallies[edge.to].total(value)].sum += edge.weight
			case asArgument, asExtreme:
			}
		}
	}
	for id := NodeID(1); int(id) < len(e.nodes); id++ {
		e.pending.push(id)
	}
	for e.pending.size > 0 {
		e.o.Poll()
		id := e.pending.first()
		e.update(id, &e.nodes[id])
		e.pending.remove(id)
		e.Commit()
	}
}
