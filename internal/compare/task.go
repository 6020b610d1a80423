package compare

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/compare/answer"
	"github.com/lcgsolve/lcgsolve/internal/compare/process"
	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

const signalLag = 200 * time.Millisecond

// run makes the run. Whatever goes wrong is part of the result.
func (t Task) run(ctx context.Context) results.Run {
	start := time.Now()
	run := results.Run{Key: t.key, Started: start.UTC()}
	if t.unreadable != nil {
		run.Status, run.Fault, run.Note = results.Unknown, results.Unreadable, t.unreadable.Error()
		return run
	}

	elapsed := func() float64 { return float64(time.Since(start).Microseconds()) / 1e6 }
	parser := answer.NewParser(t.instance)
	var said complaint
	stdout := answer.Lines{Handle: func(line string) { parser.Line(line, elapsed()) }}
	stderr := answer.Lines{Handle: said.add}
	exit, err := process.Run(ctx, process.Spec{
		Args: t.arguments, TimeLimit: t.key.Time(), MemoryBytes: t.key.MemoryMiB << 20,
		Stdout: &stdout, Stderr: &stderr,
	})
	seconds := elapsed()
	stderr.Flush()
	// A killed solver may have been cut off inside a number, and "o 12" is not "o 1234".
	if exit.Code >= 0 && !exit.TimedOut && !exit.OutOfMemory {
		stdout.Flush()
	}

	switch {
	case err != nil:
		run.Fault, run.Note = results.Crashed, err.Error()
	case exit.OutOfMemory:
		run.Fault, run.Note = results.OutOfMemory, fmt.Sprintf("stopped above %d MiB", t.key.MemoryMiB)
	case !exit.TimedOut && !parser.Exit(exit.Code, seconds):
		run.Fault, run.Note = results.Crashed, strings.TrimSuffix(exit.Description+": "+said.line, ": ")
	}
	run.Answer = parser.Answer(seconds, t.key.Time().Seconds())
	if !run.Status.Solved() && seconds < t.key.Time().Seconds() {
		// A batch system signals the solver and us in any order, and a run cut short must not be recorded.
		select {
		case <-ctx.Done():
		case <-time.After(signalLag):
		}
	}
	if run.Note == "" && run.Goal.Optimises() && run.Status.HasSolution() && run.Objective() == nil {
		run.Note = "printed no objective value"
	}
	return run
}

// complaint keeps the line of standard error that most likely says why a solver failed: the first
// that speaks of an error, or else the first of all.
type complaint struct {
	line      string
	fromError bool
}

func (c *complaint) add(line string) {
	if c.fromError {
		return
	}
	lower := strings.ToLower(line)
	c.fromError = strings.Contains(lower, "error") || strings.Contains(lower, "panic")
	if c.fromError || c.line == "" {
		c.line = strings.ToValidUTF8(line, "\uFFFD")
	}
}
