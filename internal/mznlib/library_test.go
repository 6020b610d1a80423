package mznlib_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/enumerate"
	"github.com/lcgsolve/lcgsolve/internal/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/mznlib"
)

// compiler runs MiniZinc with the solver's library.
type compiler struct{ dir, msc string }

func newCompiler(t *testing.T) compiler {
	t.Helper()
	if _, err := exec.LookPath("minizinc"); err != nil && os.Getenv("LCGSOLVE_NEED_TOOLS") == "" {
		t.Skip("minizinc is not installed")
	}
	executable, err := os.Executable()
	require.NoError(t, err)
	dir := t.TempDir()
	msc, err := mznlib.Register(dir, mznlib.Config{Executable: executable, Version: "1.2.3"})
	require.NoError(t, err)
	return compiler{dir, msc}
}

func (c compiler) compile(t *testing.T, text string, flags ...string) *model.Model {
	t.Helper()
	source, flat := filepath.Join(c.dir, "model.mzn"), filepath.Join(c.dir, "model.fzn")
	require.NoError(t, os.WriteFile(source, []byte(text), 0o644))
	flags = append(flags, "--solver", c.msc, "-c", "--no-output-ozn", "--fzn", flat, source)
	said, err := exec.Command("minizinc", flags...).CombinedOutput()
	require.NoError(t, err, "%s", said)
	compiled, err := os.ReadFile(flat)
	require.NoError(t, err)
	m, err := flatzinc.Read(context.Background(), flat, strings.NewReader(string(compiled)))
	require.NoError(t, err)
	return m
}

func kindsOf(m *model.Model) []string {
	var kinds []string
	for id := range model.ConstraintID(m.NumConstraints()) {
		kinds = append(kinds, m.Kind(id).String())
	}
	return kinds
}

func TestGlobalsAgreeWithTheirDecompositions(t *testing.T) {
	c := newCompiler(t)
	cases, err := os.ReadFile("testdata/globals.txt")
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(cases)), "\n")[1:] {
		fields := strings.SplitN(strings.TrimSpace(line), " | ", 3)
		kind, variables, constraint := fields[0], fields[1], fields[2]
		t.Run(constraint, func(t *testing.T) {
			text := fmt.Sprintf("include \"globals.mzn\"; %s; constraint %s;", variables, constraint)
			native := c.compile(t, text)
			if kind != "any" && kind != "none" {
				assert.Contains(t, kindsOf(native), kind)
			}
			decomposed := c.compile(t, `include "nosets.mzn"; `+text, "-G", "std")
			want := enumerate.Outputs(decomposed)
			assert.Equal(t, want, enumerate.Outputs(native))
			assert.Equal(t, kind == "none", len(want) == 0, "whether there is no solution")
		})
	}
}

func TestReifiedGlobalIsDecomposed(t *testing.T) {
	m := newCompiler(t).compile(t, `include "globals.mzn"; array[1..3] of var 1..3: x; constraint not all_different(x);`)
	assert.Len(t, enumerate.Outputs(m), 27-6)
}

func TestReifiedRegularOverASet(t *testing.T) {
	m := newCompiler(t).compile(t, `include "globals.mzn"; array[1..2] of var 2..4: x;
		constraint not regular(x, 2, 3..4, array2d(1..2, 3..4, [1, 2, 1, 0]), 1, {1});`)
	assert.Equal(t, [][]int64{{2, 2}, {2, 3}, {2, 4}, {3, 2}, {3, 4}, {4, 2}, {4, 4}}, enumerate.Outputs(m))
}

func TestDisjunctionIsHalfReified(t *testing.T) {
	m := newCompiler(t).compile(t, `var 1..3: x; var 1..3: y; constraint x + 1 < y \/ y + 1 < x;`)
	var guards []model.Reification
	for id := range model.ConstraintID(m.NumConstraints()) {
		if c := m.Constraint(id); c.Kind == model.LinearLE {
			guards = append(guards, c.Reify)
		}
	}
	assert.Equal(t, []model.Reification{model.If, model.If}, guards)
}
