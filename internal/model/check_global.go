package model

import (
	"cmp"
	"slices"
)

// smallScope is the number of variables up to which a check keeps its work on the stack.
const smallScope = 64

func (s Solution) appendSorted(values []int64, vars []Var) []int64 {
	values = slices.Grow(values, len(vars))
	for _, v := range vars {
		values = append(values, s.Value(v))
	}
	slices.Sort(values)
	return values
}

func (c Constraint) allDifferentHolds(s Solution) bool {
	values := s.appendSorted(make([]int64, 0, smallScope), c.Vars)
	for i := 1; i < len(values); i++ {
		if values[i] == values[i-1] && (c.Kind == AllDifferent || values[i] != c.K) {
			return false
		}
	}
	return true
}

// inverseHolds needs only one direction: a one-to-one map between equal sets is onto.
func (c Constraint) inverseHolds(s Solution) bool {
	n := len(c.Vars) / 2
	f, g := c.Vars[:n], c.Vars[n:]
	for i, v := range f {
		j, inside := position(s.Value(v), c.Ints[1], n)
		if !inside {
			return false
		}
		if back, inside := position(s.Value(g[j]), c.Ints[0], n); !inside || back != i {
			return false
		}
	}
	return true
}

func (c Constraint) circuitHolds(s Solution) bool {
	start, members := 0, 0
	for i, v := range c.Vars {
		next, inside := position(s.Value(v), c.K, len(c.Vars))
		if !inside || next == i && c.Kind == Circuit {
			return false
		}
		if next != i {
			start, members = i, members+1
		}
	}
	node := start
	for steps := 1; steps <= members; steps++ {
		node = int(s.Value(c.Vars[node]) - c.K)
		if node == start {
			return steps == members
		}
	}
	return members == 0
}

func (c Constraint) tableHolds(s Solution) bool {
	width := len(c.Vars)
	for rows := c.Ints; width > 0 && len(rows) >= width; rows = rows[width:] {
		matched := 0
		for matched < width && s.Value(c.Vars[matched]) == rows[matched] {
			matched++
		}
		if matched == width {
			return true
		}
	}
	return false
}

func (c Constraint) regularHolds(s Solution) bool {
	a := c.Automaton()
	state := a.Start
	for _, v := range c.Vars {
		symbol, known := position(s.Value(v), a.FirstSymbol, int(a.Symbols))
		if !known || state < 1 || state > a.States {
			return false
		}
		state = a.Transitions[(state-1)*a.Symbols+int64(symbol)]
	}
	return state != 0 && slices.Contains(a.Accepting, state)
}

func (c Constraint) mddHolds(s Solution) bool {
	type edge struct{ layer, from, to int64 }
	var open []edge
	for e := c.Ints; len(e) >= 5; e = e[5:] {
		if i, inside := position(e[0], 0, len(c.Vars)); inside && (Range{e[3], e[4]}).Contains(s.Value(c.Vars[i])) {
			open = append(open, edge{e[0], e[1], e[2]})
		}
	}
	slices.SortFunc(open, func(a, b edge) int { return cmp.Compare(a.layer, b.layer) })
	type visit struct{ depth, node int64 }
	reached := map[visit]bool{{0, 1}: true}
	for _, e := range open {
		if reached[visit{e.layer, e.from}] {
			reached[visit{e.layer + 1, e.to}] = true
		}
	}
	return reached[visit{int64(len(c.Vars)), 0}]
}

func (c Constraint) binPackingHolds(s Solution) bool {
	bins, loads := c.Vars[:len(c.Ints)], c.Vars[len(c.Ints):]
	room := slices.Grow(make([]int64, 0, smallScope), len(loads))
	for _, load := range loads {
		room = append(room, s.Value(load))
	}
	for item, weight := range c.Ints {
		bin, inside := position(s.Value(bins[item]), c.K, len(room))
		if !inside || room[bin] < weight {
			return false
		}
		room[bin] -= weight
	}
	return !slices.ContainsFunc(room, func(left int64) bool { return left != 0 })
}

func (c Constraint) cardinalityHolds(s Solution) bool {
	values := s.appendSorted(make([]int64, 0, smallScope), c.Vars[len(c.Ints):])
	for i, value := range c.Ints {
		first, _ := slices.BinarySearch(values, value)
		end := len(values)
		if value < NoMax {
			end, _ = slices.BinarySearch(values, value+1)
		}
		if s.Value(c.Vars[i]) != int64(end-first) {
			return false
		}
	}
	return true
}

func (s Solution) compareWords(xs, ys []Var) int {
	return slices.CompareFunc(xs, ys, func(x, y Var) int { return cmp.Compare(s.Value(x), s.Value(y)) })
}

func (c Constraint) precedenceHolds(s Solution) bool {
	firstAt := map[int64]int{}
	for i, v := range slices.Backward(c.Vars) {
		firstAt[s.Value(v)] = i
	}
	for i := 1; i < len(c.Ints); i++ {
		later, used := firstAt[c.Ints[i]]
		if earlier, preceded := firstAt[c.Ints[i-1]]; used && (!preceded || earlier >= later) {
			return false
		}
	}
	return true
}

func (c Constraint) countHolds(s Solution) bool {
	v := c.Counting()
	return s.Value(v.Total) == s.count(v.Items, s.Value(v.Value))
}

func (c Constraint) nValueHolds(s Solution) bool {
	n, xs := c.Function()
	return s.Value(n) == int64(len(slices.Compact(s.appendSorted(nil, xs))))
}

func (c Constraint) lexHolds(s Solution) bool {
	order := s.compareWords(c.Words())
	return order < 0 || order == 0 && c.Kind == LexLessEq
}

func (c *Constraint) tableFault() string {
	if len(c.Vars) == 0 || len(c.Ints)%len(c.Vars) != 0 {
		return "needs one or more variables, and whole rows"
	}
	return ""
}

func (c *Constraint) mddFault() string {
	const edgeSize = 5
	if len(c.Ints)%edgeSize != 0 {
		return "needs five numbers for each edge"
	}
	for edge := range slices.Chunk(c.Ints, edgeSize) {
		if edge[0] < 0 || edge[0] >= int64(len(c.Vars)) {
			return "has an edge in a layer that does not exist"
		}
		if min(edge[1], edge[2]) < 0 {
			return "has a node with a negative number"
		}
	}
	return ""
}
