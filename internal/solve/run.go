package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// run is one solve.
type run struct {
	Request
	original  *model.Model
	working   *model.Model // as the engines have it
	presolved presolve.Outcome
	structure *structure.Structure
	assumed   func() *structure.Structure // with the assumptions as constraints
	workers   []*worker
	stop      *atomic.Bool
	context   context.Context // for the solves that are nested in it
	favoured  technique.Set   // these subsolvers do not wait for the others
	reused    bool            // the engine outlives the run

	result      Result
	err         error
	start       time.Time
	searchStart time.Time
	improvedAt  time.Time
	memory      memoryGuard
}

func newRun(ctx context.Context, m *model.Model, r Request) *run {
	if r.Log == nil {
		r.Log = slog.New(slog.DiscardHandler)
	}
	r.All = r.All && r.Sense == model.Satisfy
	if r.All || r.Proof != nil || r.Workers < 1 {
		r.Workers = 1
	}
	return &run{Request: r, original: m, context: ctx, stop: new(atomic.Bool), start: time.Now(), memory: memoryGuard{limit: r.MemoryLimit}}
}

// watch sets the stop flag when ctx ends, until the returned function is called.
func (r *run) watch(ctx context.Context) func() {
	stop := r.stop
	if ctx.Err() != nil {
		stop.Store(true)
	}
	fired := make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		stop.Store(true)
		close(fired)
	})
	return func() {
		if !cancel() {
			<-fired // or it could stop the next run of the same engine
		}
	}
}

func (r *run) search(ctx context.Context) {
	r.searchStart = time.Now().Add(-r.result.Stats.SearchTime) // of the opening
	r.result.Stats.LoadTime = r.searchStart.Sub(r.start)
	r.Log.Info("loaded", "propagators", engine.Store(r.workers[0].store).NumPropagators(), "time", r.result.Stats.LoadTime)
	if len(r.workers) > 1 {
		r.searchTogether(ctx)
		return
	}
	w := r.workers[0]
	complete := w.search(alone{r, w})
	r.note(w.progress())
	r.result.Complete = complete
	if complete && r.result.Solution == nil {
		r.result.Failed = w.failedAssumptions(r.Assumptions)
	}
}

// alone is the link of the only worker.
type alone struct {
	r *run
	w *worker
}

func (a alone) solution(found subsolver.Solution, by technique.ID) bool {
	a.r.note(a.w.progress())
	return a.r.accept(found.Values, by)
}

func (a alone) tick() bool {
	p := a.w.progress()
	a.r.note(p)
	a.r.report()
	if a.r.memory.wantsShedding() && a.w.searcher != nil {
		engine.Core(a.w.store).Shed()
	}
	return a.r.mayGoOn(p.stats.Work)
}

func (alone) atRoot() {}

func (r *run) mayGoOn(work int64) bool {
	r.result.OutOfMemory = r.memory.exhausted
	return !r.memory.exhausted && (r.WorkLimit == 0 || work < r.WorkLimit) && !r.hasEnough()
}

func (r *run) report() {
	if r.OnProgress != nil {
		r.OnProgress(r.result)
	}
}

// note takes the statistics and the bound into the result.
func (r *run) note(p progress) {
	p.stats.LoadTime, p.stats.SearchTime = r.result.Stats.LoadTime, time.Since(r.searchStart)
	r.result.Stats = p.stats
	if r.Sense == model.Satisfy || p.bound == -intvars.Limit && r.workers[0].loadedStore == nil {
		return
	}
	if r.result.Solution != nil {
		p.bound = min(p.bound, r.cost(r.result.Solution))
	}
	r.result.Bound, r.result.HasBound = p.bound, true
	if r.Sense == model.Maximize {
		r.result.Bound = -p.bound
	}
}

// cost returns the objective of a solution, signed so that less is better.
func (r *run) cost(s model.Solution) int64 {
	switch r.Sense {
	case model.Minimize:
		return s.Value(r.Objective)
	case model.Maximize:
		return -s.Value(r.Objective)
	default:
		return 0
	}
}

// accept checks a solution of the working model, passes it on, and says whether to go on.
func (r *run) accept(s model.Solution, by technique.ID) bool {
	if len(r.presolved.Postsolve) > 0 {
		s = slices.Clone(s)
		r.presolved.Postsolve.Apply(s)
	}
	s = s[:r.original.NumVars()]
	if err := r.check(s); err != nil {
		r.err = fmt.Errorf("%w: %w", ErrInternal, err)
		return false
	}
	r.result.Solution, r.result.FoundBy, r.improvedAt = s[:len(s)-r.Hidden], by, time.Now()
	r.result.Solutions++
	if r.Sense != model.Satisfy {
		r.Log.Info("solution", "objective", s.Value(r.Objective), "by", by, "bound", r.result.Bound, "conflicts", r.result.Stats.Conflicts, "time", time.Since(r.start))
	}
	return (r.OnSolution == nil || r.OnSolution(r.result)) && !r.hasEnough()
}

func (r *run) check(s model.Solution) error {
	if err := r.original.Check(s); err != nil {
		return err
	}
	if slices.ContainsFunc(r.Assumptions, func(b model.Var) bool { return s.Value(b) != 1 }) {
		return errors.New("it breaks an assumption")
	}
	if slices.ContainsFunc(r.Extensions, func(e Extension) bool { return e.Holds != nil && !e.Holds(s) }) {
		return errors.New("it breaks a custom constraint")
	}
	return nil
}

func (r *run) finish(ctx context.Context, err error) (Result, error) {
	if err != nil && !errors.Is(err, errStopped) && !errors.Is(err, ctx.Err()) {
		return Result{}, err
	}
	if r.searchStart.IsZero() {
		r.result.Stats.LoadTime = time.Since(r.start)
	}
	r.tally()
	for _, w := range r.workers {
		r.err = cmp.Or(r.err, w.failure)
	}
	switch res := &r.result; {
	case r.err != nil:
		res.Complete = false
	case res.Complete && res.Solution == nil:
		res.HasBound = false
	case res.Complete && r.Sense != model.Satisfy:
		res.Bound, res.HasBound = res.Solution.Value(r.Objective), true
	}
	r.Log.Info("done", "solutions", r.result.Solutions, "complete", r.result.Complete, "conflicts", r.result.Stats.Conflicts, "time", time.Since(r.start))
	return r.result, r.err
}

// tally adds up what each technique has cost and gained. The workers must have ended.
func (r *run) tally() {
	total := r.presolved.Tallies
	for _, w := range r.workers {
		total.Add(w.reported)
	}
	r.result.Tallies = &total
	if !r.Log.Enabled(context.Background(), slog.LevelInfo) {
		return
	}
	for id, t := range total {
		if t.Runs > 0 {
			r.Log.Info("technique", "name", technique.ID(id), "runs", t.Runs, "work", t.Work, "solutions", t.Solutions, "bounds", t.Bounds, "changes", t.Changes)
		}
	}
}
