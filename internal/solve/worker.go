package solve

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// worker is one thread of a solve. Its scheduler runs the subsolvers in turn, and they share its pool
// and its engine.
type worker struct {
	run       *run
	config    search.Config
	stressed  technique.Set // these get most of the work
	ledger    *technique.Ledger
	reported  *technique.Tallies // the ledger's, as far as the run has heard
	pool      subsolver.Pool
	link      link
	scheduler *subsolver.Scheduler
	found     int64 // solutions that were the best so far
	localWork

	*loadedStore
	branchers []problem.Brancher // of the extensions
	searcher  *search.Searcher[seam.Key]
	before    Stats // what earlier searches of the engine had done
	// Loading is deterministic, so the variables made by then mean the same in every worker.
	booleans, sides int
}

// link is how a worker talks to the rest of the run. A method that returns false stops the worker.
type link interface {
	// solution is given each solution, or each better one.
	solution(found subsolver.Solution, by technique.ID) bool
	// tick is called about every millisecond.
	tick() bool
	// atRoot may add to the engine what other workers have proved.
	atRoot()
}

func newWorker(r *run, config search.Config) *worker {
	w := &worker{run: r, config: config, pool: subsolver.Pool{Bound: -intvars.Limit}}
	w.ledger = technique.NewLedger(technique.AllBut(switchedOff(config)), w.work)
	w.reported = &w.ledger.Tallies
	w.stressed = technique.FromBits(uint16(config.Emphasis)) | r.stressed
	w.scheduler = subsolver.NewScheduler(w.ledger)
	return w
}

// switchedOff returns the techniques that a valid configuration leaves out.
func switchedOff(c search.Config) technique.Set {
	named := namedOff(c)
	if c.Techniques == 0 {
		named |= technique.Of(technique.LocalSearch)
	}
	return named | technique.FromBits(uint16(search.AllTechniques&^c.Techniques))
}

func namedOff(c search.Config) technique.Set {
	named, _ := technique.Parse(cmp.Or(c.Without, "none"), technique.Optional())
	return named
}

func (w *worker) work() int64 {
	if w.searcher == nil {
		return w.spent
	}
	return w.spent + engine.Core(w.store).Stats.Work - w.before.Work
}

func (w *worker) isOver() bool {
	return w.stopped || w.sated || w.run.stop.Load() || w.searcher != nil && w.searcher.Over || w.hasClosedGap()
}

// hasClosedGap reports whether the best solution has met the bound.
func (w *worker) hasClosedGap() bool {
	best, ok := w.pool.Best()
	return ok && w.run.Sense != model.Satisfy && best.Cost <= w.pool.Bound && !w.sated
}

func (w *worker) loadEngine() {
	w.loadedStore = newLoadedStore(w.run.Mode, w.run.stop)
	if w.run.Proof != nil {
		w.prove(w.run.working, w.run.Proof)
	}
	w.load(w.run.working)
}

// extend posts the extensions that are new, unless it is stopped, and makes the branchers of all.
func (w *worker) extend() {
	extensions := w.run.Extensions
	for ; w.extended < len(extensions); w.extended++ {
		if w.store.Stopped() {
			return
		}
		if post := extensions[w.extended].Post; post != nil {
			post(w.store, w.loader)
		}
	}
	for _, extension := range extensions {
		if extension.Brancher != nil && !w.store.Stopped() {
			w.branchers = append(w.branchers, extension.Brancher(w.store, w.loader))
		}
	}
}

// search runs the subsolvers until the problem is solved or the worker is stopped, and reports
// whether the search is complete.
func (w *worker) search(to link) bool {
	w.link = to
	w.beginSearch()
	w.schedule()
	for !w.isOver() {
		w.scheduler.Run()
	}
	w.searcher.End()
	return w.searcher.Complete || w.hasClosedGap()
}

func (w *worker) beginSearch() {
	core := engine.Core(w.store)
	w.before, w.booleans, w.sides = w.totals(), core.NumVars(), core.NumSides()
	w.limitWork(w.run.WorkLimit)
	w.searcher = new(search.Searcher[seam.Key]).Init(w.store, w.problem(), w.config, w.ledger)
	w.searcher.Begin(w)
}

// overtime is the work past the limit at which a single propagation is broken off. Otherwise the
// limit is looked at between decisions, or at the meetings of a portfolio.
func (r *run) overtime() int64 {
	if r.Workers > 1 {
		return 8 * maxTicksBetweenMeetings * problem.TickWork
	}
	return 64 * problem.TickWork
}

func (w *worker) limitWork(limit int64) {
	if limit == 0 {
		limit = checked.Infinity
	}
	engine.Store(w.store).LimitWork(checked.Add(checked.Add(w.before.Work, limit), w.run.overtime()))
}

// offer takes a solution from one of the subsolvers, and reports whether to go on.
func (w *worker) offer(values model.Solution) bool {
	found := subsolver.Solution{Values: values, Cost: w.run.structure.Cost(values)}
	before, hadOne := w.pool.Best()
	if !w.run.All && !w.pool.Add(found) {
		return true
	}
	if !hadOne {
		before = found
	}
	w.found++
	w.ledger.NoteSolution(float64(before.Cost) - float64(found.Cost))
	w.sated = w.sated || !w.link.solution(found, w.ledger.Running()) || w.run.Sense == model.Satisfy && !w.run.All
	return !w.sated
}

// Solution, Tick and AtRoot make the worker the listener of its engine.
func (w *worker) Solution(s *engine.Snapshot) bool { return w.offer(w.values(s)) }

func (w *worker) Tick() bool { return w.link.tick() }

// AtRoot gives the engine the best solution, wherever it came from. What others have proved may rest
// on that solution, so it comes first.
func (w *worker) AtRoot() {
	s := w.searcher
	if best, _ := w.pool.Best(); w.engineIsBehind() {
		s.Adopt(w.assignments(best.Values), best.Cost)
	}
	// A bound may rest on the assumptions, and must not hide which of them are to blame.
	if !s.Over && w.pool.Bound > s.Bound && (s.Solutions > 0 || len(s.Assumptions) == 0) {
		s.Require(s.Objective.AtLeast(w.pool.Bound))
	}
	if !s.Over {
		w.link.atRoot()
	}
}

func (w *worker) engineIsBehind() bool {
	best, ok := w.pool.Best()
	return ok && w.searcher.Goal == problem.Minimize && (w.searcher.Solutions == 0 || best.Cost < w.searcher.BestCost)
}

// catchUp has the engine take up a solution that a local search has found since it last ran.
func (w *worker) catchUp() {
	if w.engineIsBehind() {
		w.searcher.Restart()
	}
}

// progress is how far a worker has come. Its bound is on the cost.
type progress struct {
	stats Stats
	bound int64
}

func (w *worker) progress() progress {
	if w.searcher == nil {
		return progress{Stats{Work: w.spent}, w.pool.Bound}
	}
	s := w.totals()
	s.Add(w.before, -1)
	s.Restarts, s.Work = w.searcher.Restarts(), w.work()
	w.pool.Bound = max(w.pool.Bound, w.searcher.Bound)
	return progress{s, w.pool.Bound}
}

func (w *worker) failedAssumptions(assumptions []model.Var) []model.Var {
	failed := map[clause.Atom]bool{}
	for _, a := range w.searcher.Failed {
		failed[a] = true
	}
	return slices.DeleteFunc(slices.Clone(assumptions), func(b model.Var) bool {
		a := w.loader.Var(b).AtLeast(1)
		blamed := failed[a]
		delete(failed, a)
		return !blamed
	})
}
