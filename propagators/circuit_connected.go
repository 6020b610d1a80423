package propagators

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// StronglyConnected prunes for the constraint of SingleCycle, which must be posted too. It searches
// the remaining arcs depth first, from a different root each time. No subtree of the root has an arc
// to a later one, so the cycle must pass through them from the last to the first (Schulte and Tack,
// 2009; Francis and Stuckey, 2014). A run is linear in the arcs.
func StronglyConnected(next []intvars.Var) intvars.Propagator { return &stronglyConnected{next: next} }

type stronglyConnected struct {
	next  []intvars.Var
	loops []clause.Lit
	graph valueGraph // without self-loops
	root  int32

	order    []int64 // the nodes as the search met them; a place is an index into this
	places   []int32 // by node, or noNode
	required []int32 // by place: the last place up to it whose node must be visited
	findings []cycleFinding

	previous, current placeRange // the last two subtrees of the root; at first, the root itself
	bridges           int        // arcs from the current subtree to the previous one
	bridge            clause.Lit // one of them
}

// placeRange is the places from lo up to, but not including, hi.
type placeRange struct{ lo, hi int32 }

func (r placeRange) has(place int32) bool { return r.lo <= place && place < r.hi }

// cycleFinding is a literal that must be true, and why. Findings wait for the end of the search, so
// that they can share one copy of its order.
type cycleFinding struct {
	lit       clause.Lit
	rule      cycleRule
	nodes     placeRange
	end       int32    // for onlyBridge, of the subtree after nodes
	witnesses [2]int32 // the places of nodes that must be visited, or noNode
}

type cycleRule uint8

const (
	noWayOut       cycleRule = iota // no arc leaves the nodes, so the cycle is all inside or all outside
	onlyWayBack                     // the nodes lead only to their parent, which therefore must not enter them
	subtreeSkipped                  // an arc past the subtree would leave no way to visit it
	onlyBridge                      // one arc alone leads to the subtree from the next
)

func (p *stronglyConnected) Attach(s *intvars.Store) intvars.Cost {
	n := len(p.next)
	p.loops, p.places, p.required = loopLits(s, p.next), make([]int32, n), make([]int32, n)
	for i, x := range p.next {
		var arcs []valueArc
		for to := s.Next(x, -1); to < int64(n); to = s.Next(x, to) {
			if to != int64(i) {
				arcs = append(arcs, valueArc{int32(to), s.Equals(x, to)})
			}
		}
		p.graph.add(s, arcs)
		s.Watch(x, intvars.DomainChanges)
	}
	return intvars.Cubic
}

func (p *stronglyConnected) Propagate(s *intvars.Store) bool {
	if !p.moveRoot(s) {
		return true
	}
	for node := range p.places {
		p.places[node] = noNode
	}
	p.order, p.findings = p.order[:0], p.findings[:0]
	complete := p.searchFromRoot(s)
	reached := placeRange{0, int32(len(p.order))}
	for node, place := range p.places {
		if place != noNode {
			continue
		}
		p.order = append(p.order, int64(node))
		if complete {
			p.find(s, cycleFinding{p.loops[node], noWayOut, reached, 0, [2]int32{0, noNode}})
		}
	}
	return p.apply(s)
}

// moveRoot goes on to the next node that must be visited and has a choice of successors.
func (p *stronglyConnected) moveRoot(s *intvars.Store) bool {
	for range p.next {
		p.root++
		if int(p.root) == len(p.next) {
			p.root = 0
		}
		if s.IsFalse(p.loops[p.root]) && !s.IsFixed(p.next[p.root]) {
			return true
		}
	}
	return false
}

// enter gives a node the next place, and returns its arcs.
func (p *stronglyConnected) enter(s *intvars.Store, node int32) []valueArc {
	place := int32(len(p.order))
	p.places[node], p.order = place, append(p.order, int64(node))
	p.required[place] = place
	if !s.IsFalse(p.loops[node]) {
		p.required[place] = p.required[place-1]
	}
	p.graph.sweep(s, node)
	arcs := p.graph.live(s, node)
	s.Spend(2 + len(arcs)/2)
	return arcs
}

// witness returns the place of a node in r that must be visited, or noNode.
func (p *stronglyConnected) witness(r placeRange) int32 {
	if place := p.required[r.hi-1]; place >= r.lo {
		return place
	}
	return noNode
}

// searchFromRoot returns false if it stopped early, at nodes that have no way back to the root.
func (p *stronglyConnected) searchFromRoot(s *intvars.Store) bool {
	arcs := p.enter(s, p.root)
	p.current = placeRange{0, 1}
	lastRequired := p.current // the last subtree that must be visited
	for _, a := range arcs {
		if p.places[a.to] != noNode {
			continue
		}
		p.previous, p.current.lo, p.bridges, p.bridge = p.current, p.current.hi, 0, clause.False
		if _, ok := p.search(s, a.to); !ok {
			return false
		}
		p.current.hi = int32(len(p.order))
		witnesses := [2]int32{p.witness(p.previous), p.witness(p.current)}
		if witnesses[1] == noNode {
			continue
		}
		lastRequired = p.current
		if p.bridges <= 1 && witnesses[0] != noNode {
			p.find(s, cycleFinding{p.bridge, onlyBridge, p.previous, p.current.hi, witnesses})
		}
	}
	p.forbidEntry(s, arcs, placeRange{1, lastRequired.lo}, p.witness(lastRequired))
	return true
}

