package solve

import (
	"context"
	"sync/atomic"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
)

// Session solves a model again and again as it grows, and keeps what it has learnt. It does not
// presolve, since a later constraint could undo what that rests on.
type Session struct {
	original *model.Model
	working  *model.Model
	// The size of the original when it was last loaded.
	vars, constraints int
	assumed           []model.Var
	engine            *engine
	stop              atomic.Bool
}

// NewSession returns a session for a model. Between solves, the model may gain variables and
// constraints, but must not change otherwise.
func NewSession(m *model.Model) *Session { return &Session{original: m} }

// Solve is Once, on the engine of the session. Several workers get engines of their own, which are
// not kept.
func (s *Session) Solve(ctx context.Context, r Request) (Result, error) {
	if r.Workers > 1 || r.Proof != nil {
		return Once(ctx, s.original, r)
	}
	run := newRun(s.original, r)
	run.stop, run.reused = &s.stop, true
	defer run.watch(ctx)()
	err := s.catchUp(ctx, r)
	if err == nil {
		// The engine is in no state to be kept if a callback panics.
		e := s.engine
		s.engine = nil
		run.working, run.workers, run.result.Assumed = s.working, []*worker{{engine: e}}, s.assumed
		run.search()
		s.engine = e
	}
	return run.finish(ctx, err)
}

// catchUp loads what the model has gained.
func (s *Session) catchUp(ctx context.Context, r Request) error {
	if s.engine == nil || s.engine.store.Mode() != r.Mode {
		s.engine, s.vars, s.constraints, s.assumed = newEngine(r.Mode, &s.stop), 0, 0, nil
	}
	if s.vars < s.original.NumVars() || s.constraints < s.original.NumConstraints() {
		working := s.original.Clone()
		for v := range model.Var(s.vars) {
			working.Narrow(v, s.working.Bounds(v).Lo, s.working.Bounds(v).Hi)
		}
		assumed, err := presolve.Bound(ctx, working, model.Var(s.vars), model.ConstraintID(s.constraints))
		if err != nil {
			return err
		}
		s.working, s.assumed = working, append(s.assumed, assumed...)
		s.vars, s.constraints = s.original.NumVars(), s.original.NumConstraints()
	}
	if !s.engine.load(s.working, r.Extensions) {
		s.engine = nil
		return errStopped
	}
	return nil
}
