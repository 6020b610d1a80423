// Package process runs a program and its descendants under a time limit and a memory cap.
package process

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"runtime"
	"time"
)

// A solver is interrupted at its limit, and has this long to print its best solution.
const (
	terminateAfter = 500 * time.Millisecond
	killAfter      = 2 * time.Second
)

// Spec says what to run.
type Spec struct {
	Args           []string
	TimeLimit      time.Duration
	MemoryBytes    int64 // zero for no cap
	Stdout, Stderr io.Writer
}

// Exit says how a process ended.
type Exit struct {
	Code        int    // -1 after a signal
	Description string // such as "exit status 2"
	TimedOut    bool
	OutOfMemory bool
}

// Run waits for the program to end. It returns an error if the program cannot start or ctx ends.
// Memory is watched, not limited by the kernel, because a limit on address space kills
// runtimes that reserve much more than they use, as Go's and Java's do.
func Run(ctx context.Context, spec Spec) (Exit, error) {
	// Linux sends the parent-death signal when the starting thread ends, so keep that thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	cmd := exec.Command(spec.Args[0], spec.Args[1:]...)
	cmd.Stdout, cmd.Stderr = spec.Stdout, spec.Stderr
	cmd.WaitDelay = terminateAfter // a descendant may outlive the program and hold its pipes
	family, err := start(cmd)
	if err != nil {
		return Exit{}, err
	}
	defer family.release()

	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	exit, waitErr := supervise(ctx, spec, family, done)
	if cmd.ProcessState == nil {
		return Exit{}, errors.Join(ctx.Err(), waitErr)
	}
	exit.Code, exit.Description = cmd.ProcessState.ExitCode(), cmd.ProcessState.String()
	return exit, ctx.Err()
}

func supervise(ctx context.Context, spec Spec, family group, done <-chan error) (Exit, error) {
	var exit Exit
	interrupt := time.After(spec.TimeLimit)
	terminate := time.After(spec.TimeLimit + terminateAfter)
	kill := time.After(spec.TimeLimit + killAfter)
	var measure <-chan time.Time
	if spec.MemoryBytes > 0 {
		measure = time.Tick(memoryInterval)
	}
	for {
		select {
		case err := <-done:
			return exit, err
		case <-ctx.Done():
			family.kill()
			return exit, <-done
		case <-interrupt:
			exit.TimedOut = true
			family.interrupt()
		case <-terminate:
			family.terminate()
		case <-kill:
			family.kill()
		case <-measure:
			if family.memoryBytes() > spec.MemoryBytes {
				exit.OutOfMemory = true
				family.kill()
			}
		}
	}
}
