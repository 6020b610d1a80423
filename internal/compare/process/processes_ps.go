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

func groupAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }

// members asks ps, because these systems offer no other way without cgo.
func (g group) members() (members []member) {
	listing, _ := exec.Command("ps", "-A", "-o", "pid=", "-o", "rss=").Output()
	for line := range strings.Lines(string(listing)) {
		var pid int
		var kibibytes int64
		if _, err := fmt.Sscan(line, &pid, &kibibytes); err == nil && g.holds(pid) {
			members = append(members, member{pid, kibibytes << 10})
		}
	}
	return members
}
