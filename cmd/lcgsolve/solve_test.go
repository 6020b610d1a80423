package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/lcg"
)

const (
	upward   = "var 1..3: x :: output_var;\nsolve :: int_search([x], input_order, indomain_min, complete) "
	anyOf3   = upward + "satisfy;"
	bestOf3  = upward + "maximize x;"
	dashes   = "----------\n"
	finished = "==========\n"
	refuted  = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
)

func TestAnswersFollowEachConvention(t *testing.T) {
	x := func(values ...int) (text string) {
		for _, v := range values {
			text += fmt.Sprintf("x = %d;\n%s", v, dashes)
		}
		return text
	}
	for _, c := range []struct {
		input, flags, want string
		code               int
	}{
		{anyOf3, "", x(1), 0},
		{anyOf3, "-i", x(1), 0},
		{anyOf3, "-n 1", x(1), 0},
		{anyOf3, "-n 2", x(1, 2), 0},
		{anyOf3, "-n 4", x(1, 2, 3) + finished, 0},
		{anyOf3, "-a --engine cp", x(1, 2, 3) + finished, 0},
		{anyOf3, "--value-order max --var-order first_fail", x(3), 0},
		{bestOf3, "", x(3) + finished, 0},
		{bestOf3, "-f -p 2 -r -5 --restart none --without lns,cores --no-sbps", x(3) + finished, 0},
		{bestOf3, "-i --presolve=false", x(1, 2, 3) + finished, 0},
		{bestOf3, "-n 2 --no-presolve", x(1, 2), 0},
		{"var 1..0: x; solve satisfy;", "", "=====UNSATISFIABLE=====\n", 0},
		{"p cnf 2 2\n1 0\n-2 0\n", "", "s SATISFIABLE\nv 1 -2 0\n", 10},
		{"p cnf 2 2\n1 0\n-2 0\n", "-a", "v 1 -2 0\nc all 1 solutions found\ns SATISFIABLE\n", 10},
		{refuted, "", "s UNSATISFIABLE\n", 20},
		{"h 1 0\n4 -1 0\n", "", "o 4\ns OPTIMUM FOUND\nv 1\n", 30},
		{"min: -2 x1 ;\n+1 x1 +1 ~x2 >= 2 ;\n", "", "o -2\ns OPTIMUM FOUND\nv x1 -x2\n", 30},
	} {
		assert.Equal(t, outcome{stdout: c.want, code: c.code}, piped(t, c.input, strings.Fields(c.flags)...), "%s on %s", c.flags, c.input)
	}
}

func TestStatistics(t *testing.T) {
	out := piped(t, bestOf3, "-s").stdout
	assert.True(t, strings.HasPrefix(out, "%%%mzn-stat: objective=3\n%%%mzn-stat-end\nx = 3;\n"+dashes+finished), out)
	for _, line := range []string{`method="maximize"`, "objectiveBound=3", "gap=0.000000", "failures=", "peakMem=", "solveTime="} {
		assert.Contains(t, out, "\n%%%mzn-stat: "+line)
	}
	assert.True(t, strings.HasSuffix(out, "\n%%%mzn-stat-end\n"))
	assert.Regexp(t, `(?m)^c failures=\d+$`, piped(t, refuted, "-s").stdout)
}

func TestJSONLines(t *testing.T) {
	const model = `var 0..4: x :: output_var; var bool: b :: output_var = true;
array [1..4] of var int: grid :: output_array([1..2, 0..1]) = [x, 1, 2, 3];
array [1..0] of var int: none :: output_array([1..0]) = [];
solve maximize x;`
	lines := strings.Split(strings.TrimSpace(piped(t, model, "--json", "-s").stdout), "\n")
	require.Len(t, lines, 3)
	var solution struct{ Values json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(lines[0]), &solution))
	assert.JSONEq(t, `{"x": 4, "b": true, "grid": [[4, 1], [2, 3]], "none": []}`, string(solution.Values))
	assert.True(t, json.Valid([]byte(lines[1])) && strings.Contains(lines[1], `"method":"maximize"`), lines[1])
	assert.Regexp(t, `^{"type":"status","time":[\d.]+,"objective":4,"bound":4,"status":"optimal","solutions":\d}$`, lines[2])
}

func TestWarnings(t *testing.T) {
	assert.Contains(t, piped(t, "var int: far :: output_var; solve maximize far;").stderr, "range assumed for unbounded variables (far)")
	assert.Empty(t, piped(t, "var int: far :: output_var; solve satisfy;").stderr, "a solution rests on nothing")
	assert.Contains(t, piped(t, "p cnf 1 5\n1 0\n").stderr, "warning: <stdin>: the header declares 5 clauses")
}

