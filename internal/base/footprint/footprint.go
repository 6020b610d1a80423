// Package footprint tells how much memory the process holds.
package footprint

import "runtime"

// Bytes returns what the Go runtime has taken from the system and not given back. It does without
// runtime/metrics, whose initialisation would slow the start of every run.
func Bytes() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.Sys - stats.HeapReleased)
}
