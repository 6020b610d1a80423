package results

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// recordedLine pins format 1: files like this exist, and must stay readable.
const recordedLine = `{"lcgsolve_results":1,"file":"a.fzn","file_sha256":"f0","setting":"lcg","command":"lcgsolve -f",` +
	`"program_sha256":"b0","seed":2,"time_limit_ms":5000,"memory_limit_mib":64,"started":"2020-01-02T03:04:05Z",` +
	`"goal":"minimize","status":"feasible","seconds":1.5,"solutions":[{"seconds":0.25,"objective":9007199254740993}],` +
	`"bound":0,"conflicts":7,"fault":"error","note":"exit status 2"}` + "\n"

func recordedRun() Run {
	return Run{
		Key:     Key{"a.fzn", "f0", "lcg", "lcgsolve -f", "b0", 2, Limits{5000, 64}},
		Started: time.Date(2020, 1, 2, 3, 4, 5, 0, time.UTC),
		Answer:  Answer{Minimize, Feasible, 1.5, []Solution{{0.25, new(int64(1<<53 + 1))}}, new(int64(0)), new(int64(7))},
		Fault:   Crashed, Note: "exit status 2",
	}
}

func appendTo(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "results")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	log, err := Open(path)
	require.NoError(t, err)
	require.NoError(t, log.Append(recordedRun()))
	require.NoError(t, log.Close())
	return path
}

func TestFormatIsStable(t *testing.T) {
	text, err := os.ReadFile(appendTo(t, ""))
	require.NoError(t, err)
	assert.Equal(t, recordedLine, string(text))
}

func TestALineTornAnywhereLosesOnlyItself(t *testing.T) {
	want := Contents{Runs: []Run{recordedRun(), recordedRun()}, TornLines: 1}
	for cut := 1; cut < len(recordedLine)-1; cut += 7 {
		contents, err := Read(appendTo(t, recordedLine+recordedLine[:cut]))
		require.NoError(t, err)
		require.Equal(t, want, contents, "cut at %d", cut)

		contents, err = parse("shared", []byte(recordedLine+recordedLine[:cut]+recordedLine))
		require.NoError(t, err)
		require.Equal(t, want, contents, "cut at %d, with no newline after", cut)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for text, message := range map[string]string{
		"solve satisfy;\n": "x:1: not a line of a results file",
		recordedLine + `{"lcgsolve_results":2,"seed":"new"}`: "x:2: results format 2, but this lcgsolve reads format 1",
		`{"lcgsolve_results":1}`:                             "x:1: a run needs a file, a setting, a status and a time limit",
	} {
		_, err := parse("x", []byte(text))
		assert.EqualError(t, err, message)
	}
}

func TestCurrentKeepsTheNewestComparableRuns(t *testing.T) {
	at := func(minute time.Duration, change func(*Run)) Run {
		run := recordedRun()
		run.Started = run.Started.Add(minute * time.Minute)
		change(&run)
		return run
	}
	newest := at(9, func(r *Run) { r.Note = "repeated" })
	otherSeed := at(5, func(r *Run) { r.Seed = 3 })
	current, stale := Current([]Run{
		newest, otherSeed, recordedRun(),
		at(1, func(r *Run) { r.Milliseconds = 10 }),
		at(2, func(r *Run) { r.Command = "lcgsolve" }),
		at(3, func(r *Run) { r.FileSHA256 = "f1" }),
	})
	assert.Equal(t, []Run{newest, otherSeed}, current)
	assert.Equal(t, 3, stale)
}
