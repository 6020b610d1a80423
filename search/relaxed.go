package search

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// lpSearch is branch and bound with the linear relaxation solved at every node. Its nodes are
// dear, so after a trial it keeps only a small allowance of the work, unless the relaxation proves
// its worth by finding conflicts that the other propagators miss.
type lpSearch struct {
	s *searcher
	problem.Relaxation
	wake     func()
	brancher *pseudoCostBrancher
	cutoffs  cutoffs
	near     *neighbourhood
	atRoot   []float64 // the optimum of the relaxation
	deadline int64     // the work at which this run stops using the relaxation

	total, own effort // of these runs, and of the relaxation within them
	nearWork   int64
	trial      int64 // the work granted on trust
	repaid     int64 // the work of runs that improved the solution, or the bound by much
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

func (r *lpSearch) ready() bool {
	others, yield := r.s.core.Stats.Work-r.total.work, r.yield()
	earned := (relaxAllowance + relaxReward*yield*yield) * float64(others)
	if r.total.conflicts < relaxTrialConflicts {
		r.trial = min(int64(relaxTrialShare*float64(others)), relaxTrial)
	}
	start := relaxStart + relaxStartPerVar*int64(r.s.core.NumVars())
	return others >= start && float64(r.total.work-r.repaid-r.trial) <= earned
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
	before := r.s.core.Stats.Work
	ok := r.Relaxation.Propagate(store)
	r.own.work += r.s.core.Stats.Work - before
	if !ok {
		r.own.conflicts++
	}
	return ok
}

func (r *lpSearch) run() result {
	before, after := r.s.core.Stats, &r.s.core.Stats
	bound := r.s.bound
	outcome := r.explore()
	if outcome == progress || r.s.solutions > 0 && r.s.store.RootMin(r.s.Objective)-bound > (r.s.bestCost-bound)/worthwhileGapShare {
		r.repaid += after.Work - before.Work
	}
	r.total.work += after.Work - before.Work
	r.total.conflicts += after.Conflicts - before.Conflicts
	return outcome
}

func (r *lpSearch) explore() result {
	s := r.s
	if r.Relaxation == nil && !r.post() {
		return spent
	}
	r.wake()
	if !s.propagateRoot() {
		return nothing
	}
	switch columns, values := r.Solution(); {
	case columns == nil:
		return spent
	case values == nil:
		return nothing
	default:
		r.atRoot = append(r.atRoot[:0], values...)
	}
	start := s.core.Stats.Work
	r.deadline, s.atNode = start+max(r.total.work/4, minRelaxedRunWork), r.atNode
	defer func() { s.atNode = nil }()
	if s.solutions > 0 && s.uses(Neighbourhoods) && float64(r.nearWork) < relaxNearShare*float64(r.total.work) {
		outcome := r.near.run()
		r.nearWork += s.core.Stats.Work - start
		return outcome
	}
	return resultOf(s.searchCDCL(run{brancher: r, cutoff: r.cutoffs.next(), shouldRestart: r.isLate}))
}

func (r *lpSearch) post() bool {
	s := r.s
	r.Relaxation = s.Relax()
	if r.Relaxation == nil {
		return false
	}
	s.store.Post(r)
	r.brancher = newPseudoCostBrancher(s, r.Relaxation)
	r.near = &neighbourhood{s: s, choose: r.keepAgreement, branchers: []Brancher{r}, share: firstShare, pace: 1}
	return true
}

func (r *lpSearch) isLate() bool { return r.s.core.Stats.Work > r.deadline }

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
	return vsids{r.s}.Decide(store)
}

// keepAgreement keeps most of the values on which the relaxation agrees with the best solution: the
// RINS neighbourhood of Danna, Rothberg and Le Pape (2005).
func (r *lpSearch) keepAgreement(c *scope, share float64) {
	s := r.s
	columns, _ := r.Solution()
	for j, x := range columns {
		if math.Abs(r.atRoot[j]-float64(s.best.Value(x))) < integrality && !x.Shares(s.Objective) && s.random.Float64() >= share {
			c.fixed = append(c.fixed, x)
		}
	}
}
