package flatzinc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
)

const (
	jsonVariables = `"variables": {"x": {"type": "int", "domain": [[1, 1], [5, 6]]},
		"X_INTRODUCED_1_": {"introduced": true, "defined": false, "type": "bool"}}`
	jsonArrays      = `"arrays": {"bs": {"a": ["X_INTRODUCED_1_", true]}, "ks": {"a": [2, -1]}}`
	jsonConstraints = `"constraints": [
		{"id": "int_lin_le", "args": ["ks", ["x", 3], 9], "ann": ["domain", {"id": "mzn_constraint_name", "args": [{"string": "\u00e4\ud83d\ude00"}]}]},
		{"args": ["x", {"set": [[1, 1], [6, 6]]}, "X_INTRODUCED_1_"], "id": "set_in_imp", "defines": "x"}]`
	jsonOutput = `"output": ["x", "bs"]`
	jsonSolve  = `"solve": {"method": "minimize", "objective": "x", "ann": [{"id": "restart_luby", "args": [50]},
		{"id": "seq_search", "args": [[{"id": "bool_search", "args": ["bs", "smallest", "indomain_max", "complete"]}]]}]}`
	jsonDocument = "{" + jsonVariables + "," + jsonArrays + "," + jsonConstraints + "," + jsonOutput + "," + jsonSolve + `, "version": "1.0"}`
	jsonSorted   = "{" + jsonArrays + "," + jsonConstraints + "," + jsonOutput + "," + jsonSolve + "," + jsonVariables + "}"
)

func TestJSONGivesTheModelOfTheTextForm(t *testing.T) {
	want := written(t, read(t, `var {1,5,6}: x :: output_var; var bool: X_INTRODUCED_1_ :: var_is_introduced;
		array [1..2] of var bool: bs :: output_array([1..2]) = [X_INTRODUCED_1_, true];
		constraint int_lin_le([2,-1],[x,3],9) :: domain :: mzn_constraint_name("ä😀");
		constraint set_in_imp(x,{1,6},X_INTRODUCED_1_);
		solve :: restart_luby(50) :: bool_search(bs,smallest,indomain_max,complete) minimize x;`))
	for _, text := range []string{jsonDocument, jsonSorted} {
		m, err := flatzinc.ReadJSON(t.Context(), "m.json", strings.NewReader(text))
		require.NoError(t, err)
		assert.Equal(t, want, written(t, m))
	}
}

func TestJSONErrors(t *testing.T) {
	for text, want := range map[string]string{
		`{"n": 3}`:                   "m.json:1:1: this JSON is not FlatZinc",
		jsonDocument[:100]:           "m.json:2:",
		jsonDocument + "{}":          "expected the end of the file",
		`{"solve": {}, "solve": {}}`: "given twice",
		strings.Replace(jsonDocument, `"int"`, `"float"`, 1):         "float variables",
		strings.Replace(jsonDocument, `"id": "set_in_imp",`, ``, 1):  `has no "id"`,
		strings.Replace(jsonDocument, `"minimize"`, `"minimise"`, 1): `"method" must be`,
		strings.Replace(jsonSorted, `["x", 3]`, `["y", 3]`, 1):       `m.json:2:40: "y" is not declared`,
	} {
		_, err := flatzinc.ReadJSON(t.Context(), "m.json", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}
