package lp

import (
	"maps"
	"slices"
)

// groups is an undirected graph whose nodes are merged step by step. A group is known by one of its members.
type groups struct {
	members [][]node
	ties    []map[node]float64
	left    []node
	edges   []edge
	groupOf []node
}

func newGroups(nodes int, edges []edge) *groups {
	g := &groups{members: make([][]node, nodes), ties: make([]map[node]float64, nodes), edges: edges}
	for n := range node(nodes) {
		g.members[n], g.ties[n], g.left = []node{n}, map[node]float64{}, append(g.left, n)
	}
	g.groupOf = slices.Clone(g.left)
	for _, e := range edges {
		g.ties[e.ends[0]][e.ends[1]] += e.weight
		g.ties[e.ends[1]][e.ends[0]] += e.weight
	}
	return g
}

// boundary adds in a fixed order, so that a run repeats to the last bit.
func (g *groups) boundary(group node) (weight float64) {
	for _, other := range slices.Sorted(maps.Keys(g.ties[group])) {
		weight += g.ties[group][other]
	}
	return weight
}

func (g *groups) merge(kept, gone node) {
	for other, weight := range g.ties[gone] {
		delete(g.ties[other], gone)
		if other != kept {
			g.ties[kept][other] += weight
			g.ties[other][kept] += weight
		}
	}
	for _, n := range g.members[gone] {
		g.groupOf[n] = kept
	}
	g.members[kept] = append(g.members[kept], g.members[gone]...)
	g.left = slices.DeleteFunc(g.left, func(n node) bool { return n == gone })
}

// mergeWholeEdges merges groups that have a whole arc's weight between them, which hides no violated set that
// it does not visit (Padberg and Rinaldi, 1990).
func (g *groups) mergeWholeEdges(visit func(group node)) {
	for _, e := range g.edges {
		a, b := g.groupOf[e.ends[0]], g.groupOf[e.ends[1]]
		if len(g.members[a]) < len(g.members[b]) {
			a, b = b, a
		}
		if a != b && g.ties[a][b] >= 1-tolerance && len(g.left) > 2 {
			g.merge(a, b)
			visit(a)
		}
	}
}

// leastTied orders the groups so that each is the most tied to those before it, and returns the last two. No cut
// that separates these is lighter than the boundary of the last (Stoer and Wagner, 1997).
func (g *groups) leastTied() (last, previous node) {
	tied, waiting := make([]float64, len(g.members)), slices.Clone(g.left)
	for len(waiting) > 0 {
		best := 0
		for i, n := range waiting {
			if tied[n] > tied[waiting[best]] {
				best = i
			}
		}
		previous, last = last, waiting[best]
		waiting[best], waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]
		for other, weight := range g.ties[last] {
			tied[other] += weight
		}
	}
	return last, previous
}
