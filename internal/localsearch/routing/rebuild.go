package routing

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
)

// rebuilder takes strings of nodes out of a tour and puts them back greedily.
type rebuilder struct {
	*tour
	random *rand.Rand
	poll   interrupt.Poll
	// entering is Costs by head, then by tail, unless the graph is sparse.
	entering []int64
	sparse   *sparseArcs
	near     [][]node // by node, once asked for
	// orders are the keys by which nodes may be sorted for insertion.
	orders   [][]float64
	ruinedAt []int64 // by node: the latest ruin of its route
	ruins    int64
	usualLeg int64  // the cost of a short arc
	blink    uint32 // the chance, out of 2³², to overlook a place
}

func newRebuilder(t *tour, random *rand.Rand, poll interrupt.Poll) *rebuilder {
	n := t.Nodes
	b := &rebuilder{tour: t, random: random, poll: poll, near: make([][]node, n), ruinedAt: make([]int64, n)}
	far, bulky, urgent := make([]float64, n), make([]float64, n), make([]float64, n)
	for tail := range node(n) {
		poll()
		far[tail] = -float64(b.distance(t.root, tail))
		some := (tail + 1) % node(n)
		if t.IsSparse() {
			for some = range t.From(tail) {
			}
		}
		for i := range t.Quantities {
			q := &t.Quantities[i]
			room := float64(q.Hi[tail]-q.Lo[tail]) + 1
			bulky[tail] -= float64(max(0, t.Transit(q, tail, some))) / room
			urgent[tail] += math.Log(room)
		}
	}
	if t.IsSparse() {
		b.sparse = newSparseArcs(t)
	} else {
		b.transpose()
	}
	near := make([]float64, n)
	for i := range near {
		near[i] = -far[i]
	}
	b.orders = [][]float64{nil, nil, nil, nil, far, far, near}
	if len(t.Quantities) > 0 {
		b.orders = append(b.orders, bulky, bulky, urgent, urgent)
	}
	t.work += t.Len()
	return b
}

func (b *rebuilder) transpose() {
	b.entering = make([]int64, len(b.Costs))
	for tail := range node(b.Nodes) {
		b.poll()
		for head, i := range b.From(tail) {
			b.entering[b.Index(head, tail)] = b.Costs[i]
		}
	}
	if slices.Equal(b.entering, b.Costs) {
		b.entering = b.Costs
	}
}

// distance is the cheaper of the arcs between two nodes. One of them may be forbidden, say by time.
func (b *rebuilder) distance(m, n node) int64 {
	if m == b.root && b.Cost(m, n) >= b.Penalty { // the end of a route, which is tied to the start of the next
		m, _ = b.OnlyHead(m)
	}
	return min(b.Cost(m, n), b.Cost(n, m))
}

const maxNear = 100

// nearest returns the nodes near one, itself first, and no depots.
func (b *rebuilder) nearest(n node) []node {
	if b.near[n] == nil {
		var others []node
		for other := range b.From(n) {
			others = append(others, other)
		}
		for i := 0; b.sparse != nil && i < len(b.sparse.into[n]); i++ {
			others = append(others, b.sparse.into[n][i].tail)
		}
		slices.Sort(others)
		others = slices.DeleteFunc(slices.Compact(others), func(other node) bool { return other == n || b.isPinned(other) })
		slices.SortStableFunc(others, func(x, y node) int { return cmp.Compare(b.distance(n, x), b.distance(n, y)) })
		b.near[n] = append([]node{n}, others[:min(len(others), maxNear)]...)
		b.work += 100 * len(others)
	}
	return b.near[n]
}

func (b *rebuilder) isPinned(n node) bool { return b.IsDepot[n] || n == b.root }

const (
	maxStrings, maxString = 3, 10
	// A string keeps others this far away along its route.
	stringReach = 12
	meanStaying = 3
)

