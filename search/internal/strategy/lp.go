package strategy

import (
	"math"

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

// lpSearch solves the linear relaxation at the root and tightens it, and then is branch and bound with the
// relaxation solved at every node. Those nodes are dear, so its merit must be earned: see lp_merit.go.
type lpSearch struct {
	s *tree.Search
	problem.Relaxation
	wake      func()
	brancher  *branching.PseudoCostBrancher
	cutoffs   cutoffs
	near      *neighbourhood.Adaptive
	atRoot    []float64 // the optimum of the relaxation
	deadline  int64     // the work at which this run stops using the relaxation
	isFocused bool
	lpRecord
}

const (
	nearShare         = 0.2 // of the work, for RINS
	minRelaxedRunWork = 5e5
)

// NewLPSearch returns a search that builds the relaxation when it first runs. It compares its conflicts with those
// of a reference.
func NewLPSearch(s *tree.Search, reference *GlueMeter) subsolver.Subsolver {
	return &lpSearch{s: s, lpRecord: lpRecord{reference: reference, firstBound: float64(s.Store.Min(s.Objective))}}
}

func (*lpSearch) Ready() bool { return true }

func (r *lpSearch) Attach(store *intvars.Store) intvars.Cost {
	r.wake = engine.Store(store).Waker()
	retire := engine.Store(store).Retirer()
	r.s.OnEnd = append(r.s.OnEnd, func() { retire(nil) })
	return r.Relaxation.Attach(store)
}

func (r *lpSearch) Propagate(store *intvars.Store) bool {
	ok := r.Relaxation.Propagate(store)
	if !ok {
		r.ownConflicts++
	}
	return ok
}

func (r *lpSearch) Run() subsolver.Result {
	start := r.s.Core.Stats.Work
	result := r.explore()
	r.work += r.s.Core.Stats.Work - start
	return result
}

func (r *lpSearch) explore() subsolver.Result {
	s := r.s
	if r.Relaxation == nil && !r.post() {
		return subsolver.Spent
	}
	if s.Solutions > 0 && !r.isFocused {
		r.Focus()
		r.isFocused = true
	}
	r.wake()
	bound := s.Store.Min(s.Objective)
	if !s.PropagateRoot() {
		return subsolver.Nothing
	}
	columns, values := r.Solution()
	if values != nil && s.Goal == problem.Minimize {
		r.noteRoot(columns[0], values[0])
	} else if now := s.Store.Min(s.Objective); now > bound && r.treeWork == 0 {
		r.noteBound(float64(now))
	}
	r.isAtRoot = values == nil || r.Tighten()
	switch {
	case columns == nil:
		return subsolver.Spent
	case !s.PropagateRoot() || r.isAtRoot:
		return subsolver.Nothing
	}
	r.atRoot = append(r.atRoot[:0], values...)
	if len(s.Assumptions) > 0 && !r.solveUnderAssumptions() {
		r.isAtRoot = true
		return subsolver.Nothing
	}
	r.deadline = s.Core.Stats.Work + max(r.treeWork/4, minRelaxedRunWork)
	if s.Solutions > 0 && s.Uses(technique.RINS) && float64(r.nearWork) < nearShare*float64(r.treeWork+r.nearWork+1) {
		var result subsolver.Result
		own := r.ownConflicts
		r.nearWork += s.Ledger.Run(technique.RINS, func() { result = r.near.Run() })
		r.ownConflicts = own
		return result
	}
	before := s.Core.Stats
	end := s.SearchCDCL(tree.Run{Brancher: r, Cutoff: r.cutoffs.next(), BeforePropagation: r.atNode, ShouldRestart: r.isLate})
	r.treeWork += s.Core.Stats.Work - before.Work
	r.conflicts, r.glue = r.conflicts+s.Core.Stats.Learnt-before.Learnt, r.glue+s.Core.Stats.LearntGlue-before.LearntGlue
	return tree.ResultOf(end)
}

func (r *lpSearch) post() bool {
	s := r.s
	r.Relaxation = s.Relax()
	if r.Relaxation == nil {
		return false
	}
	s.Store.Post(r)
	r.brancher = branching.NewPseudoCostBrancher(s, r.Relaxation)
	r.near = neighbourhood.NewAdaptive(s, r.keepAgreement, tree.Run{Brancher: r, BeforePropagation: r.atNode})
	return !s.Core.Infeasible()
}

func (r *lpSearch) isLate() bool { return r.s.Core.Stats.Work > r.deadline }

func (r *lpSearch) atNode() {
	if !r.isLate() {
		r.wake()
	}
}

// solveUnderAssumptions does at the last assumption what explore does at the root, and reports whether that is done.
func (r *lpSearch) solveUnderAssumptions() bool {
	s := r.s
	if s.SearchCDCL(tree.Run{Brancher: r}) != tree.CutOff {
		return false
	}
	r.AssumeUpTo(s.Core.Level())
	r.wake()
	if s.SearchCDCL(tree.Run{Brancher: r}) != tree.CutOff {
		return false
	}
	_, values := r.Solution()
	return values != nil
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
