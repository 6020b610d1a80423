package lp

import (
	"cmp"
	"slices"
	"sort"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
)

// item is a value of 0 or 1 with its weight in a knapsack.
type item struct {
	taken  affine
	weight int64
	value  float64
}

// separateCovers reads each row as a knapsack, and says that not all of some items can be taken if they weigh
// too much together. A heavier item counts for as many of those as it outweighs (Balas, 1975).
func (r *Relaxation) separateCovers() {
	for _, id := range r.active {
		if row := &r.rows[id]; !row.isCut && len(row.Terms) > 2 && row.size > float64(len(row.Terms)) && !r.isLate() {
			r.coverKnapsack(r.knapsack(row.Terms, 1, row.Hi))
			r.coverKnapsack(r.knapsack(row.Terms, -1, -row.Lo))
		}
	}
}

// knapsack reads sign·Σ terms ≤ limit. A column with more values is taken to be at its least.
func (r *Relaxation) knapsack(terms []term, sign, limit int64) (items []item, capacity int64) {
	for _, t := range terms {
		factor, b := sign*t.Factor, r.root[t.Column]
		limit -= min(factor*b.Lo, factor*b.Hi)
		if r.isBinary(t.Column) {
			taken := affine{t.Column, 1, -b.Lo}
			if factor < 0 {
				taken = taken.not()
			}
			items = append(items, item{taken, checked.Abs(factor), r.value(taken)})
		}
	}
	r.s.Spend(4 + 2*len(terms))
	return items, limit
}

func (r *Relaxation) coverKnapsack(items []item, capacity int64) {
	slices.SortStableFunc(items, func(a, b item) int {
		return cmp.Or(cmp.Compare((1-a.value)*float64(b.weight), (1-b.value)*float64(a.weight)), cmp.Compare(b.weight, a.weight))
	})
	size, excess := 0, -capacity
	for ; excess <= 0; size++ {
		if size == len(items) {
			return
		}
		excess += items[size].weight
	}
	// An item that the cover can do without leaves it, the least taken first.
	slices.SortStableFunc(items[:size], func(a, b item) int { return cmp.Compare(b.value, a.value) })
	for i := size - 1; i >= 0; i-- {
		if items[i].weight < excess {
			size, excess = size-1, excess-items[i].weight
			items[i], items[size] = items[size], items[i]
		}
	}
	slices.SortStableFunc(items[:size], func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
	heaviest, total := make([]int64, size), int64(0)
	for i, it := range items[:size] {
		total += it.weight
		heaviest[i] = total
		r.addAffine(1, it.taken)
	}
	for _, it := range items[size:] {
		r.addAffine(int64(sort.Search(size, func(i int) bool { return heaviest[i] > it.weight })), it.taken)
	}
	r.offerAtMost(int64(size - 1))
}
