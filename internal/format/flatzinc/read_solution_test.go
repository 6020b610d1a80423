package flatzinc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
)

const twoOutputs = `var 1..9: x :: output_var; var bool: b;
array [1..2] of var bool: bs :: output_array([1..1,1..2]) = [b, true]; solve satisfy;`

func TestReadSolutionTakesTheLastWholeOne(t *testing.T) {
	m := read(t, twoOutputs)
	for _, text := range []string{
		"x = 1;\nbs = [true, true];\n----------\nbs = array2d(1..1, 1..2, [false, true]);\nx = -7;\n----------\n==========\n",
		"Solver's \"log\n_objective = 3;\nx=-7; bs = [| false,\n true |];\r\n----------\r\nx = 2;\nbs = [fa",
		"% a comment\nx = -7;\nbs = [0: false, 1: true];",
	} {
		solution, err := flatzinc.ReadSolution(t.Context(), "s", strings.NewReader(text), m)
		require.NoError(t, err, text)
		assert.Equal(t, []flatzinc.Assignment{
			{Output: "x", Var: 1, Value: -7}, {Output: "bs", Var: 2, Value: 0}, {Output: "bs", Var: -1, Value: 1},
		}, solution)
	}
}

func TestReadSolutionErrors(t *testing.T) {
	m := read(t, twoOutputs)
	for text, want := range map[string]string{
		"=====UNSATISFIABLE=====\n":           "s: there is no solution in it",
		"hello":                               "s: there is no solution in it",
		"----------\nx = 1;\n----------":      `s:2:1: the solution gives no value to "bs"`,
		"x = 1;\nbs = [true];":                `s:2:1: "bs" has 1 values here, but 2 in the model`,
		"x = 1.5;":                            "s:1:5: expected an integer",
		"x = 1;\nbs = array2d(1..1, 1..2, [t": "s:2:",
	} {
		_, err := flatzinc.ReadSolution(t.Context(), "s", strings.NewReader(text), m)
		assert.ErrorContains(t, err, want)
	}
}
