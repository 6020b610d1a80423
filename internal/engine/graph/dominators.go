package graph

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// dominators holds, for each node that a root reaches, the nearest node that all ways to it go through (Cooper,
// Harvey and Kennedy, 2001).
type dominators struct {
	wasOpen   []bool // by arc: it was not left out
	postorder []Node
	rank      []int32 // in postorder, or unreached
	immediate []Node
	path      []frame
}

type frame struct {
	node    Node
	nextArc int
}

const unreached, onPath = -1, -2

func newDominators(nodes int) dominators {
	return dominators{rank: make([]int32, nodes), immediate: make([]Node, nodes)}
}

func (d *dominators) isReached(n Node) bool { return d.rank[n] != unreached }

func (d *dominators) findDominators(s *intvars.Store, g *digraph, root Node) {
	d.wasOpen = d.wasOpen[:0]
	for _, a := range g.arcs {
		d.wasOpen = append(d.wasOpen, !s.IsFalse(a.Chosen))
	}
	d.number(g, root)
	d.immediate[root] = root
	for changed := true; changed; s.Spend(len(g.arcs) / 2) {
		changed = false
		for _, n := range slices.Backward(d.postorder[:len(d.postorder)-1]) {
			common := none
			for _, id := range g.entering[n] {
				if tail := g.arcs[id].Tail; d.wasOpen[id] && d.immediate[tail] != none {
					common = d.meet(common, tail)
				}
			}
			changed, d.immediate[n] = changed || d.immediate[n] != common, common
		}
	}
}

// number searches depth first.
func (d *dominators) number(g *digraph, root Node) {
	for n := range d.rank {
		d.rank[n], d.immediate[n] = unreached, none
	}
	d.postorder, d.path, d.rank[root] = d.postorder[:0], append(d.path[:0], frame{node: root}), onPath
	for len(d.path) > 0 {
		top := &d.path[len(d.path)-1]
		if top.nextArc == len(g.leaving[top.node]) {
			d.rank[top.node] = int32(len(d.postorder))
			d.postorder, d.path = append(d.postorder, top.node), d.path[:len(d.path)-1]
			continue
		}
		id := g.leaving[top.node][top.nextArc]
		top.nextArc++
		if head := g.arcs[id].Head; d.wasOpen[id] && !d.isReached(head) {
			d.rank[head], d.path = onPath, append(d.path, frame{node: head})
		}
	}
}

// meet returns the nearest common dominator of two nodes, of which the first may be none.
func (d *dominators) meet(a, b Node) Node {
	for a != b && a != none {
		if d.rank[a] < d.rank[b] {
			a = d.immediate[a]
		} else {
			b = d.immediate[b]
		}
	}
	return b
}

func (d *dominators) dominates(a, b Node) bool {
	for d.rank[b] < d.rank[a] {
		b = d.immediate[b]
	}
	return a == b
}
