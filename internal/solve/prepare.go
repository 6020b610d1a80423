package solve

import (
	"cmp"
	"context"
	"errors"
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
	r.working = r.original.Clone()
	r.working.Sense, r.working.Objective = r.Sense, r.Objective
	if err := r.runDetached(ctx, func(r *run) error { return r.rewrite(ctx) }); err != nil {
		return err
	}
	r.Log.Info("presolved", "variables", r.working.NumVars(), "constraints", r.working.NumConstraints(), "time", time.Since(r.start))
	if err := r.runDetached(ctx, (*run).load); err != nil {
		return err
	}
	for _, w := range r.workers {
		w.extend(r.Extensions)
	}
	return r.runDetached(ctx, (*run).begin)
}

func (r *run) rewrite(ctx context.Context) (err error) {
	r.result.Assumed, err = presolve.Bound(ctx, r.working, 0, 0)
	if err != nil {
		return err
	}
	if r.Presolve && len(r.Extensions) == 0 && len(r.Assumptions) == 0 {
		return r.presolve(ctx)
	}
	return nil
}

func (r *run) load() error {
	r.workers = make([]*worker, r.Workers)
	var loading sync.WaitGroup
	failures := make([]*relayed, r.Workers)
	for i := range r.workers {
		r.workers[i] = &worker{loadedStore: newLoadedStore(r.Mode, r.stop)}
		if r.Proof != nil {
			r.workers[i].prove(r.working, r.Proof)
		}
		if i > 0 {
			loading.Go(func() { failures[i] = catch(func() { r.workers[i].load(r.working) }) })
		}
	}
	r.workers[0].load(r.working)
	loading.Wait()
	cmp.Or(failures...).raise()
	if r.stop.Load() {
		return errStopped
	}
	return nil
}

// begin gives each loaded worker its search.
func (r *run) begin() error {
	r.modelStructure = newModelStructure(r.working, r.Request)
	for i, w := range r.workers {
		if r.stop.Load() {
			return errStopped
		}
		config := r.Search
		if len(r.workers) > 1 {
			config = workerConfig(config, i, r.Sense != model.Satisfy)
		}
		w.begin(r, config)
	}
	return nil
}
