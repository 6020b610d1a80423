package strategy

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// This file turns a core into as much of a bound as it is worth.

const (
	shrinkCutoff  = 30
	maxShrinkSize = 60
)

// shrink drops from a core the assumptions that a short search shows it can do without.
func (c *coreSearch) shrink(core []clause.Atom) []clause.Atom {
	s := c.s
	for needed := 0; needed < len(core) && len(core) > 1 && len(core) <= maxShrinkSize; {
		s.Restart()
		if s.Over {
			break
		}
		s.Assume(slices.Delete(slices.Clone(core), needed, needed+1)...)
		if s.SearchCDCL(tree.Run{Brancher: branching.VSIDS(s), Cutoff: shrinkCutoff}) != tree.Refuted {
			needed++
			continue
		}
		core = slices.DeleteFunc(core, func(a clause.Atom) bool { return !slices.Contains(s.Failed, a) })
		needed = min(needed, len(core))
	}
	return core
}

// relax moves the least weight in a core onto a new variable for the sum of its softs.
func (c *coreSearch) relax(core []clause.Atom) {
	s, store := c.s, c.s.Store
	s.Restart()
	members := c.softsOf(core)
	switch {
	case s.Over:
		return
	case len(core) == 1:
		c.exhaustUnit(core[0])
		return
	case members == nil:
		return
	}
	least := int64(1)
	if len(members) == 2 {
		members = c.growClique(members)
		least = int64(len(members) - 1)
	}
	var terms []intvars.Var
	var lo, hi int64
	weight := int64(checked.Infinity)
	for _, i := range members {
		t := c.softs[i]
		terms, weight = append(terms, t.x), min(weight, t.weight)
		lo, hi = lo+store.Min(t.x), hi+store.Max(t.x)
	}
	// The new variable counts from the old minimum, and is of no use beyond the gap.
	rise := store.NewVar(least, min(hi-lo, (s.BestCost-1-c.lowerBound())/weight))
	store.Post(propagators.SumAtMost(clause.True, append(terms, rise.Neg()), lo))
	for _, i := range members {
		c.softs[i].weight -= weight
	}
	c.softs = slices.DeleteFunc(c.softs, func(t soft) bool { return t.weight == 0 })
	c.softs = append(c.softs, soft{rise, weight, true})
	c.constant += weight * lo
	c.cores++
	c.exhaust(rise)
}

func (c *coreSearch) isAssumed(t soft) bool {
	return t.weight >= c.stratum && !t.delayed && !c.s.Store.IsFixed(t.x)
}

func (c *coreSearch) assumptionOf(t soft) clause.Atom { return t.x.AtMost(c.s.Store.Min(t.x)) }

// softsOf returns the places of the softs in a core, or nil if a minimum has risen meanwhile, which explains it.
func (c *coreSearch) softsOf(core []clause.Atom) (members []int) {
	c.s.Store.Spend(len(core) * len(c.softs) / 4)
	for _, a := range core {
		i := slices.IndexFunc(c.softs, func(t soft) bool { return c.assumptionOf(t) == a })
		if i < 0 {
			return nil
		}
		members = append(members, i)
	}
	return members
}

// growClique adds softs to a core of two, as long as propagation shows that no two can both be at their minimum.
// All but one must then rise, which cores alone would take long to count (Ignatiev, Morgado and Marques-Silva, 2019).
func (c *coreSearch) growClique(clique []int) []int {
	s := c.s
	var candidates []int
	assumptions := make([]clause.Atom, len(c.softs))
	for i, t := range c.softs {
		assumptions[i] = c.assumptionOf(t)
		if c.isAssumed(t) && !slices.Contains(clique, i) {
			candidates = append(candidates, i)
		}
	}
	for next := 0; next < len(clique) && len(candidates) > 0; next++ {
		if s.Suppose(assumptions[clique[next]]) != intvars.Stable {
			candidates = nil
		}
		candidates = slices.DeleteFunc(candidates, func(i int) bool { return !s.Core.Holds(assumptions[i].Not()) })
		s.Core.Backtrack(0)
		if next == len(clique)-1 && len(candidates) > 0 {
			clique, candidates = append(clique, candidates[0]), candidates[1:]
		}
	}
	return clique
}

func (c *coreSearch) exhaustUnit(failed clause.Atom) {
	if i := slices.IndexFunc(c.softs, func(t soft) bool { return t.x.Shares(tree.Subject(c.s.Store, failed)) }); i >= 0 {
		c.exhaust(c.softs[i].x)
	}
}

const exhaustCutoff, maxExhaustSteps = 50, 40

// exhaust raises the minimum of a soft for as long as short searches allow, in steps that double.
func (c *coreSearch) exhaust(x intvars.Var) {
	s, store := c.s, c.s.Store
	for step, left := int64(1), maxExhaustSteps; step > 0 && left > 0 && !s.Over && s.PropagateRoot() && !store.IsFixed(x); left-- {
		step = min(step, store.Max(x)-store.Min(x))
		atMost := x.AtMost(store.Min(x) + step - 1)
		s.Assume(atMost)
		refuted := s.SearchCDCL(tree.Run{Brancher: branching.VSIDS(s), Cutoff: exhaustCutoff}) == tree.Refuted
		s.Restart()
		if refuted && !s.Over {
			store.Require(atMost.Not())
			step *= 2
		} else {
			step /= 4
		}
	}
	if !s.Over {
		s.ProveAbove(c.lowerBound() - 1)
	}
}
