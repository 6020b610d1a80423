// Package solve takes a model through presolve, into one engine for each worker, and through search.
// No solution leaves it unless it satisfies the model as it was given.
package solve

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// Request says what to solve for, and how.
type Request struct {
	Sense     model.Sense
	Objective model.Var
	// All asks a satisfaction problem for every solution that differs on Projection.
	All        bool
	Projection []model.Var
	// WantsLastOnly says that the better solutions on the way need not be those that the model's search would meet.
	WantsLastOnly bool
	Assumptions   []model.Var // Booleans that must be true
	Hints         []model.Hint
	Extensions    []Extension
	// Hidden is the number of variables, the last of the model, that results leave out.
	Hidden int
	Enough Enough

	Mode     intvars.Mode
	Search   search.Config
	Presolve bool
	// Workers above 1 run a portfolio. Unless FreeRunning, it repeats exactly for a seed.
	Workers     int
	FreeRunning bool
	WorkLimit   int64 // for each worker; 0 for none
	MemoryLimit int64 // in bytes, for the process; 0 for none
	// Proof receives the derivations. The model must be clauses only, and the search for one solution.
	Proof Proof

	// The callbacks run on the caller's goroutine. OnSolution sees each solution, or each better
	// one, and returns false to stop. OnProgress is called about every millisecond of search.
	OnSolution func(Result) bool
	OnProgress func(Result)
	Log        *slog.Logger

	// stressed is like Search.Emphasis, but can name any subsolver.
	stressed technique.Set
}

// Extension is a constraint or a search that the model cannot express. A session that sees a longer
// list than before takes the new ones as added. Each field may be nil.
type Extension struct {
	// Post adds propagators to the store of one worker.
	Post func(*intvars.Store, *load.Loader)
	// Holds is the definition of what Post enforces.
	Holds func(model.Solution) bool
	// Brancher makes a brancher for one search of one worker.
	Brancher func(*intvars.Store, *load.Loader) search.Brancher
}

// Proof receives a DRAT derivation over the variables of the model.
type Proof interface {
	Add(lits []model.Var)
	Delete(lits []model.Var)
}

// Result is the state of a solve, at its end or on the way.
type Result struct {
	Solution  model.Solution // the latest, or nil; never changed afterwards
	Solutions int64
	FoundBy   technique.ID
	// Complete says that there is no further solution, or no better one.
	Complete bool
	// Bound is a value that the objective cannot pass, if HasBound.
	Bound    int64
	HasBound bool
	// Failed holds, if there is no solution at all, assumptions that cannot hold together.
	Failed []model.Var
	// Assumed lists unbounded variables that were given a range. Complete may rest on that.
	Assumed []model.Var
	// OutOfMemory says that the search was ended by Request.MemoryLimit.
	OutOfMemory bool
	Stats       Stats
	// Tallies is set once the solve has ended.
	Tallies *technique.Tallies
}

// Stats counts what one solve has done, over all workers.
type Stats struct {
	Decisions, Conflicts, Restarts, Propagations int64
	Learnt, LearntLits, Backjumps, Work          int64
	PeakDepth                                    int64
	Integers, Booleans, Propagators              int // of one worker
	LoadTime, SearchTime                         time.Duration
}

// ErrInternal is wrapped by the error for a solution that fails its check: a fault of the solver,
// or of an extension.
var ErrInternal = errors.New("internal error: the solver found a false solution")

// Once solves a model in engines made for the purpose, which may use everything that they find out.
// The end of ctx is not an error: the result is then the best so far.
func Once(ctx context.Context, m *model.Model, r Request) (Result, error) {
	run := newRun(ctx, m, r)
	defer run.watch(ctx)()
	err := run.withinMemory(ctx, run.prepare)
	if err == nil {
		run.search(ctx)
	}
	return run.finish(ctx, err)
}

// Add adds a multiple of the counters of t.
func (s *Stats) Add(t Stats, times int64) {
	s.Decisions += times * t.Decisions
	s.Conflicts += times * t.Conflicts
	s.Restarts += times * t.Restarts
	s.Propagations += times * t.Propagations
	s.Learnt += times * t.Learnt
	s.LearntLits += times * t.LearntLits
	s.Backjumps += times * t.Backjumps
	s.Work += times * t.Work
	s.PeakDepth = max(s.PeakDepth, t.PeakDepth)
}
