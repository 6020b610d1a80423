package structure

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// maxQuantities bounds the matrices of transits.
const maxQuantities = 12

// gathering is a quantity whose relations are still being read.
type gathering struct {
	Quantity
	arcs      *Arcs
	family    int32
	relations int
	growth    float64
	// By place: whether an arc from it has started from its variable, and from a constant.
	fromVariable, fromConstant []bool
}

// findQuantities groups the relations of a digraph by the variables that they link.
func findQuantities(r *Routes, g *digraph, u *unaries) {
	relater := newRelater(g, u, r.Kept)
	families, sizes := newPartition(u.Model.NumVars()), map[int32]int{}
	for rel := range relater.relations {
		if rel.atTail != model.False && rel.atHead != model.False {
			families.join(int32(rel.atTail), int32(rel.atHead))
		}
	}
	for v := range families {
		if family := families.find(int32(v)); int(family) != v {
			sizes[family]++
		}
	}
	var found []*gathering
	for rel := range relater.relations {
		family := families.find(int32(max(rel.atTail, rel.atHead)))
		if family == int32(model.False) && rel.transit > 0 {
			r.Costs[r.Index(rel.tail, rel.head)] = forbidden
		}
		at := slices.IndexFunc(found, func(q *gathering) bool { return q.family == family && q.sign == rel.sign })
		if at < 0 && len(found) < maxQuantities && 4*sizes[family] >= g.places {
			at, found = len(found), append(found, newGathering(family, rel.sign, &r.Arcs))
		}
		if at >= 0 {
			found[at].add(relater.atDepotsBest(rel))
		}
	}
	for _, q := range found {
		if !slices.ContainsFunc(found, q.isMirrorOf) && q.relations >= g.places {
			r.Quantities = append(r.Quantities, q.finish(relater))
		}
	}
}

// atDepotsBest gives a variable of the depot its most lenient value, since it does not carry from one route to the next.
func (r *relater) atDepotsBest(rel relation) relation {
	signed := func(v model.Var) (lo, hi int64) {
		b := r.Model.Bounds(v)
		return moderate(min(rel.sign*b.Lo, rel.sign*b.Hi)), moderate(max(rel.sign*b.Lo, rel.sign*b.Hi))
	}
	if lo, _ := signed(rel.atTail); rel.tail == r.g.depot {
		rel.atTail, rel.transit = model.False, rel.transit+lo
	}
	if _, hi := signed(rel.atHead); rel.head == r.g.depot {
		rel.atHead, rel.transit = model.False, rel.transit-hi
	}
	return rel
}

func newGathering(family int32, sign int64, arcs *Arcs) *gathering {
	places := arcs.Nodes
	q := Quantity{Transits: slices.Repeat([]int64{Unrelated}, arcs.Len()), vars: make([]model.Var, places), sign: sign, exact: true}
	return &gathering{Quantity: q, arcs: arcs, family: family, fromVariable: make([]bool, places), fromConstant: make([]bool, places)}
}

func (q *gathering) add(rel relation) {
	q.vars[rel.tail], q.vars[rel.head] = cmp.Or(q.vars[rel.tail], rel.atTail), cmp.Or(q.vars[rel.head], rel.atHead)
	if rel.atTail == model.False {
		q.fromConstant[rel.tail] = true
	} else {
		q.fromVariable[rel.tail] = true
		q.exact = q.exact && rel.exact
	}
	if rel.atTail != model.False && rel.atHead != model.False {
		q.relations, q.growth = q.relations+1, q.growth+float64(rel.transit)
	}
	cell := &q.Transits[q.arcs.Index(rel.tail, rel.head)]
	*cell = max(*cell, rel.transit)
}

// isMirrorOf reports whether q is the falling half of equations whose rising half is other.
func (q *gathering) isMirrorOf(other *gathering) bool {
	return q.family == other.family && q.exact && q.growth < 0 && other.growth > 0
}

func (q *gathering) finish(r *relater) Quantity {
	n := len(q.vars)
	q.Lo, q.Hi, q.Carries = make([]int64, n), make([]int64, n), slices.Repeat([]int64{1}, n)
	for place, v := range q.vars {
		bounds := r.Model.Bounds(v)
		lo, hi := moderate(q.sign*bounds.Lo), moderate(q.sign*bounds.Hi)
		q.Lo[place], q.Hi[place] = min(lo, hi), max(lo, hi)
		if q.fromConstant[place] && !q.fromVariable[place] {
			q.Carries[place] = 0
		}
	}
	// An arc that is fixed guards nothing and indexes nothing.
	for i := range r.g.choosers {
		c := &r.g.choosers[i]
		if a := c.arc(0); c.Size() == 1 && r.g.has(a) && q.vars[a.tail] != model.False && q.vars[a.head] != model.False {
			isTail := func(v model.Var) bool { return v == q.vars[a.tail] }
			if p, ok := r.descend(signedVar{q.vars[a.head], q.sign}, noChoice, isTail, nil); ok {
				q.Transits[q.arcs.Index(a.tail, a.head)] = r.along(p, pick{noChoice, 0}, relation{}).transit
			}
		}
	}
	return q.Quantity
}
