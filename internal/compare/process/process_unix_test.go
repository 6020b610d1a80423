//go:build unix

package process

import (
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary be a driver that, like MiniZinc, gives its solver a process group of
// its own. The solver keeps a named pipe open for as long as it lives.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "driver":
		solver := exec.Command(os.Args[0], os.Args[1], "solver")
		solver.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
		_ = solver.Run()
	case "solver":
		pipe, _ := os.OpenFile(os.Args[1], os.O_WRONLY, 0)
		hoard := bytes.Repeat([]byte{1}, 160<<20)
		time.Sleep(time.Minute)
		_, _ = pipe.WriteString("survived")
		runtime.KeepAlive(hoard)
	default:
		os.Exit(m.Run())
	}
}

func TestASolverInAnotherProcessGroupEndsWithItsDriver(t *testing.T) {
	for name, memory := range map[string]int64{"at the memory cap": 100 << 20, "when cancelled": 0} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "alive")
			require.NoError(t, syscall.Mkfifo(path, 0o600))
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			exits := make(chan Exit)
			go func() {
				exit, _ := Run(ctx, Spec{Args: []string{os.Args[0], path, "driver"}, TimeLimit: time.Hour, MemoryBytes: memory})
				exits <- exit
			}()
			pipe, err := os.Open(path)
			require.NoError(t, err)
			if memory == 0 {
				cancel()
			}
			assert.Equal(t, memory > 0, (<-exits).OutOfMemory)
			said, err := io.ReadAll(pipe)
			require.NoError(t, err)
			assert.Empty(t, said)
		})
	}
}
