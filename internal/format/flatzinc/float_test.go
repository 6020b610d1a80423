package flatzinc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

const someFloats = `var 1..3: x :: output_var; var bool: b :: output_var; var float: y :: output_var; var 0.0..9.0: f; var float: g;
`

func TestFloatsThatAreSumsOfIntegers(t *testing.T) {
	for constraints, want := range map[string]string{
		"float_lin_eq([0.1,-1.0],[f,y],-0.5); float_le_reif(y,0.7,b)":                         "1 true 0.6|2 true 0.7|3 false 0.8",
		"float_times(f,0.1,y); float_lt_reif(y,0.30000000000000004,b)":                        "1 true 0.1|2 true 0.2|3 false 0.3",
		"float_div(f,3.0,y); float_eq_reif(y,1.0,b); float_ne(f,2.0)":                         "1 false 0.333333333333333|3 true 1.0",
		"array_float_element(x,[2.5,-1.0,0.125],y); float_lin_le_reif([2.0],[y],0.25,b)":      "1 false 2.5|2 true -1.0|3 true 0.125",
		"float_plus(f,1.0,y); float_lin_lt_reif([3.141592653589793],[f],6.283185307179586,b)": "1 true 2.0|2 false 3.0|3 false 4.0",
	} {
		text := someFloats + "constraint " + strings.ReplaceAll(constraints+"; float_eq(g,f); int2float(x,g)", "; ", "; constraint ") + "; solve minimize y;"
		m := read(t, text)
		var got []string
		for _, s := range enumerate.Solutions(m) {
			printed := string(flatzinc.AppendSolution(nil, m, s))
			got = append(got, strings.NewReplacer("x = ", "", ";\nb =", "", ";\ny =", "", ";\n", "").Replace(printed))
			assert.InDelta(t, m.Outputs[2].Scales[0].Of(s.Value(m.Outputs[2].Vars[0])), m.Scale.Of(s.Value(m.Objective)), 1e-12)
		}
		assert.ElementsMatch(t, strings.Split(want, "|"), got, constraints)
	}
}

func TestTheBoundsOfAFloatHold(t *testing.T) {
	assert.Equal(t, [][]int64{{2}}, enumerate.Outputs(read(t, "var 1..3: x :: output_var; var 1.5..2.9: f; constraint int2float(x,f); solve satisfy;")))
}

func TestOtherFloatsAreRefused(t *testing.T) {
	for constraint, want := range map[string]string{
		"float_le(f,g)":      "1:55: float variables",
		"float_times(f,g,y)": "needs a constant factor",
		"float_sqrt(f,y)":    `unknown constraint "float_sqrt"; float variables`,
		"float_div(f,0.0,y); constraint int2float(x,f); constraint int2float(x,g)": "cannot be scaled",
	} {
		_, err := flatzinc.Read(t.Context(), "a", strings.NewReader(someFloats+"constraint "+constraint+"; solve satisfy;"))
		require.ErrorContains(t, err, want)
	}
}
