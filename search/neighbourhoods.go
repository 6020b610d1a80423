package search

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// neighbourhoods returns the kinds of scope that suit the problem.
func (s *searcher) neighbourhoods() []neighbourhoodGenerator {
	var structure problem.Structure
	if s.Structure != nil {
		structure = s.Structure()
	}
	var kinds []neighbourhoodGenerator
	if len(s.Decisions) > 2 {
		kinds = append(kinds, s.freeing(s.randomDecisions), s.freeing(s.adjacentDecisions), s.freeing(s.likeValuedDecisions))
		if structure.Related != nil {
			kinds = append(kinds, s.freeing(s.relatedDecisions(structure, false)))
		}
		if structure.Related != nil && len(s.Costs) > 1 {
			kinds = append(kinds, s.freeing(s.relatedDecisions(structure, true)))
		}
	}
	if len(structure.Resources) > 0 {
		order := s.newPartialOrder(structure.Resources)
		kinds = append(kinds, order.freeingRandomTasks, order.freeingWindow)
	}
	if len(structure.Circuits) > 0 {
		kinds = append(kinds, s.freeingSegments(structure.Circuits))
	}
	if len(structure.Relax) > 0 {
		kinds = append(kinds, func(c *scope, _ float64) {
			for _, x := range structure.Relax {
				if s.random.IntN(100) < structure.KeepPercent {
					c.fixed = append(c.fixed, x)
				}
			}
		})
	}
	return kinds
}

// A selection appends to a list the indices of about n decisions.
type selection func(list []int, n int) []int

// freeing keeps every decision but the selected ones.
func (s *searcher) freeing(selected selection) neighbourhoodGenerator {
	var list []int
	free := make([]bool, len(s.Decisions))
	return func(c *scope, share float64) {
		clear(free)
		list = selected(list[:0], count(share, len(free)))
		for _, i := range list {
			free[i] = true
		}
		for i, x := range s.Decisions {
			if !free[i] {
				c.fixed = append(c.fixed, x)
			}
		}
	}
}

func (s *searcher) randomDecisions(list []int, n int) []int {
	for i := range s.Decisions {
		if s.random.IntN(len(s.Decisions)-i) < n-len(list) {
			list = append(list, i)
		}
	}
	return list
}

// adjacentDecisions selects a few stretches: neighbours in an array tend to be related.
func (s *searcher) adjacentDecisions(list []int, n int) []int {
	stretches := 1 + s.random.IntN(3)
	for range stretches {
		start := s.random.IntN(len(s.Decisions))
		for i := range (n + stretches - 1) / stretches {
			list = append(list, (start+i)%len(s.Decisions))
		}
	}
	return list
}

// likeValuedDecisions selects those whose values are nearest to one or two others': the items of a
// few bins, or the tasks around a time.
func (s *searcher) likeValuedDecisions(list []int, n int) []int {
	type entry struct {
		distance int64
		index    int
	}
	value := func(i int) int64 { return s.best.Value(s.Decisions[i]) }
	a := value(s.random.IntN(len(s.Decisions)))
	b := a
	if s.random.IntN(2) == 0 {
		b = value(s.random.IntN(len(s.Decisions)))
	}
	entries := make([]entry, len(s.Decisions))
	for k, i := range s.random.Perm(len(entries)) {
		v := value(i)
		entries[k] = entry{min(max(v-a, a-v), max(v-b, b-v)), i}
	}
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Compare(x.distance, y.distance) })
	s.store.Spend(4 * len(entries))
	for _, e := range entries[:n] {
		list = append(list, e.index)
	}
	return list
}

// relatedDecisions selects a region of the constraint graph: around any decision, or around a term
// of the objective, drawn by how much it costs.
func (s *searcher) relatedDecisions(structure problem.Structure, aroundCost bool) selection {
	return func(list []int, n int) []int {
		if !aroundCost {
			return structure.Related(list, s.random.IntN(len(s.Decisions)), false, n, s.random.IntN)
		}
		drawn, total := 0, 0.0
		for i, cost := range s.Costs {
			excess := float64(max(0, s.best.Value(cost)-s.store.Min(cost)))
			total += excess
			if s.random.Float64()*total < excess {
				drawn = i
			}
		}
		return structure.Related(list, drawn, true, n, s.random.IntN)
	}
}

// freeingSegments keeps the arcs of each circuit but for a few stretches of its tour.
func (s *searcher) freeingSegments(circuits [][]intvars.Var) neighbourhoodGenerator {
	return func(c *scope, share float64) {
		for _, next := range circuits {
			free := make([]bool, len(next))
			segments := 1 + s.random.IntN(4)
			for range segments {
				node := s.random.IntN(len(next))
				for range (count(share, len(next)) + segments - 1) / segments {
					free[node] = true
					if successor := s.best.Value(next[node]); successor != int64(node) && uint64(successor) < uint64(len(next)) {
						node = int(successor)
					} else {
						node = s.random.IntN(len(next))
					}
				}
			}
			for node, x := range next {
				if !free[node] {
					c.fixed = append(c.fixed, x)
				}
			}
		}
	}
}
