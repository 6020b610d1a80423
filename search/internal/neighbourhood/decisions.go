package neighbourhood

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// decisions makes the neighbourhoods that need no structure.
type decisions struct{ *tree.Search }

// A selection appends to a list the indices of about n decisions.
type selection func(list []int, n int) []int

// freeing keeps every decision but the selected ones.
func (s decisions) freeing(selected selection) Generator {
	var list []int
	free := make([]bool, len(s.Decisions))
	return func(c *tree.Scope, share float64) {
		clear(free)
		list = selected(list[:0], count(share, len(free)))
		for _, i := range list {
			free[i] = true
		}
		for i, x := range s.Decisions {
			if !free[i] {
				c.Fixed = append(c.Fixed, x)
			}
		}
	}
}

func (s decisions) random(list []int, n int) []int {
	for i := range s.Decisions {
		if s.Random.IntN(len(s.Decisions)-i) < n-len(list) {
			list = append(list, i)
		}
	}
	return list
}

// adjacent selects a few stretches: neighbours in an array tend to be related.
func (s decisions) adjacent(list []int, n int) []int {
	stretches := 1 + s.Random.IntN(3)
	for range stretches {
		start := s.Random.IntN(len(s.Decisions))
		for i := range (n + stretches - 1) / stretches {
			list = append(list, (start+i)%len(s.Decisions))
		}
	}
	return list
}

// likeValued selects those whose values are nearest to one or two others': the items of a
// few bins, or the tasks around a time.
func (s decisions) likeValued(list []int, n int) []int {
	type entry struct {
		distance int64
		index    int
	}
	value := func(i int) int64 { return s.Best.Value(s.Decisions[i]) }
	a := value(s.Random.IntN(len(s.Decisions)))
	b := a
	if s.Random.IntN(2) == 0 {
		b = value(s.Random.IntN(len(s.Decisions)))
	}
	entries := make([]entry, len(s.Decisions))
	for k, i := range s.Random.Perm(len(entries)) {
		v := value(i)
		entries[k] = entry{min(max(v-a, a-v), max(v-b, b-v)), i}
	}
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Compare(x.distance, y.distance) })
	s.Store.Spend(4 * len(entries))
	for _, e := range entries[:n] {
		list = append(list, e.index)
	}
	return list
}

// related selects a region of the constraint graph: around any decision, or around a term
// of the objective, drawn by how much it costs.
func (s decisions) related(structure problem.Structure, aroundCost bool) selection {
	return func(list []int, n int) []int {
		if !aroundCost {
			return structure.Related(list, s.Random.IntN(len(s.Decisions)), false, n, s.Random.IntN)
		}
		drawn, total := 0, 0.0
		for i, cost := range s.Costs {
			excess := float64(max(0, s.Best.Value(cost)-s.Store.Min(cost)))
			total += excess
			if s.Random.Float64()*total < excess {
				drawn = i
			}
		}
		return structure.Related(list, drawn, true, n, s.Random.IntN)
	}
}
