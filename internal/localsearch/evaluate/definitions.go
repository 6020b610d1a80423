package evaluate

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file builds the nodes that define variables.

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
