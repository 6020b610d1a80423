package tree

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Run is one descent from the root.
type Run struct {
	// Brancher makes the decisions. Whatever it leaves unfixed is then fixed in a default way.
	Brancher problem.Brancher
	Cutoff   int64 // conflicts
	// ShouldRestart, if set, is asked after each conflict whether to end early.
	ShouldRestart func() bool
	// BeforePropagation, if set, is called at each node.
	BeforePropagation func()
	// Scope, if set, confines the run to a neighbourhood.
	Scope *Scope
	// IgnoreBest turns solution-based phase saving off.
	IgnoreBest bool
	// Sampling makes a depth-first run ignore the best solution, and end at any, without reporting it.
	Sampling bool
}

// NoCutoff is more conflicts than any run has.
const NoCutoff = math.MaxInt64 / 4

// Ending is why a run ended.
type Ending uint8

// The endings of a run.
const (
	CutOff   Ending = iota
	Improved        // it found a better solution
	Refuted         // its own assumptions cannot hold
	Finished        // the whole search is over
)

// ResultOf returns what a subsolver has to show for a run.
func ResultOf(end Ending) subsolver.Result {
	if end == Improved {
		return subsolver.Progress
	}
	return subsolver.Nothing
}

// Explore makes a run with whichever engine the store is for.
func (s *Search) Explore(r Run) Ending {
	if s.Store.Mode() == intvars.NoLearning {
		return s.ExploreDepthFirst(r)
	}
	return s.SearchCDCL(r)
}

// branch makes the next decision, unless everything is fixed.
func (s *Search) branch(b problem.Brancher) (clause.Atom, bool) {
	decision, ok := b.Decide(s.Store)
	if !ok {
		decision, ok = s.completion.Decide(s.Store)
	}
	if ok {
		s.Core.Decide(decision)
	}
	return decision, ok
}

func (s *Search) reportNode(decision clause.Atom, outcome intvars.Outcome) {
	for _, hook := range s.OnNode {
		hook(decision, outcome)
	}
}
