package graph

import (
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Acyclic enforces that the chosen arcs form no cycle. It leaves out each arc that would close one, and explains
// that by a shortest path. A chosen arc costs a walk over the chosen arcs before and after it.
func Acyclic(nodes int, arcs []Arc) intvars.Propagator {
	return &acyclic{digraph: newDigraph(nodes, arcs), cameBy: make([]arcID, nodes)}
}

// Forest is Acyclic for edges.
func Forest(nodes int, edges []Arc) intvars.Propagator {
	return &acyclic{digraph: newDigraph(nodes, bothWays(edges)), cameBy: make([]arcID, nodes), isUndirected: true}
}

type acyclic struct {
	digraph
	isUndirected bool
	after        []Node
	cameBy       []arcID
}

func (p *acyclic) Attach(s *intvars.Store) intvars.Cost {
	for id, a := range p.arcs {
		if !p.isUndirected || id%2 == 0 {
			s.WatchTagged(intvars.FromLit(a.Chosen), intvars.MinRises, intvars.Tag(id))
		}
	}
	return intvars.Linear
}

func (p *acyclic) isSame(a, b arcID) bool { return a == b || p.isUndirected && a == b^1 }

func (p *acyclic) Propagate(s *intvars.Store) bool {
	for _, tag := range s.Woken() {
		if tag != intvars.Everything && !p.guard(s, arcID(tag)) {
			return false
		}
		for id := arcID(0); tag == intvars.Everything && int(id) < len(p.arcs) && !s.Stopped(); id++ {
			if a := p.arcs[id]; a.Tail == a.Head && !s.SetTrue(a.Chosen.Not(), intvars.Note(id)) || s.IsTrue(a.Chosen) && !p.guard(s, id) {
				return false
			}
		}
	}
	return true
}

// guard leaves out the arcs that lead from the nodes after a chosen arc back to those before it.
func (p *acyclic) guard(s *intvars.Store, chosen arcID) bool {
	follows := func(id arcID) bool { return s.IsTrue(p.arcs[id].Chosen) && !p.isSame(id, chosen) }
	p.after = append(p.after[:0], p.walk(p.arcs[chosen].Head, forwards, follows)...)
	if p.isVisited(p.arcs[chosen].Tail) {
		return s.SetTrue(p.arcs[chosen].Chosen.Not(), intvars.Note(chosen))
	}
	s.Spend(2 * len(p.walk(p.arcs[chosen].Tail, backwards, follows)))
	for _, n := range p.after {
		for _, id := range p.leaving[n] {
			if p.isVisited(p.arcs[id].Head) && !p.isSame(id, chosen) && !s.SetTrue(p.arcs[id].Chosen.Not(), intvars.Note(id)) {
				return false
			}
		}
		s.Spend(1 + len(p.leaving[n])/2)
	}
	return true
}

func (p *acyclic) Explain(e *intvars.Explanation, note intvars.Note) {
	closing := p.arcs[note]
	p.walk(closing.Head, forwards, func(id arcID) bool {
		p.cameBy[p.arcs[id].Head] = id
		return e.WasTrue(p.arcs[id].Chosen) && !p.isSame(id, arcID(note))
	})
	for n := closing.Tail; n != closing.Head; n = p.arcs[p.cameBy[n]].Tail {
		e.True(p.arcs[p.cameBy[n]].Chosen)
	}
}
