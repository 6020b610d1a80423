//go:build unix && !linux

package main

import (
	"runtime"
	"syscall"

	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
)

// peakMemory returns the most bytes that the process has had resident.
func peakMemory() int64 {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return footprint.Bytes()
	}
	if runtime.GOOS == "darwin" {
		return int64(usage.Maxrss)
	}
	return int64(usage.Maxrss) << 10
}
