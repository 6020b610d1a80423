package strategy

import (
	"fmt"
	"math"
	"os"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/neighbourhood"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// lpSearch is branch and bound with the linear relaxation solved at every node. Its nodes are
// dear, so after a trial it keeps only a small allowance of the work, unless the relaxation proves
// its worth by finding conflicts that the other propagators miss.
type lpSearch struct {
	s *tree.Search
	problem.Relaxation
	wake     func()
	brancher *branching.PseudoCostBrancher
	cutoffs  cutoffs
	near     *neighbourhood.Adaptive
	atRoot   []float64 // the optimum of the relaxation
	deadline int64     // the work at which this run stops using the relaxation

	total, own  effort // of these runs, and of the relaxation within them
	nearWork    int64
	nodes, glue int64
	trial       int64 // the work granted on trust
	repaid      int64 // the work of runs that tree.Improved the solution, or the bound by much
}

type effort struct{ work, conflicts int64 }

// The start and the shares of work are measured against the work of the other strategies.
const (
	relaxStart      = 1e6
	relaxTrial      = 2e6
	relaxTrialShare = 0.1
	relaxAllowance  = 0.015
	relaxReward     = 4
	relaxNearShare  = 0.25
)

const (
	relaxStartPerVar    = 50  // a large model takes longer to relax
	relaxTrialConflicts = 100 // are enough to judge by
	minRelaxedRunWork   = 2e5
)

// NewLPSearch returns a search that builds the relaxation once the problem has proved hard.
func NewLPSearch(s *tree.Search) subsolver.Subsolver { return &lpSearch{s: s} }

func (r *lpSearch) Ready() bool {
	others, yield := r.s.Core.Stats.Work-r.total.work, r.yield()
	earned := (relaxAllowance + relaxReward*yield*yield) * float64(others)
	if r.total.conflicts < relaxTrialConflicts {
		r.trial = min(int64(relaxTrialShare*float64(others)), relaxTrial)
	}
	start := relaxStart + relaxStartPerVar*int64(r.s.Core.NumVars())
	return r.s.AlwaysRelax || os.Getenv("LPFORCE") != "" && others >= start || others >= start && float64(r.total.work-r.repaid-r.trial) <= earned
}

// yield is the relaxation's share of the conflicts in these runs, over its share of their work.
func (r *lpSearch) yield() float64 {
	const doubt = 10 // conflicts, so that the first few prove little
	return float64(r.own.conflicts) / float64(r.total.conflicts+doubt) * float64(r.total.work+1) / float64(r.own.work+1)
}

func (r *lpSearch) Attach(store *intvars.Store) intvars.Cost {
	r.wake = engine.Store(store).Waker()
	return r.Relaxation.Attach(store)
}

func (r *lpSearch) Propagate(store *intvars.Store) bool {
	before := r.s.Core.Stats.Work
	ok := r.Relaxation.Propagate(store)
	r.own.work += r.s.Core.Stats.Work - before
	if !ok {
		r.own.conflicts++
	}
	return ok
}

func (r *lpSearch) Run() subsolver.Result {
	before, after := r.s.Core.Stats, &r.s.Core.Stats
	bound := r.s.Bound
	outcome := r.explore()
	if outcome == subsolver.Progress || r.s.Solutions > 0 && r.s.Store.RootMin(r.s.Objective)-bound > (r.s.BestCost-bound)/worthwhileGapShare {
		r.repaid += after.Work - before.Work
	}
	r.total.work += after.Work - before.Work
	r.glue += after.LearntGlue - before.LearntGlue
	r.nodes += after.Decisions - before.Decisions
	r.total.conflicts += after.Conflicts - before.Conflicts
	return outcome
}

func (r *lpSearch) explore() subsolver.Result {
	s := r.s
	if r.Relaxation == nil && !r.post() {
		return subsolver.Spent
	}
	r.wake()
	if !s.PropagateRoot() {
		return subsolver.Nothing
	}
	switch columns, values := r.Solution(); {
	case columns == nil:
		return subsolver.Spent
	case values == nil:
		return subsolver.Nothing
	case r.Tighten():
		s.PropagateRoot()
		if os.Getenv("LPDBG") == "2" {
			fmt.Fprintln(os.Stderr, "round", values[0], s.Store.Min(columns[0]), s.Store.Max(columns[0]), r.Relaxation.(fmt.Stringer), r.total.work)
		}
		return subsolver.Nothing
	default:
		r.atRoot = append(r.atRoot[:0], values...)
	}
	start := s.Core.Stats.Work
	r.deadline = start + max(r.total.work/4, minRelaxedRunWork)
	if s.Solutions > 0 && s.Uses(technique.RINS) && float64(r.nearWork) < relaxNearShare*float64(r.total.work) {
		var outcome subsolver.Result
		r.nearWork += s.Ledger.Run(technique.RINS, func() { outcome = r.near.Run() })
		return outcome
	}
	return tree.ResultOf(s.SearchCDCL(tree.Run{Brancher: r, Cutoff: r.cutoffs.next(), ShouldRestart: r.isLate, BeforePropagation: r.atNode}))
}

func (r *lpSearch) post() bool {
	s := r.s
	r.Relaxation = s.Relax()
	if r.Relaxation == nil {
		return false
	}
	if s.Solutions > 0 {
		r.Focus()
	}
	s.Store.Post(r)
	if os.Getenv("LPDBG") != "" {
		s.OnEnd = append(s.OnEnd, func() {
			fmt.Fprintf(os.Stderr, "LP %v work %dk/%dk confl %d/%d nodes %d glue %.1f bound %d best %d\n", r.Relaxation, r.own.work/1000, r.total.work/1000, r.own.conflicts, r.total.conflicts, r.nodes, float64(r.glue)/float64(r.total.conflicts), s.Bound, s.BestCost)
		})
	}
	r.brancher = branching.NewPseudoCostBrancher(s, r.Relaxation)
	r.near = neighbourhood.NewAdaptive(s, r.keepAgreement, tree.Run{Brancher: r, BeforePropagation: r.atNode})
	return true
}

func (r *lpSearch) isLate() bool { return r.s.Core.Stats.Work > r.deadline }

func (r *lpSearch) atNode() {
	if !r.isLate() {
		r.wake()
	}
}

func (r *lpSearch) Decide(store *intvars.Store) (clause.Atom, bool) {
	if !r.isLate() {
		if a, ok := r.brancher.Decide(store); ok {
			return a, true
		}
	}
	return branching.VSIDS(r.s).Decide(store)
}

// keepAgreement keeps most of the values on which the relaxation agrees with the best solution: the
// RINS neighbourhood of Danna, Rothberg and Le Pape (2005).
func (r *lpSearch) keepAgreement(c *tree.Scope, share float64) {
	s := r.s
	columns, _ := r.Solution()
	for j, x := range columns {
		if math.Abs(r.atRoot[j]-float64(s.Best.Value(x))) < branching.Integrality && !x.Shares(s.Objective) && s.Random.Float64() >= share {
			c.Fixed = append(c.Fixed, x)
		}
	}
}
