package process

import (
	"errors"
	"os/exec"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

const memoryInterval = 50 * time.Millisecond

// group is a job object. Its processes end when it is closed, and so when this process ends.
type group windows.Handle

func start(cmd *exec.Cmd) (group, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return 0, err
	}
	g := group(job)
	// In a group of its own, the solver does not see the console's Ctrl+C and stop early.
	cmd.SysProcAttr = &windows.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	if err := cmd.Start(); err != nil {
		g.release()
		return 0, err
	}
	if err := g.adopt(uint32(cmd.Process.Pid)); err != nil {
		// It cannot be supervised. If it has already ended, which is one cause, its answer stands.
		if cmd.Process.Kill() == nil {
			g.release()
			return 0, errors.Join(err, cmd.Wait())
		}
	}
	return g, nil
}

func (g group) adopt(pid uint32) error {
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err := windows.SetInformationJobObject(windows.Handle(g), windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err != nil {
		return err
	}
	handle, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, pid)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(handle) }()
	return windows.AssignProcessToJobObject(windows.Handle(g), handle)
}

// interrupt does nothing: Windows has no signal that every console program understands.
func (g group) interrupt() {}
func (g group) terminate() { g.kill() }
func (g group) kill()      { _ = windows.TerminateJobObject(windows.Handle(g), 1) }
func (g group) release()   { _ = windows.CloseHandle(windows.Handle(g)) }

func (g group) memoryBytes() int64 {
	var usage windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	err := windows.QueryInformationJobObject(windows.Handle(g), windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&usage)), uint32(unsafe.Sizeof(usage)), nil)
	if err != nil {
		return 0
	}
	return int64(usage.PeakJobMemoryUsed)
}
