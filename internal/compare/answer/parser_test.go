package answer

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// parse prints line n of the output, whose lines are separated by "|", at n seconds.
func parse(instance Instance, output string, limit float64) results.Answer {
	parser := NewParser(instance)
	lines := strings.Split(output, "|")
	for i, line := range lines {
		parser.Line(line, float64(i+1))
	}
	return parser.Answer(float64(len(lines)+1), limit)
}

func summary(a results.Answer) string {
	text := fmt.Sprintf("%s at %g:", a.Status, a.Seconds)
	for _, solution := range a.Solutions {
		if solution.Objective == nil {
			text += fmt.Sprintf(" ?@%g", solution.Seconds)
		} else {
			text += fmt.Sprintf(" %d@%g", *solution.Objective, solution.Seconds)
		}
	}
	return text
}

func TestOutputs(t *testing.T) {
	const stat, end = "%%%mzn-stat: objective=", "|----------|"
	cost := Instance{Goal: results.Minimize, ObjectiveName: "cost"}
	satisfy := Instance{Goal: results.Satisfy}
	cases := []struct {
		name     string
		instance Instance
		output   string
		limit    float64
		want     string
	}{
		{"statistic first", cost, stat + "9" + end + stat + "4" + end + "==========|" + stat + "4", 99, "optimal at 5: 9@2 4@4"},
		{"statistic after", cost, "----------|" + stat + "9" + end + stat + "4", 99, "feasible at 5: 9@1 4@3"},
		{"statistic at the end", cost, "----------" + end + stat + "4", 99, "feasible at 4: ?@1 4@2"},
		{"named variable", cost, "cost = -3;|objective = 8;" + end, 99, "feasible at 5: -3@3"},
		{"underscore", cost, "_objective = 5;" + end + "objective = 2;" + end, 99, "feasible at 6: 5@2 2@4"},
		{"variables like competition lines", cost, "o = 1;|s = 2;" + end, 99, "feasible at 5: ?@3"},
		{"enumeration", satisfy, "objective = 1;" + end + "----------|==========", 99, "satisfied at 2: ?@2"},
		{"no FlatZinc solution", satisfy, "=====UNSATISFIABLE=====", 99, "unsatisfiable at 1:"},
		{"nothing", satisfy, "=====UNKNOWN=====", 99, "unknown at 2:"},
		{"only improvements", Instance{}, "o 7|o 7|o 8|o 2|s OPTIMUM FOUND|v 1 0", 99, "optimal at 5: 7@1 2@4"},
		{"optimum of a decision", satisfy, "s OPTIMUM FOUND", 99, "satisfied at 1: ?@1"},
		{"late proof", cost, "o 7|o 2|s OPTIMUM FOUND", 1.5, "feasible at 4: 7@1 2@1.5"},
		{"late refutation", satisfy, "s UNSATISFIABLE", 0.5, "unknown at 2:"},
		{"late decision", satisfy, "s SATISFIABLE", 0.5, "unknown at 2:"},
	}
	for _, c := range cases {
		assert.Equal(t, c.want, summary(parse(c.instance, c.output, c.limit)), c.name)
	}
}

func TestStatistics(t *testing.T) {
	for _, line := range []string{"%%%mzn-stat: failures=12", "c failures=12", "conflicts  : 12  (3 /sec)", "c Conflicts : 12 (Analyzed: 11)"} {
		assert.Equal(t, new(int64(12)), parse(Instance{}, line, 9).Conflicts, line)
	}
	answer := parse(Instance{}, `%%%mzn-stat: method="maximize"|%%%mzn-stat: objectiveBound=-4`, 9)
	assert.Equal(t, results.Maximize, answer.Goal)
	assert.Equal(t, new(int64(-4)), answer.Bound)
}

func TestExitCodesAnswerOnlyCompetitionFormats(t *testing.T) {
	for code, want := range map[int]results.Status{0: results.Unknown, 10: results.Feasible, 20: results.Unsatisfiable, 30: results.Optimal} {
		parser := NewParser(Instance{Goal: results.Minimize, Competition: true})
		assert.True(t, parser.Exit(code, 1))
		assert.Equal(t, want, parser.Answer(1, 9).Status)
		assert.Equal(t, code == 0, NewParser(Instance{}).Exit(code, 1))
	}
}

func TestLinesJoinsChunksAndCutsLongLines(t *testing.T) {
	var got []string
	lines := Lines{Handle: func(line string) { got = append(got, line) }}
	for _, chunk := range []string{"o 1", "2\r\n\n" + strings.Repeat("v", 400), strings.Repeat("v", 400) + "\ns"} {
		_, err := lines.Write([]byte(chunk))
		require.NoError(t, err)
	}
	lines.Flush()
	assert.Equal(t, []string{"o 12", strings.Repeat("v", maxLineBytes), "s"}, got)
}

func TestInspect(t *testing.T) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write([]byte(strings.Repeat("var bool: b;\n", 20_000) + "solve maximize z;"))
	require.NoError(t, err)
	require.NoError(t, packer.Close())

	cases := []struct {
		name, text string
		want       Instance
	}{
		{"a.fzn", "solve :: f([x])\n minimize x_1 ; % not maximize y;\n", Instance{results.Minimize, "x_1", false}},
		{"b.fzn", "var int: minimize_me;\nsolve satisfy;\n", Instance{results.Satisfy, "", false}},
		{"c.fzn.gz", packed.String(), Instance{results.Maximize, "z", false}},
		{"d.fzn.json", `{"solve": {"method" : "maximize", "objective" : "z"}}`, Instance{results.Maximize, "z", false}},
		{"e.opb", "* note\nmin: +1 x1;\n", Instance{results.Minimize, "", true}},
		{"f.opb", "* min: none\n+1 x1 >= 1;\n", Instance{results.Satisfy, "", true}},
		{"e.pb", "* note\nmax: +1 x1;\n", Instance{results.Maximize, "", true}},
		{"misnamed.cnf", "max : +1 x1;\n", Instance{results.Maximize, "", true}},
		{"weighted.cnf", "p wcnf 1 1\n3 1 0\n", Instance{results.Minimize, "", true}},
		{"plain.wcnf", "p cnf 1 1\n1 0\n", Instance{results.Satisfy, "", true}},
		{"unnamed", packed.String(), Instance{results.Maximize, "z", false}},
		{"g.WCNF.xz", "3 1 0\n", Instance{results.Minimize, "", true}},
		{"h.fzn.gz", "not packed", Instance{}},
	}
	for _, c := range cases {
		path := filepath.Join(t.TempDir(), c.name)
		require.NoError(t, os.WriteFile(path, []byte(c.text), 0o600))
		assert.Equal(t, c.want, Inspect(t.Context(), path), c.name)
	}
}
