package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// fleet is a Tour for each vehicle, over the same places. Each place but the depot is on exactly one of them. To
// the search it is one tour, with a copy of the depot for each vehicle, and with the arcs of the first.
type fleet struct {
	*Structure
	vehicles []*digraph
	networks []model.Network
	visits   [][]model.Var // by vehicle and place
	depot    Node
	kept     []model.ConstraintID
}

func (o *Structure) findFleet() *Routes {
	f := &fleet{Structure: o}
	for id, c := range o.Constraints {
		if c.Reify == model.Always && c.Kind == model.Tour && !f.addVehicle(id, c.Network()) {
			return nil
		}
	}
	if len(f.vehicles) < 2 || !f.findDepot() || f.vehicles[0].places+len(f.vehicles) > maxNodes {
		return nil
	}
	first := *f.vehicles[0]
	first.depot, first.visits = f.depot, model.Range{Hi: int64(len(f.vehicles))}
	r := o.routesOf(&first)
	for place := range Node(first.places) {
		r.Costs[r.Index(place, place)] = forbidden
	}
	f.addLoads(r, &first)
	var arcs []model.Var
	for _, n := range f.networks {
		arcs = append(arcs, n.Arcs...)
	}
	for _, id := range f.kept {
		r.Kept[id] = true
	}
	r.Vars, r.Telling, r.encoding = append(arcs, r.Vars[r.Telling:]...), len(arcs), f
	r.Offset, r.WholeCost = o.Offset, f.costsAreOnly(r)
	return r
}

func (f *fleet) addVehicle(id model.ConstraintID, n model.Network) bool {
	g := f.digraphOf(id, n)
	if g == nil || g.isSparse || len(f.vehicles) > 0 && g.places != f.vehicles[0].places {
		return false
	}
	f.vehicles, f.networks, f.visits, f.kept = append(f.vehicles, g), append(f.networks, n), append(f.visits, visitsOf(n)), append(f.kept, id)
	return true
}

// visitsOf returns, for each node, the literal that says that it is not left out.
func visitsOf(n model.Network) []model.Var {
	visits := slices.Repeat([]model.Var{model.True}, n.Nodes)
	for i, arc := range n.Arcs {
		if n.Tails[i] == n.Heads[i] {
			visits[n.Tails[i]] = arc.Not()
		}
	}
	return visits
}

// findDepot reports whether all places but one are visited by exactly one vehicle.
func (f *fleet) findDepot() bool {
	f.depot = noNode
	for place := range Node(f.vehicles[0].places) {
		if f.isVisitedOnce(place) {
			continue
		}
		if f.depot != noNode {
			return false
		}
		f.depot = place
	}
	return f.depot != noNode
}

func (f *fleet) isVisitedOnce(place Node) bool {
	var open []model.Var
	var sure int64
	for _, visits := range f.visits {
		if l := visits[place]; f.IsOpen(l) {
			open = append(open, l)
		} else {
			sure += f.Model.Bounds(l).Lo
		}
	}
	if len(open) == 0 || len(open) == 2 && open[0] == open[1].Not() {
		return sure+int64(len(open)/2) == 1
	}
	slices.Sort(open)
	for _, id := range f.Graph().Constraints(open[0]) {
		if c := f.Model.Constraint(id); len(c.Vars) >= len(open) && slices.Equal(slices.Sorted(slices.Values(f.exactlyOne(&c))), open) {
			f.kept = append(f.kept, id)
			return true
		}
	}
	return false
}

// limit is a row over the visits of one vehicle.
type limit struct {
	weights  []int64 // by place
	capacity int64
	id       model.ConstraintID
}

// addLoads makes a quantity of the limits that all vehicles have with the same weights. A smaller vehicle starts partly full.
func (f *fleet) addLoads(r *Routes, g *digraph) {
	limits := make([][]limit, len(f.vehicles))
	for k := range limits {
		limits[k] = f.limitsOf(k)
	}
	for _, first := range limits[0] {
		var alike []limit
		for _, own := range limits {
			if i := slices.IndexFunc(own, func(l limit) bool { return slices.Equal(l.weights, first.weights) }); i >= 0 {
				alike = append(alike, own[i])
			}
		}
		if len(alike) == len(limits) && len(r.Quantities) < maxQuantities {
			r.Quantities = append(r.Quantities, f.loadOf(r, g, alike))
		}
	}
}

