package load

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// fit shrinks the domains until the case is within its limits, writes them into the model, and
// returns the values of the free variables in each solution.
func (g *gen) fit() [][]int64 {
	judge := newJudge(g)
	kept := g.guessSolution(judge)
	for g.hasTooManyAssignments() {
		g.dropValue(kept)
	}
	solutions := judge.solutions(make([]int64, 0, len(g.free)), nil)
	for len(solutions) > g.maxSolutions {
		i, value := g.dropValue(kept)
		solutions = slices.DeleteFunc(solutions, func(values []int64) bool { return values[i] == value })
	}
	for _, f := range g.free {
		d := model.Values(f.values...)
		if !f.wide {
			g.m.Restrict(f.v, d)
			continue
		}
		if g.oneIn(2) { // declare the holes
			g.m.Restrict(f.v, model.Union(append(model.Interval(d.Hull().Lo, d.Hull().Hi).Complement(), d...)))
		}
		g.m.Add(model.Constraint{Kind: model.In, Vars: []model.Var{f.v}, Ints: d.Flatten()})
	}
	return solutions
}

// guessSolution walks at random until it meets a solution with every guard true, or gives up.
func (g *gen) guessSolution(j judge) []int64 {
	values, best := make([]int64, len(g.free)), []int64(nil)
	for range 3000 {
		for i, f := range g.free {
			values[i] = f.values[g.IntN(len(f.values))]
		}
		if j.holds(values) {
			best = slices.Clone(values)
			if j.guardsHold() {
				break
			}
		}
	}
	if best == nil {
		return values
	}
	return best
}

func (g *gen) hasTooManyAssignments() bool {
	count := 1.0
	for _, f := range g.free {
		count *= float64(len(f.values))
	}
	return count > float64(g.maxAssignments)
}

// dropValue removes a value that is not among the kept ones, more often from a large domain.
func (g *gen) dropValue(kept []int64) (int, int64) {
	for {
		i := g.IntN(len(g.free))
		f := &g.free[i]
		at := []int{0, len(f.values) - 1, g.IntN(len(f.values))}[g.IntN(3)]
		if value := f.values[at]; value != kept[i] && (len(f.values) > 2 || g.oneIn(4)) {
			f.values = slices.Delete(slices.Clone(f.values), at, at+1)
			return i, value
		}
	}
}

// judge decides, by the model's checker, whether values of the free variables are a solution.
type judge struct {
	*gen
	solution    model.Solution
	constraints []model.Constraint
}

func newJudge(g *gen) judge {
	j := judge{gen: g, solution: make(model.Solution, g.m.NumVars())}
	for v := range j.solution {
		j.solution[v] = g.m.Bounds(model.Var(v)).Lo
	}
	for id := range model.ConstraintID(g.m.NumConstraints()) {
		j.constraints = append(j.constraints, g.m.Constraint(id))
	}
	return j
}

func (j judge) holds(values []int64) bool {
	for i, f := range j.free {
		j.solution[f.v] = values[i]
	}
	for _, a := range j.aliases {
		j.solution[a.v] = a.scale*j.solution.Value(a.of) + a.offset
		if !j.m.Allows(a.v, j.solution[a.v]) {
			return false
		}
	}
	return !slices.ContainsFunc(j.constraints, func(c model.Constraint) bool { return !c.Holds(j.solution) })
}

// guardsHold is about the values that were judged last.
func (j judge) guardsHold() bool {
	return !slices.ContainsFunc(j.constraints, func(c model.Constraint) bool {
		return c.Reify == model.If && j.solution.Value(c.Guard) == 0
	})
}

// solutions appends the solutions that start with the given values.
func (j judge) solutions(start []int64, found [][]int64) [][]int64 {
	if len(start) < len(j.free) {
		for _, value := range j.free[len(start)].values {
			found = j.solutions(append(start, value), found)
		}
	} else if j.holds(start) {
		found = append(found, slices.Clone(start))
	}
	return found
}
