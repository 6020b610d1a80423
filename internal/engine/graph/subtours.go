package graph

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// NoSubtour is Acyclic for arcs without loops, where other constraints let at most one leave and one enter each node.
// It keeps each path from closing (Caseau and Laburthe, 1997). A chosen arc costs the length of its path, and the arcs
// at the end of that.
func NoSubtour(nodes int, arcs []Arc) intvars.Propagator {
	return &noSubtour{digraph: newDigraph(nodes, arcs), out: slices.Repeat([]arcID{noArc}, nodes), in: slices.Repeat([]arcID{noArc}, nodes)}
}

type noSubtour struct {
	digraph
	// By node: the latest arc that was chosen there. It counts only while its literal is true, so nothing is undone.
	out, in []arcID
}

func (p *noSubtour) Attach(s *intvars.Store) intvars.Cost {
	for id, a := range p.arcs {
		s.WatchTagged(intvars.FromLit(a.Chosen), intvars.MinRises, intvars.Tag(id))
	}
	return intvars.Linear
}

func (p *noSubtour) Propagate(s *intvars.Store) bool {
	for _, tag := range s.Woken() {
		if tag != intvars.Everything && !p.join(s, arcID(tag)) {
			return false
		}
		for id := arcID(0); tag == intvars.Everything && int(id) < len(p.arcs) && !s.Stopped(); id++ {
			if !p.join(s, id) {
				return false
			}
		}
	}
	return true
}

func (p *noSubtour) isChosen(s *intvars.Store, id arcID) bool {
	return id != noArc && s.IsTrue(p.arcs[id].Chosen)
}

func (p *noSubtour) join(s *intvars.Store, id arcID) bool {
	a := p.arcs[id]
	isRival := func(other arcID) bool { return other != id && p.isChosen(s, other) }
	if !s.IsTrue(a.Chosen) || isRival(p.out[a.Tail]) || isRival(p.in[a.Head]) {
		return true // two arcs at a node are for the other constraints to find
	}
	p.out[a.Tail], p.in[a.Head] = id, id
	first, last, length := a.Tail, a.Head, 0
	for ; last != a.Tail && length < len(p.out) && p.isChosen(s, p.out[last]); length++ {
		last = p.arcs[p.out[last]].Head
	}
	if last == a.Tail {
		return s.SetTrue(a.Chosen.Not(), intvars.Note(id))
	}
	for ; length < len(p.out) && p.isChosen(s, p.in[first]) && p.out[p.arcs[p.in[first]].Tail] == p.in[first]; length++ {
		first = p.arcs[p.in[first]].Tail
	}
	s.Spend(length + len(p.leaving[last])/4)
	for _, closing := range p.leaving[last] {
		if p.arcs[closing].Head == first && length < len(p.out) && !s.SetTrue(p.arcs[closing].Chosen.Not(), intvars.Note(closing)) {
			return false
		}
	}
	return true
}

func (p *noSubtour) Explain(e *intvars.Explanation, note intvars.Note) {
	closing := p.arcs[note]
	for n := closing.Head; n != closing.Tail; n = p.arcs[p.out[n]].Head {
		e.True(p.arcs[p.out[n]].Chosen)
	}
}
