package branching

import (
	"cmp"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/searchtest"
)

// fixture is a search with statistics.
type fixture struct {
	searchtest.Driver
	*Statistics
}

// ready fills in the usual values of the parameters that are not set.
func ready(store *intvars.Store, p problem.Problem, given Parameters) fixture {
	given.Decay, given.Confidence, given.Memory = cmp.Or(given.Decay, 0.999), cmp.Or(given.Confidence, 0.2), 8
	given.Blocks, given.Smoothing, given.Blend = cmp.Or(given.Blocks, 64), cmp.Or(given.Smoothing, 0.1), 0.5
	given.Share, given.Queue, given.Samples, given.Elite = 0.25, cmp.Or(given.Queue, 20), 100, 0.1
	d := searchtest.Ready(store, p)
	return fixture{d, NewStatistics(d.Search, given)}
}

func (f fixture) finishWarmUps() (runs int) {
	for ; !f.Over && f.WarmUp(); f.Restart() {
		runs++
	}
	return runs
}
