package solve

import (
	"context"
	"time"
)

// grace is how long a step has to end by itself once it is told to stop.
const grace = 5 * time.Millisecond

// runDetached does a step of the preparation on a copy of the run, on another goroutine. Some steps go far
// between looks at the stop flag, such as building one huge constraint; if ctx ends in one, runDetached
// returns errStopped at once and the step winds down alone. So a step may touch nothing of the
// caller's, and a run that writes a proof does its steps in place.
func (r *run) runDetached(ctx context.Context, step func(*run) error) error {
	switch {
	case ctx.Err() != nil:
		return errStopped
	case ctx.Done() == nil || r.Proof != nil:
		return step(r)
	}
	draft, done := *r, make(chan func() error, 1)
	go func() {
		var err error
		failure := catch(func() { err = step(&draft) })
		done <- func() error {
			failure.raise()
			*r = draft
			return err
		}
	}()
	select {
	case adopt := <-done:
		return adopt()
	case <-ctx.Done():
	}
	r.stop.Store(true)
	select {
	case adopt := <-done:
		return adopt()
	case <-time.After(grace):
		r.workers = nil // their engines are still the step's
		return errStopped
	}
}