// ruin removes a few strings near a seed, each from another route if there are several.
func (b *rebuilder) ruin() {
	b.ruins++
	seed := node(b.random.IntN(b.Nodes))
	if len(b.out) > 0 && b.random.IntN(2) == 0 {
		seed = b.out[b.random.IntN(len(b.out))]
	}
	strings := 1 + b.random.IntN(maxStrings)
	for _, n := range b.nearest(seed) {
		if strings == 0 {
			return
		}
		if !b.has(n) || b.isPinned(n) || b.ruinedAt[n] == b.ruins {
			continue
		}
		size := b.markRoute(n)
		if size < maxString/2 && b.random.IntN(2) == 0 {
			strings++ // short routes give short strings
		}
		b.removeString(n, 1+b.random.IntN(min(size, maxString)))
		strings--
	}
}

// markRoute keeps further strings off the route of a node, and returns its size. On a long route it marks
// only what is near along it.
func (b *rebuilder) markRoute(n node) (size int) {
	for _, links := range [2][]node{b.next, b.previous} {
		for at, steps := n, 0; !b.isPinned(at) && steps < stringReach; at, steps = links[at], steps+1 {
			b.ruinedAt[at] = b.ruins
			size++
		}
	}
	b.work += size
	return size - 1
}

// removeString removes a string around a node. It may be split by some nodes that stay.
func (b *rebuilder) removeString(n node, length int) {
	staying := 0
	if length > 1 && b.random.IntN(2) == 0 {
		staying = 1 + int(meanStaying*b.random.ExpFloat64())
	}
	span := length + staying
	first, last := n, n
	size := 1
	for back := b.random.IntN(span); size < span; size++ {
		canGoBack, canGoOn := !b.isPinned(b.previous[first]), !b.isPinned(b.next[last])
		if canGoBack && (size <= back || !canGoOn) {
			first = b.previous[first]
		} else if canGoOn {
			last = b.next[last]
		} else {
			break
		}
	}
	length = min(length, size)
	from, to, gap := b.previous[first], b.next[last], 1+b.random.IntN(length)
	for i, at := 0, first; i < size; i++ {
		following := b.next[at]
		if i < gap || i >= gap+size-length {
			b.remove(at)
		}
		at = following
	}
	b.mend(from, to, size-length+1)
	b.work += 8 * size
}

// recreate inserts each node that is out where it costs least, unless leaving it out costs less.
func (b *rebuilder) recreate() {
	waiting := b.out
	b.random.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	if keys := b.orders[b.random.IntN(len(b.orders))]; keys != nil {
		slices.SortFunc(waiting, func(m, n node) int { return cmp.Compare(keys[m], keys[n]) })
	}
	b.out = b.out[:0]
	for i, n := range waiting {
		if i%64 == 63 {
			b.poll()
		}
		if after, ok := b.cheapest(n); ok {
			b.insert(n, after)
		} else {
			b.out = append(b.out, n)
		}
	}
}

// cheapest returns the node to put another after. Now and then it blinks, and overlooks one.
func (b *rebuilder) cheapest(n node) (after node, ok bool) {
	least, checks := b.leaving[n], 0
	if b.isFaultless(least) { // a node that does not pay alone may pay with its neighbours
		least += int64(b.random.ExpFloat64() * float64(checked.Abs(least)+b.usualLeg))
	}
	if b.sparse != nil {
		return b.cheapestSparse(n, least)
	}
	next, legs := b.next, b.legs[:len(b.next)]
	entering, onward := b.entering[int(n)*b.Nodes:][:len(next)], b.Costs[int(n)*b.Nodes:][:len(next)]
	for tail, head := range next {
		cost := entering[tail] + onward[head] - legs[tail]
		if cost >= least {
			continue
		}
		checks++
		if b.fits(n, node(tail)) && b.random.Uint32() > b.blink {
			least, after, ok = cost, node(tail), true
		}
	}
	b.work += len(next) + 6*checks + 20
	return after, ok
}
