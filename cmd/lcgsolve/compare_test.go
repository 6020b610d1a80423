package main

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// TestCompareMockSolver is a solver, not a test, when compareMock runs it: it prints its answer.
func TestCompareMockSolver(*testing.T) {
	if flag.Arg(0) == "answer" {
		fmt.Println(flag.Arg(1))
	}
}

// compareMock is a setting that runs this test binary; "--" keeps the solver's flags from it.
func compareMock(name, answer string) string {
	return fmt.Sprintf("--setting=%s=-test.run=TestCompareMockSolver -- answer '%s'", name, answer)
}

func compareInNewFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.cnf", "b.cnf"} {
		require.NoError(t, os.WriteFile(name, []byte("p cnf 1 1\n1 0\n"), 0o600))
	}
}

func compareWith(args ...string) (stdout, stderr string, err error) {
	var out, log strings.Builder
	cmd := newCompareCommand()
	cmd.SetOut(&out)
	cmd.SetErr(&log)
	cmd.SetArgs(args)
	err = cmd.Execute()
	return out.String(), log.String(), err
}

func TestCompareShardsMergeIntoAStudyThatIsDone(t *testing.T) {
	compareInNewFolder(t)
	study := []string{"-t", "1m", compareMock("yes", "s SATISFIABLE"), compareMock("shrug", "s UNKNOWN"), "a.cnf", "b.cnf"}
	for _, k := range []string{"1", "2", "3"} {
		_, _, err := compareWith(append(study, "--shard", k+"/3", "--results", "part"+k)...)
		require.NoError(t, err)
	}
	assert.NoFileExists(t, "compare.html")

	var merged string
	for range 2 {
		var err error
		merged, _, err = compareWith("merge", "part1", "part2", "part3", "--results", "compare.jsonl")
		require.NoError(t, err)
	}
	assert.Regexp(t, `yes +2/2 .* 2\.00 +2\.00`, merged)
	assert.FileExists(t, "compare.html")

	resumed, log, err := compareWith(study...)
	require.NoError(t, err)
	assert.Contains(t, log, "4 of 4 runs already in compare.jsonl")
	assert.Equal(t, merged, resumed)
	contents, err := results.Read("compare.jsonl")
	require.NoError(t, err)
	assert.Len(t, contents.Runs, 4)
}

func TestCompareFailsOnAContradictionAfterWritingItsReports(t *testing.T) {
	compareInNewFolder(t)
	out, _, err := compareWith("-t", "1m", "--csv", "runs.csv", compareMock("yes", "s SATISFIABLE"), compareMock("no", "s UNSATISFIABLE"), "a.cnf")
	assert.EqualError(t, err, "the runs disagree: 1 contradiction")
	assert.Contains(t, out, "CONTRADICTION a.cnf: no (seed 1) says unsatisfiable, but yes (seed 1) found a solution\n")
	assert.FileExists(t, "runs.csv")
}

func TestCompareRefusesBadFlagsBeforeItRuns(t *testing.T) {
	compareInNewFolder(t)
	for flags, message := range map[string]string{
		"--seeds 0":               "--seeds must be",
		"--jobs 0":                "--jobs must be",
		"-t soon":                 "expected a time",
		"--solver x=./absent":     `solver "x"`,
		"--csv b.cnf":             "the name of an input",
		"--results b.cnf":         "not a line of a results file",
		"--html absent/page.html": "no such folder",
		"--csv out --json ./out":  "already uses that file",
	} {
		_, _, err := compareWith(append(strings.Fields(flags), compareMock("mock", ""), "a.cnf")...)
		assert.ErrorContains(t, err, message, flags)
	}
	assert.NoFileExists(t, "compare.jsonl")
}
