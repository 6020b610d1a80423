package structure

import (
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Graph links each unfixed variable to the constraints on it.
type Graph struct {
	m           *model.Model
	starts      []int32 // by variable, into constraints
	constraints []model.ConstraintID
	decision    []int32 // by variable: its index among the decisions, plus one
}

func newGraph(m *model.Model, decisions []model.Var) *Graph {
	g := &Graph{m: m, starts: make([]int32, m.NumVars()+1), decision: make([]int32, m.NumVars())}
	for i, v := range decisions {
		g.decision[v] = int32(i + 1)
	}
	g.eachLink(func(v model.Var, _ model.ConstraintID) { g.starts[v]++ })
	for v := range m.NumVars() {
		g.starts[v+1] += g.starts[v]
	}
	g.constraints = make([]model.ConstraintID, g.starts[m.NumVars()])
	g.eachLink(func(v model.Var, id model.ConstraintID) {
		g.starts[v]--
		g.constraints[g.starts[v]] = id
	})
	return g
}

func (g *Graph) eachLink(visit func(model.Var, model.ConstraintID)) {
	for id := range model.ConstraintID(g.m.NumConstraints()) {
		c := g.m.Constraint(id)
		for i := range arity(c) {
			if v := variableOf(c, i); !g.isFixed(v) {
				visit(v, id)
			}
		}
	}
}

func (g *Graph) isFixed(v model.Var) bool {
	_, fixed := g.m.Fixed(v)
	return fixed
}

// Constraints returns those on v, the latest first, once for each time that it occurs.
func (g *Graph) Constraints(v model.Var) []model.ConstraintID {
	return g.constraints[g.starts[v.Base()]:g.starts[v.Base()+1]]
}

// arity and variableOf list the variables of a constraint, with its guard.
func arity(c model.Constraint) int {
	if c.Reify == model.Always {
		return len(c.Vars)
	}
	return len(c.Vars) + 1
}

func variableOf(c model.Constraint, i int) model.Var {
	if i == len(c.Vars) {
		return c.Guard.Base()
	}
	return c.Vars[i].Base()
}

// Degree returns the number of constraints on v.
func (g *Graph) Degree(v model.Var) int32 { return g.starts[v.Base()+1] - g.starts[v.Base()] }

const (
	maxWalkLength  = 12
	walksPerWanted = 8
	closeTiesArity = 12 // a constraint on more variables ties each pair of them less
)

// Related appends up to n decisions that short random walks reach, from a variable and then from
// those found. Walks pass through the variables that a compiler has put between decisions.
func (g *Graph) Related(list []int, decisions []model.Var, from model.Var, n int, random func(int) int) []int {
	found := map[model.Var]bool{}
	origins := []model.Var{from}
	take := func(v model.Var) bool {
		if g.decision[v] == 0 || found[v] {
			return false
		}
		found[v], origins, list = true, append(origins, v), append(list, int(g.decision[v]-1))
		return true
	}
	take(from)
	for misses := 0; len(found) < n; {
		// Early origins are likelier, which keeps the region compact.
		v, hit := origins[random(1+random(len(origins)))], false
		for i := 0; i < maxWalkLength && !hit; i++ {
			v = g.Step(v, random)
			hit = take(v)
		}
		misses++
		if hit {
			misses = 0
		} else if misses > walksPerWanted {
			take(decisions[random(len(decisions))])
		}
	}
	return list
}

// Step returns a variable that shares a constraint with v, or v.
func (g *Graph) Step(v model.Var, random func(int) int) model.Var {
	if g.Degree(v) == 0 {
		return v
	}
	c := g.m.Constraint(g.constraints[int(g.starts[v])+random(int(g.Degree(v)))])
	if next := variableOf(c, random(arity(c))); random(arity(c)) < closeTiesArity && !g.isFixed(next) {
		return next
	}
	return v
}
