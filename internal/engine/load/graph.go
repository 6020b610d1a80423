package load

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/graph"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// subgraph loads the constraints on a subgraph.
func (l *Loader) subgraph(guard clause.Lit, c model.Constraint) {
	g := c.Subgraph()
	nodes, arcs := l.Lits(g.Nodes), make([]graph.Arc, len(g.Edges))
	for i, chosen := range l.Lits(g.Edges) {
		arcs[i] = graph.Arc{Tail: graph.Node(g.Tails[i]), Head: graph.Node(g.Heads[i]), Chosen: chosen}
		l.some(guard, chosen.Not(), nodes[g.Tails[i]])
		l.some(guard, chosen.Not(), nodes[g.Heads[i]])
	}
	switch c.Kind {
	case model.Reachable:
		roots := l.Lits(g.Roots)
		for i, root := range roots {
			l.some(guard, root.Not(), nodes[i])
		}
		l.s.PostIf(guard, graph.Reachable(roots, nodes, arcs))
	case model.Connected:
		l.s.PostIf(guard, graph.Connected(nodes, arcs))
	case model.Forest:
		l.s.PostIf(guard, graph.Forest(len(nodes), arcs))
	default:
		l.s.PostIf(guard, graph.Acyclic(len(nodes), arcs))
	}
}
