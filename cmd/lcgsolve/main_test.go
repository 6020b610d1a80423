package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// asCommand, in the environment, makes the test binary be the command. MiniZinc passes it on.
const asCommand = "LCGSOLVE_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// outcome is what a run of the command left behind.
type outcome struct {
	stdout, stderr string
	code           int
}

func program(t *testing.T, name string, args ...string) *exec.Cmd {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	return cmd
}

func command(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	return program(t, self, args...)
}

func capture(t *testing.T, cmd *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd.Stderr = &stderr
	if cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	require.NoError(t, cmd.Start())
	_ = cmd.Wait() // the exit code tells
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func lcgsolve(t *testing.T, args ...string) outcome {
	t.Helper()
	return capture(t, command(t, args...))
}

// piped runs the command on a text given as standard input.
func piped(t *testing.T, text string, args ...string) outcome {
	t.Helper()
	cmd := command(t, append(args, "-")...)
	cmd.Stdin = strings.NewReader(text)
	return capture(t, cmd)
}

func fileWith(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func testdata(name string) string { return filepath.Join("..", "..", "testdata", name) }
