package solve

import (
	"time"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// A large model takes long to load, and the engine then takes long to find a poor solution. So the local
// searches of one worker go first, for about as long as the loading will take.
const (
	minOpeningSize = 20_000
	// The work of the opening, for each argument of the model: at most, and without a better solution.
	openingWork, openingPatience = 80, 25
)

// open runs the opening, and reports whether to go on.
func (r *run) open() bool {
	w, size := r.workers[min(1, len(r.workers)-1)], int64(r.structure.Arguments)
	needsEngine := r.hasCustomConstraints() || len(r.working.Advice.Hints) > 0
	if size < minOpeningSize || r.Sense == model.Satisfy || needsEngine || !r.workers[0].searchesFreely() {
		return true
	}
	r.searchStart, w.link = time.Now(), alone{r, w}
	r.result.Stats.LoadTime = r.searchStart.Sub(r.start)
	w.enter(localSubsolvers(), 0)
	for improvedAt := int64(0); w.work() < min(openingWork*size, improvedAt+openingPatience*size) && !w.isOver() && w.scheduler.Ready(); {
		if w.scheduler.Run() == subsolver.Progress {
			improvedAt = w.work()
		}
	}
	r.note(w.progress())
	r.result.Complete = w.hasClosedGap()
	for _, other := range r.workers {
		other.pool.Bound = w.pool.Bound
		if best, ok := w.pool.Best(); ok {
			other.pool.Add(best)
		}
	}
	return !w.isOver()
}
