package compare

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for a solver, as "BINARY mock BEHAVIOUR …".
func TestMain(m *testing.M) {
	if len(os.Args) > 2 && os.Args[1] == "mock" {
		os.Exit(mockSolver(os.Args[2]))
	}
	os.Exit(m.Run())
}

func mockSolver(behaviour string) (exitCode int) {
	switch behaviour {
	case "optimal":
		fmt.Print("o 9\no 4\nc failures=3\ns OPTIMUM FOUND")
		return 30
	case "crash":
		fmt.Println("o 9")
		fmt.Fprintln(os.Stderr, "starting\npanic: oh no\nmain.go:1")
		return 2
	case "stubborn":
		signal.Ignore(os.Interrupt, syscall.SIGTERM)
	case "greedy":
		hoard := bytes.Repeat([]byte{1}, 160<<20)
		defer runtime.KeepAlive(hoard)
	case "wrapper":
		_ = exec.Command(os.Args[0], "mock", "greedy").Run()
	default:
		fmt.Fprintln(os.Stderr, strings.Join(os.Args[2:], " "))
		return 1
	}
	time.Sleep(time.Minute)
	return 0
}
