// Package tree is tree search on one store. A search is a series of runs, each a descent from the root
// that a brancher steers and a cutoff ends. The package keeps what outlasts a run: the best solution,
// the bound, and the assumptions.
package tree

import (
	"math"
	"math/rand/v2"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Options says which of the search's own mechanisms are on.
type Options struct {
	// TakesValues lets VSIDS make equalities true whatever their phase.
	TakesValues bool
	Seed        uint64
	// SolutionPhases makes decisions try the value of the best solution first.
	SolutionPhases bool
	// RecordNogoods makes a search without learning keep what a run has refuted.
	RecordNogoods bool
}

// Search is one search of one store. Other packages only read its fields, and add to its hooks.
type Search struct {
	problem.Problem
	Store  *intvars.Store
	Core   *engine.Solver
	Random *rand.Rand
	Ledger *technique.Ledger

	Best      engine.Snapshot
	Solutions int64
	// Bound is a cost that no solution is below, unless it is the best.
	BestCost, Bound int64
	// Failed holds the assumptions to blame for the latest run that was refuted.
	Failed []clause.Atom
	// YieldAt is the work at which a run is cut off, so that other subsolvers get their turn. The owner may set it.
	YieldAt int64
	// Over says that the search has ended, and Complete that no further or better solution exists.
	Over, Complete bool

	// OnNode is called once a decision has been propagated, OnConflict before a conflict is undone, and
	// OnEnd at the root when the search is over.
	OnNode            []func(decision clause.Atom, outcome intvars.Outcome)
	OnConflict, OnEnd []func()

	options  Options
	listener problem.Listener
	assumptions
	completion  *completion
	enumeration enumeration
	depthFirst  depthFirst
	ignoresBest bool // the current run does

	restarts, nextTick, nextVivify int64
}

func call(hooks []func()) {
	for _, hook := range hooks {
		hook()
	}
}

// New prepares a search of a store that is at the root.
func New(store *intvars.Store, p problem.Problem, o Options, ledger *technique.Ledger) *Search {
	s := &Search{Problem: p, Store: store, Core: engine.Core(store), Ledger: ledger, options: o, YieldAt: math.MaxInt64}
	s.Random = rand.New(rand.NewPCG(o.Seed, 0))
	s.initAssumptions()
	s.completion = newCompletion(s)
	if p.Shuffle {
		for v := range clause.Var(s.Core.NumVars()) {
			s.Core.BumpBy(v, s.Random.Float64()*1e-3)
		}
	}
	s.Bound = store.Min(p.Objective)
	return s
}

// Begin propagates the root. Runs may follow unless the search is over, each ended by Restart.
func (s *Search) Begin(listener problem.Listener) {
	s.listener = listener
	s.nextTick = s.Core.Stats.Work + problem.TickWork
	s.Restart()
}

// End leaves the store at the root, and fit for another search if the problem is reusable.
func (s *Search) End() {
	s.Core.Backtrack(0)
	call(s.OnEnd)
	if s.active != clause.True {
		s.Store.AddClause(s.active.Not())
	}
	if s.Complete && s.Solutions > 0 {
		s.Bound = s.BestCost
	}
}

// Restarts returns the number of runs that have ended.
func (s *Search) Restarts() int64 { return max(0, s.restarts-1) }

// Require makes an atom true for the rest of this search. The store must be at the root.
func (s *Search) Require(a clause.Atom) {
	if s.active == clause.True {
		s.Store.Require(a)
	} else {
		s.Store.AddClause(s.active.Not(), s.Store.Literal(a))
	}
}

// Exhaust ends the search, which has shown that there is no further or better solution.
func (s *Search) Exhaust() Ending {
	s.Over, s.Complete = true, true
	return Finished
}

// Stop ends the search.
func (s *Search) Stop() Ending {
	s.Over = true
	return Finished
}

// Tick calls the listener if that is due, and reports whether to go on.
func (s *Search) Tick() bool {
	for s.Core.Stats.Work >= s.nextTick {
		s.nextTick += problem.TickWork
		if !s.listener.Tick() {
			return false
		}
	}
	return true
}

// Restart goes back to the root, and does there what can only be done there.
func (s *Search) Restart() {
	if s.Over {
		return
	}
	s.restarts++
	s.Core.Backtrack(0)
	s.Assume()
	s.requireBetter()
	s.listener.AtRoot()
	if !s.PropagateRoot() {
		return
	}
	s.Core.Simplify()
	if s.vivifyIfDue() && !s.PropagateRoot() {
		return
	}
	s.raiseBound(s.Store.Min(s.Objective))
}

const (
	conflictsBetweenVivifications = 5000
	vivificationShare             = 0.15
)

func (s *Search) vivifyIfDue() bool {
	due := s.Core.Stats.Conflicts >= s.nextVivify+conflictsBetweenVivifications
	if !due || !s.Uses(technique.Vivification) {
		return false
	}
	s.nextVivify = s.Core.Stats.Conflicts
	s.Ledger.Run(technique.Vivification, func() { s.Core.Vivify(vivificationShare) })
	return true
}

// ProveAbove records that the objective exceeds a value in every solution that is still wanted.
func (s *Search) ProveAbove(value int64) {
	s.Core.Backtrack(0)
	s.Require(s.Objective.AtLeast(value + 1))
	s.raiseBound(value + 1)
}

func (s *Search) raiseBound(bound int64) {
	if bound > s.Bound {
		s.Bound = bound
		s.Ledger.NoteBound()
	}
	if s.Goal == problem.Minimize && s.Solutions > 0 && s.Bound >= s.BestCost {
		s.Exhaust()
	}
}

// PropagateRoot reports whether the search goes on.
func (s *Search) PropagateRoot() bool {
	switch s.Store.Propagate() {
	case intvars.Conflict:
		s.Exhaust()
	case intvars.Stopped:
		s.Stop()
	case intvars.Stable:
	}
	return !s.Over
}

// Suppose decides the atoms in turn, as a trial that the caller undoes.
func (s *Search) Suppose(atoms ...clause.Atom) intvars.Outcome {
	for _, a := range atoms {
		if s.Core.Holds(a.Not()) {
			return intvars.Conflict
		}
		if s.Core.Holds(a) {
			continue
		}
		s.Core.Decide(a)
		s.Core.Stats.Decisions--
		if outcome := s.Store.Propagate(); outcome != intvars.Stable {
			return outcome
		}
	}
	return intvars.Stable
}

// Uses reports whether a technique is on. All of them need learning.
func (s *Search) Uses(id technique.ID) bool {
	return s.Ledger.Allows(id) && s.Store.Mode() == intvars.Learning
}
