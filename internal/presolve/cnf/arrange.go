package cnf

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// clausesBetweenPolls is how many clauses Arrange handles between two looks at the context.
const clausesBetweenPolls = 1 << 12

// Arrange reorders the constraints of a model that has only clauses, breadth first through the
// variables that they share. An engine lays out variables and clauses in the order it meets them, so
// those that propagate together then lie together in memory, whatever the order in the file. If the
// context ends, the order stays as it was.
func Arrange(ctx context.Context, m *model.Model) {
	starts, clauses := occurrences(ctx, m)
	order := make([]model.ConstraintID, 0, m.NumConstraints())
	placed, reached := make([]bool, m.NumConstraints()), make([]bool, m.NumVars())
	place := func(id model.ConstraintID) {
		if !placed[id] {
			placed[id], order = true, append(order, id)
		}
	}
	for next, seed := 0, model.ConstraintID(0); next < len(placed); next++ {
		if next%clausesBetweenPolls == 0 && ctx.Err() != nil {
			return
		}
		for ; next == len(order); seed++ {
			place(seed)
		}
		for _, l := range m.Constraint(order[next]).Vars {
			if v := l.Base(); !reached[v] {
				reached[v] = true
				for _, id := range clauses[starts[v]:starts[v+1]] {
					place(id)
				}
			}
		}
	}
	m.Reorder(order)
}

// occurrences lists the clauses on each variable v, in order, at clauses[starts[v]:starts[v+1]].
func occurrences(ctx context.Context, m *model.Model) (starts []uint32, clauses []model.ConstraintID) {
	backwards := func(yield func(model.ConstraintID, []model.Var) bool) {
		for id := model.ConstraintID(m.NumConstraints() - 1); id >= 0; id-- {
			if id%clausesBetweenPolls == 0 && ctx.Err() != nil || !yield(id, m.Constraint(id).Vars) {
				return
			}
		}
	}
	starts = make([]uint32, m.NumVars()+1)
	for _, lits := range backwards {
		for _, l := range lits {
			starts[l.Base()]++
		}
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	for v := range m.NumVars() {
		starts[v+1] += starts[v]
	}
	clauses = make([]model.ConstraintID, starts[m.NumVars()])
	for id, lits := range backwards {
		for _, l := range lits {
			starts[l.Base()]--
			clauses[starts[l.Base()]] = id
		}
	}
	return starts, clauses
}
