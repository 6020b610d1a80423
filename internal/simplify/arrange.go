package simplify

import (
	"github.com/lcgsolve/lcgsolve/internal/lists"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Arrange reorders the constraints of a model that has only clauses, breadth first through the
// variables that they share. An engine lays out variables and clauses in the order it meets them, so
// those that propagate together then lie together in memory, whatever the order in the file.
func Arrange(m *model.Model) {
	var clausesOn lists.Lists[model.Var, model.ConstraintID]
	clausesOn.Extend(m.NumVars())
	for id := range model.ConstraintID(m.NumConstraints()) {
		for _, v := range m.Constraint(id).Vars {
			clausesOn.Push(v.Base(), id)
		}
	}
	order := make([]model.ConstraintID, 0, m.NumConstraints())
	placed, reached := make([]bool, m.NumConstraints()), make([]bool, m.NumVars())
	place := func(id model.ConstraintID) {
		if !placed[id] {
			placed[id], order = true, append(order, id)
		}
	}
	for next, seed := 0, model.ConstraintID(0); next < len(placed); next++ {
		for ; next == len(order); seed++ {
			place(seed)
		}
		for _, v := range m.Constraint(order[next]).Vars {
			if !reached[v.Base()] {
				reached[v.Base()] = true
				for _, id := range clausesOn.Get(v.Base()) {
					place(id)
				}
			}
		}
	}
	m.Reorder(order)
}
