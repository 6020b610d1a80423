package model

import "slices"

func (c Constraint) networkHolds(s Solution) bool {
	g := c.Network()
	next, left, entered := make([]int64, g.Nodes), make([]int, g.Nodes), make([]int, g.Nodes)
	var firsts []int64 // the nodes after the depot, or after one node of a tour
	var start int64
	travelled := 0
	for i, taken := range g.Arcs {
		tail, head := g.Tails[i], g.Heads[i]
		if !s.isTrue(taken) {
			continue
		}
		next[tail], left[tail], entered[head] = head, left[tail]+1, entered[head]+1
		switch {
		case tail == head && g.HasDepot && tail == 0:
			return false
		case tail == head:
			continue
		case g.HasDepot && tail == 0 || !g.HasDepot && firsts == nil:
			start, firsts = tail, append(firsts, head)
		}
		travelled++
	}
	for n := range g.Nodes {
		if (left[n] != 1 || entered[n] != 1) && (n > 0 || !g.HasDepot) {
			return false
		}
	}
	for _, n := range firsts {
		for travelled--; n != start; n = next[n] {
			travelled--
		}
	}
	return travelled == 0
}

func (c *Constraint) networkFault() string {
	g := c.Network()
	isOutside := func(n int64) bool { return n < 0 || n >= int64(g.Nodes) }
	switch {
	case len(g.Tails) != len(g.Arcs) || len(g.Heads) != len(g.Arcs):
		return "needs two ends for each arc"
	case g.Nodes < 0 || g.Nodes > 2*len(g.Arcs)+1:
		return "has a negative number of nodes, or more than its arcs can touch"
	case slices.ContainsFunc(g.Tails, isOutside) || slices.ContainsFunc(g.Heads, isOutside):
		return "has an arc at a node that does not exist; nodes count from 0"
	}
	return ""
}
