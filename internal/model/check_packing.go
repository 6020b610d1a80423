package model

import (
	"cmp"
	"slices"
	"sort"
)

// extent is a start and a size on one axis. Its end may lie outside 64 bits.
type extent struct{ start, size int64 }

// point is a 65-bit coordinate: wraps·2⁶⁴ + at.
type point struct {
	wraps int
	at    int64
}

func (e extent) begin() point { return point{0, e.start} }

func (e extent) end() point {
	at := e.start + e.size
	if wrapped := (at < e.start) != (e.size < 0); wrapped {
		return point{cmp.Compare(e.size, 0), at}
	}
	return point{0, at}
}

func (p point) compare(q point) int {
	if p.wraps != q.wraps {
		return p.wraps - q.wraps
	}
	return cmp.Compare(p.at, q.at)
}

func (p point) after(q point) bool { return p.compare(q) > 0 }

func (e extent) compare(f extent) int {
	return cmp.Or(cmp.Compare(e.start, f.start), cmp.Compare(e.size, f.size))
}

func (e extent) overlaps(f extent) bool { return e.end().after(f.begin()) && f.end().after(e.begin()) }

func (c Constraint) cumulativeHolds(s Solution) bool {
	type event struct {
		time   point
		demand int64
	}
	room, tasks := s.Value(c.Vars[0]), c.Vars[1:]
	n := len(tasks) / 4
	events := slices.Grow(make([]event, 0, smallScope), 2*n)
	for i := range n {
		task, demand := extent{s.Value(tasks[i]), s.Value(tasks[n+i])}, s.Value(tasks[2*n+i])
		if task.size < 0 || demand < 0 {
			return false
		}
		if task.size > 0 && demand > 0 && s.isTrue(tasks[3*n+i]) {
			events = append(events, event{task.begin(), demand}, event{task.end(), -demand})
		}
	}
	slices.SortFunc(events, func(a, b event) int {
		return cmp.Or(a.time.compare(b.time), cmp.Compare(a.demand, b.demand))
	})
	for _, e := range events {
		if room < e.demand {
			return false
		}
		room -= e.demand
	}
	return room >= 0
}

func (c Constraint) disjunctiveHolds(s Solution) bool {
	n := len(c.Vars) / 3
	tasks := slices.Grow(make([]extent, 0, smallScope), n)
	for i := range n {
		task := extent{s.Value(c.Vars[i]), s.Value(c.Vars[n+i])}
		if task.size < 0 {
			return false
		}
		if s.isTrue(c.Vars[2*n+i]) && (task.size > 0 || c.Kind == DisjunctiveStrict) {
			tasks = append(tasks, task)
		}
	}
	slices.SortFunc(tasks, extent.compare)
	for i := 1; i < len(tasks); i++ {
		if tasks[i-1].overlaps(tasks[i]) {
			return false
		}
	}
	return true
}

type box struct {
	x, y extent
	rank int // by y.start
}

// diffnHolds sweeps along x. Only a box of negative width is compared with every other.
func (c Constraint) diffnHolds(s Solution) bool {
	n := len(c.Vars) / 4
	byY := make([]box, 0, n)
	for i := range n {
		b := box{
			x: extent{s.Value(c.Vars[i]), s.Value(c.Vars[2*n+i])},
			y: extent{s.Value(c.Vars[n+i]), s.Value(c.Vars[3*n+i])},
		}
		if c.Kind == Diffn || b.x.size != 0 && b.y.size != 0 {
			byY = append(byY, b)
		}
	}
	slices.SortFunc(byY, func(a, b box) int { return a.y.compare(b.y) })
	for i := range byY {
		byY[i].rank = i
	}
	entering, leaving := slices.Clone(byY), slices.DeleteFunc(slices.Clone(byY), func(b box) bool { return b.x.size <= 0 })
	slices.SortFunc(entering, func(a, b box) int { return a.x.compare(b.x) })
	slices.SortFunc(leaving, func(a, b box) int { return a.x.end().compare(b.x.end()) })

	tops := newPrefixMaxima(len(byY)) // of the boxes that the sweep line cuts
	for _, b := range entering {
		if b.x.size < 0 {
			if slices.ContainsFunc(byY, func(other box) bool { return b.x.overlaps(other.x) && b.y.overlaps(other.y) }) {
				return false
			}
			continue
		}
		for ; len(leaving) > 0 && !leaving[0].x.end().after(b.x.begin()); leaving = leaving[1:] {
			tops.set(leaving[0].rank, nowhere())
		}
		lower := sort.Search(len(byY), func(i int) bool { return !b.y.end().after(byY[i].y.begin()) })
		if tops.maximum(lower).after(b.y.begin()) {
			return false
		}
		if b.x.size > 0 {
			tops.set(b.rank, b.y.end())
		}
	}
	return true
}

// nowhere lies before the end of every extent.
func nowhere() point { return point{wraps: -2} }

// prefixMaxima is a segment tree whose leaves are its second half.
type prefixMaxima []point

func newPrefixMaxima(n int) prefixMaxima { return slices.Repeat([]point{nowhere()}, 2*n) }

func later(p, q point) point {
	if p.after(q) {
		return p
	}
	return q
}

func (t prefixMaxima) set(leaf int, p point) {
	i := len(t)/2 + leaf
	for t[i] = p; i > 1; i /= 2 {
		t[i/2] = later(t[i], t[i^1])
	}
}

// maximum returns the greatest of the first n leaves.
func (t prefixMaxima) maximum(n int) point {
	best := nowhere()
	for lo, hi := len(t)/2, len(t)/2+n; lo < hi; lo, hi = (lo+1)/2, hi/2 {
		best = later(best, later(t[lo], t[hi-1]))
	}
	return best
}

func (c Constraint) sequenceHolds(s Solution) bool {
	v := c.Sequence()
	precedes := func(i, j int) bool {
		return s.compareSum([]int64{1, 1, -1}, []Var{v.Starts[i], v.Durations[i], v.Starts[j]}, -v.Setup(i, j)) <= 0
	}
	var present []int
	for i := range v.Starts {
		if s.Value(v.Durations[i]) < 0 {
			return false
		}
		if s.isTrue(v.Present[i]) {
			present = append(present, i)
		}
	}
	if len(present) < 2 {
		return true
	}
	slices.SortFunc(present, func(i, j int) int { return cmp.Compare(s.Value(v.Starts[i]), s.Value(v.Starts[j])) })
	longest := slices.Max(v.Setups)
	for at, i := range present {
		for _, j := range present[at+1:] {
			if s.compareSum([]int64{1, 1, -1}, []Var{v.Starts[i], v.Durations[i], v.Starts[j]}, -longest) <= 0 {
				break
			}
			if !precedes(i, j) && !precedes(j, i) {
				return false
			}
		}
	}
	return true
}

func (c *Constraint) sequenceFault() string {
	switch v := c.Sequence(); {
	case len(v.Durations) != len(v.Starts) || len(v.Present) != len(v.Starts) || len(v.Families) != len(v.Starts):
		return "needs a duration, a presence and a family for each start"
	case v.NumFamilies < 0 || v.NumFamilies > int64(len(v.Setups)) || v.NumFamilies*v.NumFamilies != int64(len(v.Setups)):
		return "needs a set-up time for each pair of families"
	case slices.ContainsFunc(v.Families, func(f int64) bool { return f < 0 || f >= v.NumFamilies }):
		return "has a family that does not exist; families count from 0"
	case slices.ContainsFunc(v.Setups, func(time int64) bool { return time < 0 }):
		return "has a negative set-up time"
	}
	return ""
}
