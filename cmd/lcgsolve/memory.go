package main

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/footprint"
)

// collectorPercent is how much the heap may grow between collections. Go's usual 100 would double the
// peak for little gain: most of the heap holds no pointers, and search makes little garbage.
const collectorPercent = 25

// collectorDelay spares a tiny model the collection that a low percentage would start at once.
const collectorDelay = 20 * time.Millisecond

// setCollectorPolicy leaves alone what the environment has set.
func setCollectorPolicy(limit memorySize) {
	if os.Getenv("GOGC") == "" {
		time.AfterFunc(collectorDelay, func() { debug.SetGCPercent(int(collectorPercent)) })
	}
	if limit > 0 {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(limit-limit/16)))
	}
}

var errOutOfMemory = errors.New("out of memory")

const memoryPollInterval = 5 * time.Millisecond

// withinMemory returns a context that ends when the process holds too much. Once search has begun the
// solver keeps to the limit itself, so it is given some room to do that in.
func withinMemory(ctx context.Context, limit memorySize, searching *atomic.Bool) (context.Context, func()) {
	if limit == 0 {
		return ctx, func() {}
	}
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		for ; ctx.Err() == nil; time.Sleep(memoryPollInterval) {
			allowed := int64(limit)
			if searching.Load() {
				allowed += allowed / 4
			}
			if footprint.Bytes() <= allowed {
				continue
			}
			if debug.FreeOSMemory(); footprint.Bytes() > allowed {
				cancel(errOutOfMemory)
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}
