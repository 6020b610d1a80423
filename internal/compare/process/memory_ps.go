//go:build unix && !linux

package process

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// Each measurement starts a process, so they are rarer than on Linux.
const memoryInterval = 250 * time.Millisecond

func groupAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// memoryBytes asks ps, because these systems offer no other way without cgo.
func (g group) memoryBytes() int64 {
	listing, err := exec.Command("ps", "-A", "-o", "pgid=", "-o", "rss=").Output()
	if err != nil {
		return 0
	}
	var total int64
	for line := range strings.Lines(string(listing)) {
		var owner group
		var kibibytes int64
		if _, err := fmt.Sscan(line, &owner, &kibibytes); err == nil && owner == g {
			total += kibibytes << 10
		}
	}
	return total
}
