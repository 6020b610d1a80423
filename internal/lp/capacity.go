package lp

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// cargo says that no path through nodes of positive weight weighs more than the capacity.
type cargo struct {
	weights  []int64 // by node
	capacity int64
}

// quantity is a variable for each node, and what an arc adds to it at least, if that is known.
type quantity struct {
	at      []affine
	transit func(tail node, a arc) (int64, bool)
}

// findLoads looks for quantities that grow or fall along the arcs of a circuit.
func (r *Relaxation) findLoads(c *circuit, links shortRows) {
	for _, sign := range [2]int64{1, -1} {
		for _, q := range slices.Concat(r.lookedUpQuantities(c, links, sign), r.guardedQuantities(c, links, sign)) {
			if l, ok := r.loadOf(c, q); ok {
				c.loads = append(c.loads, l)
			}
		}
	}
}

// gapBetween returns the most by which some rows put one sum above another.
func (r *Relaxation) gapBetween(lesser, greater affine, rows []rowID, given affine) (gap int64, ok bool) {
	if lesser.scale != greater.scale || checked.Abs(lesser.scale) != 1 || max(checked.Abs(lesser.offset), checked.Abs(greater.offset)) > maxTime {
		return 0, false
	}
	from, to := lesser.column, greater.column
	if lesser.scale < 0 {
		from, to = to, from
	}
	ok = from == to
	for _, id := range rows {
		if g, found := r.gapIn(&r.rows[id], from, to, given); found && from != to && (!ok || g > gap) {
			gap, ok = g, true
		}
	}
	r.s.Spend(len(rows))
	return gap + greater.offset - lesser.offset, ok
}

// lookedUpQuantities finds arrays in which the successors of nodes pick a cell.
func (r *Relaxation) lookedUpQuantities(c *circuit, links shortRows, sign int64) (found []quantity) {
	nodeOf := map[intvars.Var]node{}
	for n, x := range c.next {
		nodeOf[x] = node(n)
	}
	var results [][]affine // by quantity and node
	for _, l := range r.lookups {
		tail, ok := nodeOf[l.index]
		if !ok || l.isConstant || l.size != len(c.next) {
			continue
		}
		at := make([]affine, l.size)
		for n := range at {
			at[n] = r.signed(l.option(int64(n)), sign)
		}
		r.s.Spend(l.size)
		k := slices.IndexFunc(found, func(q quantity) bool { return slices.Equal(q.at, at) })
		if k < 0 {
			atNext := make([]affine, l.size)
			transit := func(tail node, _ arc) (int64, bool) {
				return r.gapBetween(at[tail], atNext[tail], links[atNext[tail].column], constant(1))
			}
			k, found, results = len(found), append(found, quantity{at, transit}), append(results, atNext)
		}
		results[k][tail] = r.signed(l.result, sign)
	}
	return found
}

// signed returns a constant, which no row relates to anything, for a variable that has no column.
func (r *Relaxation) signed(x intvars.Var, sign int64) affine {
	a, _ := r.find(x)
	return affine{a.column, sign * a.scale, sign * a.offset}
}

// guardedQuantities finds differences that arcs switch on. It tries each way to read those of one arc.
func (r *Relaxation) guardedQuantities(c *circuit, links shortRows, sign int64) (found []quantity) {
	var seedTail node
	var seed []rowID
	for tail, arcs := range c.arcs {
		for _, a := range arcs {
			if a.taken.scale != 0 && len(links[a.taken.column]) > len(seed) {
				seedTail, seed = node(tail), links[a.taken.column]
			}
		}
	}
	const maxSeeds = 6
	for _, id := range seed[:min(len(seed), maxSeeds)] {
		for _, t := range r.rows[id].Terms {
			isKnown := func(q quantity) bool { return q.at[seedTail].column == t.Column }
			if r.isBinary(t.Column) || slices.ContainsFunc(found, isKnown) {
				continue
			}
			at := r.spread(c, links, seedTail, affine{t.Column, sign, 0})
			found = append(found, quantity{at, func(tail node, a arc) (int64, bool) {
				return r.gapBetween(at[tail], at[a.head], links[a.taken.column], a.taken)
			}})
		}
	}
	return found
}

