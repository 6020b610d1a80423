//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// endless has a solution at once, and a better one only if 14 variables with 13 values all differ.
func endless() string {
	var text strings.Builder
	text.WriteString("var 0..1: objective :: output_var;\nvar bool: on;\n")
	for i := range 14 {
		fmt.Fprintf(&text, "var 1..13: x%d;\n", i)
	}
	text.WriteString("constraint bool2int(on, objective);\n")
	for i := range 14 {
		for j := range i {
			fmt.Fprintf(&text, "constraint int_ne_imp(x%d, x%d, on);\n", i, j)
		}
	}
	return text.String() + "solve :: bool_search([on], input_order, indomain_min, complete) maximize objective;"
}

func TestASignalPrintsTheBestSolution(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		cmd := command(t, "-v", "--no-presolve", fileWith(t, "endless.fzn", endless()))
		var out strings.Builder
		cmd.Stdout = &out
		log, err := cmd.StderrPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		for lines := bufio.NewScanner(log); !strings.Contains(lines.Text(), "msg=solution"); {
			require.True(t, lines.Scan())
		}
		require.NoError(t, cmd.Process.Signal(signal))
		require.NoError(t, cmd.Wait())
		assert.Equal(t, "objective = 0;\n"+dashes, out.String())
	}
}

func TestAWorkLimitPrintsTheBestSolution(t *testing.T) {
	assert.Equal(t, outcome{stdout: "objective = 0;\n" + dashes}, piped(t, endless(), "--no-presolve", "--work-limit", "100000"))
}

func TestTheTimeLimitCoversAnInputThatNeverComes(t *testing.T) {
	fifo := t.TempDir() + "/silent.cnf"
	require.NoError(t, syscall.Mkfifo(fifo, 0o600))
	assert.Equal(t, outcome{stdout: "s UNKNOWN\n"}, lcgsolve(t, "-t", "20", fifo))
}

// repeated is a text without end.
type repeated string

func (r repeated) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(string(r), max(1, len(p)/len(r)))), nil
}

func TestTheMemoryLimitCoversReading(t *testing.T) {
	cmd := command(t, "--memory-limit", "40", "-")
	cmd.Stdin = io.MultiReader(strings.NewReader("var 1..9: x; var 1..9: y;\n"), repeated("constraint int_ne(x, y);\n"))
	assert.Equal(t, outcome{"=====UNKNOWN=====\n", "lcgsolve: warning: stopped at the memory limit\n", 0}, capture(t, cmd))
}

func TestAClosedPipeIsACleanExit(t *testing.T) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	cmd := command(t, "-a", fileWith(t, "many.fzn", "var 1..1000000000000: x :: output_var; solve satisfy;"))
	cmd.Stdout = writer
	assert.Equal(t, outcome{}, capture(t, cmd))
	assert.NoError(t, writer.Close())
}

func TestAFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("this system has no /dev/full")
	}
	defer func() { assert.NoError(t, full.Close()) }()
	got := piped(t, refuted, "--proof", "/dev/full")
	assert.Equal(t, outcome{stderr: got.stderr, code: exitFailure}, got)
	assert.Contains(t, got.stderr, "cannot write the proof")

	for _, arg := range []string{fileWith(t, "m.fzn", anyOf3), "--help", fileWith(t, "m.mzn", "var 1..3: x;")} {
		if isMiniZinc(arg) {
			needMiniZinc(t)
		}
		cmd := command(t, arg)
		cmd.Stdout = full
		got := capture(t, cmd)
		assert.Equal(t, exitFailure, got.code, arg)
		assert.Contains(t, got.stderr, "cannot write the answer", arg)
	}
}
