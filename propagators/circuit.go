package propagators

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// SingleCycle enforces that the nodes which are not their own successors form one cycle, given that
// other constraints make next a permutation of 0..n-1. Forbid self-loops as well, and it is a circuit
// through all nodes. It joins fixed arcs into paths, and keeps a path from closing while a node off
// it must be visited (Caseau and Laburthe, 1997; Francis and Stuckey, 2014). It is linear for each
// arc that gets fixed.
func SingleCycle(next []intvars.Var) intvars.Propagator { return &singleCycle{next: next} }

type singleCycle struct {
	next  []intvars.Var
	loops []clause.Lit // by node: it is its own successor

	otherEnd []intvars.Cell // of the path that a node starts or ends
	joins    []intvars.Cell // which of a node's two arcs are part of a path
	after    []int32        // the successor of a node, valid while it is part of a path
	closable intvars.Cell   // the head of the path that holds all nodes known to be visited
	onPath   []bool
}

const (
	joinedOut = 1 << iota
	joinedIn
)

const noNode = -1

// loopLits returns, for each node, the literal that leaves it out of the cycle.
func loopLits(s *intvars.Store, next []intvars.Var) []clause.Lit {
	loops := make([]clause.Lit, len(next))
	for i, x := range next {
		loops[i] = s.Equals(x, int64(i))
	}
	return loops
}

func (p *singleCycle) Attach(s *intvars.Store) intvars.Cost {
	n := len(p.next)
	p.loops, p.after, p.onPath = loopLits(s, p.next), make([]int32, n), make([]bool, n)
	p.closable = s.NewCell(noNode)
	for i, x := range p.next {
		p.otherEnd, p.joins = append(p.otherEnd, s.NewCell(int64(i))), append(p.joins, s.NewCell(0))
		s.WatchTagged(x, intvars.BecomesFixed, intvars.Tag(i))
		s.WatchTagged(intvars.FromLit(p.loops[i]), intvars.MaxFalls, intvars.Tag(i))
	}
	return intvars.Linear
}

func (p *singleCycle) Propagate(s *intvars.Store) bool {
	if slices.Contains(s.Woken(), intvars.Everything) {
		for i := range p.next {
			if !p.join(s, int64(i)) {
				return false
			}
		}
	}
	for _, tag := range s.Woken() {
		if tag != intvars.Everything && !p.join(s, int64(tag)) {
			return false
		}
	}
	head := s.Get(p.closable)
	return head == noNode || p.keepOpen(s, head)
}

// join links the path that ends at a node to the one that starts at its successor, if that is fixed.
func (p *singleCycle) join(s *intvars.Store, from int64) bool {
	to := s.Min(p.next[from])
	if !s.IsFixed(p.next[from]) || to == from || s.Get(p.joins[from])&joinedOut != 0 {
		return true
	}
	if to < 0 || to >= int64(len(p.next)) || s.Get(p.joins[to])&joinedIn != 0 {
		return true // not a permutation, which is for others to find
	}
	head, tail := s.Get(p.otherEnd[from]), s.Get(p.otherEnd[to])
	p.after[from] = int32(to)
	s.Set(p.joins[from], s.Get(p.joins[from])|joinedOut)
	s.Set(p.joins[to], s.Get(p.joins[to])|joinedIn)
	if closable := s.Get(p.closable); closable == head || closable == to {
		s.Set(p.closable, noNode)
	}
	if head == to {
		return p.leaveOutOthers(s, head, from)
	}
	s.Set(p.otherEnd[head], tail)
	s.Set(p.otherEnd[tail], head)
	return p.keepOpen(s, head)
}

func (p *singleCycle) markPath(s *intvars.Store, head, tail int64) {
	s.Spend(1 + len(p.next)/4)
	clear(p.onPath)
	for node := head; node != tail; node = int64(p.after[node]) {
		p.onPath[node] = true
	}
	p.onPath[tail] = true
}

// keepOpen removes the arc that would close a path, if some other node must be visited.
func (p *singleCycle) keepOpen(s *intvars.Store, head int64) bool {
	tail := s.Get(p.otherEnd[head])
	if !s.Contains(p.next[tail], head) {
		return true
	}
	p.markPath(s, head, tail)
	witness := p.oldestWitness(s)
	if witness == noNode {
		s.Set(p.closable, head)
		return true
	}
	return s.Remove(p.next[tail], head, s.Remember(head, tail, int64(witness)))
}

// oldestWitness returns the node off the marked path that has longest been known to be visited, since
// that makes for the longest backjump.
func (p *singleCycle) oldestWitness(s *intvars.Store) int {
	witness, oldest := noNode, engine.Core(s).Now()
	for node, loop := range p.loops {
		if p.onPath[node] || !s.IsFalse(loop) {
			continue
		}
		if since := engine.Core(s).Since(loop.Not().Atom()); since < oldest {
			witness, oldest = node, since
			if since == 0 {
				break
			}
		}
	}
	return witness
}

// leaveOutOthers makes every node off a closed path its own successor.
func (p *singleCycle) leaveOutOthers(s *intvars.Store, head, tail int64) bool {
	p.markPath(s, head, tail)
	note := s.Remember(head, tail, noNode)
	if witness := p.oldestWitness(s); witness != noNode {
		return s.SetTrue(p.loops[witness], note)
	}
	for node, loop := range p.loops {
		if !p.onPath[node] && !s.SetTrue(loop, note) {
			return false
		}
	}
	return true
}

// Explain recalls the ends of a path, and the node off it that must be visited, or noNode if the path
// was closed.
func (p *singleCycle) Explain(e *intvars.Explanation, note intvars.Note) {
	step := e.Recall(note)
	head, tail, witness := step[0], step[1], step[2]
	for node := head; node != tail; node = int64(p.after[node]) {
		e.Equal(p.next[node], int64(p.after[node]))
	}
	if witness == noNode {
		e.Equal(p.next[tail], head)
	} else {
		e.True(p.loops[witness].Not())
	}
}
