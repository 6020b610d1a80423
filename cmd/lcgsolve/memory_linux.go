package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
)

// peakMemory returns the most bytes that the process has had resident. Getrusage would also count what
// the parent held when it started this process.
func peakMemory() int64 {
	status, _ := os.ReadFile("/proc/self/status") // without it, the scan fails
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes int64
	if _, err := fmt.Sscan(peak, &kibibytes); err != nil {
		return footprint.Bytes()
	}
	return kibibytes << 10
}