func TestBadCommandLines(t *testing.T) {
	file := fileWith(t, "m.fzn", anyOf3)
	for flags, message := range map[string]string{
		"--engin cp":                     "did you mean --engine?",
		"--seed 1":                       "did you mean --random-seed?",
		"-engine cp":                     "did you mean --engine?",
		"--zzz":                          "see lcgsolve --help",
		"--engine sat":                   "the choices are lcg, cp",
		"--var-order best":               "first-fail",
		"-t soon":                        "expected a time",
		"--memory-limit 3GG":             "expected a size",
		"-n -1":                          "must not be negative",
		"-p 5000":                        "from 1 to 1024",
		"--engine cp --var-order vsids":  "needs learning",
		"--partial rgpa --restart none":  "needs restarts",
		"--proof " + file + ".drat":      "CNF files only",
		"--proof " + file:                "would overwrite",
		"regster":                        "did you mean register?",
		"check":                          "expected a model and a solution",
		filepath.Join("other", "m2.fzn"): "expected one file",
	} {
		got := lcgsolve(t, append(strings.Fields(flags), file)...)
		assert.Equal(t, exitUsage, got.code, flags)
		assert.Contains(t, got.stderr, message)
		assert.Empty(t, got.stdout)
	}
}

func TestSizesAndTimes(t *testing.T) {
	for text, want := range map[string]memorySize{"800": 800 << 20, "64M": 64 << 20, "1.5g": 3 << 29, "2GiB": 2 << 30, "0": 0} {
		var size memorySize
		require.NoError(t, size.Set(text))
		assert.Equal(t, want, size, text)
	}
	for text, want := range map[string]timeLimit{"250": 250, "1.5s": 1500, "2m": 120_000, "10us": 1, "0": 0} {
		var limit timeLimit
		require.NoError(t, limit.Set(text))
		assert.Equal(t, want, limit, text)
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	assert.Contains(t, lcgsolve(t, "--help").stdout, "Examples:")
	assert.Regexp(t, `^lcgsolve \d+\.\d+\.\d+\S*\n$`, lcgsolve(t, "--version").stdout)
	assert.Contains(t, lcgsolve(t, "__complete", "--partial", "").stdout, "none\ngpa\nrgpa\nfpms\n")
	assert.Contains(t, lcgsolve(t, "completion", "bash").stdout, "__start_lcgsolve")
}

func TestAProofIsKeptOnlyIfWhole(t *testing.T) {
	dir := t.TempDir()
	proof := filepath.Join(dir, "proof.drat")
	assert.Equal(t, 10, piped(t, "p cnf 1 1\n1 0\n", "--proof", proof).code)
	assert.Equal(t, 0, piped(t, pigeons(12), "--proof", proof, "--work-limit", "1000").code)
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)

	for format, end := range map[string]string{"text": "\n0\n", "binary": "a\x00"} {
		assert.Equal(t, 20, piped(t, refuted, "--proof", proof, "--proof-format", format).code)
		text, err := os.ReadFile(proof)
		require.NoError(t, err)
		assert.Contains(t, string(text), end)
	}
}

// pigeons returns a formula that puts one more pigeon than there are holes into a hole each.
func pigeons(holes int) string {
	var text strings.Builder
	for p := range holes + 1 {
		for h := 1; h <= holes; h++ {
			fmt.Fprint(&text, p*holes+h, " ")
		}
		text.WriteString("0\n")
		for q := range p * holes {
			fmt.Fprintln(&text, -(q + 1), -(p*holes + q%holes + 1), 0)
		}
	}
	return fmt.Sprintf("p cnf %d %d\n%s", holes*(holes+1), strings.Count(text.String(), "\n"), &text)
}

func TestTheLiveLine(t *testing.T) {
	assert.Equal(t, "1.5 s  loading", liveText(1500*time.Millisecond, lcg.Result{}, lcg.Minimize, lcg.Real{Divisor: 1}, false))
	m := lcg.NewModel()
	m.Minimize(m.NewInt("", 7, 9))
	result, err := m.Solve(t.Context(), nil)
	require.NoError(t, err)
	assert.Regexp(t, `^2.0 s  objective 7  bound 7  conflicts \d$`, liveText(2*time.Second, result, lcg.Minimize, lcg.Real{Divisor: 1}, true))
}
