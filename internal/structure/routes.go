package structure

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Node is a stop on a tour.
type Node int32

// Routes is one tour through some nodes. Several vehicles are one tour that passes through depots.
type Routes struct {
	Arcs
	// Costs is by arc. The cost of a loop is that of leaving the node out. What the model
	// forbids costs Penalty, which is more than any tour.
	Costs      []int64
	Penalty    int64
	Quantities []Quantity
	// IsDepot marks the nodes at which the quantities start afresh, and those that are tied to them.
	IsDepot []bool
	View
	encoding tourEncoding
}

// View is what a search needs to know of the part of a model that it sees.
type View struct {
	// Offset is what the cost has besides that part, if WholeCost says that there are no other terms.
	Offset    int64
	WholeCost bool
	// Vars are those that the search sets. The first Telling of them leave the engine little to choose.
	Vars    []model.Var
	Telling int
	// Kept holds the constraints that the search keeps true.
	Kept ConstraintSet
}

// tourEncoding is how the variables of a model stand for a tour.
type tourEncoding interface {
	write(values model.Solution, tour []Node)
	read(values model.Solution) []Node
}

// Quantity is something that builds up along a tour, such as load or time. At the head of an arc it is
// at least what it was at the tail, plus the transit.
type Quantity struct {
	Transits []int64 // by arc; Unrelated if the arc says nothing
	Lo, Hi   []int64 // by node
	// Carries is 1 by node, or 0 if the arcs that leave it start from 0.
	Carries []int64

	vars  []model.Var // by node; False if the quantity is 0 there
	sign  int64       // the quantity is this multiple of the variable
	exact bool        // it is no more than the transits demand
}

// Unrelated is the transit of an arc that does not bound the quantity at its head.
const Unrelated = -4 * maxMagnitude

// Cost returns that of an arc.
func (r *Routes) Cost(tail, head Node) int64 { return r.Costs[r.Index(tail, head)] }

// Transit returns that of an arc.
func (a *Arcs) Transit(q *Quantity, tail, head Node) int64 { return q.Transits[a.Index(tail, head)] }

// Tour returns the nodes that a solution visits, in order.
func (r *Routes) Tour(values model.Solution) []Node { return r.encoding.read(values) }

// Write gives Vars their values for a tour, which starts at a depot if there is one.
func (r *Routes) Write(values model.Solution, tour []Node) {
	r.encoding.write(values, tour)
	for i := range r.Quantities {
		r.writeQuantity(&r.Quantities[i], values, tour)
	}
}

// writeQuantity takes the least values, and if the quantity is exact, raises those that come before a wait.
func (r *Routes) writeQuantity(q *Quantity, values model.Solution, tour []Node) {
	if len(tour) == 0 {
		return
	}
	level := q.Lo[tour[0]]
	for i, tail := range tour {
		head := tour[(i+1)%len(tour)]
		level = min(max(q.Carries[tail]*level+r.Transit(q, tail, head), q.Lo[head]), q.Hi[head])
		if v := q.vars[head]; v != model.False {
			values[v] = q.sign * level
		}
	}
	for i := len(tour) - 1; i >= 0 && q.exact; i-- {
		tail, head := tour[i], tour[(i+1)%len(tour)]
		if v, transit := q.vars[tail], r.Transit(q, tail, head); v != model.False && q.Carries[tail] == 1 && transit != Unrelated {
			values[v] = q.sign * min(max(q.sign*values[q.vars[head]]-transit, q.Lo[tail]), q.Hi[tail])
		}
	}
}

const (
	minNodes, maxNodes = 5, 1 << 12
	// forbidden stands for the penalty until that is known.
	forbidden = math.MaxInt64
)

// findRoutes tries the ways to state a tour, the plainest first.
func (o *Structure) findRoutes() *Routes {
	if r := o.findFleet(); r != nil {
		return r.finish()
	}
	for _, find := range []func() *digraph{o.networkDigraph, o.circuitDigraph, o.permutationDigraph, o.matrixDigraph} {
		if g := find(); g != nil && g.places >= minNodes && (g.places <= maxNodes || g.isSparse) {
			if r := o.routesOf(g); r != nil {
				return r.finish()
			}
		}
	}
	if r := o.findPositions(); r != nil {
		return r.finish()
	}
	return nil
}

func (o *Structure) routesOf(g *digraph) *Routes {
	choices := make([]Choice, len(g.choosers))
	for i := range g.choosers {
		choices[i] = g.choosers[i].Choice
	}
	r := &Routes{Arcs: g.arcs(), encoding: g, View: View{Vars: varsOf(choices), Kept: make(ConstraintSet, o.Model.NumConstraints())}}
	for _, id := range g.constraints {
		r.Kept[id] = true
	}
	u := o.tabulate(o.Determine(r.Vars), choices)
	costs, offset, rest := u.splitCosts()
	r.Offset, r.WholeCost, r.Telling = offset, len(rest) == 0, len(r.Vars)
	g.addCosts(r, u, costs)
	findQuantities(r, g, u)
	hasCosts := slices.ContainsFunc(costs, func(row []int64) bool { return row != nil })
	if !g.isCircuit && len(r.Quantities) == 0 || g.hasRivals && !hasCosts {
		return nil
	}
	for _, q := range r.Quantities {
		r.Vars = append(r.Vars, q.vars...)
	}
	g.copyDepot(r)
	return r
}

// finish sets the penalty and finds the depots. It returns nil if the costs are too large to add up.
func (r *Routes) finish() *Routes {
	var dearest int64
	for _, cost := range r.Costs {
		if cost != forbidden {
			dearest = max(dearest, checked.Abs(cost))
		}
	}
	if dearest > maxMagnitude/int64(r.Nodes) {
		return nil
	}
	r.Penalty = 8*dearest*int64(r.Nodes) + maxMagnitude
	for i, cost := range r.Costs {
		r.Costs[i] = min(cost, r.Penalty)
	}
	if r.IsDepot == nil {
		r.findDepots()
	}
	return r
}
