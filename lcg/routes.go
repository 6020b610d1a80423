package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Arc is a way from one node to another, which is taken if a Boolean is true. Nodes count from 0. An arc from a node
// to itself leaves that node out, so give one to each visit that is optional.
type Arc struct {
	From, To int
	Taken    Bool
}

// Tour says that the arcs that are taken form one cycle, through all nodes that are not left out. It is [Circuit]
// for a graph in which not every arc exists. Each node up to the highest needs an arc.
func Tour(arcs []Arc) Constraint { return network("Tour", model.Tour, arcs) }

// Routes says that the arcs that are taken form routes from node 0, the depot, and back, which together visit once each
// node that is not left out. To limit the vehicles, limit the sum of the arcs from the depot.
func Routes(arcs []Arc) Constraint {
	return network("Routes", model.Routes, arcs).unless(slices.ContainsFunc(arcs, func(a Arc) bool { return a.From == 0 && a.To == 0 }), "the depot has an arc to itself")
}

func network(maker string, kind model.Kind, arcs []Arc) Constraint {
	c, touched := Constraint{maker: maker, kind: kind}, map[int]bool{}
	var tails, heads []int64
	for _, a := range arcs {
		c.args, tails, heads = append(c.args, a.Taken.Int()), append(tails, int64(a.From)), append(heads, int64(a.To))
		touched[a.From], touched[a.To] = true, true
	}
	for n := range touched {
		c = c.unless(n < 0 || n >= len(touched), "a node is negative, or one below the highest has no arc")
	}
	c.numbers = numbersOf(kind, []int64{int64(len(touched))}, make([]int64, len(arcs)), tails, heads)
	return c
}

// numbersOf lays out the constants of a kind that has a signature. An array of variables is given by as many zeros.
func numbersOf(kind model.Kind, lists ...[]int64) []int64 {
	arguments := make([]model.Argument, len(lists))
	for i, list := range lists {
		if letter := kind.Signature()[i]; letter == 'k' || letter == 'K' {
			arguments[i].Ints = list
		} else {
			arguments[i].Vars = make([]model.Var, len(list))
		}
	}
	return model.Compose(kind, arguments...).Ints
}

// Along makes a quantity, such as load or time, build up along [Routes] or a [Tour]: where an arc is taken,
// at[To] ≥ at[From] + transit(From, To). So the bounds of at are capacities or time windows, and a vehicle may wait.
// Routes start from at[0], and an arc into node 0 ends at back in place of that.
func Along(arcs []Arc, at []Int, back Int, transit func(from, to int) int64) Constraint {
	c := Constraint{maker: "Along", args: append(slices.Clone(at), back)}.unless(transit == nil, "the function is nil")
	var steps []Constraint
	for _, a := range arcs {
		c = c.unless(min(a.From, a.To) < 0 || max(a.From, a.To) >= len(at), "an arc has a node with no quantity")
		if c.err == nil && a.From != a.To {
			arrival := at[a.To]
			if a.To == 0 {
				arrival = back
			}
			steps = append(steps, Le(Plus(at[a.From], transit(a.From, a.To)), arrival).OnlyIf(a.Taken))
		}
	}
	c.parts = func(*Model) []Constraint { return steps }
	return c
}
