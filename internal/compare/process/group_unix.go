//go:build unix

package process

import (
	"os/exec"
	"syscall"
)

// group is a process group, named by its leader's id.
type group int

func start(cmd *exec.Cmd) (group, error) {
	cmd.SysProcAttr = groupAttributes()
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	return group(cmd.Process.Pid), nil
}

func (g group) interrupt() { g.signal(syscall.SIGINT) }
func (g group) terminate() { g.signal(syscall.SIGTERM) }
func (g group) kill()      { g.signal(syscall.SIGKILL) }
func (g group) release()   { g.kill() }

// signal ignores failure, which means that the group has already ended.
func (g group) signal(signal syscall.Signal) { _ = syscall.Kill(-int(g), signal) }
