package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file goes between the arcs that a model chooses and a tour of nodes.

// placeOf returns the place that a node is a copy of, or is.
func (g *digraph) placeOf(n Node) Node {
	if int(n) >= g.places {
		return g.depot
	}
	return n
}

// copyDepot gives the depot a node for each visit.
func (g *digraph) copyDepot(r *Routes) {
	if g.depot == noNode {
		return
	}
	r.Costs[r.between(g.depot, g.depot)] = forbidden
	if g.visits.Lo < g.visits.Hi {
		r.Costs[r.between(g.depot, g.depot)] = 0 // a vehicle may stay at home
	}
	r.Nodes = g.places + int(g.visits.Hi) - 1
	r.Costs = g.expandSquare(r.Costs, r.Nodes)
	isDepot := make([]bool, r.Nodes)
	for n := range Node(r.Nodes) {
		isDepot[n] = g.placeOf(n) == g.depot
		if isDepot[n] {
			r.Costs[r.Index(n, n)] = forbidden
		}
	}
	if g.isCircuit {
		r.IsDepot = isDepot
	}
	for i := range r.Quantities {
		q := &r.Quantities[i]
		q.Transits = g.expandSquare(q.Transits, r.Nodes)
		q.Lo, q.Hi, q.Carries, q.vars = expand(g, q.Lo, r.Nodes), expand(g, q.Hi, r.Nodes), expand(g, q.Carries, r.Nodes), expand(g, q.vars, r.Nodes)
	}
}

func expand[T any](g *digraph, byPlace []T, nodes int) []T {
	return slices.Concat(byPlace, slices.Repeat(byPlace[g.depot:][:1], nodes-g.places))
}

func (g *digraph) expandSquare(square []int64, nodes int) []int64 {
	if g.isSparse { // the copies share the depot's arcs
		return square
	}
	expanded := make([]int64, 0, nodes*nodes)
	for n := range Node(nodes) {
		expanded = append(expanded, expand(g, square[int(g.placeOf(n))*g.places:][:g.places], nodes)...)
	}
	return expanded
}

func (g *digraph) write(values model.Solution, tour []Node) {
	next, previous := make([]Node, g.places), make([]Node, g.places)
	for place := range Node(g.places) {
		next[place], previous[place] = place, place
	}
	for i, n := range tour {
		tail, head := g.placeOf(n), g.placeOf(tour[(i+1)%len(tour)])
		next[tail], previous[head] = head, tail
	}
	for i := range g.choosers {
		c := &g.choosers[i]
		other := next[c.place]
		if c.enters {
			other = previous[c.place]
		}
		switch {
		case c.place == g.depot: // a literal of its own
			other = max(c.ends[0], c.ends[1])
			if previous[other] != g.depot {
				other = noNode
			}
			fallthrough
		case c.ends != nil:
			c.Take(values, int64(max(0, slices.Index(c.ends, other))))
		default:
			c.Take(values, min(max(int64(other)-c.shift, 0), c.Size()-1))
		}
	}
}

func (g *digraph) read(values model.Solution) (tour []Node) {
	next, firsts := make([]Node, g.places), []Node(nil)
	for i := range g.choosers {
		c := &g.choosers[i]
		switch a := c.arc(int32(c.Option(values))); {
		case c.enters || a.head == noNode:
		case c.place == g.depot:
			firsts = append(firsts, a.head)
		case uint32(a.head) < uint32(g.places):
			next[a.tail] = a.head
		}
	}
	seen := make([]bool, g.places)
	follow := func(at Node) {
		for ; at != g.depot && !seen[at]; at = next[at] {
			tour, seen[at] = append(tour, at), true
		}
	}
	if g.depot == noNode {
		first := Node(0)
		for int(first) < g.places-1 && next[first] == first {
			first++
		}
		follow(first)
		return tour
	}
	for visit := range int(g.visits.Hi) {
		tour = append(tour, Node(g.places+visit-1))
		if visit == 0 {
			tour[0] = g.depot
		}
		if visit < len(firsts) {
			follow(firsts[visit])
		}
	}
	return tour
}
