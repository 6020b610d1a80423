package symmetry

import (
	"cmp"
	"slices"
)

// permutation maps the vertices that it moves.
type permutation map[vertex]vertex

func (p permutation) of(v vertex) vertex {
	if w, ok := p[v]; ok {
		return w
	}
	return v
}

// searcher looks for symmetries of a graph by refining two partitions side by side, after Darga, Sakallah and
// Markov's Saucy (2008). It never backtracks, so it may miss some; what it returns it has checked.
type searcher struct {
	left, right *partition
	orbits      []vertex // a union-find
	work, limit int64
	poll        func()
}

// generators isolates the given vertices in turn, and then goes back up. At each step it looks for symmetries
// that fix the vertices before, and map that one to another orbit. Of interchangeable rows, that finds the
// exchanges of neighbours.
func generators(g *graph, bases []vertex, limit int64, poll func()) (found []permutation, work int64) {
	s := &searcher{limit: limit, poll: poll, orbits: make([]vertex, len(g.colours))}
	for v := range s.orbits {
		s.orbits[v] = vertex(v)
	}
	type step struct {
		base   vertex
		splits int
	}
	var path []step
	s.left = newPartition(g, &s.work)
	for _, v := range bases {
		if s.left.size(s.left.cellOf[v]) > 1 && !s.isSpent() {
			path = append(path, step{v, len(s.left.splits)})
			s.left.isolate(v)
		}
	}
	s.right = s.left.clone()
	for _, at := range slices.Backward(path) {
		s.left.undo(at.splits)
		s.right.undo(at.splits)
		found = s.appendExchanges(found, at.base)
	}
	return found, s.work
}

func (s *searcher) isSpent() bool {
	s.poll()
	return s.work > s.limit
}

func (s *searcher) orbitOf(v vertex) vertex {
	for ; s.orbits[v] != v; v = s.orbits[v] {
		s.orbits[v] = s.orbits[s.orbits[v]]
	}
	return v
}

const maxMisses = 3

func (s *searcher) appendExchanges(found []permutation, base vertex) []permutation {
	if s.isSpent() {
		return found
	}
	others, splits, misses := slices.Sorted(slices.Values(s.left.members(s.left.cellOf[base]))), len(s.left.splits), 0
	s.work += int64(2 * len(others))
	for _, other := range others {
		if s.orbitOf(other) == s.orbitOf(base) || misses == maxMisses {
			continue
		}
		if image := s.complete(base, other); image != nil {
			found = append(found, image)
			for v, w := range image {
				s.orbits[s.orbitOf(v)] = s.orbitOf(w)
			}
		} else {
			misses++
		}
		s.left.undo(splits)
		s.right.undo(splits)
	}
	return found
}

// complete maps one vertex to another, and guesses the rest: each vertex whose cell differs between the sides maps to
// the one of the same rank that has that cell on the right. While the guess fails, it fixes one more of its pairs.
func (s *searcher) complete(v, w vertex) permutation {
	start := len(s.left.splits)
	for checked := start; !s.isSpent(); checked = len(s.left.splits) {
		s.left.isolate(v)
		s.right.isolate(w)
		if !slices.Equal(s.left.splits[checked:], s.right.splits[checked:]) {
			return nil
		}
		from, to := s.strays(start)
		image := make(permutation, len(from))
		for i := range from {
			image[from[i]] = to[i]
		}
		if s.left.isSymmetry(from, image) {
			return image
		}
		open := slices.IndexFunc(from, func(v vertex) bool { return s.left.size(s.left.cellOf[v]) > 1 })
		if open < 0 {
			return nil
		}
		v, w = from[open], to[open]
	}
	return nil
}

// strays lists the vertices whose cells differ, by their cells on the left and by those on the right.
func (s *searcher) strays(start int) (from, to []vertex) {
	for _, c := range s.left.splits[start:] {
		for _, side := range [2]*partition{s.left, s.right} {
			for _, v := range side.members(c) {
				if s.left.cellOf[v] != s.right.cellOf[v] {
					from = append(from, v)
				}
			}
		}
		s.work += int64(1 + s.left.size(c)/2)
	}
	sorted := func(vertices []vertex, by *partition) []vertex {
		slices.SortFunc(vertices, func(v, w vertex) int { return cmp.Or(cmp.Compare(by.cellOf[v], by.cellOf[w]), cmp.Compare(v, w)) })
		return slices.Compact(vertices)
	}
	s.work += int64(6 * len(from))
	from = sorted(from, s.left)
	return from, sorted(slices.Clone(from), s.right)
}

// isSymmetry reports whether a permutation of some vertices keeps their colours and edges.
func (p *partition) isSymmetry(moved []vertex, image permutation) bool {
	var mapped []edge
	for _, v := range moved {
		mapped = mapped[:0]
		for _, e := range p.edges[v] {
			mapped = append(mapped, edge{image.of(e.to), e.label})
		}
		slices.SortFunc(mapped, compareEdges)
		*p.work += int64(2 + 2*len(mapped))
		if p.colours[v] != p.colours[image[v]] || !slices.Equal(mapped, p.edges[image[v]]) {
			return false
		}
	}
	return true
}

func compareEdges(a, b edge) int {
	return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.label, b.label))
}
