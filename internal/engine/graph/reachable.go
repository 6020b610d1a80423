package graph

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Reachable enforces that chosen arcs lead from a chosen root to every chosen node. Clauses must see to it that
// the ends of a chosen arc are chosen. It leaves out the nodes that cannot be reached, and chooses each node and
// arc that all ways to a chosen node go through (de Uña, Gange, Schachte and Stuckey, 2016). A run is about linear.
func Reachable(roots, nodes []clause.Lit, arcs []Arc) intvars.Propagator {
	source := Node(len(nodes))
	arcs = slices.Clone(arcs)
	for n, root := range roots {
		if root != clause.False {
			arcs = append(arcs, Arc{source, Node(n), root})
		}
	}
	return newReachable(append(slices.Clone(nodes), clause.True), arcs, source)
}

// Connected is Reachable for edges, with any chosen node for the root.
func Connected(nodes []clause.Lit, edges []Arc) intvars.Propagator {
	return newReachable(nodes, bothWays(edges), none)
}

func newReachable(nodes []clause.Lit, arcs []Arc, source Node) *reachable {
	return &reachable{digraph: newDigraph(len(nodes), arcs), nodes: nodes, source: source, dominators: newDominators(len(nodes))}
}

type reachable struct {
	digraph
	nodes  []clause.Lit
	source Node // or none, if any will do
	dominators
}

func (p *reachable) Attach(s *intvars.Store) intvars.Cost {
	for _, l := range p.nodes {
		s.Watch(intvars.FromLit(l), intvars.MinRises)
	}
	for _, a := range p.arcs {
		s.Watch(intvars.FromLit(a.Chosen), intvars.MaxFalls)
	}
	return intvars.Quadratic
}

// A note recalls the root and a node, and then a node or an arc that all ways between those go through, if any.
func note(s *intvars.Store, root, goal, through Node, along arcID) intvars.Note {
	return s.Remember(int64(root), int64(goal), int64(through), int64(along))
}

func (p *reachable) Propagate(s *intvars.Store) bool {
	root := p.source
	if root == none {
		root = Node(slices.IndexFunc(p.nodes, s.IsTrue))
	}
	if root == none {
		return true
	}
	p.findDominators(s, &p.digraph, root)
	for n, l := range p.nodes {
		if !p.isReached(Node(n)) && !s.IsFalse(l) && !s.SetTrue(l.Not(), note(s, root, Node(n), none, noArc)) {
			return false
		}
	}
	for _, n := range p.postorder[:len(p.postorder)-1] { // a dominator comes after its nodes
		if !s.IsTrue(p.nodes[n]) {
			continue
		}
		if d := p.immediate[n]; !s.IsTrue(p.nodes[d]) && !s.SetTrue(p.nodes[d], note(s, root, n, d, noArc)) {
			return false
		}
		if id := p.onlyWayIn(s, n); id != noArc && !s.IsTrue(p.arcs[id].Chosen) && !s.SetTrue(p.arcs[id].Chosen, note(s, root, n, none, id)) {
			return false
		}
	}
	return true
}

// onlyWayIn returns the arc into a node, if there is just one whose tail can be reached without that node.
func (p *reachable) onlyWayIn(s *intvars.Store, n Node) arcID {
	only := noArc
	for _, id := range p.entering[n] {
		if a := p.arcs[id]; p.isReached(a.Tail) && p.wasOpen[id] && !p.dominates(n, a.Tail) {
			if only != noArc {
				return noArc
			}
			only = id
		}
	}
	s.Spend(len(p.entering[n]) / 4)
	return only
}

// Explain names a cut: the arcs that were left out, into the nodes that lead to the goal without the way that was
// found necessary. For an arc from a node that was left out, it names that node, which says more.
func (p *reachable) Explain(e *intvars.Explanation, note intvars.Note) {
	record := e.Recall(note)
	root, goal, through, along := Node(record[0]), Node(record[1]), Node(record[2]), arcID(record[3])
	e.True(p.nodes[root])
	if through != none || along != noArc {
		e.True(p.nodes[goal])
	}
	isNecessary := func(id arcID) bool { return id == along || p.arcs[id].Tail == through }
	inside := p.walk(goal, backwards, func(id arcID) bool { return !isNecessary(id) && !e.WasTrue(p.arcs[id].Chosen.Not()) })
	for _, n := range inside {
		for _, id := range p.entering[n] {
			switch a := p.arcs[id]; {
			case p.isVisited(a.Tail) || isNecessary(id):
			case e.WasTrue(p.nodes[a.Tail].Not()):
				e.True(p.nodes[a.Tail].Not())
			default:
				e.True(a.Chosen.Not())
			}
		}
	}
}