// spread guesses the variable of each node from that of one.
func (r *Relaxation) spread(c *circuit, links shortRows, from node, own affine) []affine {
	at := make([]affine, len(c.arcs))
	at[from] = own
	for queue := []node{from}; len(queue) > 0; queue = queue[1:] {
		known := at[queue[0]].column
		for _, a := range c.arcs[queue[0]] {
			for _, id := range links[a.taken.column] {
				for _, t := range r.rows[id].Terms {
					if _, ok := r.gapIn(&r.rows[id], known, t.Column, a.taken); ok && at[a.head].scale == 0 && t.Column != a.taken.column {
						at[a.head], queue = affine{t.Column, own.scale, 0}, append(queue, a.head)
					}
				}
			}
		}
		r.s.Spend(len(c.arcs[queue[0]]))
	}
	return at
}

// loadOf weighs each node by the least that the arcs from it add, or by the least of those into it, whichever
// is more. A node that may be skipped, or has an arc with no transit, gets no weight.
func (r *Relaxation) loadOf(c *circuit, q quantity) (best cargo, ok bool) {
	n := len(c.arcs)
	leaving, entering := slices.Repeat([]int64{maxTime}, n), slices.Repeat([]int64{maxTime}, n)
	isMember := func(i node) bool { return q.at[i].scale != 0 && c.loops[i] == affine{} && (i > 0 || !c.hasDepot) }
	for tail := range node(n) {
		for _, a := range c.arcs[tail] {
			if !isMember(tail) || !isMember(a.head) {
				continue
			}
			if transit, known := q.transit(tail, a); known && transit >= 0 {
				leaving[tail], entering[a.head] = min(leaving[tail], transit), min(entering[a.head], transit)
			} else {
				leaving[tail], entering[tail] = 0, 0
			}
		}
	}
	var most float64
	for k, weights := range [2][]int64{leaving, entering} {
		var total float64
		lo, hi := int64(maxTime), int64(-maxTime)
		for i := range node(n) {
			b := r.boundsOf(q.at[i])
			if !isMember(i) || weights[i] == maxTime || weights[i] == 0 || max(-b.Lo, b.Hi) > maxTime {
				weights[i] = 0
				continue
			}
			lo, hi, total = min(lo, b.Lo-int64(k)*weights[i]), max(hi, b.Hi+int64(1-k)*weights[i]), total+float64(weights[i])
		}
		if paths := total / float64(hi-lo); paths > max(most, 1) {
			best, most, ok = cargo{weights, hi - lo}, paths, true
		}
	}
	return best, ok
}

// separateCapacities says that as many arcs leave a set as its weight needs paths (Laporte and Nobert, 1983).
// It grows a set from each node, always by the node that is most tied to it.
func (r *Relaxation) separateCapacities() {
	for i := range r.circuits {
		c := &r.circuits[i]
		if len(c.loads) == 0 {
			continue
		}
		g := newGroups(len(c.arcs), r.supportOf(c))
		for _, l := range c.loads {
			covered := make([]bool, len(c.arcs))
			for seed := range node(len(c.arcs)) {
				if l.weights[seed] > 0 && !covered[seed] && !r.isLate() {
					r.growSet(c, l, g, seed, covered)
				}
			}
		}
	}
}

func (r *Relaxation) growSet(c *circuit, l cargo, g *groups, next node, covered []bool) {
	tied, inside := make([]float64, len(c.arcs)), make([]bool, len(c.arcs))
	var set, best []node
	var weight, bestPaths int64
	for within, worst := 0.0, minViolation; next >= 0; {
		set, inside[next], weight, within = append(set, next), true, weight+l.weights[next], within+tied[next]
		paths := checked.CeilDiv(weight, l.capacity)
		if lack := float64(paths) - (float64(len(set)) - within); lack > worst {
			best, bestPaths, worst = set, paths, lack
		}
		for other, w := range g.ties[next] {
			tied[other] += w
		}
		next = -1
		for n := range node(len(tied)) {
			if !inside[n] && l.weights[n] > 0 && tied[n] > 0 && (next < 0 || tied[n] > tied[next]) {
				next = n
			}
		}
		r.s.Spend(4 + len(tied)/8)
	}
	for _, n := range best {
		covered[n] = true
	}
	if best != nil {
		r.offerLeaving(c, membership(len(inside), best), bestPaths)
	}
}
