package search

import (
	"math/rand/v2"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Searcher runs a search. It is for the other packages of this module: a program cannot name its
// argument, and nothing about it is promised.
type Searcher[_ seam.Key] = searcher

// searcher is one search of one store.
type searcher struct {
	problem.Problem
	config   Config
	store    *intvars.Store
	core     *engine.Solver
	listener problem.Listener
	random   *rand.Rand
	hooks    hooks
	atNode   func() // if set, is called before each propagation of a run

	// active is true while this search lasts; a reusable search makes its own clauses depend on it.
	active clause.Lit
	// assumed is active, the caller's assumptions, and then those of the current run.
	assumed         []clause.Atom
	permanent       int
	nextAssumed     intvars.Cell
	completion      *completion
	adaptive        adaptive
	enumeration     enumeration
	depthFirst      depthFirst
	failed          []clause.Atom // assumptions that cannot all hold
	best            engine.Snapshot
	solutions       int64
	bestCost, bound int64
	restarts        int64
	nextTick        int64
	nextVivify      int64
	over, complete  bool
}

// hooks let the parts of a search learn from it.
type hooks struct {
	// node is called once a decision has been propagated.
	node []func(decision clause.Atom, outcome intvars.Outcome)
	// conflict is called before a conflict is undone, solution after best has changed, and restart
	// and end at the root.
	conflict, solution, restart, end []func()
}

func call(hooks []func()) {
	for _, hook := range hooks {
		hook()
	}
}

// Init prepares a search of a store that is at the root, and returns s.
func (s *searcher) Init(store *intvars.Store, p problem.Problem, config Config) *searcher {
	*s = searcher{Problem: p, config: config, store: store, core: engine.Core(store), active: clause.True}
	s.random = rand.New(rand.NewPCG(config.Seed, 0))
	if p.Reusable && p.Goal != problem.FindOne {
		s.active = s.core.NewDerivedVar().Lit()
		s.assumed = append(s.assumed, s.active.Atom())
	}
	s.assumed = append(s.assumed, p.Assumptions...)
	s.permanent = len(s.assumed)
	s.nextAssumed = store.NewCell(0)
	s.completion = newCompletion(s)
	if p.Shuffle {
		s.shuffle()
	}
	s.bound = store.Min(p.Objective)
	return s
}

// Run searches until it has reached its goal or is stopped, and reports whether it is complete: no
// further solution, or no better one, exists. It leaves the store at the root.
func (s *searcher) Run(listener problem.Listener) bool {
	s.listener = listener
	s.nextTick = s.core.Stats.Work + problem.TickWork
	s.restart()
	if !s.over {
		for strategy := s.plan(); !s.over; s.restart() {
			strategy.run()
		}
	}
	s.core.Backtrack(0)
	call(s.hooks.end)
	if s.active != clause.True {
		s.store.AddClause(s.active.Not())
	}
	if s.complete && s.solutions > 0 {
		s.bound = s.bestCost
	}
	return s.complete
}

// Bound returns a value that the objective of no solution is below.
func (s *searcher) Bound() int64 { return s.bound }

// Restarts returns the number of runs that have ended.
func (s *searcher) Restarts() int64 { return max(0, s.restarts-1) }

// FailedAssumptions returns, after a complete search with no solution, assumptions that cannot all
// hold.
func (s *searcher) FailedAssumptions() []clause.Atom { return s.failed }

// Adopt takes a better solution that was found elsewhere as the best so far. It is for
// Listener.AtRoot to call.
func (s *searcher) Adopt(solution engine.Snapshot) {
	if s.solutions == 0 || solution.Value(s.Objective) < s.bestCost {
		s.best = solution
		s.noteBest()
		s.require(s.Objective.AtMost(s.bestCost - 1))
	}
}

func (s *searcher) noteBest() {
	s.solutions++
	s.bestCost = s.best.Value(s.Objective)
	call(s.hooks.solution)
}

// accept reports the solution that the store holds, and says whether to look for another.
func (s *searcher) accept() bool {
	s.best.Take(s.store)
	s.store.Spend(s.core.NumVars()/4 + s.core.NumSides())
	s.noteBest()
	s.over = !s.listener.Solution(&s.best) || s.Goal == problem.FindOne
	return !s.over
}

// require makes an atom true for the rest of this search. The store must be at the root.
func (s *searcher) require(a clause.Atom) {
	if s.active == clause.True {
		s.store.Require(a)
	} else {
		s.store.AddClause(s.active.Not(), s.store.Literal(a))
	}
}

func (s *searcher) exhaust() ending {
	s.over, s.complete = true, true
	return finished
}

func (s *searcher) stop() ending {
	s.over = true
	return finished
}

// tick calls the listener if that is due, and reports whether to go on.
func (s *searcher) tick() bool {
	for s.core.Stats.Work >= s.nextTick {
		s.nextTick += problem.TickWork
		if !s.listener.Tick() {
			return false
		}
	}
	return true
}

const (
	conflictsBetweenVivifications = 5000
	vivificationShare             = 0.15
)

// restart goes back to the root, and does there what can only be done there.
func (s *searcher) restart() {
	if s.over {
		return
	}
	s.restarts++
	s.core.Backtrack(0)
	s.assume()
	if s.Goal == problem.Minimize && s.solutions > 0 {
		s.require(s.Objective.AtMost(s.bestCost - 1))
	}
	s.listener.AtRoot()
	if !s.propagateRoot() {
		return
	}
	s.core.Simplify()
	if s.uses(Vivification) && s.core.Stats.Conflicts >= s.nextVivify+conflictsBetweenVivifications {
		s.nextVivify = s.core.Stats.Conflicts
		s.core.Vivify(vivificationShare)
		if !s.propagateRoot() {
			return
		}
	}
	s.raiseBound(s.store.Min(s.Objective))
	call(s.hooks.restart)
}

func (s *searcher) raiseBound(bound int64) {
	s.bound = max(s.bound, bound)
	if s.Goal == problem.Minimize && s.solutions > 0 && s.bound >= s.bestCost {
		s.exhaust()
	}
}

func (s *searcher) propagateRoot() bool {
	switch s.store.Propagate() {
	case intvars.Conflict:
		s.exhaust()
	case intvars.Stopped:
		s.stop()
	}
	return !s.over
}

func (s *searcher) uses(t Techniques) bool {
	return s.config.Techniques&t != 0 && s.store.Mode() == intvars.Learning
}
