package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// digraph is a tour stated by its arcs: by successors, predecessors, or a literal for each.
type digraph struct {
	places   int
	choosers []chooser
	// One place may be a depot that is visited up to some number of times. Its copies follow the other nodes.
	depot       Node
	visits      model.Range
	constraints []model.ConstraintID // that any tour satisfies
	// isCircuit says that the model asks for one cycle outright, and hasRivals that it has other circuits.
	isCircuit, hasRivals, allowsLoops bool
	// isSparse says that most arcs do not exist. Each chooser then lists its ends.
	isSparse bool
}

const noNode Node = -1

// chooser is a choice of the arc that leaves a place, or enters it.
type chooser struct {
	Choice
	place  Node
	enters bool
	// The other end of the arc is ends[option], which may be noNode; or if there are no ends, option + shift.
	ends  []Node
	shift int64
}

type arc struct{ tail, head Node }

func (c *chooser) arc(option int32) arc {
	other := Node(int64(option) + c.shift)
	if c.ends != nil {
		other = c.ends[option]
	}
	if c.enters {
		return arc{other, c.place}
	}
	return arc{c.place, other}
}

func (g *digraph) has(a arc) bool {
	return uint32(a.tail) < uint32(g.places) && uint32(a.head) < uint32(g.places) && (a.tail != a.head || g.allowsLoops)
}

// successors returns the digraph in which each variable names the successor of its place, counted from first.
func (o *Structure) successors(next []model.Var, first int64, id model.ConstraintID) *digraph {
	if !o.areDistinctChoices(next) || slices.ContainsFunc(next, func(v model.Var) bool { return v.Negated() && o.IsOpen(v) }) {
		return nil
	}
	g := &digraph{places: len(next), depot: noNode, constraints: []model.ConstraintID{id}}
	for i, v := range next {
		g.choosers = append(g.choosers, chooser{Choice: o.choiceOf(v), place: Node(i), shift: o.Model.Bounds(v).Lo - first})
	}
	o.addPredecessors(g, next, first)
	return g
}

// addPredecessors finds the variables that an Inverse, or an Element each, makes the predecessors.
func (o *Structure) addPredecessors(g *digraph, next []model.Var, first int64) {
	add := func(v model.Var, place, first int64) {
		if r := o.Model.Bounds(v); o.IsOpen(v) && !v.Negated() && r.Hi-r.Lo < maxOptions && uint64(place) < uint64(g.places) && !slices.Contains(next, v) {
			g.choosers = append(g.choosers, chooser{Choice: o.choiceOf(v), place: Node(place), enters: true, shift: r.Lo - first})
		}
	}
	for id, c := range o.Constraints {
		switch {
		case c.Reify != model.Always:
		case c.Kind == model.Inverse:
			v := c.Inversion()
			if slices.Equal(v.G, next) {
				v = model.Inversion{F: v.G, G: v.F, FirstF: v.FirstG, FirstG: v.FirstF}
			}
			if slices.Equal(v.F, next) && v.FirstG == first {
				for place, previous := range v.G {
					add(previous, int64(place), v.FirstF)
				}
				g.constraints = append(g.constraints, id)
			}
		case c.Kind == model.Element && !o.IsOpen(c.Vars[0]) && slices.Equal(c.Vars[2:], next):
			add(c.Vars[1], o.Model.Bounds(c.Vars[0]).Lo-first, c.K)
			g.constraints = append(g.constraints, id)
		}
	}
}

// circuitDigraph takes the largest Circuit or Subcircuit.
func (o *Structure) circuitDigraph() *digraph {
	var circuits []model.ConstraintID
	var largest model.Constraint
	chosen := model.NoConstraint
	for id, c := range o.Constraints {
		if c.Reify == model.Always && (c.Kind == model.Circuit || c.Kind == model.Subcircuit) {
			circuits = append(circuits, id)
			if len(c.Vars) > len(largest.Vars) {
				largest, chosen = *c, id
			}
		}
	}
	if len(largest.Vars) < minNodes || len(largest.Vars) > maxNodes {
		return nil
	}
	g := o.successors(largest.Vars, largest.K, chosen)
	if g != nil {
		g.isCircuit, g.allowsLoops = true, largest.Kind == model.Subcircuit
		g.hasRivals = len(circuits) > 1 && len(g.choosers) == g.places
	}
	return g
}

// permutationDigraph takes the largest permutation whose members pick cells of an array. It is a tour only
// if a quantity grows along it.
func (o *Structure) permutationDigraph() *digraph {
	isIndex := map[model.Var]bool{}
	for _, c := range o.Constraints {
		if c.Kind == model.Element || c.Reify == model.Iff && len(c.Vars) == 1 {
			isIndex[c.Vars[min(1, len(c.Vars)-1)]] = true
		}
	}
	var best *digraph
	for id, c := range o.Constraints {
		vars := c.Vars
		if c.Kind == model.Inverse {
			vars = c.Inversion().F
		}
		if c.Reify != model.Always || c.Kind != model.AllDifferent && c.Kind != model.Inverse || len(vars) < minNodes || len(vars) > maxNodes || best != nil && len(vars) <= best.places {
			continue
		}
		if span := o.spanOf(vars); span.Hi-span.Lo+1 == int64(len(vars)) && slices.ContainsFunc(vars, func(v model.Var) bool { return isIndex[v] }) {
			best = o.successors(vars, span.Lo, id)
		}
	}
	return best
}

func (o *Structure) spanOf(vars []model.Var) model.Range {
	span := o.Model.Bounds(vars[0])
	for _, v := range vars {
		span = model.Range{Lo: min(span.Lo, o.Model.Bounds(v).Lo), Hi: max(span.Hi, o.Model.Bounds(v).Hi)}
	}
	return span
}

// addCosts gives each arc the costs of the options that choose it.
func (g *digraph) addCosts(r *Routes, u *unaries, costs [][]int64) {
	r.Costs = slices.Repeat([]int64{forbidden}, r.Len())
	for i := range g.choosers {
		u.Poll()
		c, row := &g.choosers[i], costs[i]
		if row == nil {
			row = make([]int64, c.Size())
		}
		var idle int64
		if at := slices.Index(c.ends, noNode); at >= 0 {
			idle = row[at]
			r.Offset += idle
		}
		for option, cost := range row {
			a := c.arc(int32(option))
			if !g.has(a) {
				continue
			}
			switch cell := &r.Costs[r.Index(a.tail, a.head)]; {
			case !c.Allows(u.Model, int64(option)):
				*cell = forbidden
			case !c.enters:
				*cell = cost - idle
			case *cell != forbidden:
				*cell += cost
			}
		}
	}
}
