package symmetry

import (
	"cmp"
	"slices"
)

// partition puts the vertices of a graph in cells, so that no symmetry that is still sought maps a vertex out of
// its cell. A cell is a run of order, and is known by where it starts.
type partition struct {
	*graph
	order  []vertex
	place  []int32 // by vertex, in order
	cellOf []cell  // by vertex
	end    []int32 // by cell
	splits []cell  // the cells that have been split off, oldest first

	pending   []cell
	isPending []bool   // by cell
	scores    []uint64 // by vertex; all zeros between two steps
	touched   []vertex
	work      *int64
}

type cell int32

// newPartition starts from the colours.
func newPartition(g *graph, work *int64) *partition {
	n := len(g.colours)
	p := &partition{graph: g, work: work, order: make([]vertex, n), place: make([]int32, n), cellOf: make([]cell, n), end: make([]int32, n)}
	p.isPending, p.scores = make([]bool, n), make([]uint64, n)
	for v := range vertex(n) {
		p.order[v], p.place[v], p.scores[v] = v, int32(v), uint64(g.colours[v])+1
	}
	p.end[0], p.touched = int32(n), slices.Clone(p.order)
	p.await(0)
	p.splitTouched()
	p.refine()
	p.splits = p.splits[:0]
	return p
}

func (p *partition) clone() *partition {
	q := *p
	q.order, q.place, q.cellOf, q.end = slices.Clone(p.order), slices.Clone(p.place), slices.Clone(p.cellOf), slices.Clone(p.end)
	q.splits, q.pending, q.touched = slices.Clone(p.splits), nil, nil
	return &q
}

func (p *partition) members(c cell) []vertex { return p.order[c:p.end[c]] }

func (p *partition) size(c cell) int { return int(p.end[c]) - int(c) }

func (p *partition) await(c cell) {
	if !p.isPending[c] {
		p.isPending[c], p.pending = true, append(p.pending, c)
	}
}

// isolate gives a vertex a cell of its own, and refines.
func (p *partition) isolate(v vertex) {
	p.scores[v], p.touched = 1, append(p.touched[:0], v)
	p.splitTouched()
	p.refine()
}

// refine splits cells until the vertices of each have like edges to every cell.
func (p *partition) refine() {
	for next := 0; next < len(p.pending); next++ {
		c := p.pending[next]
		p.isPending[c], p.touched = false, p.touched[:0]
		for _, v := range p.members(c) {
			for _, e := range p.edges[v] {
				if p.size(p.cellOf[e.to]) == 1 {
					continue
				}
				if p.scores[e.to] == 0 {
					p.touched = append(p.touched, e.to)
				}
				p.scores[e.to] += e.hash()
			}
			*p.work += int64(2+len(p.edges[v])) / 2
		}
		p.splitTouched()
	}
	p.pending = p.pending[:0]
}

// splitTouched splits each cell by the scores of its vertices.
func (p *partition) splitTouched() {
	slices.SortFunc(p.touched, func(v, w vertex) int {
		return cmp.Or(cmp.Compare(p.cellOf[v], p.cellOf[w]), cmp.Compare(p.scores[v], p.scores[w]))
	})
	for rest := p.touched; len(rest) > 0; {
		n := 1
		for n < len(rest) && p.cellOf[rest[n]] == p.cellOf[rest[0]] {
			n++
		}
		p.split(p.cellOf[rest[0]], rest[:n])
		rest = rest[n:]
	}
	for _, v := range p.touched {
		p.scores[v] = 0
	}
	*p.work += int64(3 * len(p.touched))
}

// split moves some sorted vertices to the end of their cell, and makes a cell for each score. All parts but the
// largest must then be looked at (Hopcroft, 1971).
func (p *partition) split(c cell, sorted []vertex) {
	end := p.end[c]
	first := end - int32(len(sorted))
	for i, v := range sorted {
		to := first + int32(i)
		other := p.order[to]
		p.order[p.place[v]], p.place[other] = other, p.place[v]
		p.order[to], p.place[v] = v, to
	}
	before, last := len(p.splits), c
	for i, v := range sorted {
		if at := first + int32(i); at > int32(c) && (i == 0 || p.scores[v] != p.scores[sorted[i-1]]) {
			p.end[last], last = at, cell(at)
			p.splits = append(p.splits, last)
		}
		p.cellOf[v] = last
	}
	p.end[last] = end
	largest := c
	for _, part := range p.splits[before:] {
		if p.size(part) > p.size(largest) && !p.isPending[c] {
			largest = part
		}
	}
	if largest != c {
		p.await(c)
	}
	for _, part := range p.splits[before:] {
		if part != largest {
			p.await(part)
		}
	}
}

// undo joins cells again, until so many splits are left.
func (p *partition) undo(splits int) {
	for _, c := range slices.Backward(p.splits[splits:]) {
		before := p.cellOf[p.order[c-1]]
		for _, v := range p.members(c) {
			p.cellOf[v] = before
		}
		*p.work += int64(1 + p.size(c)/4)
		p.end[before] = p.end[c]
	}
	p.splits = p.splits[:splits]
}
