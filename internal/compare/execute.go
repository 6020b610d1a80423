package compare

import (
	"context"
	"sync"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// Resume splits a plan into the runs that are recorded and the tasks that remain. A run that ended
// in an error is made again, since the cause may have lain outside the solver.
func Resume(plan []Task, recorded []results.Run) (done []results.Run, remaining []Task) {
	byKey := make(map[results.Key]results.Run, len(recorded))
	for _, run := range recorded {
		if run.Fault == "" || run.Fault == results.OutOfMemory {
			byKey[run.Key] = run
		}
	}
	for _, task := range plan {
		if run, found := byKey[task.key]; found {
			done = append(done, run)
		} else {
			remaining = append(remaining, task)
		}
	}
	return done, remaining
}

// Execute makes the runs, so many at a time, and passes each to record from the calling goroutine.
// It stops when ctx ends or record fails; runs that this cuts short are not recorded.
func Execute(ctx context.Context, tasks []Task, jobs int, record func(results.Run) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)

	queue := make(chan Task, len(tasks))
	for _, task := range tasks {
		queue <- task
	}
	close(queue)

	finished := make(chan results.Run)
	var workers sync.WaitGroup
	for range min(jobs, len(tasks)) {
		workers.Go(func() {
			for task := range queue {
				if ctx.Err() != nil {
					return
				}
				finished <- task.run(ctx)
			}
		})
	}
	go func() {
		workers.Wait()
		close(finished)
	}()

	for run := range finished {
		if ctx.Err() != nil {
			continue
		}
		if err := record(run); err != nil {
			cancel(err)
		}
	}
	return context.Cause(ctx)
}
