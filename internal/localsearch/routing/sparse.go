package routing

import "slices"

// This file inserts a node into a tour of a sparse graph, in the time of that node's arcs.

// sparseArcs holds the arcs by their heads.
type sparseArcs struct {
	into   [][]inArc // by node, from places
	copies []node    // of the depot, which is the first
	onward []int64   // by place: the cost of the arc there from the node that is being inserted
}

type inArc struct {
	tail node
	cost int64
}

func newSparseArcs(t *tour) *sparseArcs {
	a := &sparseArcs{into: make([][]inArc, t.Nodes), onward: slices.Repeat([]int64{t.Penalty}, t.Nodes)}
	for tail := range node(t.Nodes) {
		if t.Place(tail) != tail {
			a.copies = append(a.copies, tail)
			continue
		}
		for head, i := range t.From(tail) {
			if head != tail && t.Costs[i] < t.Penalty {
				a.into[head] = append(a.into[head], inArc{tail, t.Costs[i]})
			}
		}
	}
	return a
}

// cheapestSparse is cheapest among the tails of the arcs into a node.
func (b *rebuilder) cheapestSparse(n node, least int64) (after node, ok bool) {
	a := b.sparse
	for head, i := range b.From(n) {
		a.onward[head] = b.Costs[i]
	}
	try := func(tail node, entering int64) {
		if cost := entering + a.onward[b.Place(b.next[tail])] - b.legs[tail]; cost < least {
			b.work += 30
			if b.fits(n, tail) && b.random.Uint32() > b.blink {
				least, after, ok = cost, tail, true
			}
		}
	}
	for _, arc := range a.into[n] {
		try(arc.tail, arc.cost)
		for i := 0; i < len(a.copies) && arc.tail == b.Place(a.copies[0]); i++ {
			try(a.copies[i], arc.cost)
		}
	}
	for head := range b.From(n) {
		a.onward[head] = b.Penalty
	}
	b.work += 8*len(a.into[n]) + 2*len(a.copies) + 200
	return after, ok
}
