package lcg_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/baseline"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

var (
	numCases  = flag.Uint64("cases", 40, "random files for each differential test")
	firstCase = flag.Uint64("first", 0, "the seed of the first random file")
)

func eachFile(t *testing.T, test func(*testing.T, dice)) {
	for i := range *numCases {
		seed := *firstCase + i
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, dice{rand.New(rand.NewPCG(seed, 6))}) })
	}
}

type dice struct{ *rand.Rand }

func (d dice) sign() int { return 1 - 2*d.IntN(2) }

// clause has no variable twice, which gophersat would misread.
func (d dice) clause(vars, size int) []int {
	lits := d.Perm(vars)[:size]
	for i := range lits {
		lits[i] = (lits[i] + 1) * d.sign()
	}
	return lits
}

// formula is a circuit of gates and equivalences, for elimination to find, under random clauses.
func (d dice) formula(inputs, gates, constraints int) (vars int, clauses [][]int) {
	for vars = inputs; vars < inputs+gates; vars++ {
		in, out := d.clause(vars, 3), vars+1
		a, b, c := in[0], in[1], in[2]
		clauses = append(clauses, [][][]int{
			{{-out, a}, {out, -a}},
			{{-out, a}, {-out, b}, {out, -a, -b}},
			{{-out, a, b}, {-out, -a, -b}, {out, -a, b}, {out, a, -b}},
			{{-out, -c, a}, {-out, c, b}, {out, -c, -a}, {out, c, -b}},
		}[d.IntN(4)]...)
	}
	for range constraints {
		clauses = append(clauses, d.clause(inputs+d.IntN(gates+1), 3-d.IntN(30)/29))
	}
	return vars, clauses
}

func line(lits []int) string { return strings.Trim(fmt.Sprint(lits), "[]") + " 0\n" }

func cnf(vars int, clauses [][]int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", vars, len(clauses))
	for _, c := range clauses {
		text.WriteString(line(c))
	}
	return text.String()
}

func (d dice) wcnf() string {
	const top = 1000
	vars, hard := d.formula(12+d.IntN(14), 8, 30+d.IntN(40))
	soft, heaviest := 20+d.IntN(25), 1+d.IntN(2)*12
	var text strings.Builder
	fmt.Fprintf(&text, "p wcnf %d %d %d\n", vars, len(hard)+soft, top)
	for _, c := range hard {
		fmt.Fprint(&text, top, " ", line(c))
	}
	for range soft {
		fmt.Fprint(&text, 1+d.IntN(heaviest), " ", line(d.clause(vars, 1+d.IntN(2))))
	}
	return text.String()
}

// terms returns a sum with positive weights, and their total.
func (d dice) terms(vars, size int) (text string, total int) {
	for _, l := range d.clause(vars, size) {
		weight := 1 + d.IntN(7)
		text += fmt.Sprintf("+%d %s ", weight, strings.Replace(fmt.Sprint("x", l), "x-", "~x", 1))
		total += weight
	}
	return text, total
}

func (d dice) opb() string {
	vars := 15 + d.IntN(15)
	rows := vars/2 + d.IntN(vars)
	objective, _ := d.terms(vars, vars)
	text := fmt.Sprintf("* #variable= %d #constraint= %d\nmin: %s;\n", vars, rows, objective)
	for range rows {
		if sum, total := d.terms(vars, 5+d.IntN(5)); d.IntN(12) == 0 {
			text += fmt.Sprintf("%s= %d ;\n", sum, total/2)
		} else {
			text += fmt.Sprintf("%s>= %d ;\n", sum, 2*total/5)
		}
	}
	return text
}

func readText(t *testing.T, name, text string) *lcg.Model {
	t.Helper()
	m, err := lcg.Read(t.Context(), name, strings.NewReader(text))
	require.NoError(t, err)
	return m
}

// askGophersat returns its status line, and its last cost if it printed any.
func askGophersat(t *testing.T, name, text string) (status, cost string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	var out strings.Builder
	require.NoError(t, baseline.Solve(t.Context(), path, &out))
	for _, match := range regexp.MustCompile(`(?m)^(?:s (.*)|o (.*))$`).FindAllStringSubmatch(out.String(), -1) {
		status = match[1]
		if match[2] != "" {
			cost = match[2]
		}
	}
	return status, cost
}

func agreeWithGophersat(t *testing.T, d dice, name, text string) (conflicts int64) {
	t.Helper()
	status, cost := askGophersat(t, name, text)
	want := map[string]lcg.Status{"SATISFIABLE": lcg.Feasible, "UNSATISFIABLE": lcg.Infeasible, "OPTIMUM FOUND": lcg.Optimal}[status]
	m := readText(t, name, text)
	for i, options := range []lcg.Options{
		{},
		{NoPresolve: true},
		{Configure: func(c *search.Config) { c.Emphasis = search.Cores }},
		{Workers: 2},
	} {
		options.Seed = d.Uint64()
		result, err := m.Solve(t.Context(), &options)
		require.NoError(t, err)
		require.Equal(t, want, result.Status, "setting %d on\n%s", i, text)
		if want == lcg.Optimal {
			require.Equal(t, cost, fmt.Sprint(result.Objective), "setting %d on\n%s", i, text)
		}
		conflicts += result.Stats.Conflicts
	}
	return conflicts
}

func TestFilesAgreeWithGophersat(t *testing.T) {
	for name, generate := range map[string]func(dice) string{
		"cnf": func(d dice) string {
			inputs := 40 + d.IntN(80)
			return cnf(d.formula(inputs, inputs/3, 4*inputs+d.IntN(inputs/2)))
		},
		"wcnf": dice.wcnf,
		"opb":  dice.opb,
	} {
		t.Run(name, func(t *testing.T) {
			var conflicts int64
			eachFile(t, func(t *testing.T, d dice) { conflicts += agreeWithGophersat(t, d, "random."+name, generate(d)) })
			t.Log(conflicts, "conflicts")
		})
	}
}

func satisfies(assignment int, clauses [][]int) bool {
next:
	for _, c := range clauses {
		for _, l := range c {
			if assignment>>(max(l, -l)-1)&1 == 1 == (l > 0) {
				continue next
			}
		}
		return false
	}
	return true
}

func TestEnumerationLosesNoModelToElimination(t *testing.T) {
	eachFile(t, func(t *testing.T, d dice) {
		vars, clauses := d.formula(8, 6, 5+d.IntN(25))
		var want, got []int
		for assignment := range 1 << vars {
			if satisfies(assignment, clauses) {
				want = append(want, assignment)
			}
		}
		m := readText(t, "random.cnf", cnf(vars, clauses))
		solutions, outcome := m.Solutions(t.Context(), nil)
		for solution := range solutions {
			assignment := 0
			for i, value := range solution.Values(m.Outputs()[0].Vars) {
				assignment |= int(value) << i
			}
			got = append(got, assignment)
		}
		_, err := outcome()
		require.NoError(t, err)
		assert.ElementsMatch(t, want, got)
	})
}
