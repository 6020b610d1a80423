package propagators

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Difference is the constraint Guard → From + Gap ≤ To.
type Difference struct {
	From, To clause.Side
	Guard    clause.Lit
	Gap      int64
}

// Differences enforces many differences as one graph, to bounds consistency, and makes false the
// guard of one that cannot hold. A bound change costs one pass over the arcs that leave it. A cycle
// of positive length is refuted by its guards alone, after a few turns, however wide the domains
// (Cotton and Maler, 2006; Feydy, Schutt and Stuckey, 2008).
func Differences(differences []Difference) intvars.Propagator {
	var last clause.Side
	for _, d := range differences {
		last = max(last, d.From, d.From.Opposite(), d.To, d.To.Opposite())
	}
	next := make([]int32, last+2) // where the next arc of each source goes
	for _, d := range differences {
		next[d.From+1]++
		next[d.To.Opposite()+1]++
	}
	for side := range last {
		next[side+1] += next[side]
	}
	p := &differenceGraph{arcs: make([]arc, 2*len(differences))}
	for _, d := range differences {
		// The mirror arc carries upper bounds: -To + Gap ≤ -From.
		for _, a := range [2]arc{{d.Gap, d.Guard, d.From, d.To}, {d.Gap, d.Guard, d.To.Opposite(), d.From.Opposite()}} {
			p.arcs[next[a.from]] = a
			next[a.from]++
		}
	}
	return p
}

type arc struct {
	gap      int64
	guard    clause.Lit
	from, to clause.Side
}

type node struct {
	firstArc, endArc int32
	raisedBy         int32 // the arc that last raised it, plus one; perhaps out of date
	visit            uint64
}

type differenceGraph struct {
	arcs  []arc  // by source
	nodes []node // by side
	visit uint64
	// untilCheck counts down the pushes to the next look for a cycle, which thus costs O(1) a push.
	untilCheck int
	cycle      []clause.Lit
}

// A note is the index of an arc, times differenceRules, plus the rule.
const (
	boundPushed = iota
	guardRefuted
	cycleFound
	differenceRules
)

const pushesBetweenChecks = 32

// A tag is a side, or the number of sides plus the index of an arc whose guard became true.
func (p *differenceGraph) Attach(s *intvars.Store) intvars.Cost {
	p.nodes = make([]node, engine.Core(s).NumSides())
	for i, a := range p.arcs {
		n := &p.nodes[a.from]
		if n.endArc == 0 {
			n.firstArc = int32(i)
			s.WatchTagged(intvars.FromSide(a.from), intvars.MinRises, intvars.Tag(a.from))
		}
		n.endArc = int32(i + 1)
		s.WatchTagged(intvars.FromLit(a.guard), intvars.MinRises, intvars.Tag(len(p.nodes)+i))
	}
	return intvars.Constant
}

func (p *differenceGraph) Propagate(s *intvars.Store) bool {
	p.visit++
	for _, tag := range s.Woken() {
		var first, end int32
		switch {
		case tag == intvars.Everything:
			if !p.relaxAll(s) {
				return false
			}
		case int(tag) >= len(p.nodes):
			first = int32(int(tag) - len(p.nodes))
			end = first + 1
		case p.nodes[tag].visit != p.visit:
			n := &p.nodes[tag]
			first, end, n.visit = n.firstArc, n.endArc, p.visit
		}
		if !p.relax(s, first, end) {
			return false
		}
	}
	return true
}

// relaxAll takes each node after those that can push it, as far as cycles allow, so that one pass
// settles a chain in whatever order it was written. That order is the reverse of the one in which a
// depth-first search leaves the nodes.
func (p *differenceGraph) relaxAll(s *intvars.Store) bool {
	type frame struct {
		side    clause.Side
		nextArc int32
	}
	var path []frame
	var left []clause.Side
	seen := make([]bool, len(p.nodes))
	enter := func(side clause.Side) {
		if n := &p.nodes[side]; !seen[side] && n.endArc > 0 {
			seen[side], path = true, append(path, frame{side, n.firstArc})
		}
	}
	for root := range clause.Side(len(p.nodes)) {
		for enter(root); len(path) > 0; {
			top := &path[len(path)-1]
			if top.nextArc == p.nodes[top.side].endArc {
				left, path = append(left, top.side), path[:len(path)-1]
				continue
			}
			a := p.arcs[top.nextArc]
			top.nextArc++
			if s.IsTrue(a.guard) {
				enter(a.to)
			}
		}
	}
	for _, side := range slices.Backward(left) {
		if !p.relax(s, p.nodes[side].firstArc, p.nodes[side].endArc) {
			return false
		}
	}
	return true
}

