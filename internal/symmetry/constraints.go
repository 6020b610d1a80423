package symmetry

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// drawConstraint gives the arguments that may be exchanged like edges.
func (d *drawing) drawConstraint(c *model.Constraint) {
	own := colour{role: constraint, kind: c.Kind, reify: c.Reify}
	uses := usesOf(d.Structure, c)
	var at vertex
	switch open := slices.IndexFunc(uses.named, d.IsOpen); {
	case open >= 0 && d.names.has(uses.named[open]):
		own.details = "by names"
		at = d.add(own)
		d.drawByNames(at, c, uses, uses.named[open])
	case c.Kind.Is(model.Linear):
		at = d.drawSum(own, c)
	default:
		at = d.drawByNumbers(own, c)
	}
	if c.Reify != model.Always {
		d.linkVar(at, c.Guard, toGuard)
	}
}

// drawSum takes a difference that must be 0, or must not, for the same either way round.
func (d *drawing) drawSum(own colour, c *model.Constraint) vertex {
	row := d.RowOf(c, nil)
	own.hi = row.Hi
	if isComparison(c, row) {
		own.details, row.Terms[0].Weight, row.Terms[1].Weight = "comparison", 1, 1
	}
	at := d.add(own)
	for _, t := range row.Terms {
		d.link(at, vertex(t.Var), t.Weight)
	}
	return at
}

func (d *drawing) drawByNumbers(own colour, c *model.Constraint) vertex {
	// The first few arguments have places of their own. The rest are items, each with a part in some equal lists.
	first, lists := len(c.Vars), 1
	switch c.Kind {
	case model.And, model.Clause, model.Xor, model.AllDifferent, model.AllDifferentExcept:
		first = 0
	case model.Times, model.Maximum, model.Minimum, model.NValue:
		first = 1
	case model.Count:
		first = 2
	case model.GlobalCardinality:
		first = len(c.Ints)
	case model.Cumulative:
		first, lists = 1, 4
	case model.Disjunctive, model.DisjunctiveStrict:
		first, lists = 0, 3
	case model.Diffn, model.DiffnNonstrict:
		first, lists = 0, 4
	default: // it is always right to exchange nothing
	}
	own.lo, own.hi = c.K, d.numberOf(c.Ints)
	at := d.add(own)
	for i, v := range c.Vars[:first] {
		d.linkVar(at, v, 2*int64(i))
	}
	items := (len(c.Vars) - first) / lists
	for i := range items {
		if lists == 1 {
			d.linkVar(at, c.Vars[first+i], toMember)
			continue
		}
		item := d.newPort(at, 0)
		for list := range lists {
			d.linkVar(item, c.Vars[first+list*items+i], 2*int64(list))
		}
	}
	return at
}

func (d *drawing) drawByNames(at vertex, c *model.Constraint, uses uses, member model.Var) {
	for i, v := range uses.named {
		from, label := at, toMember
		switch {
		case c.Kind == model.BinPacking:
			from = d.newPort(at, c.Ints[i])
		case c.Kind == model.Count && i == 0:
			label = toValue
		}
		if d.IsOpen(v) {
			d.link(from, vertex(v), label)
		} else {
			d.link(from, d.valueOf(member, d.Model.Bounds(v).Lo), label)
		}
	}
	for _, x := range uses.values {
		d.link(at, d.valueOf(member, x), toValue)
	}
	for _, v := range uses.results {
		d.linkVar(at, v, toResult)
	}
	for i, v := range uses.byValue {
		d.link(d.newPort(at, -1, v), d.valueOf(member, uses.valueOf(i)), toValue)
	}
	for i := 0; i < len(c.Ints) && c.Kind == model.ConstElement; i++ {
		if x := checked.Add(c.K, int64(i)); d.Model.Allows(member, x) {
			d.link(d.newPort(at, c.Ints[i]), d.valueOf(member, x), toValue)
		}
	}
}
