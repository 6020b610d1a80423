// Package neighbourhood is large neighbourhood search inside the learning engine. Each run keeps most
// of the best solution, as facts of one scope, and searches the rest for a few conflicts. Clauses
// that do not rest on the scope stay, so the whole search stays complete.
package neighbourhood

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Generator fills a scope that leaves about the given share of the solution free.
type Generator func(c *tree.Scope, share float64)

// Search shares its work among the kinds of neighbourhood that suit the problem.
type Search struct {
	s *tree.Search
	// modelSearch makes the model's own search, which may be empty.
	modelSearch func() branching.Stack
	kinds       *subsolver.Scheduler
}

// NewSearch returns a search that looks at the problem once there is a solution.
func NewSearch(s *tree.Search, modelSearch func() branching.Stack) *Search {
	return &Search{s: s, modelSearch: modelSearch}
}

// Ready waits for a solution.
func (n *Search) Ready() bool { return n.s.Solutions > 0 }

// Run searches one neighbourhood.
func (n *Search) Run() subsolver.Result {
	if n.kinds == nil {
		n.kinds = subsolver.NewScheduler(n.s.Ledger)
		runs := []tree.Run{{Brancher: branching.VSIDS(n.s)}}
		if own := n.modelSearch(); len(own) > 0 {
			runs = append(runs, tree.Run{Brancher: own})
		}
		for _, k := range kinds(n.s) {
			n.kinds.Add(k.id, NewAdaptive(n.s, k.generate, runs...), subsolver.Share{Floor: 0.25, Boost: 1})
		}
	}
	return n.kinds.Run()
}

// Adaptive is one kind of scope, with a size that adapts: it grows when a run exhausts it, and
// shrinks when a run is cut off.
type Adaptive struct {
	s        *tree.Search
	generate Generator
	runs     []tree.Run // the usual one first
	scope    tree.Scope
	share    float64
	pace     float64
	failures int64 // runs since it last paid
	// While runs keep paying, each must gain a step more than the least.
	step, streak int64
}

const (
	firstShare, minShare = 0.15, 1e-4
	minPace              = 0.1
	stepShrink           = 4
	// A run gets this many conflicts, and one more for every few runs that have not paid.
	neighbourhoodCutoff, failuresPerConflict = 50, 2
	// The chances that a run follows the model's search, and that it ignores the best values.
	modelChance, freshChance = 0.2, 0.15
)

// NewAdaptive returns a kind of neighbourhood that is searched by the first of some runs, and
// sometimes by the last.
func NewAdaptive(s *tree.Search, generate Generator, runs ...tree.Run) *Adaptive {
	return &Adaptive{s: s, generate: generate, runs: runs, share: firstShare, pace: 1}
}

// Ready waits for a solution.
func (n *Adaptive) Ready() bool { return n.s.Solutions > 0 }

// Run searches one neighbourhood.
func (n *Adaptive) Run() subsolver.Result {
	s := n.s
	n.scope = tree.Scope{Lit: s.Core.NewScope(), Fixed: n.scope.Fixed[:0]}
	n.generate(&n.scope, n.share)
	r := n.runs[0]
	if s.Random.Float64() < modelChance {
		r = n.runs[len(n.runs)-1]
	}
	r.Cutoff, r.Scope = neighbourhoodCutoff+n.failures/failuresPerConflict, &n.scope
	r.IgnoreBest = s.Random.Float64() < freshChance // away from the best values, a run can make a larger change
	learnt, before := s.Core.Stats.Learnt, s.BestCost
	n.step = min(n.step, (before-1-s.Bound)/2)
	n.scope.Gain = n.step
	end := s.SearchCDCL(r)
	s.Core.CloseScope(n.scope.Lit, s.Core.Stats.Learnt-learnt)

	switch {
	case end == tree.Improved:
		n.streak++
		if n.streak > 1 {
			n.step = max(2*n.step+1, before-s.BestCost)
		}
	case n.step > 0:
		n.step /= stepShrink
		return subsolver.Nothing // it says nothing about the size
	default:
		n.streak = 0
	}
	n.failures++
	n.pace = max(minPace, n.pace*0.9)
	switch end {
	case tree.Improved:
		n.failures /= 2
	case tree.Refuted:
		n.share = min(n.share*(1+n.pace), 1-(1-n.share)/(1+n.pace))
	case tree.CutOff:
		n.share = max(n.share/(1+n.pace), 1-(1-n.share)*(1+n.pace))
	case tree.Finished:
	}
	n.share = min(max(n.share, minShare), 1-minShare)
	return tree.ResultOf(end)
}

// count returns a share of n things, and at least two.
func count(share float64, n int) int { return min(n, max(2, int(math.Ceil(share*float64(n))))) }
