package branching

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// nogoodCounts is how often each assignment held at a failure (Razgon, O'Sullivan and Provan, 2007).
// A value that went with many partial solutions is likely in a whole one, and a variable that was in
// few leads somewhere new.
type nogoodCounts struct {
	*varIndex
	st      *Statistics
	ofValue []valueScores
	ofWide  []float64 // the values of a wide domain share one count
}

func (st *Statistics) nogoodCounts() *nogoodCounts {
	s := st.s
	if st.made.nogoods == nil {
		r := st.varIndex()
		st.made.nogoods = &nogoodCounts{r, st, make([]valueScores, len(r.vars)), make([]float64, len(r.vars))}
		s.OnConflict = append(s.OnConflict, st.made.nogoods.count)
	}
	return st.made.nogoods
}

func (n *nogoodCounts) count() {
	for v, x := range n.vars {
		switch {
		case !n.store.IsFixed(x):
		case n.store.IsSmall(x):
			*n.ofValue[v].at(n.store.Min(x), 0)++
		default:
			n.ofWide[v]++
		}
	}
	n.store.Spend(len(n.vars))
}

// sum adds the counts of the values that a variable still has.
func (n *nogoodCounts) sum(v slot) float64 {
	sum := n.ofWide[v]
	for _, e := range n.ofValue[v] {
		if n.store.Contains(n.vars[v], e.value) {
			sum += e.score
		}
	}
	n.store.Spend(2 + len(n.ofValue[v])/2)
	return sum
}

// fewest draws a variable from the share of the unfixed ones that have the least sums.
func (n *nogoodCounts) fewest(vars []intvars.Var) VarChooser {
	share := n.st.params.Share
	sums := make([]float64, len(n.vars))
	var sorted []float64
	var drawn float64
	prepare := func(slots []slot) {
		sorted = sorted[:0]
		for _, v := range slots {
			if n.size(v) > 1 {
				sums[v] = n.sum(v)
				sorted = append(sorted, sums[v])
			}
		}
		slices.Sort(sorted)
		drawn = sorted[n.st.s.Random.IntN(int(math.Ceil(share*float64(len(sorted)))))]
	}
	// Any variable with the sum that was drawn could have been sorted into that place.
	return n.st.Highest(vars, Ranking{prepare: prepare, merit: func(v slot) float64 { return -math.Abs(sums[v] - drawn) }}, true)
}

// most returns the value with the highest count, or a random one if none has a count.
func (n *nogoodCounts) most(v slot) int64 {
	var best valueScore
	for _, e := range n.ofValue[v] {
		if e.score > best.score && n.store.Contains(n.vars[v], e.value) {
			best = e
		}
	}
	if best.score == 0 {
		return randomValue(n.st.s, n.vars[v])
	}
	return best.value
}
