package solve

import (
	"iter"
	"sync/atomic"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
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

func (e *loadedStore) totals() Stats {
	core := engine.Core(e.store)
	c := core.Stats
	return Stats{
		Decisions: c.Decisions, Conflicts: c.Conflicts, Propagations: engine.Store(e.store).Propagations(),
		Learnt: c.Learnt, LearntLits: c.LearntLits, Backjumps: c.Backjumps, Work: c.Work, PeakDepth: c.PeakDepth,
		Integers: core.NumSides()/2 - 1, Booleans: core.NumVars() - 1, Propagators: engine.Store(e.store).NumPropagators(),
	}
}

// assignments yields the values of a solution of the model in the store's terms.
func (e *loadedStore) assignments(s model.Solution) iter.Seq[problem.Assignment] {
	return func(yield func(problem.Assignment) bool) {
		for v, value := range s[:e.numVars] {
			if !yield(problem.Assignment{Var: e.loader.Var(model.Var(v)), Value: value}) {
				return
			}
		}
	}
}
