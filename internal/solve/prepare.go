package solve

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
)

var errStopped = errors.New("stopped")

// prepare presolves the model, and gets the workers ready to search.
func (r *run) prepare(ctx context.Context) error {
	if ctx.Err() != nil {
		return errStopped
	}
	if err := r.rewrite(ctx); err != nil {
		return err
	}
	r.Log.Info("presolved", "variables", r.working.NumVars(), "constraints", r.working.NumConstraints(), "time", time.Since(r.start))
	r.findStructure()
	for i := range r.Workers {
		r.workers = append(r.workers, newWorker(r, r.configOf(i)))
	}
	if !r.open() {
		return errStopped
	}
	r.loadEngines()
	for _, w := range r.workers {
		w.extend()
	}
	if r.stop.Load() {
		return errStopped
	}
	return nil
}

// rewrite makes the working model.
func (r *run) rewrite(ctx context.Context) (err error) {
	r.working = r.posed(r.original.Clone())
	r.result.Assumed, err = presolve.Bound(ctx, r.working, 0, 0)
	if err != nil || !r.mayPresolve() {
		return err
	}
	r.presolved, err = presolve.Run(ctx, r.working, presolve.Options{KeepSolutions: r.All, SearchIsFree: r.Search.Free, Proof: r.Proof, Without: switchedOff(r.Search)})
	return err
}

// mayPresolve reports whether the model is all that matters, so that solutions which are no better may be lost.
func (r *run) mayPresolve() bool {
	return r.Presolve && len(r.Extensions) == 0 && len(r.Assumptions) == 0
}

// posed returns a shallow copy of a model, with the question of this run in it.
func (r *run) posed(m *model.Model) *model.Model {
	posed := *m
	posed.Sense, posed.Objective = r.Sense, r.Objective
	posed.Advice.Hints = slices.Concat(r.Hints, m.Advice.Hints)
	if r.All {
		posed.Outputs = []model.Output{{Vars: r.Projection}}
	}
	return &posed
}

// loadEngines loads the engine of each worker, side by side.
func (r *run) loadEngines() {
	var loading sync.WaitGroup
	failures := make([]*relayed, len(r.workers))
	for i, w := range r.workers[1:] {
		loading.Go(func() { failures[i] = catch(w.loadEngine) })
	}
	r.workers[0].loadEngine()
	loading.Wait()
	cmp.Or(failures...).raise()
}
