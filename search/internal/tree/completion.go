package tree

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// completion fixes whatever the other branchers have left: the decisions, the shown variables, the
// Booleans, the other integers, and last the objective.
type completion struct {
	s                                                  *Search
	nextDecision, nextProjected, nextBoolean, nextSide intvars.Cell
	// cheap holds, for each variable that the objective rises with, the bare view that it rises with.
	cheap map[intvars.Var]bool
}

func newCompletion(s *Search) *completion {
	c := &completion{s: s, cheap: make(map[intvars.Var]bool, len(s.Costs)+1)}
	c.nextDecision, c.nextProjected = s.Store.NewCell(0), s.Store.NewCell(0)
	c.nextBoolean, c.nextSide = s.Store.NewCell(0), s.Store.NewCell(2)
	if s.Goal != problem.Minimize {
		return c
	}
	for _, cost := range append([]intvars.Var{s.Objective}, s.Costs...) {
		_, bare, _ := cost.Split()
		c.cheap[bare] = true
		if l, ok := cost.Lit(); ok {
			s.Core.SetPhase(l.Not())
		}
	}
	return c
}

func (c *completion) Decide(store *intvars.Store) (clause.Atom, bool) {
	s := c.s
	if i := FirstUnfixed(store, s.Decisions, c.nextDecision); i < len(s.Decisions) {
		return c.branch(s.Decisions[i]), true
	}
	// Without learning, every value of a hidden variable that came first would be tried for each of these.
	if i := FirstUnfixed(store, s.Projection, c.nextProjected); i < len(s.Projection) {
		return c.branch(s.Projection[i]), true
	}
	if v, ok := s.Core.MostActive(); ok {
		return s.Phase(v).Atom(), true
	}
	if v, ok := c.unassignedBoolean(); ok {
		return s.Phase(v).Atom(), true
	}
	side := clause.Side(store.Get(c.nextSide))
	for ; int(side) < s.Core.NumSides(); side += 2 {
		if x := intvars.FromSide(side); !store.IsFixed(x) && !x.Shares(s.Objective) {
			store.Set(c.nextSide, int64(side))
			return c.branch(x), true
		}
	}
	if !store.IsFixed(s.Objective) {
		return s.Objective.AtMost(store.Min(s.Objective)), true
	}
	return clause.Atom{}, false
}

// unassignedBoolean returns a variable that is neither assigned nor about an integer.
func (c *completion) unassignedBoolean() (clause.Var, bool) {
	store, core := c.s.Store, c.s.Core
	first := clause.Var(store.Get(c.nextBoolean))
	v := first
	for ; int(v) < core.NumVars(); v++ {
		if l := v.Lit(); !core.IsTrue(l) && !core.IsFalse(l) && core.Meaning(l) == l.Atom() {
			if _, _, isEquality := engine.Store(store).Equality(v); !isEquality {
				break
			}
		}
	}
	if v != first {
		store.Spend(int(v-first) / 8)
		store.Set(c.nextBoolean, int64(v))
	}
	return v, int(v) < core.NumVars()
}

// farOut is a bound so large that the modeller hardly means values near it.
const farOut = 1 << 30

// DefaultValue returns the decision that the search would make on an unfixed x by itself.
func (s *Search) DefaultValue(x intvars.Var) clause.Atom { return s.completion.branch(x) }

func (c *completion) branch(x intvars.Var) clause.Atom {
	store := c.s.Store
	if a, ok := c.s.TowardBest(x); ok {
		return a
	}
	if _, falling, _ := x.Neg().Split(); c.cheap[falling] {
		x = x.Neg()
	}
	if store.Min(x) < -farOut && store.Max(x) >= 0 {
		return x.AtLeast(0)
	}
	return x.AtMost(store.Min(x))
}

// FirstUnfixed returns the index of the first unfixed variable, or their number. It starts at the
// index in a cell, and leaves the result there.
func FirstUnfixed(store *intvars.Store, vars []intvars.Var, from intvars.Cell) int {
	first := int(store.Get(from))
	i := first
	for i < len(vars) && store.IsFixed(vars[i]) {
		i++
	}
	if i != first {
		store.Set(from, int64(i))
	}
	return i
}
