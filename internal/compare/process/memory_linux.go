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
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

func (g group) memoryBytes() int64 {
	return residentPages(strconv.Itoa(int(g))) * int64(os.Getpagesize())
}

// residentPages sums a process and its descendants. One that ends meanwhile counts as zero.
func residentPages(pid string) int64 {
	var pages int64
	if sizes := fileFields("/proc/" + pid + "/statm"); len(sizes) > 1 {
		pages, _ = strconv.ParseInt(sizes[1], 10, 64)
	}
	threads, _ := filepath.Glob("/proc/" + pid + "/task/*")
	for _, thread := range threads {
		for _, child := range fileFields(thread + "/children") {
			pages += residentPages(child)
		}
	}
	return pages
}

func fileFields(path string) []string {
	text, _ := os.ReadFile(path)
	return strings.Fields(string(text))
}
