package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// node is a vertex of a graph. Nodes are small numbers, from 0.
type node int32

// literalNode numbers a variable and its negation side by side.
func literalNode(b model.Var) node {
	if b.Negated() {
		return 2*node(b.Not()) + 1
	}
	return 2 * node(b)
}

func (n node) literal() model.Var { return model.Var(n>>1) ^ -model.Var(n&1) }

// edgeID is the position of an edge in its list.
type edgeID int32

// edge joins two different nodes because of a constraint.
type edge struct {
	ends   [2]node
	source model.ConstraintID
}

type arc struct {
	to   node
	edge edgeID
}

// graph is an undirected graph being covered with cliques.
type graph struct {
	*meter
	starts  []int32 // of the arcs of each node
	arcs    []arc
	covered []bool // by edge
	marks   []int32
	stamp   int32

	members, candidates []node
	inside              []edgeID
}

func newGraph(t *meter, edges []edge) *graph {
	var nodes node
	for _, e := range edges {
		nodes = max(nodes, e.ends[0]+1, e.ends[1]+1)
	}
	g := &graph{
		meter: t, starts: make([]int32, nodes+1), arcs: make([]arc, 2*len(edges)),
		covered: make([]bool, len(edges)), marks: make([]int32, nodes),
	}
	for _, e := range edges {
		g.starts[e.ends[0]]++
		g.starts[e.ends[1]]++
	}
	for n := range nodes {
		g.starts[n+1] += g.starts[n]
	}
	for id, e := range slices.Backward(edges) {
		for i, from := range e.ends {
			g.starts[from]--
			g.arcs[g.starts[from]] = arc{e.ends[1-i], edgeID(id)}
		}
	}
	return g
}

func (g *graph) arcsOf(n node) []arc {
	arcs := g.arcs[g.starts[n]:g.starts[n+1]]
	g.work += int64(len(arcs))
	return arcs
}

func (g *graph) degree(n node) int64 { return int64(g.starts[n+1] - g.starts[n]) }

// cliqueWork is the work allowed for each edge.
const cliqueWork = 32

// findCliques greedily grows a clique from each edge that none covers yet. It reports those of
// minSize nodes or more in which at least half of the edges are new. A minSize of 0 turns it off.
func findCliques(t *meter, edges []edge, minSize int64, report func(members []node, inside []edgeID)) {
	if minSize == 0 || int64(len(edges)) < minSize*(minSize-1)/2 {
		return
	}
	g, budget := newGraph(t, edges), t.work+cliqueWork*int64(len(edges))
	for id, e := range edges {
		if g.covered[id] || min(g.degree(e.ends[0]), g.degree(e.ends[1])) < minSize-1 {
			continue
		}
		if !t.spend(1) || t.work > budget {
			return
		}
		g.grow(e.ends[0], e.ends[1])
		if int64(len(g.members)) >= minSize && g.cover() {
			report(g.members, g.inside)
		}
	}
}

// grow builds a maximal clique around an edge. It prefers neighbours along edges not yet covered.
func (g *graph) grow(u, v node) {
	g.members, g.candidates = append(g.members[:0], u), append(g.candidates[:0], v)
	for _, wanted := range [2]bool{false, true} {
		for _, a := range g.arcsOf(u) {
			if g.covered[a.edge] == wanted {
				g.candidates = append(g.candidates, a.to)
			}
		}
	}
	for len(g.candidates) > 0 {
		next := g.candidates[0]
		g.members = append(g.members, next)
		g.stamp++
		for _, a := range g.arcsOf(next) {
			g.marks[a.to] = g.stamp
		}
		g.work += int64(len(g.candidates))
		g.candidates = slices.DeleteFunc(g.candidates, func(n node) bool { return g.marks[n] != g.stamp })
	}
}

// cover lists the edges inside the clique, and covers them if at least half are new.
func (g *graph) cover() bool {
	g.stamp++
	g.inside = g.inside[:0]
	fresh := 0
	for _, n := range g.members {
		for _, a := range g.arcsOf(n) {
			if g.marks[a.to] != g.stamp {
				continue
			}
			g.inside = append(g.inside, a.edge)
			if !g.covered[a.edge] {
				fresh++
			}
		}
		g.marks[n] = g.stamp
	}
	if 2*fresh < len(g.inside) {
		return false
	}
	for _, id := range g.inside {
		g.covered[id] = true
	}
	return true
}
