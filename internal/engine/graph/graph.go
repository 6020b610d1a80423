// Package graph propagates constraints on the subgraph that some literals choose from a fixed graph.
package graph

import "github.com/lcgsolve/lcgsolve/clause"

// Node counts from 0.
type Node int32

const none Node = -1

// Arc is in the subgraph if its literal is true.
type Arc struct {
	Tail, Head Node
	Chosen     clause.Lit
}

type arcID int32

const noArc arcID = -1

// digraph lists the arcs at each node.
type digraph struct {
	arcs              []Arc
	leaving, entering [][]arcID
	visits            []uint64 // by node: the last walk that came by
	visit             uint64
	queue             []Node
}

func newDigraph(nodes int, arcs []Arc) digraph {
	g := digraph{arcs: arcs, leaving: make([][]arcID, nodes), entering: make([][]arcID, nodes), visits: make([]uint64, nodes)}
	for i, a := range arcs {
		g.leaving[a.Tail], g.entering[a.Head] = append(g.leaving[a.Tail], arcID(i)), append(g.entering[a.Head], arcID(i))
	}
	return g
}

// bothWays returns each edge as two arcs, side by side.
func bothWays(edges []Arc) []Arc {
	arcs := make([]Arc, 0, 2*len(edges))
	for _, e := range edges {
		arcs = append(arcs, e, Arc{e.Head, e.Tail, e.Chosen})
	}
	return arcs
}

type direction bool

const forwards, backwards direction = true, false

// walk visits the nodes that some arcs lead to from a start, breadth first. It returns them, until the next walk.
// It asks follows only about arcs to nodes that it has not visited.
func (g *digraph) walk(start Node, d direction, follows func(arcID) bool) []Node {
	g.visit++
	g.queue, g.visits[start] = append(g.queue[:0], start), g.visit
	for i := 0; i < len(g.queue); i++ {
		arcs := g.leaving[g.queue[i]]
		if d == backwards {
			arcs = g.entering[g.queue[i]]
		}
		for _, id := range arcs {
			next := g.arcs[id].Head
			if d == backwards {
				next = g.arcs[id].Tail
			}
			if !g.isVisited(next) && follows(id) {
				g.queue, g.visits[next] = append(g.queue, next), g.visit
			}
		}
	}
	return g.queue
}

func (g *digraph) isVisited(n Node) bool { return g.visits[n] == g.visit }
