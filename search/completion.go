package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// completion fixes whatever the other branchers have left: the decisions, the shown variables, the
// Booleans, the other integers, and last the objective.
type completion struct {
	s                                                  *searcher
	nextDecision, nextProjected, nextBoolean, nextSide intvars.Cell
	// cheap holds, for each variable that the objective rises with, the bare view that it rises with.
	cheap map[intvars.Var]bool
}

func newCompletion(s *searcher) *completion {
	c := &completion{s: s, cheap: make(map[intvars.Var]bool, len(s.Costs)+1)}
	c.nextDecision, c.nextProjected = s.store.NewCell(0), s.store.NewCell(0)
	c.nextBoolean, c.nextSide = s.store.NewCell(0), s.store.NewCell(2)
	if s.Goal != problem.Minimize {
		return c
	}
	for _, cost := range append([]intvars.Var{s.Objective}, s.Costs...) {
		_, bare, _ := cost.Split()
		c.cheap[bare] = true
		if l, ok := cost.Lit(); ok {
			s.core.SetPhase(l.Not())
		}
	}
	return c
}

func (c *completion) Decide(store *intvars.Store) (clause.Atom, bool) {
	s := c.s
	if i := firstUnfixed(store, s.Decisions, c.nextDecision); i < len(s.Decisions) {
		return c.branch(s.Decisions[i]), true
	}
	// Without learning, every value of a hidden variable that came first would be tried for each of these.
	if i := firstUnfixed(store, s.Projection, c.nextProjected); i < len(s.Projection) {
		return c.branch(s.Projection[i]), true
	}
	if v, ok := s.core.MostActive(); ok {
		return s.phase(v).Atom(), true
	}
	if v, ok := c.unassignedBoolean(); ok {
		return s.phase(v).Atom(), true
	}
	side := clause.Side(store.Get(c.nextSide))
	for ; int(side) < s.core.NumSides(); side += 2 {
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
	store, core := c.s.store, c.s.core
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

func (c *completion) branch(x intvars.Var) clause.Atom {
	store := c.s.store
	if a, ok := c.s.towardBest(x); ok {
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

// firstUnfixed returns the index of the first unfixed variable, or their number. It starts at the
// index in a cell, and leaves the result there.
func firstUnfixed(store *intvars.Store, vars []intvars.Var, from intvars.Cell) int {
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
