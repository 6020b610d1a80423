package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// circuit is arcs of which one leaves and one enters each node, and which form one cycle apart from loops.
type circuit struct {
	next  []intvars.Var // counted from 0
	arcs  [][]arc       // by tail
	loops []affine      // by node
	loads []cargo
	// hasDepot says that node 0 is an exception, which any number of cycles pass through.
	hasDepot bool
}

type node int32

type arc struct {
	head  node
	taken affine
}

func (t *translator) noteCircuit(next []intvars.Var, first int64) {
	n := len(next)
	c := circuit{arcs: make([][]arc, n), loops: make([]affine, n)}
	for tail, x := range next {
		if len(t.guards) > 0 || t.s.Min(x) < first || t.s.Max(x) >= first+int64(n) {
			return
		}
		c.next = append(c.next, x.Plus(-first))
		for v := range t.values(x) {
			a := arc{node(v - first), t.affineOf(intvars.FromLit(t.s.Equals(x, v)))}
			c.arcs[tail] = append(c.arcs[tail], a)
			if int(a.head) == tail {
				c.loops[tail] = a.taken
			}
		}
	}
	t.circuits = append(t.circuits, c)
}

// network says that each node but a depot is left once and entered once.
func (t *translator) network(g model.Network) {
	c := circuit{arcs: make([][]arc, g.Nodes), loops: make([]affine, g.Nodes), hasDepot: g.HasDepot}
	lits := t.l.Lits(g.Arcs)
	for _, ends := range [2][]int64{g.Tails, g.Heads} {
		for n, arcs := range g.ArcsBy(ends) {
			if n > 0 || !g.HasDepot {
				for _, i := range arcs {
					t.addLit(1, lits[i])
				}
				t.equals(1)
			}
		}
	}
	for i, l := range lits {
		tail, a := g.Tails[i], arc{node(g.Heads[i]), t.affineOf(intvars.FromLit(l))}
		if tail == g.Heads[i] && (c.loops[tail] != affine{} || g.HasDepot && tail == 0) {
			return // a cut has room for one way to leave a node out
		}
		c.arcs[tail] = append(c.arcs[tail], a)
		if tail == g.Heads[i] {
			c.loops[tail] = a.taken
		}
	}
	if len(t.guards) == 0 {
		t.circuits = append(t.circuits, c)
	}
}

// edge is how much of an arc the optimum takes.
type edge struct {
	ends   [2]node
	weight float64
}

// supportOf lists the arcs that the optimum uses, but for loops, the heaviest first.
func (r *Relaxation) supportOf(c *circuit) (edges []edge) {
	for tail, arcs := range c.arcs {
		for _, a := range arcs {
			if weight := r.value(a.taken); weight > tolerance && int(a.head) != tail {
				edges = append(edges, edge{[2]node{node(tail), a.head}, weight})
			}
		}
		r.s.Spend(1 + len(arcs)/8)
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(b.weight, a.weight) })
	return edges
}

// minViolation is by how much a set of nodes must lack an arc, to be worth a row.
const minViolation = 0.02

// separateSubtours finds sets of nodes that less than one arc leaves (Dantzig, Fulkerson and Johnson, 1954).
// It merges groups of nodes until one is left, and tries each that could be a least cut.
func (r *Relaxation) separateSubtours() {
	for i := range r.circuits {
		c := &r.circuits[i]
		g := newGroups(len(c.arcs), r.supportOf(c))
		try := func(group node) {
			if crossing := g.boundary(group) / 2; crossing < 1-minViolation {
				r.offerSubtour(c, g.members[group], crossing)
			}
		}
		before := len(r.candidates)
		g.mergeWholeEdges(try)
		for len(g.left) > 1 && !r.isLate() && (len(r.candidates) == before || len(g.left) < 100) {
			last, previous := g.leastTied()
			try(last)
			g.merge(previous, last)
			r.s.Spend(len(g.left) * len(g.left) / 8)
		}
		r.s.Spend(10 * len(c.arcs))
	}
}

// offerSubtour says that a cycle which has nodes both in and outside a set must leave it.
func (r *Relaxation) offerSubtour(c *circuit, set []node, crossing float64) {
	inside := membership(len(c.arcs), set)
	// As many arcs enter a set as leave it, and a smaller one has a shorter row.
	if c.hasDepot && inside[0] || !c.hasDepot && 2*len(set) > len(inside) {
		for i := range inside {
			inside[i] = !inside[i]
		}
	}
	skips := map[bool]affine{} // of the node on each side that is skipped least
	for i, loop := range c.loops {
		if least, ok := skips[inside[i]]; !ok || r.value(loop) < r.value(least) {
			skips[inside[i]] = loop
		}
	}
	if len(skips) == 2 && crossing+r.value(skips[true])+r.value(skips[false]) < 1-minViolation && !r.isLate() {
		r.addAffine(-1, skips[true]).addAffine(-1, skips[false])
		r.offerLeaving(c, inside, 1)
	}
}

func membership(nodes int, set []node) []bool {
	inside := make([]bool, nodes)
	for _, n := range set {
		inside[n] = true
	}
	return inside
}

// offerLeaving says that so many arcs leave a set, or else as many more as the builder's sum is. It counts the
// arcs that stay inside.
func (r *Relaxation) offerLeaving(c *circuit, inside []bool, leaving int64) {
	var size int64
	for tail, arcs := range c.arcs {
		if !inside[tail] {
			continue
		}
		for _, a := range arcs {
			if inside[a.head] && r.boundsOf(a.taken).Hi > 0 {
				r.addAffine(1, a.taken)
			}
		}
		size++
		r.s.Spend(len(arcs) / 8)
	}
	if cut, ok := r.takeRow(-unbounded, size-leaving); ok {
		r.offerExact(cut)
	}
}
