package model

import "slices"

// chosenArcs returns, for each node, the heads of its chosen edges, unless an edge is chosen without its ends.
func (g *Subgraph) chosenArcs(s Solution, bothWays bool) (heads [][]int64, ok bool) {
	heads = make([][]int64, len(g.Nodes))
	for i, edge := range g.Edges {
		tail, head := g.Tails[i], g.Heads[i]
		switch {
		case !s.isTrue(edge):
			continue
		case !s.isTrue(g.Nodes[tail]) || !s.isTrue(g.Nodes[head]):
			return nil, false
		case bothWays:
			heads[head] = append(heads[head], tail)
		}
		heads[tail] = append(heads[tail], head)
	}
	return heads, true
}

// reach marks the nodes that arcs lead to from one, and returns how many were new.
func reach(heads [][]int64, from int, reached []bool) (count int64) {
	for pending := []int64{int64(from)}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !reached[n] {
			reached[n], count, pending = true, count+1, append(pending, heads[n]...)
		}
	}
	return count
}

func (c Constraint) reachableHolds(s Solution) bool {
	g := c.Subgraph()
	heads, ok := g.chosenArcs(s, false)
	reached := make([]bool, len(g.Nodes))
	for n, root := range g.Roots {
		if ok && s.isTrue(root) {
			reach(heads, n, reached)
		}
	}
	return ok && slices.EqualFunc(g.Nodes, reached, func(node Var, isReached bool) bool { return s.isTrue(node) == isReached })
}

// componentsHold serves Connected and Forest.
func (c Constraint) componentsHold(s Solution) bool {
	g := c.Subgraph()
	heads, ok := g.chosenArcs(s, true)
	reached := make([]bool, len(g.Nodes))
	var components int64
	for n, node := range g.Nodes {
		if ok && s.isTrue(node) {
			components += min(1, reach(heads, n, reached))
		}
	}
	if c.Kind == Connected {
		return ok && components <= 1
	}
	return ok && s.count(g.Edges, 1) == s.count(g.Nodes, 1)-components
}

// acyclicHolds takes away nodes that no arc enters, for as long as there are any.
func (c Constraint) acyclicHolds(s Solution) bool {
	g := c.Subgraph()
	heads, ok := g.chosenArcs(s, false)
	entering := make([]int, len(heads))
	for _, head := range slices.Concat(heads...) {
		entering[head]++
	}
	var gone []int64
	for n, count := range entering {
		if count == 0 {
			gone = append(gone, int64(n))
		}
	}
	for i := 0; i < len(gone); i++ {
		for _, head := range heads[gone[i]] {
			entering[head]--
			if entering[head] == 0 {
				gone = append(gone, head)
			}
		}
	}
	return ok && len(gone) == len(heads)
}

func (c *Constraint) subgraphFault() string {
	g := c.Subgraph()
	isOutside := func(n int64) bool { return n < 0 || n >= int64(len(g.Nodes)) }
	switch {
	case len(g.Tails) != len(g.Edges) || len(g.Heads) != len(g.Edges):
		return "needs two ends for each edge"
	case c.Kind == Reachable && len(g.Roots) != len(g.Nodes):
		return "needs to know of each node whether it is a root"
	case slices.ContainsFunc(g.Tails, isOutside) || slices.ContainsFunc(g.Heads, isOutside):
		return "has an edge at a node that does not exist; nodes count from 0"
	}
	return ""
}
