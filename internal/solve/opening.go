package solve

import (
	"time"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// A model with at least this many arguments takes so long to load, and the engine so long to find a first
// solution of it, that construction goes first.
const minOpeningSize = 5000

// openingWork is the most work that goes into that, for each argument.
const openingWork = 50

// open lets the first worker construct a solution before any engine is loaded. It reports whether to go on.
func (r *run) open() bool {
	w := r.workers[0]
	if r.structure.Size < minOpeningSize || r.Sense == model.Satisfy || r.hasCustomConstraints() || !w.searchesFreely() {
		return true
	}
	r.searchStart, w.link = time.Now(), alone{r, w}
	r.result.Stats.LoadTime = r.searchStart.Sub(r.start)
	for _, row := range freeSubsolvers() {
		if !row.opens || !w.ledger.Allows(row.id) {
			continue
		}
		sub, result := w.subsolver(row), subsolver.Promising
		for result == subsolver.Promising && !w.isOver() && w.work() < int64(openingWork*r.structure.Size) {
			w.ledger.Run(row.id, func() { result = sub.Run() })
		}
		if result == subsolver.Spent {
			w.subsolvers[row.id] = nil
		}
	}
	r.note(w.progress())
	r.result.Complete = w.hasClosedGap()
	for _, other := range r.workers[1:] {
		other.pool.Bound = w.pool.Bound
		if best, ok := w.pool.Best(); ok {
			other.pool.Add(best)
		}
	}
	return !w.isOver()
}
