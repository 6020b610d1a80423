package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// compiler is the MiniZinc on the PATH, with this solver registered.
type compiler struct {
	config string
	lacks  []string // the marks of the constraints that it cannot compile
}

func newCompiler(t *testing.T) compiler {
	t.Helper()
	needMiniZinc(t)
	dir := t.TempDir()
	require.Zero(t, lcgsolve(t, "register", "--dir", dir).code)
	c := compiler{config: filepath.Join(dir, "lcgsolve.msc")}
	if strings.Contains(capture(t, program(t, "minizinc", "--version")).stdout, "version 2.6.") {
		c.lacks = append(c.lacks, "new")
	}
	expression := fileWith(t, "m.mzn", `include "globals.mzn"; var 1..2: x; constraint regular([x], "1");`)
	if strings.Contains(capture(t, program(t, "minizinc", "--solver", c.config, expression)).stderr, "without built-in Gecode") {
		c.lacks = append(c.lacks, "gecode")
	}
	return c
}

func (c compiler) run(t *testing.T, model string, flags ...string) (got outcome, flatZinc string) {
	t.Helper()
	source := fileWith(t, "model.mzn", `include "globals.mzn"; `+model)
	flags = append(flags, "--solver", c.config, "--fzn", source+".fzn", source)
	got = capture(t, program(t, "minizinc", flags...))
	require.Zero(t, got.code, got.stderr)
	flat, err := os.ReadFile(source + ".fzn")
	require.NoError(t, err)
	return got, string(flat)
}

// solutions returns every solution of a model, sorted.
func (c compiler) solutions(t *testing.T, model string, flags ...string) (sorted []string, flatZinc string) {
	t.Helper()
	got, flatZinc := c.run(t, model, append(flags, "-a", "--output-mode", "dzn")...)
	parts := strings.Split(got.stdout, dashes)
	require.Contains(t, []string{finished, "=====UNSATISFIABLE=====\n"}, parts[len(parts)-1])
	assert.NotContains(t, got.stderr, "lcgsolve-mznlib", "a warning about our library")
	return slices.Sorted(slices.Values(parts[:len(parts)-1])), flatZinc
}

// The standard decomposition at the root is a global's definition. Every other use follows from that.
func TestGlobalsKeepTheirMeaningUnderAnyCondition(t *testing.T) {
	c := newCompiler(t)
	table, err := os.ReadFile(filepath.Join("testdata", "globals.txt"))
	require.NoError(t, err)
	for line := range strings.Lines(string(table)) {
		if line[0] == '#' {
			continue
		}
		fields := strings.SplitN(strings.TrimSpace(line), " | ", 3)
		marks, variables, constraint := strings.Fields(strings.Trim(fields[0], "-")), fields[1], fields[2]
		if slices.ContainsFunc(marks, func(mark string) bool { return slices.Contains(c.lacks, mark) }) {
			continue
		}
		t.Run(constraint, func(t *testing.T) {
			t.Parallel()
			c.checkGlobal(t, marks, variables, constraint)
		})
	}
}

func (c compiler) checkGlobal(t *testing.T, marks []string, variables, constraint string) {
	constraint, definition, _ := strings.Cut(constraint, " ::= ")
	model := func(text string) string { return variables + "; constraint " + text + ";" }
	holding, _ := c.solutions(t, `include "nosets.mzn"; `+model(cmp.Or(definition, constraint)), "-G", "std")
	assignments, _ := c.solutions(t, variables+";")
	failing := slices.DeleteFunc(slices.Clone(assignments), func(a string) bool { return slices.Contains(holding, a) })
	require.Equal(t, slices.Contains(marks, "none"), len(holding) == 0, "whether no assignment satisfies it")
	require.Equal(t, slices.Contains(marks, "all"), len(failing) == 0, "whether every assignment satisfies it")

	atRoot, flatZinc := c.solutions(t, model(constraint))
	assert.Equal(t, holding, atRoot, "at the root")
	for _, mark := range marks {
		if strings.Contains(mark, "_") {
			assert.Contains(t, flatZinc, "constraint "+mark)
		}
	}
	if slices.Contains(marks, "root") {
		return
	}
	for _, use := range []struct {
		form            string
		ifTrue, ifFalse []string
	}{
		{"b <-> (%s)", holding, failing},
		{"b -> (%s)", holding, assignments},
		{"b /\\ not (%s)", failing, nil},
	} {
		got, _ := c.solutions(t, variables+"; var bool: b; constraint "+fmt.Sprintf(use.form, constraint)+";")
		want := slices.Concat(withLine(use.ifTrue, "b = true;\n"), withLine(use.ifFalse, "b = false;\n"))
		assert.Equal(t, slices.Sorted(slices.Values(want)), got, use.form)
	}
}

func withLine(solutions []string, line string) (longer []string) {
	for _, s := range solutions {
		longer = append(longer, s+line)
	}
	return longer
}

func TestWideDomainsAreNotCompiledValueByValue(t *testing.T) {
	c := newCompiler(t)
	const edges = "3, [1, 2, 2], 4, [1, 1, 2, 3], [0..500000, {600000}, {1, 4}, 7..900000]"
	for _, constraint := range []string{
		"nvalue(2, x)",
		"alldifferent_except_0(x)",
		"alldifferent_except(x, 5..500000)",
		"all_different([x[1], x[2], if x[1] > 5 then x[3] else <> endif])",
		"bin_packing(3, x, [2, 2, 1])",
		"table(x, [| 1, 2, 3 | 900000, 5, 5 |])",
		"value_precede_chain([7, 900000], x)",
		"value_precede_chain([7, 900000], [x[1], if x[1] > 5 then x[2] else <> endif])",
		"seq_precede_chain(x)",
		"mdd(x[1..2], " + edges + ", [2, 3, 0, 0])",
		"mdd_nondet(x[1..2], " + edges + ", [2, 3, 0, 0])",
	} {
		t.Run(constraint, func(t *testing.T) {
			t.Parallel()
			for _, form := range []string{"%s", "(%s) xor x[3] = 9"} {
				got, flatZinc := c.run(t, "array[1..3] of var 0..1000000: x; constraint "+fmt.Sprintf(form, constraint)+";")
				assert.Contains(t, got.stdout, dashes, form)
				assert.Less(t, len(flatZinc), 20_000, form)
			}
		})
	}
}
