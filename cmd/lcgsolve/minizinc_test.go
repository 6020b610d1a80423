package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func needMiniZinc(t *testing.T) { needProgram(t, "minizinc") }

func needProgram(t *testing.T, name string) {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("LCGSOLVE_NEED_TOOLS") == "" {
		t.Skip(name, "is not installed")
	}
}

func TestWithoutMiniZincItSaysHowToGetIt(t *testing.T) {
	cmd := command(t, "model.mzn")
	cmd.Env = append(cmd.Env, "PATH="+t.TempDir())
	got := capture(t, cmd)
	assert.Equal(t, exitFailure, got.code)
	assert.Contains(t, got.stderr, "minizinc.org")
}

func TestMiniZincFindsARegisteredSolverAndPassesItsFlags(t *testing.T) {
	needMiniZinc(t)
	dir := t.TempDir()
	require.Equal(t, outcome{stdout: "wrote " + filepath.Join(dir, "lcgsolve.msc") + "\n"}, lcgsolve(t, "register", "--dir", dir))
	cmd := program(t, "minizinc", "--solver", "lcgsolve", "--engine", "cp", "--value-order", "max", "--no-presolve", "--work-limit", "9000000000",
		fileWith(t, "m.mzn", "var 1..5: x; constraint x != 3;"))
	cmd.Env = append(cmd.Env, "MZN_SOLVER_PATH="+dir)
	assert.Equal(t, outcome{stdout: "x = 5;\n" + dashes}, capture(t, cmd))
}

func TestAMiniZincModelNeedsNoRegistering(t *testing.T) {
	needMiniZinc(t)
	got := lcgsolve(t, "-f", "-s", "-t", "1m", "-r", "3", "--partial", "none", "--no-sbps", "--memory-limit", "1G",
		testdata("models/jobshop.mzn"), testdata("models/jobshop.dzn"))
	assert.Contains(t, got.stdout, "makespan = 42;")
	assert.Contains(t, got.stdout, finished)
	assert.Contains(t, got.stdout, "%%%mzn-stat: failures=")
	assert.Equal(t, exitFailure, lcgsolve(t, fileWith(t, "bad.mzn", "var 1..: ;;x")).code)
}

func TestLimitsReachTheSolverThroughMiniZinc(t *testing.T) {
	needMiniZinc(t)
	rising := fileWith(t, "m.mzn", "var 1..9: x; solve :: int_search([x], input_order, indomain_min) maximize x;")
	assert.Equal(t, outcome{stdout: "x = 1;\n" + dashes + "x = 2;\n" + dashes}, lcgsolve(t, "-n", "2", rising))
	assert.Equal(t, outcome{stdout: "x = 9;\n" + dashes + finished}, lcgsolve(t, "-t", "597h", rising))
	assert.Equal(t, 3, strings.Count(lcgsolve(t, "-n", "3", fileWith(t, "m.mzn", "var 1..9: x;")).stdout, dashes))
}

func TestGlobalsAtTheEdgesThroughMiniZinc(t *testing.T) {
	needMiniZinc(t)
	for name, c := range map[string]struct {
		text  string
		count int
	}{
		"a circuit from -1": {`include "circuit.mzn"; array [-1..2] of var -1..2: x; constraint circuit(x);`, 6},
		"a shifted inverse": {`include "inverse.mzn"; array [4..6] of var 0..2: f; array [0..2] of var 4..6: g; constraint inverse(f, g);`, 6},
		"an idle task":      {`include "cumulative.mzn"; array [1..3] of var 0..1: s; constraint cumulative(s, [1, 0, 1], [2, 2, 1], 2);`, 4},
		"a negated global":  {`include "alldifferent.mzn"; array [1..3] of var 1..3: x; constraint not alldifferent(x);`, 21},
		"a set variable":    {`var set of 1..4: s; constraint card(s) = 2;`, 6},
		"an optional one":   {`var opt 1..2: x;`, 3},
	} {
		t.Run(name, func(t *testing.T) { requireCount(t, c.count, lcgsolve(t, "-a", fileWith(t, "m.mzn", c.text))) })
	}
}

func TestExplainQuotesAMiniZincModel(t *testing.T) {
	needMiniZinc(t)
	assert.Equal(t, outcome{stdout: `These 4 constraints conflict, and none of them can be spared:
  the review takes three hours, and comes before lunch
    meeting.mzn:7: constraint :: "the review takes three hours, and comes before lunch" review + 3 <= lunch;
  nobody arrives before ten
    meeting.mzn:9: constraint :: "nobody arrives before ten" review >= 10 /\ demo >= 10;
  meeting.mzn:11: constraint lunch + 1 <= demo;
  the customer leaves at one
    meeting.mzn:12: constraint :: "the customer leaves at one" demo <= 13;
`}, lcgsolve(t, "explain", testdata("models/meeting.mzn")))
}
