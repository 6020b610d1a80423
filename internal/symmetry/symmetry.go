// Package symmetry finds ways to exchange variables and values that turn each solution of a model into one of the
// same cost. Of solutions that are alike in that way, a search need only look for the first in some fixed order: the
// lex-leader (Crawford, Ginsberg, Luks and Roy, 1996).
package symmetry

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Place is a number that a solution has: a variable, or whether that has a value.
type Place struct {
	Var    model.Var
	IsTest bool
	Value  int64
}

// Of returns the number at a place.
func (p Place) Of(s model.Solution) int64 {
	switch {
	case !p.IsTest:
		return s[p.Var]
	case s[p.Var] == p.Value:
		return 1
	}
	return 0
}

// Order says that one word of places comes after another in a dictionary, or equals it.
type Order struct{ Greater, Lesser []Place }

const (
	maxArguments = 400_000
	// The work allowed for each argument of the model, and besides.
	searchWork, searchAllowance = 200, 4_000_000
	// Later places of a word seldom matter.
	maxWordLength, maxPlaces = 64, 20_000
)

// Find returns orders that some best solution satisfies all at once, and the work that it took.
func Find(o *structure.Structure) (orders []Order, work int64) {
	if o.Arguments > maxArguments {
		return nil, 0
	}
	d := draw(o)
	rank, bases := make([]int, o.Model.NumVars()), []vertex(nil)
	include := func(v model.Var) {
		if rank[v] == 0 && o.IsOpen(v) {
			bases = append(bases, vertex(v))
			rank[v] = len(bases)
		}
	}
	for _, v := range o.Decisions {
		include(v)
	}
	for v := range model.Var(len(rank)) {
		include(v)
	}
	for v := vertex(len(rank)); int(v) < len(d.colours); v++ {
		if _, isValue := d.valueAt[v]; isValue {
			bases = append(bases, v)
		}
	}
	found, work := generators(&d.graph, bases, searchAllowance+searchWork*int64(o.Arguments), o.Poll)
	places := 0
	for _, image := range slices.Backward(found) {
		if order := d.orderOf(image, d.affected(image, rank)); len(order.Greater) > 0 && places < maxPlaces {
			orders, places = append(orders, order), places+len(order.Greater)
		}
	}
	return orders, work + int64(8*len(d.colours)+8*o.Arguments)
}

// affected lists the variables that a symmetry moves, or whose values it does, by rank.
func (d *drawing) affected(image permutation, rank []int) (vars []model.Var) {
	for v := range image {
		if int(v) < len(rank) {
			vars = append(vars, model.Var(v))
		} else if _, isValue := d.valueAt[v]; isValue {
			for _, e := range d.edges[v] {
				if int(e.to) < len(rank) {
					vars = append(vars, model.Var(e.to))
				}
			}
		}
	}
	slices.SortFunc(vars, func(x, y model.Var) int { return cmp.Compare(rank[x], rank[y]) })
	return slices.Compact(vars)
}

// orderOf compares the places that a symmetry moves with their images. It leaves out a pair that has been
// compared the other way round, and so is equal by then.
func (d *drawing) orderOf(image permutation, vars []model.Var) (order Order) {
	compared := map[[2]Place]bool{}
	compare := func(a, b Place) {
		if a != b && !compared[[2]Place{b, a}] && len(order.Greater) < maxWordLength {
			order.Greater, order.Lesser, compared[[2]Place{a, b}] = append(order.Greater, a), append(order.Lesser, b), true
		}
	}
	for i := 0; i < len(vars) && len(order.Greater) < maxWordLength; i++ {
		v, other := vars[i], model.Var(image.of(vertex(vars[i])))
		if !d.names.has(v) {
			compare(Place{Var: v}, Place{Var: other})
			continue
		}
		for x := d.Model.Bounds(v).Lo; x <= d.Model.Bounds(v).Hi; x++ {
			if d.Model.Allows(v, x) {
				compare(Place{v, true, x}, Place{other, true, d.valueAt[image.of(d.valueOf(v, x))]})
			}
		}
	}
	return order
}
