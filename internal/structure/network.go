package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// A network is sparse if it has so many nodes, and under one in this many of the arcs that they could have.
const minSparseNodes, sparseShare = 400, 4

// networkDigraph takes the largest Tour or Routes.
func (o *Structure) networkDigraph() *digraph {
	var largest model.Network
	chosen, networks := model.NoConstraint, 0
	for id, c := range o.Constraints {
		if c.Reify != model.Always || c.Kind != model.Tour && c.Kind != model.Routes {
			continue
		}
		networks++
		if n := c.Network(); n.Nodes > largest.Nodes {
			largest, chosen = n, id
		}
	}
	g := o.digraphOf(chosen, largest)
	if g != nil {
		g.hasRivals = networks > 1
	}
	return g
}

func (o *Structure) digraphOf(id model.ConstraintID, n model.Network) *digraph {
	if n.Nodes < minNodes || !areDistinct(slices.DeleteFunc(slices.Clone(n.Arcs), func(l model.Var) bool { return !o.IsOpen(l) })) {
		return nil
	}
	g := &digraph{places: n.Nodes, depot: noNode, constraints: []model.ConstraintID{id}, isCircuit: true, allowsLoops: true}
	g.isSparse = g.places >= minSparseNodes && sparseShare*len(n.Arcs) < g.places*g.places
	for tail, arcs := range n.ArcsBy(n.Tails) {
		o.Poll()
		literals, heads := o.possibleArcs(n, arcs)
		switch {
		case len(heads) == 0 || len(slices.Compact(slices.Sorted(slices.Values(heads)))) < len(heads):
			return nil
		case tail > 0 || !n.HasDepot:
			o.addRow(g, Node(tail), literals, heads)
		case !o.addDepot(g, literals, heads):
			return nil
		}
	}
	return g
}

func (o *Structure) possibleArcs(n model.Network, arcs []int32) (literals []model.Var, heads []Node) {
	for _, i := range arcs {
		if o.Model.Bounds(n.Arcs[i]).Hi > 0 {
			literals, heads = append(literals, n.Arcs[i]), append(heads, Node(n.Heads[i]))
		}
	}
	return literals, heads
}

func (o *Structure) addRow(g *digraph, tail Node, literals []model.Var, heads []Node) {
	if i := slices.IndexFunc(literals, func(l model.Var) bool { return !o.IsOpen(l) }); i >= 0 {
		literals, heads = literals[i:i+1], heads[i:i+1]
	}
	g.choosers = append(g.choosers, chooser{Choice: choiceAmong(literals, g.constraints[0]), place: tail, ends: heads})
}

// addDepot makes each arc from node 0 a choice of its own, and reports whether each is open.
func (o *Structure) addDepot(g *digraph, literals []model.Var, heads []Node) bool {
	g.depot, g.visits = 0, model.Range{Hi: int64(len(literals))}
	for i, l := range literals {
		if !o.IsOpen(l) || heads[i] == g.depot {
			return false
		}
		g.choosers = append(g.choosers, o.chooserFromDepot(g, l, heads[i]))
	}
	sorted := slices.Sorted(slices.Values(literals))
	for id, c := range o.Constraints {
		if len(c.Vars) < len(literals) {
			continue
		}
		if counted, count := o.counted(c); slices.Equal(slices.Sorted(slices.Values(counted)), sorted) {
			g.visits, g.constraints = model.Range{Lo: max(g.visits.Lo, count.Lo), Hi: min(g.visits.Hi, count.Hi)}, append(g.constraints, id)
		}
	}
	// Each vehicle that stays at home makes the search slower.
	g.visits.Hi = min(g.visits.Hi, max(g.visits.Lo+1, int64(100+g.places/3)))
	return g.visits.Hi > 0
}

func (o *Structure) chooserFromDepot(g *digraph, l model.Var, head Node) chooser {
	ends := []Node{noNode, head}
	if l.Negated() {
		slices.Reverse(ends)
	}
	return chooser{Choice: o.choiceOf(l.Base()), place: g.depot, ends: ends}
}
