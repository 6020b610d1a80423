package solve

import (
	"context"
	"runtime/debug"

	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
)

// leastGrowth is what a preparation may take even in a process that is past the limit already.
const leastGrowth = 8 << 20

// withinMemory does the preparation, and ends it if that takes the process past the memory limit.
func (r *run) withinMemory(ctx context.Context, prepare func(context.Context) error) error {
	if r.MemoryLimit == 0 {
		return prepare(ctx)
	}
	allowed := max(r.MemoryLimit, footprint.Bytes()+leastGrowth)
	ctx, release := footprint.Within(ctx, func() int64 { return allowed })
	defer release()
	unwatch := r.watch(ctx)
	err := prepare(ctx)
	unwatch()
	if !footprint.Exceeded(ctx) {
		return err
	}
	r.result.OutOfMemory = true
	return errStopped
}

// memoryGuard holds the process to a limit: first by having learnt clauses shed, then by stopping.
type memoryGuard struct {
	limit     int64
	ticks     int
	strikes   int // looks in a row that found too much
	exhausted bool
}

const (
	ticksBetweenLooks = 16
	maxStrikes        = 6
)

// wantsShedding is called at every tick, and says when to forget learnt clauses.
func (g *memoryGuard) wantsShedding() bool {
	g.ticks++
	return (g.ticks%ticksBetweenLooks == 0 || g.strikes > 0) && g.look()
}

func (g *memoryGuard) look() (shed bool) {
	if g.limit == 0 {
		return false
	}
	if footprint.Bytes() > g.limit {
		debug.FreeOSMemory()
	}
	// Some room must be left, or the next look would collect again.
	if used := footprint.Bytes(); used <= g.limit-g.limit/8 || g.strikes == 0 && used <= g.limit-g.limit/16 {
		g.strikes = 0
		return false
	}
	debug.FreeOSMemory()
	g.strikes++
	g.exhausted = g.strikes > maxStrikes
	return !g.exhausted
}
