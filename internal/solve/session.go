package solve

import (
	"context"
	"sync/atomic"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
)

// Session solves a model again and again as it grows, and keeps what it has learnt. It does not
// presolve, since a later constraint could undo what that rests on.
type Session struct {
	original *model.Model
	// The subsolvers that found the last solution and made the last proof go first in the next solve.
	finder, prover technique.ID
	kept           *kept // nil during a solve, and after one that left the loadedStore in no state to go on
}

// kept is what one solve of a session leaves to the next.
type kept struct {
	loadedStore *loadedStore
	stop        atomic.Bool
	working     *model.Model
	assumed     []model.Var
	// The size of the original when it was last loaded.
	vars, constraints int
	// residue counts what solves have left in the engine: their literals, and the variables and propagators of cores.
	residue int
}

// An engine starts afresh once its residue is this much, and more than the size of the model.
const maxResidue = 1000

// NewSession returns a session for a model. Between solves, the model may gain variables and
// constraints, but must not change otherwise.
func NewSession(m *model.Model) *Session { return &Session{original: m} }

// Solve is Once, on the engine of the session. Several workers get engines of their own, which are
// not kept.
func (s *Session) Solve(ctx context.Context, r Request) (Result, error) {
	if r.Workers > 1 || r.Proof != nil {
		return Once(ctx, s.original, r)
	}
	run := newRun(ctx, s.original, r)
	if ctx.Err() != nil {
		return run.finish(ctx, errStopped)
	}
	k := s.kept
	s.kept = nil
	if k == nil || k.loadedStore.store.Mode() != r.Mode || k.residue > max(maxResidue, k.vars+k.constraints) {
		k = new(kept)
		k.loadedStore = newLoadedStore(r.Mode, &k.stop)
	}
	k.stop.Store(false)
	engine.Store(k.loadedStore.store).LimitWork(checked.Infinity)
	run.stop, run.reused, run.favoured = &k.stop, true, technique.Of(s.finder, s.prover)
	defer run.watch(ctx)()
	err := run.withinMemory(ctx, func(ctx context.Context) error { return k.resume(ctx, run) })
	if err == nil {
		before := k.loadedStore.totals()
		run.search(ctx)
		if run.result.Complete {
			s.prover = run.workers[0].scheduler.Latest()
		} else if run.result.Solution != nil {
			s.finder = run.result.FoundBy
		}
		after := k.loadedStore.totals()
		k.residue += after.Integers - before.Integers + after.Propagators - before.Propagators
		if r.Sense != model.Satisfy || r.All {
			k.residue++
		}
	}
	if run.workers != nil {
		s.kept = k
	}
	return run.finish(ctx, err)
}

// resume gets a run ready to search. It gives the run a worker only if the engine is whole.
func (k *kept) resume(ctx context.Context, r *run) error {
	if k.vars < r.original.NumVars() || k.constraints < r.original.NumConstraints() {
		if err := k.catchUp(ctx, r.original.Clone()); err != nil {
			return err
		}
	}
	r.working, r.result.Assumed = r.posed(k.working), k.assumed
	r.findStructure()
	w := newWorker(r, r.Search)
	w.loadedStore, r.workers = k.loadedStore, []*worker{w}
	w.extend()
	if r.stop.Load() {
		return errStopped
	}
	return nil
}

// catchUp loads what is new in m, a copy of the original.
func (k *kept) catchUp(ctx context.Context, m *model.Model) error {
	vars, constraints := m.NumVars(), m.NumConstraints()
	for v := range model.Var(k.vars) {
		m.Narrow(v, k.working.Bounds(v).Lo, k.working.Bounds(v).Hi)
	}
	assumed, err := presolve.Bound(ctx, m, model.Var(k.vars), model.ConstraintID(k.constraints))
	if err != nil {
		return err
	}
	k.working, k.assumed, k.vars, k.constraints = m, append(k.assumed, assumed...), vars, constraints
	if !k.loadedStore.load(m) {
		return errStopped
	}
	return nil
}
