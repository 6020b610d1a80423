package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

const cpsatModel = `variables { name: "x" domain: [0, 10] } variables { name: "is small" domain: [0, 1] }
constraints { name: "room" linear { vars: 0 coeffs: 3 domain: [6, 22] } }
constraints { enforcement_literal: 1 linear { vars: 0 coeffs: 1 domain: [0, 1] } }
objective { vars: 0 coeffs: -1 scaling_factor: -0.5 }
`

func responseAt(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(content)
}

func TestACPSATModelGetsAResponseThatChecks(t *testing.T) {
	model := fileWith(t, "model.pb", cpsatModel)
	for _, name := range []string{"response.pb", "response.txt"} {
		response := filepath.Join(t.TempDir(), name)
		got := lcgsolve(t, "--response", response, model)
		assert.Equal(t, outcome{stdout: "x = 7;\nis_small = 0;\n----------\n==========\n"}, got)
		assert.Zero(t, lcgsolve(t, "check", model, response).code)
		assert.Zero(t, lcgsolve(t, "check", model, fileWith(t, "printed", got.stdout)).code)
		if name == "response.txt" {
			assert.Regexp(t, `(?s)status: +OPTIMAL.*objective_value: +3.5\s+best_objective_bound: +3.5`, responseAt(t, response))
		}
	}
	got := lcgsolve(t, "check", model, fileWith(t, "wrong.txt", "status: FEASIBLE solution: [8, 0]"))
	assert.Equal(t, 3, got.code)
	assert.Contains(t, got.stdout, "room")
}

func TestFailedAssumptionsAreReportedAndExplained(t *testing.T) {
	model, response := fileWith(t, "model.pb", cpsatModel+"assumptions: 1"), filepath.Join(t.TempDir(), "response.txt")
	assert.Equal(t, "=====UNSATISFIABLE=====\n", lcgsolve(t, "--response", response, model).stdout)
	assert.Regexp(t, `(?s)INFEASIBLE.*sufficient_assumptions_for_infeasibility: +1`, responseAt(t, response))
	explained := lcgsolve(t, "explain", model).stdout
	for _, culprit := range []string{"room", "constraint 1 (linear)", "the assumption"} {
		assert.Contains(t, explained, culprit)
	}
}

func TestAnInvalidCPSATModelGetsAnErrorAndAResponse(t *testing.T) {
	response := filepath.Join(t.TempDir(), "response.txt")
	got := piped(t, cpsatModel+"constraints { bool_or { literals: 0 } }", "--response", response)
	assert.Equal(t, 1, got.code)
	assert.Contains(t, got.stderr, "constraint 2 (bool_or): variable 0 is not Boolean")
	assert.Contains(t, responseAt(t, response), "MODEL_INVALID")
}

func TestAResponseOverwritesNothingThatItShouldNot(t *testing.T) {
	model, earlier := fileWith(t, "model.pb", cpsatModel), fileWith(t, "response.txt", "earlier")
	assert.Contains(t, lcgsolve(t, "--response", model, model).stderr, "would overwrite the model")
	assert.Contains(t, lcgsolve(t, "--response", earlier, testdata("queens.fzn")).stderr, "for CP-SAT models only")
	assert.Equal(t, cpsatModel+"earlier", responseAt(t, model)+responseAt(t, earlier))
}

func TestCompareScoresAnObjectiveWithFractions(t *testing.T) {
	model := fileWith(t, "model.pb", cpsatModel)
	t.Chdir(t.TempDir())
	require.Zero(t, lcgsolve(t, "compare", model).code)
	assert.Regexp(t, `"goal":"`+string(results.Maximize)+`","status":"optimal".*"objective":7}\]`, responseAt(t, "compare.jsonl"))
}
