package cnf

import (
	"math"
	"slices"
)

// components finds the cycles of the implications that binary clauses make, by Tarjan's algorithm
// with an explicit stack. The literals of a cycle are equivalent.
type components struct {
	*formula
	// low is 0 before a literal is visited, and finished once it has a representative.
	low            []int32
	representative []lit
	open           []lit
	path           []visit
	visited        int32
}

const finished = math.MaxInt32

type visit struct {
	at          lit
	order, next int32
}

// substituteEquivalents replaces each variable that is not frozen by the representative of its cycle.
func (f *formula) substituteEquivalents() {
	n := len(f.values)
	c := components{formula: f, low: make([]int32, n), representative: make([]lit, n)}
	for l := range lit(n) {
		if !f.running() {
			return
		}
		if c.low[l] == 0 {
			c.search(l)
		}
	}
	for l := lit(0); int(l) < n; l += 2 {
		if c.representative[l] == c.representative[l.not()] {
			// Each of l and ¬l implies the other, so l follows and then a conflict.
			f.derive([]lit{l})
			f.propagate()
			return
		}
	}
	c.substitute()
}

func (c *components) enter(l lit) {
	c.visited++
	c.low[l], c.open, c.path = c.visited, append(c.open, l), append(c.path, visit{at: l, order: c.visited})
}

func (c *components) search(root lit) {
	for c.enter(root); len(c.path) > 0; {
		v := &c.path[len(c.path)-1]
		refs := c.occurrences.Get(v.at.not())
		c.work++
		if int(v.next) == len(refs) {
			if c.low[v.at] == v.order {
				c.closeComponent(v.at)
			}
			c.path = c.path[:len(c.path)-1]
			continue
		}
		// An edge to a new literal is met again when the search comes back from it.
		if implied := c.partner(refs[v.next], v.at.not()); implied == noLit {
			v.next++
		} else if c.low[implied] == 0 {
			c.enter(implied)
		} else {
			c.low[v.at] = min(c.low[v.at], c.low[implied])
			v.next++
		}
	}
}

// closeComponent picks the lowest variable, frozen if any is, so that the negated cycle agrees.
func (c *components) closeComponent(root lit) {
	start, best := len(c.open), root
	for done := false; !done; done = c.open[start] == root {
		start--
		if l := c.open[start]; c.isFrozen(l) && !c.isFrozen(best) || c.isFrozen(l) == c.isFrozen(best) && l < best {
			best = l
		}
	}
	for _, l := range c.open[start:] {
		c.low[l], c.representative[l] = finished, best
	}
	c.open = c.open[:start]
}

func (f *formula) isFrozen(l lit) bool { return f.vars[l.variable()].frozen }

func (c *components) isReplaced(l lit) bool { return c.representative[l] != l && !c.isFrozen(l) }

// substitute adds all new clauses before it removes any, since the proof needs the cycles for them.
func (c *components) substitute() {
	var old []clauseRef
	for l := range lit(len(c.low)) {
		if !c.isReplaced(l) {
			continue
		}
		old = append(old, c.clausesWith(l)...)
		if l&1 == 0 {
			c.remember(l, c.representative[l].not())
			c.retire(l)
		}
	}
	slices.Sort(old)
	old = slices.Compact(old)
	for _, ref := range old {
		c.buffer = append(c.buffer[:0], c.lits(ref)...)
		for i, l := range c.buffer {
			if c.isReplaced(l) {
				c.buffer[i] = c.representative[l]
			}
		}
		if lits, ok := c.normalized(c.buffer); ok {
			c.derive(lits)
		}
	}
	for _, ref := range old {
		c.remove(ref)
	}
	c.propagate()
}
