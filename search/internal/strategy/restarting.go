// Package strategy holds the subsolvers that run on the learning engine. They share one store, so what
// one of them learns, the others know.
package strategy

import (
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Restarting is branch and bound with one brancher, under a restart sequence.
type Restarting struct {
	// SkipsIfCreeping has it take objective steps, though they are off, once many solutions have come quickly.
	SkipsIfCreeping bool

	s          *tree.Search
	statistics *branching.Statistics
	brancher   branching.Stack
	cutoffs    cutoffs
	hints      *branching.Hints
	partial    *branching.PartialAssignment
	steps      objectiveSteps
}

// NewRestarting returns a search whose runs start from the hints or, unless it is nil, from a partial
// assignment.
func NewRestarting(s *tree.Search, st *branching.Statistics, b problem.Brancher, q Sequence, partial *branching.PartialAssignment) *Restarting {
	r := &Restarting{s: s, statistics: st, cutoffs: cutoffs{Sequence: q}, hints: branching.NewHints(s.Store), partial: partial}
	r.brancher = branching.Stack{r.hints, b}
	if partial != nil {
		r.brancher = branching.Stack{r.hints, partial, b}
	}
	return r
}

// Hints lead this many runs at most, since they may be far from any solution.
const hintedRuns = 3

// Ready is always true.
func (*Restarting) Ready() bool { return true }

// Run makes one run.
func (r *Restarting) Run() subsolver.Result {
	s := r.s
	if r.statistics.WarmUp() {
		return subsolver.Nothing
	}
	r.hints.Set(s.Store, nil)
	if s.Solutions == 0 && r.cutoffs.runs < hintedRuns {
		r.hints.Set(s.Store, s.Hints)
	}
	run := tree.Run{Brancher: r.brancher, Cutoff: r.cutoffs.nextIn(s)}
	if r.partial != nil {
		run.Cutoff = r.partial.Prepare(run.Cutoff)
	}
	if s.Uses(technique.ObjectiveSteps) && s.Goal == problem.Minimize {
		return r.steps.Run(s, run)
	}
	if r.SkipsIfCreeping && s.Solutions >= creepingSolutions {
		return r.steps.RunBriefly(s, run)
	}
	return tree.ResultOf(s.Explore(run))
}

// AfterSolution is a subsolver that waits for the first solution.
type AfterSolution struct {
	subsolver.Subsolver
	Search *tree.Search
}

// Ready waits for a solution.
func (a AfterSolution) Ready() bool { return a.Search.Solutions > 0 }
