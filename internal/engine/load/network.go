package load

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/graph"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// network loads a Tour or Routes: one arc leaves and one enters each node, and no cycle avoids the start.
func (l *Loader) network(guard clause.Lit, g model.Network) {
	lits := l.Lits(g.Arcs)
	for _, ends := range [2][]int64{g.Tails, g.Heads} {
		for n, arcs := range g.ArcsBy(ends) {
			if n == 0 && g.HasDepot {
				continue
			}
			there := make([]clause.Lit, len(arcs))
			for k, i := range arcs {
				there[k] = lits[i]
			}
			l.some(guard, there...)
			l.atMostOneOpen(guard, there)
		}
	}
	isStart := l.startsOf(g, lits)
	var arcs []graph.Arc
	for i, taken := range lits {
		switch tail, head := g.Tails[i], g.Heads[i]; {
		case tail == head && tail == 0 && g.HasDepot:
			l.some(guard, taken.Not())
		case tail != head && isStart[tail] != clause.True && isStart[head] != clause.True && !l.s.IsFalse(taken):
			arcs = append(arcs, graph.Arc{Tail: graph.Node(tail), Head: graph.Node(head), Chosen: l.both(taken, isStart[head].Not())})
		}
	}
	l.s.PostIf(guard, graph.NoSubtour(g.Nodes, arcs))
}

// startsOf says of each node whether it is the start: the depot, a node that must be visited, or else the first that is.
func (l *Loader) startsOf(g model.Network, lits []clause.Lit) []clause.Lit {
	isStart, isVisited := slices.Repeat([]clause.Lit{clause.False}, g.Nodes), slices.Repeat([]clause.Lit{clause.True}, g.Nodes)
	for i, taken := range lits {
		if n := g.Tails[i]; n == g.Heads[i] && (n > 0 || !g.HasDepot) {
			isVisited[n] = l.both(isVisited[n], taken.Not())
		}
	}
	if n := slices.IndexFunc(isVisited, l.s.IsTrue); n >= 0 {
		isStart[n] = clause.True
		return isStart
	}
	noneYet := clause.True
	for n, visited := range isVisited {
		isStart[n], noneYet = l.both(noneYet, visited), l.both(noneYet, visited.Not())
	}
	return isStart
}