func (p *differenceGraph) relax(s *intvars.Store, first, end int32) bool {
	core := engine.Core(s)
	s.Spend(int(end-first) / 3)
	for i, a := range p.arcs[first:end] {
		if core.IsFalse(a.guard) {
			continue
		}
		reach := core.Lower(a.from) + a.gap
		if reach <= core.Lower(a.to) {
			continue
		}
		index := first + int32(i)
		note := intvars.Note(index * differenceRules)
		if !core.IsTrue(a.guard) {
			if reach > -core.Lower(a.to.Opposite()) && !s.SetTrue(a.guard.Not(), note+guardRefuted) {
				return false
			}
			continue
		}
		if !s.SetMin(intvars.FromSide(a.to), reach, note+boundPushed) {
			return false
		}
		p.nodes[a.to].raisedBy = index + 1
		p.untilCheck--
		if p.untilCheck < 0 && p.findCycle(s, a.to) {
			return s.Fail(cycleFound)
		}
	}
	return true
}

// findCycle follows back the arcs that raised a node. If they run into a cycle of positive length
// with every guard true, it leaves those guards in p.cycle.
func (p *differenceGraph) findCycle(s *intvars.Store, at clause.Side) bool {
	p.untilCheck = pushesBetweenChecks
	defer func() { p.visit++ }()
	for p.visit++; p.nodes[at].visit != p.visit; p.untilCheck++ {
		n := &p.nodes[at]
		if n.raisedBy == 0 || !s.IsTrue(p.arcs[n.raisedBy-1].guard) {
			return false
		}
		n.visit, at = p.visit, p.arcs[n.raisedBy-1].from
	}
	p.cycle = p.cycle[:0]
	var length int64
	for start := at; len(p.cycle) == 0 || at != start; {
		a := p.arcs[p.nodes[at].raisedBy-1]
		p.cycle, length, at = append(p.cycle, a.guard), checked.Add(length, a.gap), a.from
	}
	return length > 0 && length < checked.Infinity
}

func (p *differenceGraph) Explain(e *intvars.Explanation, note intvars.Note) {
	a := p.arcs[note/differenceRules]
	from, to := intvars.FromSide(a.from), intvars.FromSide(a.to)
	switch note % differenceRules {
	case boundPushed:
		e.True(a.guard)
		e.AtLeast(from, e.NeededMin(to)-a.gap)
	case guardRefuted:
		top := e.Max(to)
		e.AtMost(to, top)
		e.AtLeast(from, top+1-a.gap)
	case cycleFound:
		for _, guard := range p.cycle {
			e.True(guard)
		}
	}
}

// Row gives the arc that raised a bound to whoever ends a chase of bounds.
func (p *differenceGraph) Row(note intvars.Note, terms []intvars.Var) ([]intvars.Var, int64, clause.Lit) {
	a := p.arcs[note/differenceRules]
	if note%differenceRules != boundPushed {
		return terms, 0, clause.True
	}
	return append(terms, intvars.FromSide(a.from), intvars.FromSide(a.to.Opposite())), -a.gap, a.guard
}

// Blame names the variables of the arc that a note comes from, or the guards of a cycle.
func (p *differenceGraph) Blame(note intvars.Note, visit func(intvars.Var)) {
	if note == cycleFound {
		for _, guard := range p.cycle {
			visit(intvars.FromLit(guard))
		}
		return
	}
	a := p.arcs[note/differenceRules]
	visit(intvars.FromSide(a.from))
	visit(intvars.FromSide(a.to))
	visit(intvars.FromLit(a.guard))
}
