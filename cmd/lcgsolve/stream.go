package main

import (
	"bytes"
	"context"
	"io"
	"strconv"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// This file is the side of the command in its talk with the Python package, which is not promised. The command writes
// lines that start with "read", "log", "bound", "solution" or "end". It waits for a byte after each solution, so that a callback can
// stop it there. It stops when its input closes, which also happens if its parent dies.

type streamStyle struct {
	problem        *cpmodel.Problem
	sendsSolutions bool
	lastBound      *int64
}

func appendMessage(text []byte, kind string, content []byte) []byte {
	return append(append(append(append(text, kind...), ' '), content...), '\n')
}

func (*streamStyle) improvement(text []byte, _ lcg.Result) []byte { return text }
func (*streamStyle) exitCode(lcg.Status) exitCode                 { return 0 }

func (s *streamStyle) solution(text []byte, r lcg.Result) []byte {
	if !s.sendsSolutions {
		return text
	}
	return appendMessage(text, "solution", s.problem.Respond(r, true).Text(false))
}

func (s *streamStyle) ending(text []byte, r lcg.Result, solutionDue bool, _ []statistic) []byte {
	if solutionDue {
		return s.solution(text, r)
	}
	return text
}

func (s *streamStyle) bound(text []byte, r lcg.Result) []byte {
	if !r.HasBound || s.lastBound != nil && *s.lastBound == r.Bound {
		return text
	}
	s.lastBound = &r.Bound
	return appendMessage(text, "bound", strconv.AppendFloat(nil, s.problem.Bound(r), 'g', -1, 64))
}

// listener has an item for each byte of the input.
type listener chan struct{}

// listen returns a context that ends with the input.
func listen(ctx context.Context, input io.Reader) (context.Context, listener) {
	ctx, cancel := context.WithCancel(ctx)
	heard := make(listener, 1)
	go func() {
		defer cancel()
		for one := make([]byte, 1); ; heard <- struct{}{} {
			if _, err := io.ReadFull(input, one); err != nil {
				return
			}
		}
	}()
	return ctx, heard
}

func (a *answer) isAcknowledged(ctx context.Context) bool {
	if a.flags.stream != "solutions" {
		return true
	}
	select {
	case <-a.listener:
		return true
	case <-ctx.Done():
		return false
	}
}

func (a *answer) logWriter() io.Writer {
	if a.flags.stream == "" {
		return a.cmd.ErrOrStderr()
	}
	return streamLog{a}
}

type streamLog struct{ a *answer }

func (l streamLog) Write(line []byte) (int, error) {
	l.a.mutex.Lock()
	defer l.a.mutex.Unlock()
	if !l.a.finished {
		l.a.text = appendMessage(l.a.text[:0], "log", bytes.TrimSpace(line))
		l.a.write()
	}
	return len(line), nil
}
