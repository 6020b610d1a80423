package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// positions is a tour stated by the node at each of its positions.
type positions struct {
	order  []model.Var
	values []int64 // by node
	// isPath says that one more node stands for what comes before the first position and after the last.
	isPath bool
}

func (p *positions) write(values model.Solution, tour []Node) {
	first := 0
	if p.isPath {
		first = slices.Index(tour, Node(len(p.values))) + 1
	}
	for i, v := range p.order {
		values[v] = p.values[min(int(tour[(first+i)%len(tour)]), len(p.values)-1)]
	}
}

func (p *positions) read(values model.Solution) (tour []Node) {
	if p.isPath {
		tour = append(tour, Node(len(p.values)))
	}
	for _, v := range p.order {
		node, _ := slices.BinarySearch(p.values, values[v])
		tour = append(tour, Node(node))
	}
	return tour
}

// positionFinder looks for a permutation whose cost is the same function of each two neighbours.
type positionFinder struct {
	*Structure
	positions
	plan *Plan
	// costs holds the terms that depend on two positions, the lower variable first, or on one twice.
	costs   map[[2]model.Var][]Term
	scratch model.Solution
}

func (o *Structure) findPositions() *Routes {
	choices, _ := o.differentVariables()
	members := slices.DeleteFunc(varsOf(choices), func(v model.Var) bool { return !o.IsOpen(v) || v.Negated() })
	if len(members) < minNodes || len(members) > maxNodes || len(o.Costs) < len(members)-1 {
		return nil
	}
	f := positionFinder{Structure: o, plan: o.Determine(members), costs: map[[2]model.Var][]Term{}, scratch: o.Lowest()}
	var domains []model.Range
	for _, v := range members {
		domains = append(domains, o.Model.Domain(v)...)
	}
	for _, r := range model.Union(domains) {
		for value := r.Lo; value <= r.Hi && len(f.values) <= len(members); value++ {
			f.values = append(f.values, value)
		}
	}
	r := &Routes{View: View{Offset: o.Offset, Vars: members, Telling: len(members)}}
	r.WholeCost = f.sortCosts(r)
	if len(f.values) != len(members) || !f.chain(members) || !f.tabulate(r) {
		return nil
	}
	r.encoding = &f.positions
	return r
}

// sortCosts reports whether each term depends on two positions at most.
func (f *positionFinder) sortCosts(r *Routes) (all bool) {
	all = true
	for _, t := range f.Costs {
		switch inputs, ok := f.inputsOf(t.Var, nil, maxPathSteps); {
		case !ok:
			all = false
		case len(inputs) == 0:
			r.Offset += t.Weight * f.valueOf(t.Var)
		default:
			pair := [2]model.Var{slices.Min(inputs), slices.Max(inputs)}
			f.costs[pair] = append(f.costs[pair], t)
		}
	}
	return all
}

func (f *positionFinder) inputsOf(v model.Var, inputs []model.Var, depth int) ([]model.Var, bool) {
	d := f.plan.DefinitionOf(v)
	switch {
	case !f.IsOpen(v) || slices.Contains(inputs, v):
		return inputs, true
	case d == nil:
		return append(inputs, v), f.plan.Knows(v) && len(inputs) < 2
	case depth == 0:
		return nil, false
	}
	for input := range f.Inputs(d) {
		var ok bool
		inputs, ok = f.inputsOf(input, inputs, depth-1)
		if !ok {
			return nil, false
		}
	}
	return inputs, true
}

// chain puts the positions in order, and reports whether the pairs form one path or cycle.
func (f *positionFinder) chain(members []model.Var) bool {
	neighbours := map[model.Var][]model.Var{}
	for pair := range f.costs {
		if pair[0] != pair[1] {
			neighbours[pair[0]], neighbours[pair[1]] = append(neighbours[pair[0]], pair[1]), append(neighbours[pair[1]], pair[0])
		}
	}
	end := slices.IndexFunc(members, func(v model.Var) bool { return len(neighbours[v]) == 1 })
	f.isPath = end >= 0
	for previous, at := model.False, members[max(0, end)]; len(neighbours[at]) <= 2 && len(f.order) < len(members); {
		f.order = append(f.order, at)
		onward := slices.DeleteFunc(neighbours[at], func(v model.Var) bool { return v == previous || v == f.order[0] })
		if len(onward) == 0 {
			break
		}
		previous, at = at, slices.Min(onward)
	}
	return len(f.order) == len(members)
}

func (f *positionFinder) valueOf(v model.Var) int64 {
	if d := f.plan.DefinitionOf(v); d != nil {
		for input := range f.Inputs(d) {
			f.valueOf(input)
		}
		f.recompute(d, f.scratch)
	}
	return f.scratch.Value(v)
}

// costAt returns what two positions cost with two nodes at them, and whether they may be there.
func (f *positionFinder) costAt(i, j int, tail, head int) (cost int64, ok bool) {
	a, b := f.order[i], f.order[j]
	if !f.Model.Allows(a, f.values[tail]) || !f.Model.Allows(b, f.values[head]) {
		return forbidden, false
	}
	f.scratch[a], f.scratch[b] = f.values[tail], f.values[head]
	for _, t := range f.costs[[2]model.Var{min(a, b), max(a, b)}] {
		cost += t.Weight * f.valueOf(t.Var)
	}
	return cost, true
}

// tabulate takes the costs from the middle pair, and reports whether samples of the other pairs agree.
func (f *positionFinder) tabulate(r *Routes) bool {
	n := len(f.order)
	r.Nodes = n
	if f.isPath {
		r.Nodes++
	}
	r.Costs = slices.Repeat([]int64{forbidden}, r.Nodes*r.Nodes)
	for tail := range n {
		f.Poll()
		for head := range n {
			if tail != head {
				r.Costs[tail*r.Nodes+head], _ = f.costAt(n/2, n/2+1, tail, head)
			}
		}
		if f.isPath {
			r.Costs[n*r.Nodes+tail], _ = f.costAt(0, 0, tail, tail)
			r.Costs[tail*r.Nodes+n], _ = f.costAt(n-1, n-1, tail, tail)
		}
	}
	for i := range n {
		if _, has := f.costs[[2]model.Var{f.order[i], f.order[i]}]; has && (!f.isPath || 0 < i && i < n-1) {
			r.WholeCost = false
		}
		for tail := i % 3; tail < n && (i < n-1 || !f.isPath); tail += 1 + n/8 {
			head := (tail + 1 + i%(n-1)) % n
			if cost, ok := f.costAt(i, (i+1)%n, tail, head); ok && cost != r.Costs[tail*r.Nodes+head] {
				return false
			}
		}
	}
	return true
}
