package compare

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

func mock(t *testing.T, name, behaviour string) Setting {
	t.Helper()
	self, err := os.Executable()
	require.NoError(t, err)
	setting, err := ParseSetting(self, name+"=mock "+behaviour)
	require.NoError(t, err)
	return setting
}

func mockStudy(t *testing.T, behaviours ...string) Study {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a b.wcnf")
	require.NoError(t, os.WriteFile(path, []byte("4 1 0\n"), 0o600))
	study := Study{Files: []string{path}, Seeds: 1, Limits: results.Limits{Milliseconds: 30_000}}
	for _, behaviour := range behaviours {
		study.Settings = append(study.Settings, mock(t, behaviour, behaviour))
	}
	return study
}

func plan(t *testing.T, study Study) []Task {
	t.Helper()
	tasks, err := study.Plan(t.Context())
	require.NoError(t, err)
	return tasks
}

func execute(t *testing.T, study Study, jobs int) []results.Run {
	t.Helper()
	var runs []results.Run
	require.NoError(t, Execute(t.Context(), plan(t, study), jobs, func(run results.Run) error {
		runs = append(runs, run)
		return nil
	}))
	return runs
}

func TestFaultsAreRowsAndTheStudyGoesOn(t *testing.T) {
	study := mockStudy(t, "crash", "echo", "optimal")
	study.Files = append(study.Files, study.Files[0]+".missing")
	runs := execute(t, study, 1)
	require.Len(t, runs, 6)

	assert.Equal(t, "feasible, error", runs[0].Outcome())
	assert.Equal(t, "exit status 2: panic: oh no", runs[0].Note)
	assert.Equal(t, "exit status 1: echo -i -s -r 1 -t 30000 "+study.Files[0], runs[1].Note)
	assert.Equal(t, "optimal", runs[2].Outcome())
	assert.Equal(t, new(int64(4)), runs[2].Objective())
	assert.Equal(t, new(int64(3)), runs[2].Conflicts)
	assert.Equal(t, "unreadable", runs[3].Outcome())
}

func TestASolverThatIgnoresSignalsIsKilled(t *testing.T) {
	t.Parallel()
	study := mockStudy(t, "stubborn")
	study.Limits.Milliseconds = 100
	assert.Equal(t, "unknown", execute(t, study, 1)[0].Outcome())
}

func TestTheMemoryCapCoversDescendants(t *testing.T) {
	t.Parallel()
	study := mockStudy(t, "greedy", "wrapper")
	study.Limits.MemoryMiB = 100
	runs := execute(t, study, 2)
	require.Len(t, runs, 2)
	for _, run := range runs {
		assert.Equal(t, "out of memory", run.Outcome(), run.Setting)
	}
}

func TestRunsCutShortAreNotRecorded(t *testing.T) {
	tasks := plan(t, mockStudy(t, "stubborn", "optimal"))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var recorded []string
	err := Execute(ctx, tasks, 2, func(run results.Run) error {
		recorded = append(recorded, run.Setting)
		cancel()
		return nil
	})
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, []string{"optimal"}, recorded)

	full := errors.New("disk full")
	assert.ErrorIs(t, Execute(t.Context(), tasks, 2, func(results.Run) error { return full }), full)
}

func TestResumeNoticesEveryChange(t *testing.T) {
	study := mockStudy(t, "optimal")
	recorded := execute(t, study, 1)
	remainingAfter := func(change func(*Study)) int {
		changed := study
		change(&changed)
		_, remaining := Resume(plan(t, changed), recorded)
		return len(remaining)
	}
	assert.Equal(t, 0, remainingAfter(func(*Study) {}))
	assert.Equal(t, 2, remainingAfter(func(s *Study) { s.Seeds = 3 }))
	assert.Equal(t, 1, remainingAfter(func(s *Study) { s.Limits.Milliseconds++ }))
	assert.Equal(t, 1, remainingAfter(func(s *Study) { s.Limits.MemoryMiB++ }))
	assert.Equal(t, 1, remainingAfter(func(s *Study) { s.Settings = []Setting{mock(t, "optimal", "optimal -f")} }))

	for _, spoil := range []func(*results.Run){
		func(r *results.Run) { r.Fault = results.Crashed },
		func(r *results.Run) { r.ProgramSHA256 = "another build" },
	} {
		run := recorded[0]
		spoil(&run)
		done, _ := Resume(plan(t, study), []results.Run{run})
		assert.Empty(t, done)
	}

	require.NoError(t, os.WriteFile(study.Files[0], []byte("5 1 0\n"), 0o600))
	assert.Equal(t, 1, remainingAfter(func(*Study) {}))
}

func TestShardsPartitionTheStudyInAnyFileOrder(t *testing.T) {
	study := mockStudy(t, "a", "b")
	study.Seeds = 2
	study.Files = []string{"x", "y", "z"}
	whole := plan(t, study)
	var parts []results.Key
	for i, files := range [][]string{{"x", "y", "z"}, {"z", "y", "x"}, {"y", "./x", "z", "x"}, {"z", "x", "y"}} {
		study.Files, study.Shard = files, Shard{i + 1, 4}
		for _, task := range plan(t, study) {
			parts = append(parts, task.key)
		}
	}
	require.Len(t, parts, 12)
	for _, task := range whole {
		assert.Contains(t, parts, task.key)
	}
}

func TestCommandsAreSplitBeforePlaceholdersAreFilled(t *testing.T) {
	setting, err := ParseSolver(`x='C:\My Solver\s' --seed={seed} "" -t {s} "a 'b'" $HOME`)
	require.NoError(t, err)
	assert.Equal(t,
		[]string{`C:\My Solver\s`, "--seed=7", "", "-t", "2", "a 'b'", "$HOME", "./-my {seed}; file"},
		setting.arguments("-my {seed}; file", 7, results.Limits{Milliseconds: 1001}))
}

func TestBadDefinitionsAreRefused(t *testing.T) {
	for definition, message := range map[string]string{
		"minisat": "it has no name", "--engine=cp": "it has no name", "a=": "the command is empty", "a=b 'c": "a quote is not closed",
	} {
		_, err := ParseSolver(definition)
		assert.ErrorContains(t, err, message)
	}
	for _, shard := range []string{"0/2", "3/2", "1", "a/b"} {
		_, err := ParseShard(shard)
		assert.ErrorContains(t, err, "expected K/N")
	}
	_, err := mockStudy(t, "a", "a").Plan(t.Context())
	assert.EqualError(t, err, `two settings are named "a"`)
}
