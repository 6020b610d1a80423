package report

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

func twoRuns(file, rival string) score.Comparison {
	run := func(setting string, status results.Status, seconds float64, value int64) results.Run {
		return results.Run{
			Key: results.Key{File: file, Setting: setting, Command: setting, Seed: 1, Limits: results.Limits{Milliseconds: 10_000}},
			Answer: results.Answer{
				Goal: results.Minimize, Status: status, Seconds: seconds, Solutions: []results.Solution{{Seconds: 1, Objective: &value}},
			},
		}
	}
	return score.Compare([]results.Run{run("lcg", results.Optimal, 2, -5), run(rival, results.Feasible, 10, 7)}, nil)
}

func render(t *testing.T, format Format, c score.Comparison) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, format(&out, c))
	return out.String()
}

func TestTable(t *testing.T) {
	assert.Equal(t, `file   setting  seed  status    objective  time (s)  conflicts  note
a.fzn  lcg         1  optimal          -5     2.000
a.fzn  cp          1  feasible          7    10.000

setting  solved  best  faults  time (s)  conflicts  score  iscore   area
lcg         1/1     1       0      2.00              1.00    1.00   6250
cp          0/1     0       0     10.00              0.00    0.00  38750

1 file, 2 settings, 10 s a run. More score and iscore are better, and less area.
`, render(t, Table, twoRuns("a.fzn", "cp")))
}

func TestJSON(t *testing.T) {
	var parsed struct {
		Standings []score.Standing
		Runs      []score.Entry
	}
	c := twoRuns("a.fzn", "cp")
	require.NoError(t, json.Unmarshal([]byte(render(t, JSON, c)), &parsed))
	assert.Equal(t, c.Standings, parsed.Standings)
	assert.Equal(t, c.Entries()[0], parsed.Runs[0])
}

func TestCSVHasNoFormulasAndKeepsNegativeNumbers(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(render(t, CSV, twoRuns(" =1+1;@A1", "-f")))).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, []string{"' =1+1;'@A1", "lcg", "1", "minimize", "optimal", "", "-5"}, rows[1][:7])
	assert.Equal(t, "'-f", rows[2][1])
}

func TestNamesStayText(t *testing.T) {
	const name = "\"><img src=x>\x1b"
	c := twoRuns(name, name)
	page := render(t, HTML, c)
	assert.NotContains(t, page, "<img")
	assert.Contains(t, page, "&lt;img src=x&gt;")
	assert.Equal(t, 1+2+1, strings.Count(page, `role="img"`), "the cactus, two scatters and one objective plot")
	assert.NotContains(t, render(t, Table, c), "\x1b")

	var plot struct {
		Captions []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(render(t, Cactus, c)), &plot))
	assert.Equal(t, []string{"lcg (1)", "\"><img src=x>\uFFFD (0)"}, plot.Captions)
}

func TestAnEmptyShardStillRenders(t *testing.T) {
	c := score.Compare(nil, []string{"a", "b"})
	c.Limits.Milliseconds = 1
	for _, format := range []Format{Table, JSON, CSV, HTML, Cactus} {
		assert.NotContains(t, render(t, format, c), "NaN")
	}
}

func TestAxes(t *testing.T) {
	assert.Equal(t, []float64{0.01, 0.1, 1, 5}, timeAxis("", 0.03, 5).ticks)
	assert.InDelta(t, 0.5, timeAxis("", 0.1, 10).fraction(1), 1e-9)
	assert.Equal(t, []float64{-10, 0, 10, 20, 30, 40}, integerAxis("", -3, 34).ticks)
	assert.Equal(t, []float64{6, 7, 8}, integerAxis("", 7, 7).ticks)
	assert.InDelta(t, 0.5, integerAxis("", math.MaxInt64, math.MaxInt64).fraction(math.MaxInt64), 0.25)
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "page.html")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	err := WriteFile(path, func(out io.Writer, _ score.Comparison) error {
		_, err := out.Write(make([]byte, 1<<16))
		return errors.Join(err, errors.New("disk full"))
	}, score.Comparison{})
	assert.ErrorContains(t, err, "disk full")

	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "old", string(text))
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, left, 1)
}
