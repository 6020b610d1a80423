package baseline

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func solveText(t *testing.T, name, text string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	var out strings.Builder
	err := Solve(t.Context(), path, &out)
	return out.String(), err
}

func TestAnswers(t *testing.T) {
	cases := []struct{ name, text, lastCost, ending string }{
		{"sat.cnf", "p cnf 2 2\n1 2 0\n-1 0\n", "", "s SATISFIABLE\nv -1 2 0\n"},
		{"unsat.cnf", "p cnf 1 2\n1 0\n-1 0\n", "", "s UNSATISFIABLE\n"},
		{"header.wcnf", "p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n2 -2 0\n", "o 2\n", "s OPTIMUM FOUND\nv -1 2 0\n"},
		{"bare.wcnf", "c note\nh 1 2 0\n3 -1 0\n4 -2 0\n", "o 3\n", "s OPTIMUM FOUND\nv 1 -2 0\n"},
		{"negative.opb", "min: -2 x1 -3 x2 ;\n-1 x1 -1 x2 >= -1 ;\n", "o -3\n", "s OPTIMUM FOUND\nv -x1 x2\n"},
		{"decision.opb", "+1 x1 +1 x2 >= 2 ;\n", "", "s SATISFIABLE\nv x1 x2\n"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			out, err := solveText(t, c.name, c.text)
			require.NoError(t, err)
			assert.Contains(t, out, c.lastCost+"c failures=")
			assert.True(t, strings.HasSuffix(out, c.ending), out)
		})
	}
}

func TestBadInputIsRefused(t *testing.T) {
	_, err := solveText(t, "model.fzn", "solve satisfy;")
	assert.ErrorContains(t, err, "plain .cnf, .wcnf and .opb files only")
	_, err = solveText(t, "cut.wcnf", "h 1 0\n3 1 2\n")
	assert.ErrorContains(t, err, "line 2: the clause does not end with 0")
}
