package routing

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

type node = structure.Node

// tour is a cycle through some of the nodes, with the least and the greatest level of each quantity at each.
type tour struct {
	*structure.Routes
	root           node    // is never taken out
	leaving        []int64 // by node: the cost of leaving it out
	next, previous []node
	// legs holds the cost of the arc from each node, or farAway for one that is left out.
	legs   []int64
	levels []levels // by quantity
	out    []node   // the nodes that are left out
	// length is the sum of the legs, and excess that by which the quantities pass their bounds.
	length, excess int64
	work           int

	// The memory behind the lists by node, so that a copy is two moves.
	links   []node
	numbers []int64
}

// levels holds one quantity by node. Where it would pass its bound it is held there, and over is the rest.
type levels struct{ least, greatest, over []int64 }

// farAway makes any insertion after a node dearer than leaving out.
const farAway = -(1 << 60)

func newTour(r *structure.Routes, root node, leaving []int64) *tour {
	n := r.Nodes
	t := &tour{Routes: r, root: root, leaving: leaving, links: make([]node, 2*n), numbers: make([]int64, n*(1+3*len(r.Quantities)))}
	t.next, t.previous, t.legs = t.links[:n], t.links[n:], t.numbers[:n]
	for own := range slices.Chunk(t.numbers[n:], 3*n) {
		t.levels = append(t.levels, levels{own[:n], own[n : 2*n], own[2*n:]})
	}
	return t
}

func (t *tour) copyFrom(other *tour) {
	copy(t.links, other.links)
	copy(t.numbers, other.numbers)
	t.out, t.length, t.excess = append(t.out[:0], other.out...), other.length, other.excess
	t.work += len(t.numbers) / 8
}

// load makes the tour a list of nodes that starts at the root.
func (t *tour) load(list []node) {
	clear(t.numbers)
	t.length, t.excess, t.out = 0, 0, t.out[:0]
	for n := range t.legs {
		t.legs[n] = farAway
	}
	for i, tail := range list {
		t.legs[tail] = 0
		t.link(tail, list[(i+1)%len(list)])
	}
	for n := range node(t.Nodes) {
		if !t.has(n) {
			t.out = append(t.out, n)
		}
	}
	for q := range t.levels {
		t.levels[q].least[t.root], t.levels[q].greatest[t.root] = t.Quantities[q].Lo[t.root], t.Quantities[q].Hi[t.root]
		t.forward(q, t.root, len(list))
		t.backward(q, t.root, len(list))
	}
}

// appendTo lists the nodes from the root on.
func (t *tour) appendTo(list []node) []node {
	list = append(list, t.root)
	for n := t.next[t.root]; n != t.root; n = t.next[n] {
		list = append(list, n)
	}
	return list
}

func (t *tour) has(n node) bool { return t.legs[n] != farAway }

func (t *tour) link(tail, head node) {
	leg := t.Cost(tail, head)
	t.next[tail], t.previous[head] = head, tail
	t.length, t.legs[tail] = t.length+leg-t.legs[tail], leg
}

// remove takes a node out. The levels are stale until mend.
func (t *tour) remove(n node) {
	t.link(t.previous[n], t.next[n])
	t.length, t.legs[n], t.out = t.length-t.legs[n], farAway, append(t.out, n)
	for q := range t.levels {
		t.excess, t.levels[q].over[n] = t.excess-t.levels[q].over[n], 0
	}
}

// insert puts a node after another.
func (t *tour) insert(n, after node) {
	t.legs[n] = 0
	t.link(n, t.next[after])
	t.link(after, n)
	t.mend(after, t.next[n], 2)
}

// mend updates the levels after a change to some arcs in a row, which lead from one node to another.
func (t *tour) mend(from, to node, arcs int) {
	for q := range t.levels {
		t.forward(q, from, arcs)
		t.backward(q, to, arcs)
	}
}

// forward follows at least some arcs, and goes on until a level stays as it was.
func (t *tour) forward(index int, tail node, arcs int) {
	q, l := &t.Quantities[index], &t.levels[index]
	for ; ; arcs-- {
		head := t.next[tail]
		level := q.Carries[tail]*l.least[tail] + t.Transit(q, tail, head)
		over := max(0, level-q.Hi[head])
		t.excess, l.over[head], t.work = t.excess+over-l.over[head], over, t.work+3
		level = max(level-over, q.Lo[head])
		if head == t.root && arcs <= 1 || arcs <= 1 && level == l.least[head] {
			return
		}
		if head != t.root {
			l.least[head] = level
		}
		tail = head
	}
}

func (t *tour) backward(index int, head node, arcs int) {
	q, l := &t.Quantities[index], &t.levels[index]
	for ; ; arcs-- {
		tail := t.previous[head]
		level := q.Hi[tail]
		if q.Carries[tail] == 1 {
			level = max(q.Lo[tail], min(level, l.greatest[head]-t.Transit(q, tail, head)))
		}
		t.work += 3
		if tail == t.root && arcs <= 1 || arcs <= 1 && level == l.greatest[tail] {
			return
		}
		if tail != t.root {
			l.greatest[tail] = level
		}
		head = tail
	}
}

// fits reports whether the quantities allow a node after another.
func (t *tour) fits(n, after node) bool {
	before := t.next[after]
	for i := range t.levels {
		q, l := &t.Quantities[i], &t.levels[i]
		level := max(q.Lo[n], q.Carries[after]*l.least[after]+t.Transit(q, after, n))
		if level > q.Hi[n] || q.Carries[n]*level+t.Transit(q, n, before) > l.greatest[before] {
			return false
		}
	}
	return true
}

// cost is the length, with a penalty for each fault.
func (t *tour) cost() int64 {
	cost := t.length
	for _, n := range t.out {
		cost += t.leaving[n]
	}
	if t.excess > 0 {
		cost += 8*t.Penalty + t.excess
	}
	return cost
}

// fewArcs is the number of successors, or of predecessors, below which a node may not fit into a part of a tour.
const fewArcs = 4

// costsOfLeaving prices each node that is left out. For one that must be visited, that is less than a forbidden
// arc if quantities build up, since such an arc would act as a depot and be hard to get rid of. Otherwise it
// is more than two, so that the node gets in.
func costsOfLeaving(r *structure.Routes) []int64 {
	costs := make([]int64, r.Nodes)
	successors, predecessors := make([]int, r.Nodes), make([]int, r.Nodes)
	for tail := range node(r.Nodes) {
		for head, i := range r.From(tail) {
			if r.Costs[i] < r.Penalty {
				successors[tail]++
				predecessors[head]++
			}
		}
	}
	for n := range node(r.Nodes) {
		switch {
		case r.Cost(n, n) < r.Penalty:
			costs[n] = r.Cost(n, n)
		case len(r.Quantities) > 0 && min(successors[n], predecessors[n]) >= fewArcs:
			costs[n] = r.Penalty * 3 / 4
		default:
			costs[n] = 3 * r.Penalty
		}
	}
	return costs
}

// isFaultless reports whether a cost has no penalty in it.
func (t *tour) isFaultless(cost int64) bool { return cost < t.Penalty/2 }
