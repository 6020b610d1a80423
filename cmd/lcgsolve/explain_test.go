package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExplainQuotesLinesAndNames(t *testing.T) {
	const model = `var 1..9: x; var 1..9: y;
constraint int_le(x, y) :: mzn_constraint_name("in order");
constraint int_ne(x, 4);
constraint int_ne(x, y) :: mzn_constraint_name("in order");
constraint int_le(y, x);
solve minimize x;`
	assert.Equal(t, outcome{stdout: `These 2 constraints conflict, and none of them can be spared:
  in order
    <stdin>:2: constraint int_le(x, y) :: mzn_constraint_name("in order");
    <stdin>:4: constraint int_ne(x, y) :: mzn_constraint_name("in order");
  <stdin>:5: constraint int_le(y, x);
`}, piped(t, model, "explain"))

	formula := fileWith(t, "f.cnf", "p cnf 2 3\r\n1 0\r\n2 1 0\r\n-1 0\r\n")
	assert.Contains(t, lcgsolve(t, "explain", formula).stdout, ":\n  "+formula+":2: 1 0\n  "+formula+":4: -1 0\n")
	assert.Equal(t, outcome{stdout: "There is a solution, so nothing conflicts.\n"}, piped(t, anyOf3, "explain"))
	assert.Equal(t, outcome{"", "lcgsolve: stopped before the answer was known\n", exitFailure}, piped(t, pigeons(14), "explain", "-t", "10"))
}

func TestCheckNamesWhatIsBroken(t *testing.T) {
	model := fileWith(t, "m.fzn", `var 1..9: x :: output_var; var 1..9: y :: output_var; var 1..4: half;
constraint int_plus(half, half, y);
constraint int_lt(x, y) :: mzn_constraint_name("rising");
constraint int_ne(x, 5);
solve satisfy;`)
	for solution, want := range map[string]outcome{
		"x = 9;\ny = 9;\n----------\nx = 1;\ny = 2;\n----------\n": {stdout: "the solution satisfies the model\n"},
		"x = 5; y = 4;":  {stdout: "not a solution: it breaks the constraint \"rising\" on line 3\n", code: 3},
		"x = 1; y = 12;": {stdout: "not a solution: y cannot have the value 12\n", code: 3},
		"x = 1; y = 3;":  {stdout: "not a solution: whatever the variables that are not printed, it breaks the constraint on line 2\n", code: 3},
	} {
		assert.Equal(t, want, piped(t, solution, "check", model), solution)
	}
	assert.Equal(t, exitFailure, piped(t, "x = 1;", "check", model).code)

	jobshop := testdata("jobshop.fzn")
	answer := lcgsolve(t, "-s", jobshop).stdout
	assert.Contains(t, answer, "makespan = 42;")
	assert.Zero(t, piped(t, answer, "check", jobshop).code)
}
