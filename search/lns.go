package search

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// neighbourhoodSearch is large neighbourhood search inside the learning engine. Each run keeps most
// of the best solution, as facts of one scope, and searches the rest for a few conflicts. Clauses
// that do not rest on the scope stay, so the whole search stays complete.
type neighbourhoodSearch struct {
	s     *searcher
	kinds *bandit
}

func (n *neighbourhoodSearch) ready() bool { return n.s.solutions > 0 }

func (n *neighbourhoodSearch) run() result {
	if n.kinds == nil {
		n.kinds = &bandit{s: n.s}
		branchers := []Brancher{vsids{n.s}}
		if model := n.s.modelSearch(); len(model) > 0 {
			branchers = append(branchers, model)
		}
		for _, choose := range n.s.neighbourhoods() {
			n.kinds.add(&neighbourhood{s: n.s, choose: choose, branchers: branchers, share: firstShare, pace: 1}, weight{floor: 0.25, boost: 1})
		}
	}
	if len(n.kinds.arms) == 0 {
		return spent
	}
	return n.kinds.run()
}

// scope is the part of the best solution that a run keeps.
type scope struct {
	lit   clause.Lit
	fixed []intvars.Var
	// order, if set, is told when the scope opens, to enforce its precedences.
	order *partialOrder
}

// open imposes the scope, and reports whether that is possible.
func (c *scope) open(s *searcher) bool {
	if s.core.IsFalse(c.lit) {
		return false
	}
	s.core.OpenScope(c.lit)
	s.store.Spend(len(c.fixed))
	for _, x := range c.fixed {
		value := s.best.Value(x)
		// A value that better solutions cannot have is simply left free.
		if !s.store.Contains(x, value) {
			continue
		}
		for _, a := range [2]clause.Atom{x.AtLeast(value), x.AtMost(value)} {
			if !s.core.Holds(a) {
				s.core.Follow(a, c.lit)
			}
		}
	}
	if c.order != nil {
		c.order.enforce(c.lit)
	}
	return true
}

// A neighbourhoodGenerator fills a scope that leaves about the given share of the solution free.
type neighbourhoodGenerator func(c *scope, share float64)

// neighbourhood is one kind of scope, with a size that adapts: it grows when a run exhausts it, and
// shrinks when a run is cut off.
type neighbourhood struct {
	s         *searcher
	choose    neighbourhoodGenerator
	branchers []Brancher
	scope     scope
	share     float64
	pace      float64
	failures  int64 // runs since it last paid
}

const (
	firstShare, minShare = 0.15, 1e-4
	minPace              = 0.1
	// A run gets this many conflicts, and one more for every few runs that have not paid.
	neighbourhoodCutoff, failuresPerConflict = 50, 2
	// The chances that a run follows the model's search, and that it ignores the best values.
	modelChance, freshChance = 0.2, 0.15
)

func (n *neighbourhood) run() result {
	s := n.s
	n.scope = scope{lit: s.core.NewScope(), fixed: n.scope.fixed[:0]}
	n.choose(&n.scope, n.share)
	r := run{brancher: n.branchers[0], cutoff: neighbourhoodCutoff + n.failures/failuresPerConflict, scope: &n.scope}
	if s.random.Float64() < modelChance {
		r.brancher = n.branchers[len(n.branchers)-1]
	}
	// Away from the best solution's values, a run can make a larger change.
	phases := s.config.SolutionPhases
	s.config.SolutionPhases = phases && s.random.Float64() >= freshChance
	learnt := s.core.Stats.Learnt
	end := s.searchCDCL(r)
	s.config.SolutionPhases = phases
	s.core.CloseScope(n.scope.lit, s.core.Stats.Learnt-learnt)

	n.failures++
	n.pace = max(minPace, n.pace*0.9)
	switch end {
	case improved:
		n.failures /= 2
	case refuted:
		n.share = min(n.share*(1+n.pace), 1-(1-n.share)/(1+n.pace))
	case cutOff:
		n.share = max(n.share/(1+n.pace), 1-(1-n.share)*(1+n.pace))
	}
	n.share = min(max(n.share, minShare), 1-minShare)
	return resultOf(end)
}

// count returns a share of n things, and at least two.
func count(share float64, n int) int { return min(n, max(2, int(math.Ceil(share*float64(n))))) }
