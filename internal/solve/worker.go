package solve

import (
	"slices"
	"sync/atomic"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// loadedStore is a store with a model loaded.
type loadedStore struct {
	store    *intvars.Store
	loader   *load.Loader
	numVars  int // of the model
	extended int // extensions posted
}

func newLoadedStore(mode intvars.Mode, stop *atomic.Bool) *loadedStore {
	store := intvars.NewStore(mode, stop)
	return &loadedStore{store: store, loader: load.New(store)}
}

// load adds what is new in the model, and reports whether it got to the end.
func (e *loadedStore) load(m *model.Model) bool {
	e.numVars = m.NumVars()
	return e.loader.Load(m)
}

// values reads a solution of the model from a snapshot.
func (e *loadedStore) values(s *engine.Snapshot) model.Solution {
	solution := make(model.Solution, e.numVars)
	for v := range solution {
		solution[v] = s.Value(e.loader.Var(model.Var(v)))
	}
	return solution
}

// worker is an engine during one search.
type worker struct {
	*loadedStore
	branchers []problem.Brancher // of the extensions
	searcher  *search.Searcher[seam.Key]
	before    Stats // what earlier searches had done
	// Loading is deterministic, so the variables made by then mean the same in every worker.
	booleans, sides int
}

// extend posts the extensions that are new, unless it is stopped, and makes the branchers of all.
func (w *worker) extend(extensions []Extension) {
	for ; w.extended < len(extensions); w.extended++ {
		if w.store.Stopped() {
			return
		}
		if post := extensions[w.extended].Post; post != nil {
			post(w.store, w.loader)
		}
	}
	for _, extension := range extensions {
		if extension.Brancher != nil {
			w.branchers = append(w.branchers, extension.Brancher(w.store, w.loader))
		}
	}
}

func (w *worker) begin(r *run, config search.Config) {
	w.before, w.booleans, w.sides = w.totals(), engine.Core(w.store).NumVars(), engine.Core(w.store).NumSides()
	w.limitWork(r.WorkLimit)
	p := r.problem(w.loadedStore)
	p.Branchers, p.Shuffle = w.branchers, len(r.workers) > 1
	w.searcher = new(search.Searcher[seam.Key]).Init(w.store, p, config)
}

// overtime is the work past the limit at which a single propagation is broken off. Otherwise the
// limit is looked at between decisions, or at the meetings of a portfolio.
const overtime = 2 * maxTicksBetweenMeetings * problem.TickWork

func (w *worker) limitWork(limit int64) {
	if limit == 0 {
		limit = checked.Infinity
	}
	engine.Store(w.store).LimitWork(checked.Add(checked.Add(w.before.Work, limit), overtime))
}

// progress is how far a worker has come. Its bound is on the cost.
type progress struct {
	stats Stats
	bound int64
}

func (w *worker) progress() progress {
	s := w.totals()
	s.Add(w.before, -1)
	s.Restarts = w.searcher.Restarts()
	return progress{s, w.searcher.Bound()}
}

func (e *loadedStore) totals() Stats {
	core := engine.Core(e.store)
	c := core.Stats
	return Stats{
		Decisions: c.Decisions, Conflicts: c.Conflicts, Propagations: engine.Store(e.store).Propagations(),
		Learnt: c.Learnt, LearntLits: c.LearntLits, Backjumps: c.Backjumps, Work: c.Work, PeakDepth: c.PeakDepth,
		Integers: core.NumSides()/2 - 1, Booleans: core.NumVars() - 1, Propagators: engine.Store(e.store).NumPropagators(),
	}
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

func (w *worker) failedAssumptions(assumptions []model.Var) []model.Var {
	failed := map[clause.Atom]bool{}
	for _, a := range w.searcher.FailedAssumptions() {
		failed[a] = true
	}
	return slices.DeleteFunc(slices.Clone(assumptions), func(b model.Var) bool {
		a := w.loader.Var(b).AtLeast(1)
		blamed := failed[a]
		delete(failed, a)
		return !blamed
	})
}
