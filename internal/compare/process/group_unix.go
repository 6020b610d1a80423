//go:build unix

package process

import (
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// group is a session, named by its leader's id. A process group would not do: MiniZinc starts its
// solver in one of its own.
type group int

func start(cmd *exec.Cmd) (group, error) {
	cmd.SysProcAttr = groupAttributes()
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	return group(cmd.Process.Pid), nil
}

// interrupt leaves other process groups to their parents, since a second SIGINT kills some solvers.
// Signals fail only for processes that have ended.
func (g group) interrupt() { _ = syscall.Kill(-int(g), syscall.SIGINT) }
func (g group) terminate() { g.signal(syscall.SIGTERM) }
func (g group) release()   { g.kill() }

// kill stops the members first, so that none can start another process unseen.
func (g group) kill() {
	g.signal(syscall.SIGSTOP)
	g.signal(syscall.SIGKILL)
}

func (g group) signal(signal syscall.Signal) {
	for _, m := range g.members() {
		_ = syscall.Kill(m.pid, signal)
	}
	_ = syscall.Kill(-int(g), signal)
}

// member is a process of the session, or a descendant of one.
type member struct {
	pid           int
	residentBytes int64
}

func (g group) holds(pid int) bool {
	session, err := unix.Getsid(pid)
	return err == nil && session == int(g)
}

func (g group) memoryBytes() (total int64) {
	for _, m := range g.members() {
		total += m.residentBytes
	}
	return total
}
