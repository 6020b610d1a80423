package solve

import (
	"runtime/debug"
	"runtime/metrics"
)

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
	if g.ticks++; g.limit == 0 || g.ticks%ticksBetweenLooks != 0 && g.strikes == 0 {
		return false
	}
	if memoryInUse() > g.limit {
		debug.FreeOSMemory()
	}
	// Some room must be left, or the next look would collect again.
	if used := memoryInUse(); used <= g.limit-g.limit/8 || g.strikes == 0 && used <= g.limit-g.limit/16 {
		g.strikes = 0
		return false
	}
	debug.FreeOSMemory()
	g.strikes++
	g.exhausted = g.strikes > maxStrikes
	return !g.exhausted
}

// memoryInUse returns the bytes that the Go runtime holds and has not given back.
func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
