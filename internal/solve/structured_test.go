package solve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// These add to a random model what the local searches look for, each in several forms, around the planted assignment.

func (g *generator) newBetween(lo, hi, planted int64) model.Var {
	x := g.plant(g.m.NewVar(lo, hi, 0), planted)
	g.ints = append(g.ints, x)
	return x
}

func (g *generator) constant(value int64) model.Var { return g.plant(g.m.Const(value), value) }

// newOptions returns literals of which exactly one is true.
func (g *generator) newOptions(n, planted int) []model.Var {
	options := make([]model.Var, n)
	for i := range options {
		options[i] = g.plant(g.m.NewBool(0), truthOf(i == planted))
	}
	g.bools = append(g.bools, options...)
	g.addExactlyOne(options)
	return options
}

func truthOf(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func (g *generator) addExactlyOne(literals []model.Var) {
	g.m.Add(linear(model.LinearEQ, slices.Repeat([]int64{1}, len(literals)), 1, literals...))
}

func (g *generator) addIf(guard model.Var, c model.Constraint) {
	c.Reify, c.Guard = model.If, guard
	g.m.Add(c)
}

func (g *generator) newTest(c model.Constraint) model.Var {
	c.Reify, c.Guard = model.Iff, g.plant(g.m.NewBool(model.Introduced), c.Truth(g.planted))
	g.m.Add(c)
	return c.Guard
}

func (g *generator) newLookup(index model.Var, table []int64) model.Var {
	cell := g.plant(g.m.NewVar(slices.Min(table), slices.Max(table), model.Introduced), table[g.planted[index]])
	g.m.Add(model.Constraint{Kind: model.ConstElement, Vars: []model.Var{cell, index}, Ints: table})
	return cell
}

// addRoutes plants the tour 0, 1, 2, … and returns its costs.
func (g *generator) addRoutes() (costs []model.Var) {
	n, depots := 6+g.IntN(2), 1+g.IntN(2)
	next, load := make([]model.Var, n), make([]model.Var, n)
	for i := range n {
		next[i] = g.newBetween(0, int64(n-1), int64((i+1)%n))
		costs = append(costs, g.newLookup(next[i], g.numbers(n, -3, 20)))
		load[i] = g.constant(0)
		if i >= depots {
			load[i] = g.newBetween(0, int64(n)+g.number(0, 2), int64(i-depots+1))
		}
	}
	g.m.Add(model.Constraint{Kind: []model.Kind{model.Circuit, model.Subcircuit, model.AllDifferent}[g.IntN(3)], Vars: next})
	kind := []model.Kind{model.LinearLE, model.LinearEQ}[g.IntN(2)]
	for i, byElement := depots, g.IntN(2) == 0; i < n; i++ {
		if byElement && i < n-1 {
			following := g.plant(g.m.NewVar(0, 20, model.Introduced), g.planted[load[i+1]])
			g.m.Add(model.Constraint{Kind: model.Element, Vars: append([]model.Var{following, next[i]}, load...)})
			g.m.Add(linear(kind, []int64{1, -1}, -1, load[i], following))
		}
		for j := depots; j < n && !byElement; j++ {
			g.addIf(g.newTest(linear(model.LinearEQ, []int64{1}, int64(j), next[i])), linear(kind, []int64{1, -1}, -1, load[i], load[j]))
		}
	}
	return costs
}

// addFleet gives each vehicle a tour of its own. The planted one takes the places in order, by turns.
func (g *generator) addFleet() (costs []model.Var) {
	const places = 6
	vehicles, demands, lengths := 2+g.IntN(2), g.numbers(places-1, 0, 5), g.numbers(places*places, 1, 9)
	visits := make([][]model.Var, places)
	for vehicle := range vehicles {
		var arcs, own []model.Var
		var tails, heads, prices []int64
		var load int64
		for tail := range places {
			next := tail
			if tail == 0 {
				next = 1 + vehicle
			} else if (tail-1)%vehicles == vehicle {
				next, load = (tail+vehicles)*int(truthOf(tail+vehicles < places)), load+demands[tail-1]
			}
			for head := range places {
				if head != next && head != tail && g.IntN(12) == 0 {
					continue
				}
				arc := g.newBetween(0, 1, truthOf(head == next))
				arcs, tails, heads = append(arcs, arc), append(tails, int64(tail)), append(heads, int64(head))
				prices = append(prices, lengths[tail*places+head]*truthOf(head != tail))
				if head == tail && tail > 0 {
					visits[tail], own = append(visits[tail], arc.Not()), append(own, arc.Not())
				}
			}
		}
		g.m.Add(model.Constraint{Kind: model.Tour, Vars: arcs, Ints: slices.Concat([]int64{int64(len(arcs)), places}, tails, heads)})
		g.m.Add(model.Constraint{Kind: model.LinearLE, Vars: own, Ints: demands, K: load + g.number(0, 6)})
		costs = append(costs, sumOf(g.m, prices, arcs))
		var length int64
		for i, arc := range arcs {
			length += prices[i] * g.planted[arc]
		}
		g.plant(costs[vehicle], length)
	}
	for _, literals := range visits[1:] {
		g.addExactlyOne(literals)
	}
	return costs
}

// addMatrix plants the tour 0, 1, 2, … in a matrix, which ranks may make a circuit, and returns the costs of its rows.
func (g *generator) addMatrix() (costs []model.Var) {
	const n = 6
	rows, ranks := make([][]model.Var, n), make([]model.Var, n)
	for i := range n {
		rows[i], ranks[i] = g.newOptions(n, (i+1)%n), g.newBetween(0, n, int64(i))
		weights := g.numbers(n, -3, 20)
		costs = append(costs, g.plant(sumOf(g.m, weights, rows[i]), weights[(i+1)%n]))
	}
	isTour, hasDepot := g.IntN(2) == 0, g.IntN(3) == 0
	for j := range n {
		var column []model.Var
		for i := range n {
			column = append(column, rows[i][j])
			if isTour && i > 0 && j > 0 && i != j {
				g.m.Add(linear(model.LinearLE, []int64{1, -1, n + 1}, n, ranks[i], ranks[j], rows[i][j]))
			}
		}
		if j > 0 || !hasDepot {
			g.addExactlyOne(column)
		}
	}
	return costs
}

// addSchedule plants tasks one after another, and returns a makespan or some tardinesses.
func (g *generator) addSchedule() (costs []model.Var) {
	const n, stride = 5, 8
	var starts, lengths, ends []model.Var
	var machines [2][3][]model.Var // starts, durations, presences
	for i := range int64(n) {
		start, length, end := g.newBetween(g.number(0, 2*i), 200, stride*i), g.newBetween(0, 5, 3), g.newBetween(0, 205, stride*i+3)
		g.m.Add(linear(model.LinearEQ, []int64{1, 1, -1}, 0, start, length, end))
		planted := g.IntN(2)
		for machine, present := range g.newOptions(2, planted) {
			takes := 3 + truthOf(machine != planted)*g.number(-3, 2)
			g.addIf(present, linear(model.LinearEQ, []int64{1}, takes, length))
			for k, v := range []model.Var{start, g.constant(takes), present} {
				machines[machine][k] = append(machines[machine][k], v)
			}
		}
		if i > 0 && g.IntN(2) == 0 {
			g.m.Add(linear(model.LinearLE, []int64{1, -1}, g.number(-2, 2), ends[g.Int64N(i)], start))
		}
		starts, lengths, ends = append(starts, start), append(lengths, length), append(ends, end)
	}
	for _, m := range machines {
		g.m.Add(model.Constraint{Kind: []model.Kind{model.Disjunctive, model.DisjunctiveStrict}[g.IntN(2)], Vars: slices.Concat(m[:]...)})
	}
	switch g.IntN(3) {
	case 0:
		demands := listOf(n, func() model.Var { return g.constant(g.number(0, 3)) })
		g.m.Add(model.Constraint{Kind: model.Cumulative, Vars: slices.Concat([]model.Var{g.constant(3)}, starts, lengths, demands, slices.Repeat([]model.Var{model.True}, n))})
	case 1:
		for a := range n {
			for b := 0; b < a && g.IntN(3) > 0; b++ {
				first := g.plant(g.m.NewBool(0), 1)
				g.addIf(first, linear(model.LinearLE, []int64{1, -1}, -g.number(0, 4), ends[b], starts[a]))
				g.addIf(first.Not(), linear(model.LinearLE, []int64{1, -1}, -g.number(0, 4), ends[a], starts[b]))
			}
		}
	}
	if g.IntN(3) == 0 {
		return ends
	}
	makespan := g.newBetween(0, 205, g.planted[ends[n-1]])
	g.m.Add(model.Constraint{Kind: model.Maximum, Vars: append([]model.Var{makespan}, ends...)})
	return []model.Var{makespan}
}

// addColouring plants a colour of its own on each vertex, and returns the highest.
func (g *generator) addColouring() []model.Var {
	const n = 9
	var colours []model.Var
	for v := range int64(n) {
		colours = append(colours, g.newBetween(g.number(0, min(v, 5))/5, n, v))
		for _, other := range colours[:v] {
			if g.IntN(2) == 0 {
				g.m.Add(linear(model.LinearNE, []int64{1, -1}, 0, colours[v], other))
			}
		}
	}
	highest := g.newBetween(0, n, n-1)
	g.m.Add(model.Constraint{Kind: model.Maximum, Vars: append([]model.Var{highest}, colours...)})
	return []model.Var{highest}
}

// structured returns a model with one of those, a few other constraints on its variables, and an objective.
func structured(seed uint64) (*generator, model.Var) {
	g := newGenerator(seed, 2, 2)
	costs := []func() []model.Var{g.addRoutes, g.addMatrix, g.addSchedule, g.addSchedule, g.addColouring, g.addRoutes, g.addFleet}[seed%7]()
	if g.IntN(2) == 0 {
		g.constrain(1 + g.IntN(3))
	}
	if g.IntN(4) == 0 {
		costs = append(costs, g.variable())
	}
	return g, sumOf(g.m, g.numbers(len(costs), 1, 1+int64(g.IntN(2))), costs)
}