// search explores from a node, and returns the lowest place that its subtree has an arc to.
func (p *stronglyConnected) search(s *intvars.Store, node int32) (low int32, ok bool) {
	arcs := p.enter(s, node)
	place := p.places[node]
	low = place
	pocket, lowBelow := placeRange{place + 1, place + 1}, place
	for _, a := range arcs {
		to := p.places[a.to]
		switch {
		case to == noNode:
			to, ok = p.search(s, a.to)
			if !ok {
				return 0, false
			}
			lowBelow = min(lowBelow, to)
			if lowBelow == place {
				pocket.hi = int32(len(p.order))
			}
		case to >= p.current.lo:
		case to >= p.previous.lo:
			p.bridges, p.bridge = p.bridges+1, a.lit
		case to > 0 && p.witness(p.previous) != noNode:
			p.find(s, cycleFinding{a.lit.Not(), subtreeSkipped, p.previous, 0, [2]int32{p.witness(p.previous), noNode}})
		}
		low = min(low, to)
	}
	if low == place {
		trap := placeRange{place, int32(len(p.order))}
		for _, member := range p.order[place:] {
			p.find(s, cycleFinding{p.loops[member], noWayOut, trap, 0, [2]int32{0, noNode}})
		}
		return 0, false
	}
	p.forbidEntry(s, arcs, pocket, 0)
	return low, true
}

// forbidEntry removes those arcs of a node that lead into a pocket, whose only way out is back to
// that node.
func (p *stronglyConnected) forbidEntry(s *intvars.Store, arcs []valueArc, pocket placeRange, witness int32) {
	if pocket.lo >= pocket.hi {
		return
	}
	for _, a := range arcs {
		if pocket.has(p.places[a.to]) {
			p.find(s, cycleFinding{a.lit.Not(), onlyWayBack, pocket, 0, [2]int32{witness, noNode}})
		}
	}
}

func (p *stronglyConnected) find(s *intvars.Store, f cycleFinding) {
	if !s.IsTrue(f.lit) {
		p.findings = append(p.findings, f)
	}
}

// apply makes the findings true. If one of them is a conflict, the others are not worth making.
func (p *stronglyConnected) apply(s *intvars.Store) bool {
	findings := p.findings
	if len(findings) == 0 {
		return true
	}
	for i, f := range p.findings {
		if s.IsFalse(f.lit) {
			findings = p.findings[i : i+1]
		}
	}
	order := s.Remember(p.order...)
	for _, f := range findings {
		note := s.Remember(int64(order), int64(f.rule), int64(f.nodes.lo), int64(f.nodes.hi), int64(f.end),
			int64(f.witnesses[0]), int64(f.witnesses[1]))
		if !s.SetTrue(f.lit, note) {
			return false
		}
	}
	return true
}

func (p *stronglyConnected) Explain(e *intvars.Explanation, note intvars.Note) {
	f := e.Recall(note)
	cut := cycleCut{p, e, e.Recall(intvars.Note(f[0])), e.Scratch(len(p.next))}
	for place, node := range cut.order {
		cut.places[node] = int64(place)
	}
	rule, nodes, end, n := cycleRule(f[1]), placeRange{int32(f[2]), int32(f[3])}, int32(f[4]), int32(len(p.next))
	for _, witness := range f[5:] {
		if witness != noNode {
			e.True(p.loops[cut.order[witness]].Not())
		}
	}
	switch rule {
	case noWayOut:
		cut.block(nodes, placeRange{0, nodes.lo}, placeRange{nodes.hi, n})
	case onlyWayBack:
		cut.block(nodes, placeRange{0, nodes.lo - 1}, placeRange{nodes.hi, n})
	case onlyBridge:
		cut.block(placeRange{nodes.hi, end}, nodes, placeRange{end, n})
		fallthrough
	case subtreeSkipped:
		if nodes.lo > 0 {
			cut.block(placeRange{1, nodes.lo}, placeRange{}, placeRange{nodes.lo, n})
			cut.block(nodes, placeRange{}, placeRange{nodes.hi, n})
		}
	}
}

// cycleCut explains a finding by the arcs that were missing between parts of a search.
type cycleCut struct {
	p             *stronglyConnected
	e             *intvars.Explanation
	order, places []int64
}

// block names the missing arcs from some nodes to two sets of others: all arcs, but for a bridge.
func (c *cycleCut) block(from, before, after placeRange) {
	blocked := func(node int64) bool { return before.has(int32(c.places[node])) || after.has(int32(c.places[node])) }
	for _, node := range c.order[from.lo:from.hi] {
		// A fixed successor is one fact in place of many.
		x := c.p.next[node]
		if to := c.e.Min(x); to == c.e.Max(x) && 0 <= to && to < int64(len(c.order)) && !blocked(to) {
			c.e.Equal(x, to)
			continue
		}
		for _, a := range c.p.graph.arcs[node] {
			if blocked(int64(a.to)) && c.e.WasTrue(a.lit.Not()) {
				c.e.True(a.lit.Not())
			}
		}
	}
}
