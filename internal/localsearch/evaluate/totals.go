package evaluate

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// This file builds the constraints that count items by their values. Each value gets a node, and so a
// weight, of its own.

// maxSpread bounds the values of a tally, as a multiple of its items.
const maxSpread = 64

// tallyFor returns the tally of a constraint, and makes it if need be. Each item has a weight.
func (b *builder) tallyFor(id model.ConstraintID, items []model.Var, weight func(item int) int64) (int, bool) {
	if i, ok := b.tallyOf[id]; ok {
		return i, true
	}
	t, span := tally{}, model.Range{Lo: model.NoMax, Hi: model.NoMin}
	for i, v := range items {
		r := b.o.Model.Bounds(v)
		span = model.Range{Lo: min(span.Lo, r.Lo), Hi: max(span.Hi, r.Hi)}
		if v == model.True {
			v = b.one()
		}
		t.items = append(t.items, structure.Term{Var: v, Weight: weight(i)})
	}
	isNegated := func(item structure.Term) bool { return item.Var.Negated() }
	if len(items) == 0 || span.Hi-span.Lo > int64(maxSpread*len(items)) || slices.ContainsFunc(t.items, isNegated) {
		return 0, false
	}
	t.first, t.totals = span.Lo, make([]NodeID, span.Hi-span.Lo+1)
	b.tallyOf[id], b.tallies = len(b.tallies), append(b.tallies, t)
	return len(b.tallies) - 1, true
}

// one returns a variable beyond the model's that is always 1, since True has no cell of its own.
func (b *builder) one() model.Var { return model.Var(len(b.Values) - 1) }

// addTotal adds a node for the items with a value, unless there is one.
func (b *builder) addTotal(tally int, value int64, n node, id model.ConstraintID, terms []structure.Term) NodeID {
	t := &b.tallies[tally]
	if t.total(value) != noNode {
		return noNode
	}
	total := b.newNode(n, id, terms)
	if i := uint64(value - t.first); i < uint64(len(t.totals)) {
		t.totals[i] = total
	}
	var weights int64
	for _, item := range t.items[:min(len(t.items), maxSpread)] {
		weights += checked.Abs(item.Weight)
	}
	unit := min(1, float32(min(len(t.items), maxSpread))/float32(weights+1))
	b.details[total].tally, b.details[total].unit, b.nodes[total].weight = int32(tally+1), unit, float64(unit)
	return total
}

// addDefinedTotal returns noNode if the items do not suit a tally. One side of an Inverse is the sum of
// the places on the other side that point to it, which is right for any permutation.
func (b *builder) addDefinedTotal(n node, d *structure.Definition, c *model.Constraint) NodeID {
	id, at := d.Constraints[0], d.Position()
	if c.Vars[at].Negated() {
		return noNode
	}
	if d.Rule == structure.ByTotal {
		t := structure.TotalsOf(c)
		if tally, ok := b.tallyFor(id, t.Items, t.Weight); ok {
			return b.addTotal(tally, t.Value(slices.Index(t.Totals, d.Var)), n, id, nil)
		}
		return noNode
	}
	v := c.Inversion()
	if at < len(v.F) {
		v = model.Inversion{F: v.G, G: v.F, FirstF: v.FirstG, FirstG: v.FirstF}
	}
	if tally, ok := b.tallyFor(^id, v.F, func(i int) int64 { return v.FirstF + int64(i) }); ok {
		return b.addTotal(tally, v.FirstG+int64(at%len(v.F)), n, id, nil)
	}
	return noNode
}

// addTotalChecks reports whether it has given a constraint its nodes.
func (b *builder) addTotalChecks(id model.ConstraintID, c *model.Constraint) bool {
	if c.Reify != model.Always {
		return false
	}
	switch c.Kind {
	case model.AllDifferent, model.AllDifferentExcept:
		return b.addDifferent(id, c, c.Vars)
	case model.Circuit, model.Subcircuit:
		b.addDifferent(id, c, c.Vars)
	case model.Inverse:
		v := c.Inversion()
		if b.isInverseOfOther(v.G) && b.addDifferent(id, c, v.F) || b.isInverseOfOther(v.F) && b.addDifferent(id, c, v.G) {
			return true
		}
		b.addDifferent(id, c, v.F)
	case model.BinPacking, model.GlobalCardinality:
		return b.addCheckedTotals(id, c)
	default:
	}
	return false
}

func (b *builder) isInverseOfOther(side []model.Var) bool {
	return !slices.ContainsFunc(side, func(v model.Var) bool {
		d := b.plan.DefinitionOf(v)
		return d == nil || d.Rule != structure.ByInverse
	})
}

// maxPaired is the longest AllDifferent that is split into pairs, if it has values to spare.
const maxPaired = 16

func (b *builder) addDifferent(id model.ConstraintID, c *model.Constraint, vars []model.Var) bool {
	if c.Kind == model.AllDifferent && 0 < len(vars) && len(vars) <= maxPaired && b.o.Model.Domain(vars[0]).Size() > int64(len(vars)+len(vars)/4) {
		for i, x := range vars {
			for _, y := range vars[:i] {
				b.addCheck(id, &model.Constraint{Kind: model.LinearNE, Vars: []model.Var{x, y}, Ints: []int64{1, -1}})
			}
		}
		return true
	}
	tally, ok := b.tallyFor(id, vars, func(int) int64 { return 1 })
	if !ok {
		return false
	}
	for i := range b.tallies[tally].totals {
		if value := b.tallies[tally].first + int64(i); c.Kind != model.AllDifferentExcept || value != c.K {
			b.addTotal(tally, value, node{hi: 1, guard: model.True}, id, nil)
		}
	}
	return true
}

func (b *builder) addCheckedTotals(id model.ConstraintID, c *model.Constraint) bool {
	t := structure.TotalsOf(c)
	tally, ok := b.tallyFor(id, t.Items, t.Weight)
	for i, v := range t.Totals {
		if d := b.plan.DefinitionOf(v); !ok || d != nil && d.Constraints[0] == id && slices.Index(t.Totals, v) == i {
			continue
		}
		row := b.o.RowOf(&model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{v}, Ints: []int64{-1}}, nil)
		ok = b.addTotal(tally, t.Value(i), node{lo: row.Lo, hi: row.Hi, guard: model.True}, id, row.Terms) != noNode
	}
	return ok
}
