package propagators

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// AllDifferentDomain enforces that no two xs are equal, unless to one of the exceptions, and is
// domain consistent. The domains must be small. It keeps a matching of variables to values, and
// finds Hall sets, which use up all their values, as strongly connected components (Régin, 1994;
// Downing, Feydy and Stuckey, 2012). A run is linear in the values left, for each repair of the
// matching.
func AllDifferentDomain(xs []intvars.Var, exceptions ...int64) intvars.Propagator {
	return &allDifferentDomain{xs: xs, exceptions: exceptions}
}

type allDifferentDomain struct {
	xs         []intvars.Var
	exceptions []int64
	values     []int64 // by number; each variable has its own copy of an exception
	graph      valueGraph
	started    intvars.Cell

	// The matching is never restored. It stays valid as domains grow back, which also lets Explain
	// use it for any earlier moment.
	matched []valueArc // by variable
	owners  []int32    // by value

	nodes   []matchNode
	stack   []int32
	visited int32
}

// matchNode is a variable in the graph that leads from each variable to the owners of its values.
type matchNode struct {
	index, low int32 // as in Tarjan's algorithm; low names the component once that is complete
	complete   bool
	escapes    bool // it reaches a value without an owner
}

const unmatched = -1

func (p *allDifferentDomain) Attach(s *intvars.Store) intvars.Cost {
	numbers := map[int64]int32{}
	for _, x := range p.xs {
		var arcs []valueArc
		for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v) {
			number, known := numbers[v]
			if !known || slices.Contains(p.exceptions, v) {
				number = int32(len(p.values))
				numbers[v], p.values = number, append(p.values, v)
			}
			arcs = append(arcs, valueArc{number, s.Equals(x, v)})
		}
		p.graph.add(s, arcs)
		s.Watch(x, intvars.DomainChanges)
	}
	p.matched = slices.Repeat([]valueArc{{unmatched, clause.False}}, len(p.xs))
	p.owners = slices.Repeat([]int32{unmatched}, len(p.values))
	p.nodes, p.started = make([]matchNode, len(p.xs)), s.NewCell(0)
	return intvars.Cubic
}

func (p *allDifferentDomain) Propagate(s *intvars.Store) bool {
	n, changed := int32(len(p.xs)), s.Get(p.started) == 0
	for i := range n {
		changed = p.graph.sweep(s, i) || changed
	}
	if !changed {
		return true
	}
	s.Set(p.started, 1)
	for i := range n {
		if s.IsFalse(p.matched[i].lit) && !p.rematch(s, i) {
			return s.Fail(^intvars.Note(i))
		}
	}
	clear(p.nodes)
	p.visited = 0
	for i := range n {
		if p.nodes[i].index == 0 {
			p.connect(s, i)
		}
	}
	for i := range n {
		if !p.prune(s, i) {
			return false
		}
	}
	return true
}

// rematch finds a variable another value. If there is none, it leaves the matching as it was.
func (p *allDifferentDomain) rematch(s *intvars.Store, i int32) bool {
	clear(p.nodes)
	old := p.matched[i].to
	if old != unmatched {
		p.owners[old] = unmatched
	}
	found := p.augment(s, i)
	if !found && old != unmatched {
		p.owners[old] = i
	}
	return found
}

// augment gives a variable a value that is free, or whose owner can move in turn.
func (p *allDifferentDomain) augment(s *intvars.Store, i int32) bool {
	p.nodes[i].index = 1
	arcs := p.graph.live(s, i)
	s.Spend(1 + len(arcs)/2)
	for _, a := range arcs {
		if p.owners[a.to] == unmatched {
			p.matched[i], p.owners[a.to] = a, i
			return true
		}
	}
	for _, a := range arcs {
		if owner := p.owners[a.to]; p.nodes[owner].index == 0 && p.augment(s, owner) {
			p.matched[i], p.owners[a.to] = a, i
			return true
		}
	}
	return false
}

// connect is Tarjan's search for strongly connected components.
func (p *allDifferentDomain) connect(s *intvars.Store, i int32) {
	p.visited++
	node, base := &p.nodes[i], len(p.stack)
	node.index, node.low = p.visited, p.visited
	p.stack = append(p.stack, i)
	arcs := p.graph.live(s, i)
	s.Spend(2 + len(arcs))
	for _, a := range arcs {
		owner := p.owners[a.to]
		if owner == unmatched {
			node.escapes = true
			continue
		}
		next := &p.nodes[owner]
		if next.index == 0 {
			p.connect(s, owner)
		}
		node.escapes = node.escapes || next.escapes
		if !next.complete {
			node.low = min(node.low, next.low)
		}
	}
	if node.low == node.index {
		node.complete = true
		for _, member := range p.stack[base:] {
			p.nodes[member] = *node
		}
		p.stack = p.stack[:base]
	}
}

// prune removes from a variable the values of Hall sets that it is not in.
func (p *allDifferentDomain) prune(s *intvars.Store, i int32) bool {
	pruned := false
	for _, a := range p.graph.live(s, i) {
		if owner := p.owners[a.to]; owner != unmatched && !p.nodes[owner].escapes && p.nodes[owner].low != p.nodes[i].low {
			if !s.SetTrue(a.lit.Not(), intvars.Note(a.to)) {
				return false
			}
			pruned = true
		}
	}
	// Sweeping now spares the next run, unless a variable that occurs twice lost more than was meant.
	if pruned {
		p.sweepPruned(s, i)
	}
	return true
}

func (p *allDifferentDomain) sweepPruned(s *intvars.Store, i int32) {
	for _, a := range p.graph.live(s, i) {
		if owner := p.owners[a.to]; s.IsFalse(a.lit) &&
			(owner == unmatched || p.nodes[owner].escapes || p.nodes[owner].low == p.nodes[i].low) {
			return
		}
	}
	p.graph.sweep(s, i)
}

// Explain gets the number of a removed value, or the complement of a variable that found no value.
// It confines the variables that can be reached from there to the values that they had between them.
func (p *allDifferentDomain) Explain(e *intvars.Explanation, note intvars.Note) {
	scratch := e.Scratch(len(p.values) + len(p.xs))
	used, members := scratch[:len(p.values)], scratch[len(p.values):][:1]
	clear(used)
	lo, hi := int64(math.MaxInt64), int64(math.MinInt64)
	members[0] = int64(^note)
	if note >= 0 {
		members[0], used[note] = int64(p.owners[note]), 1
		lo, hi = p.values[note], p.values[note]
	}
	for k := 0; k < len(members); k++ {
		for _, a := range p.graph.arcs[members[k]] {
			if used[a.to] == 0 && !e.WasTrue(a.lit.Not()) {
				used[a.to], members = 1, append(members, int64(p.owners[a.to]))
				lo, hi = min(lo, p.values[a.to]), max(hi, p.values[a.to])
			}
		}
	}
	for _, i := range members {
		// Two bounds say what many literals would, but they may lag behind the literals.
		x := p.xs[i]
		first, last := min(lo, e.Min(x)), max(hi, e.Max(x))
		e.AtLeast(x, first)
		e.AtMost(x, last)
		for _, a := range p.graph.arcs[i] {
			if v := p.values[a.to]; used[a.to] == 0 && first <= v && v <= last {
				e.True(a.lit.Not())
			}
		}
	}
}
