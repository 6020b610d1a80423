package process

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const memoryInterval = 50 * time.Millisecond

func groupAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setsid: true, Pdeathsig: syscall.SIGKILL}
}

// members leaves out a process that ends meanwhile.
func (g group) members() (members []member) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil && g.holds(pid) {
			members = g.appendFamily(members, pid)
		}
	}
	return members
}

// appendFamily appends a process, and its descendants that have left the session.
func (g group) appendFamily(members []member, pid int) []member {
	dir := "/proc/" + strconv.Itoa(pid)
	if sizes := fileNumbers(dir + "/statm"); len(sizes) > 1 {
		members = append(members, member{pid, int64(sizes[1]) * int64(os.Getpagesize())})
	}
	threads, _ := filepath.Glob(dir + "/task/*")
	for _, thread := range threads {
		for _, child := range fileNumbers(thread + "/children") {
			if !g.holds(child) {
				members = g.appendFamily(members, child)
			}
		}
	}
	return members
}

func fileNumbers(path string) (numbers []int) {
	text, _ := os.ReadFile(path)
	for field := range strings.FieldsSeq(string(text)) {
		n, _ := strconv.Atoi(field)
		numbers = append(numbers, n)
	}
	return numbers
}
