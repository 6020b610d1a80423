package main

import (
	"context"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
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

// withinMemory returns a context that ends when the process holds too much. Once search has begun the
// solver keeps to the limit itself, so it is given some room to do that in.
func withinMemory(ctx context.Context, limit memorySize, searching *atomic.Bool) (context.Context, func()) {
	if limit == 0 {
		return ctx, func() {}
	}
	return footprint.Within(ctx, func() int64 {
		if searching.Load() {
			return int64(limit + limit/4)
		}
		return int64(limit)
	})
}