func (f *fleet) loadOf(r *Routes, g *digraph, limits []limit) Quantity {
	var most int64
	for _, l := range limits {
		most, f.kept = max(most, l.capacity), append(f.kept, l.id)
	}
	q := Quantity{
		Transits: slices.Repeat([]int64{Unrelated}, r.Len()), Lo: make([]int64, r.Nodes), Hi: slices.Repeat([]int64{most}, r.Nodes),
		Carries: slices.Repeat([]int64{1}, r.Nodes), vars: make([]model.Var, r.Nodes), sign: 1,
	}
	for head := range Node(r.Nodes) {
		f.Poll()
		if g.placeOf(head) == f.depot {
			q.Lo[head] = most - limits[f.vehicleAt(head)].capacity
			q.Hi[head] = q.Lo[head]
			continue
		}
		q.Lo[head] = min(most, limits[0].weights[head])
		for tail := range Node(r.Nodes) {
			q.Transits[r.Index(tail, head)] = limits[0].weights[head]
		}
	}
	return q
}

// limitsOf finds the rows that have most of a vehicle's visits, with weights that are not negative. Other terms count at their least.
func (f *fleet) limitsOf(vehicle int) (limits []limit) {
	placeOf := map[model.Var]int{}
	for place, l := range f.visits[vehicle] {
		if f.IsOpen(l) && Node(place) != f.depot {
			placeOf[l.Base()] = place
		}
	}
	for id, c := range f.Constraints {
		if c.Reify != model.Always || c.Kind != model.LinearLE && c.Kind != model.LinearEQ || 2*len(c.Vars) < len(placeOf) || len(c.Vars) > 2*len(placeOf) {
			continue
		}
		for _, sign := range []int64{1, -1} {
			if l, ok := f.limitIn(c, sign, vehicle, placeOf); ok && (sign > 0 || c.Kind == model.LinearEQ) {
				l.id = id
				limits = append(limits, l)
			}
		}
	}
	return limits
}

func (f *fleet) limitIn(c *model.Constraint, sign int64, vehicle int, placeOf map[model.Var]int) (limit, bool) {
	row, others := f.RowOf(c, nil), 0
	l := limit{weights: make([]int64, len(f.visits[vehicle])), capacity: sign * row.Hi}
	for _, t := range row.Terms {
		weight, bounds := sign*t.Weight, f.Model.Bounds(t.Var)
		switch place, ok := placeOf[t.Var]; {
		case !ok:
			l.capacity, others = l.capacity-min(weight*bounds.Lo, weight*bounds.Hi), others+1
		case f.visits[vehicle][place].Negated():
			l.capacity, l.weights[place] = l.capacity-weight, l.weights[place]-weight
		default:
			l.weights[place] += weight
		}
	}
	isModerate := slices.Min(l.weights) >= 0 && slices.Max(l.weights) <= maxMagnitude && 0 <= l.capacity && l.capacity <= maxMagnitude
	return l, others <= 1 && len(row.Terms) > 2 && isModerate
}

// costsAreOnly reports whether the cost has only the arcs, at the same prices for every vehicle.
func (f *fleet) costsAreOnly(r *Routes) bool {
	prices, priced := map[model.Var]int64{}, 0
	for _, t := range f.Costs {
		prices[t.Var] += t.Weight
	}
	for _, n := range f.networks {
		for i, arc := range n.Arcs {
			f.Poll()
			price, ok := prices[arc]
			if cost := r.Cost(Node(n.Tails[i]), Node(n.Heads[i])); n.Tails[i] != n.Heads[i] && f.IsOpen(arc) && cost != forbidden && cost != price {
				return false
			}
			if ok && n.Tails[i] != n.Heads[i] {
				priced++
			}
		}
	}
	return priced == len(prices)
}

// vehicleAt returns the vehicle that starts at a copy of the depot.
func (f *fleet) vehicleAt(n Node) int { return max(0, int(n)-f.vehicles[0].places+1) }

func (f *fleet) write(values model.Solution, tour []Node) {
	routes, vehicle := make([][]Node, len(f.vehicles)), 0
	for _, n := range tour {
		if n == f.depot || int(n) >= f.vehicles[0].places {
			vehicle, n = f.vehicleAt(n), f.depot
		}
		routes[vehicle] = append(routes[vehicle], n)
	}
	for k, g := range f.vehicles {
		g.write(values, routes[k])
	}
}

func (f *fleet) read(values model.Solution) (tour []Node) {
	for k, g := range f.vehicles {
		tour = append(tour, Node(g.places+k-1))
		if k == 0 {
			tour[0] = f.depot
		}
		route := g.read(values)
		if at := slices.Index(route, f.depot); at >= 0 {
			tour = slices.Concat(tour, route[at+1:], route[:at])
		}
	}
	return tour
}
