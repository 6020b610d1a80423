package flatzinc_test

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

const sixVariables = `var -1..2: x :: output_var; var -1..2: y :: output_var; var -1..2: z :: output_var;
var bool: a :: output_var; var bool: b :: output_var; var bool: c :: output_var;
`

func read(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := flatzinc.Read(t.Context(), "m.fzn", strings.NewReader(text))
	require.NoError(t, err)
	return m
}

func withConstraint(call string) string {
	return sixVariables + "constraint " + call + "; solve satisfy;"
}

type point struct {
	x, y, z int64
	a, b, c bool
}

func pointsOf(m *model.Model) []point {
	var points []point
	for _, v := range enumerate.Outputs(m) {
		points = append(points, point{v[0], v[1], v[2], v[3] == 1, v[4] == 1, v[5] == 1})
	}
	return points
}

func TestBuiltinsMeanWhatTheySay(t *testing.T) {
	all := pointsOf(read(t, sixVariables+"solve satisfy;"))
	check := func(call string, holds func(point) bool) {
		var want []point
		for _, p := range all {
			if holds(p) {
				want = append(want, p)
			}
		}
		assert.Equal(t, want, pointsOf(read(t, withConstraint(call))), call)
	}
	type meanings = map[string]func(point) bool
	negatable := meanings{
		"int_eq(x,y)":                    func(p point) bool { return p.x == p.y },
		"int_ne(1,y)":                    func(p point) bool { return p.y != 1 },
		"int_le(x,y)":                    func(p point) bool { return p.x <= p.y },
		"int_lt(x,2)":                    func(p point) bool { return p.x < 2 },
		"int_ge(x,y)":                    func(p point) bool { return p.x >= p.y },
		"int_gt(x,y)":                    func(p point) bool { return p.x > p.y },
		"int_plus(x,y,z)":                func(p point) bool { return p.x+p.y == p.z },
		"int_lin_eq([2,3,-1],[x,2,y],5)": func(p point) bool { return 2*p.x+6-p.y == 5 },
		"int_lin_ne([1,1],[x,x],2)":      func(p point) bool { return p.x != 1 },
		"int_lin_le([],[],-1)":           func(point) bool { return false },
		"set_in(x,{2,-1,0})":             func(p point) bool { return p.x != 1 },
		"set_in(x,2..1)":                 func(point) bool { return false },
		"bool2int(a,x)":                  func(p point) bool { return p.a && p.x == 1 || !p.a && p.x == 0 },
		"bool_lin_eq([2],[a],x)":         func(p point) bool { return p.a && p.x == 2 || !p.a && p.x == 0 },
		"bool_lin_le([1,1],[a,b],1)":     func(p point) bool { return !p.a || !p.b },
		"bool_eq(a,b)":                   func(p point) bool { return p.a == p.b },
		"bool_not(a,b)":                  func(p point) bool { return p.a != p.b },
		"bool_xor(a,true)":               func(p point) bool { return !p.a },
		"bool_le(a,b)":                   func(p point) bool { return !p.a || p.b },
		"bool_lt(a,b)":                   func(p point) bool { return !p.a && p.b },
		"bool_and(a,b)":                  func(p point) bool { return p.a && p.b },
		"bool_or(a,b)":                   func(p point) bool { return p.a || p.b },
		"bool_clause([a],[b,true])":      func(p point) bool { return p.a || !p.b },
		"array_bool_xor([a,b,true])":     func(p point) bool { return p.a == p.b },
	}
	others := meanings{
		"int_abs(x,y)":                    func(p point) bool { return p.y == max(p.x, -p.x) },
		"int_times(x,y,z)":                func(p point) bool { return p.x*p.y == p.z },
		"int_div(x,y,z)":                  func(p point) bool { return p.y != 0 && p.x/p.y == p.z },
		"int_mod(x,y,z)":                  func(p point) bool { return p.y != 0 && p.x%p.y == p.z },
		"int_pow_fixed(x,2,z)":            func(p point) bool { return p.x*p.x == p.z },
		"int_min(x,y,z)":                  func(p point) bool { return min(p.x, p.y) == p.z },
		"array_int_maximum(x,[y,z])":      func(p point) bool { return max(p.y, p.z) == p.x },
		"array_int_element(x,[2,0],y)":    func(p point) bool { return p.x > 0 && p.y == 4-2*p.x },
		"array_var_bool_element(x,[a],b)": func(p point) bool { return p.x == 1 && p.a == p.b },
		"lcg_all_different([x,y])":        func(p point) bool { return p.x != p.y },
	}
	guarded := func(call, suffix string) string {
		return strings.Replace(strings.TrimSuffix(call, ")"), "(", suffix+"(", 1) + ",c)"
	}
	for call, holds := range negatable {
		check(guarded(call, "_reif"), func(p point) bool { return p.c == holds(p) })
		others[call] = holds
	}
	for call, holds := range others {
		check(call, holds)
		check(guarded(call, "_imp"), func(p point) bool { return !p.c || holds(p) })
	}
	check("bool_xor(a,b,c)", func(p point) bool { return p.c == (p.a != p.b) })
	check("array_bool_or([a,b],c)", func(p point) bool { return p.c == (p.a || p.b) })
	check("array_bool_and([a,b],false)", func(p point) bool { return !p.a || !p.b })
}

func TestNormalForms(t *testing.T) {
	type vars = []model.Var
	type ints = []int64
	const x, y, a, b, big = 1, 2, 4, 5, 7
	for call, want := range map[string]model.Constraint{
		"bool_not(a,b)":                          {Kind: model.LinearEQ, Vars: vars{a, b}, Ints: ints{1, 1}, K: 1},
		"bool_eq_reif(a,b,true)":                 {Kind: model.LinearEQ, Vars: vars{a, b}, Ints: ints{1, -1}},
		"int_le(3,x) :: domain_propagation":      {Kind: model.LinearLE, Vars: vars{x}, Ints: ints{-1}, K: -3, Strength: model.DomainStrength},
		"array_var_int_element(x,[5,6],y)":       {Kind: model.ConstElement, Vars: vars{y, x}, Ints: ints{5, 6}, K: 1},
		"int_lin_le([4],[0x4000000000000000],0)": {Kind: model.LinearLE, Vars: vars{big}, Ints: ints{4}},
	} {
		want.Line = 3
		assert.Equal(t, want, read(t, withConstraint(call)).Constraint(0), call)
	}
}

const annotated = `% a comment
predicate lcg_table(array [int] of var int: xs, array [int] of int: rows);
set of int: S = {1,3};
array [1..2] of float: unused = [1.5, -2e-3];
var 0o10..0x10: x :: output_var :: vendor("a;b \" )", [1.5, 2..3], f({1}));
var int: X_INTRODUCED_7_ :: var_is_introduced :: is_defined_var;
var bool: X_INTRODUCED_07_;
var {8,10,99}: y :: output_var = x;
array [1..2] of var bool: grid :: output_array([0..0,3..4]) = [X_INTRODUCED_07_, true];
array [1..0] of var int: none :: output_array([1..0]) = [];
constraint bool_eq(grid[1], true) :: mzn_path("/a/b/m.mzn|12|3|12|9|ca|x;lib|1") :: bounds;
constraint set_in(X_INTRODUCED_7_, S) :: mzn_constraint_name("gr` + "\xf6" + `\"s") :: mzn_expression_name("e");
solve :: seq_search([int_search([x,3], first_fail, indomain_split, complete),
    seq_search([bool_search(grid, vendor_order, indomain_max, complete)]), vendor_search(x)])
  :: restart_geometric(1.5, 100) :: warm_start_array([warm_start([x], [10])])
  :: relax_and_reconstruct([x], 70) maximize y;`

func TestDeclarationsAndAnnotations(t *testing.T) {
	m := read(t, annotated)
	const x, hidden, flag = 1, 2, 3
	assert.Equal(t, model.Values(8, 10), m.Domain(x))
	assert.Equal(t, model.Range{Lo: model.NoMin, Hi: model.NoMax}, m.Bounds(hidden))
	assert.Equal(t, "X_INTRODUCED_7_", m.Name(hidden))
	assert.True(t, m.Is(hidden, model.Introduced) && m.Is(hidden, model.Defined) && m.Is(flag, model.Boolean))
	assert.False(t, m.Is(x, model.Introduced|model.Defined|model.Boolean))
	assert.Equal(t, []string{"m.mzn:12", `grö"s`}, []string{m.Label(0), m.Label(1)})
	assert.Equal(t, model.Maximize, m.Sense)
	assert.EqualValues(t, x, m.Objective)
	assert.Equal(t, model.Advice{
		Phases: []model.Phase{
			{Vars: []model.Var{x, m.Const(3)}, VarOrder: model.FirstFail, ValueOrder: model.IndomainSplit},
			{Vars: []model.Var{flag, model.True}, ValueOrder: model.IndomainMax},
		},
		Restart: model.Restart{Kind: model.RestartGeometric, Scale: 100, Base: 1.5},
		Hints:   []model.Hint{{Var: x, Value: 10}},
		Relax:   []model.Var{x}, KeepPercent: 70, Unknown: []string{"vendor_order", "vendor_search"},
	}, m.Advice)
	assert.Equal(t, "x = 8;\ny = 8;\ngrid = array2d(0..0, 3..4, [false, true]);\nnone = array1d(1..0, []);\n",
		string(flatzinc.AppendSolution(nil, m, model.Solution{0, 8, 1, 0, 3})))
}

func TestConstantOutsideItsDomainLeavesOtherUsesAlone(t *testing.T) {
	m := read(t, "var 2..3: x :: output_var = 1; solve satisfy;")
	assert.Empty(t, enumerate.Solutions(m))
	assert.Equal(t, model.Interval(1, 1), m.Domain(model.True))
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"constraint int_le(x,ghost);":                               `2:21: "ghost" is not declared`,
		"constraint int_lessish(x,1);":                              `2:12: unknown constraint "int_lessish"`,
		"constraint int_times_reif(x,x,x,true);":                    `2:12: unknown constraint "int_times_reif"`,
		"constraint int_plus(x,x);":                                 "2:12: int_plus takes 3 arguments, not 2",
		"constraint int_le(1,2,3,4,5,6,7,8,9,0);":                   "takes 2 arguments, not 10",
		"constraint bool_clause([x],[]);":                           "needs an array of Booleans as argument 1",
		"constraint int_lin_le([1],[x,x],0);":                       "arrays of one length, not of 1 and 2",
		"constraint lcg_regular([x],1,1,1,1,[2],[]);":               "a state that does not exist",
		"constraint lcg_table([],[]);":                              "whole rows",
		"constraint int_le(x,9223372036854775808);":                 "2:21: the integer \"9223372036854775808\" is too large",
		"constraint int_le(x,12ab);":                                "is not a number",
		"constraint int_le(x,":                                      "2:21: the file ends",
		"constraint int_le(x,1)\nsolve satisfy;":                    `3:1: expected ";", found "solve"`,
		"constraint float_abs(1.0,2.0);":                            "float variables",
		"var 0.0..1.0: f; solve satisfy;":                           "2:1: float variables",
		"var set of 1..3: s;":                                       "whose library removes them",
		"var 1..2: x;":                                              `"x" is declared twice`,
		"var bool: p = x;":                                          "declared type",
		"array [1..2] of int: k = [1];":                             "array of 2 items",
		"array [1..1] of var int: k :: output_array([1..2]) = [x];": "do not cover",
		"array [1..999999999] of int: k = [];":                      "limit",
		"array [1..3] of var 1..3: q;":                              "MiniZinc model",
		"constraint x < 2;":                                         "MiniZinc model",
		`include "globals.mzn";`:                                    "MiniZinc model",
		"":                                                          "a solve item",
		"solve satisfy; solve satisfy;":                             "second solve item",
		"solve :: int_search(ys,a,b,c) satisfy;":                    `"ys" is not declared`,
		`solve :: f("open) satisfy;`:                                "not closed",
		"solve :: f(" + strings.Repeat("[", 300):                    "nested deeper",
		"var int: y :: f" + strings.Repeat("(", 300):                "nested deeper",
		"var int: " + strings.Repeat("y", 1<<20) + ";":              "longer than the limit",
	} {
		_, err := flatzinc.Read(t.Context(), "m.fzn", strings.NewReader("var 1..2: x;\n"+text))
		var located *source.Error
		if assert.ErrorAs(t, err, &located, want) {
			assert.Contains(t, err.Error(), want)
			assert.True(t, strings.HasPrefix(err.Error(), "m.fzn:"))
		}
	}
}

// chain has many variables, under compiler-made names, names much like them, and plain ones.
func chain(n int) string {
	name := func(i int) string {
		return fmt.Sprintf([]string{"X_INTRODUCED_%d_", "X_INTRODUCED_%d_x", "v%d"}[i%3], 3*i+1)
	}
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "var 0..%d: %s ::var_is_introduced :: is_defined_var; %% note\n", i, name(i))
	}
	for i := 1; i < n; i++ {
		fmt.Fprintf(&text, "constraint int_lin_le([1,-1],[%s,%s],%d):: defines_var(%[1]s);\n", name(i-1), name(i), i)
	}
	return text.String() + "solve satisfy;"
}

func TestInputLargerThanTheWindow(t *testing.T) {
	const n = 20000
	text := chain(n)
	for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		m, err := flatzinc.Read(t.Context(), "m.fzn", r)
		require.NoError(t, err)
		require.Equal(t, n-1, m.NumConstraints())
		for i := range model.Var(n - 1) {
			c := m.Constraint(model.ConstraintID(i))
			require.True(t, c.Vars[0] == i+1 && c.Vars[1] == i+2 && c.K == int64(i+1) && c.Line == int32(n+i+1), c)
		}
	}
}

func TestScatteredSerialNumbers(t *testing.T) {
	var text strings.Builder
	for i := range 300 {
		fmt.Fprintf(&text, "var 0..9: X_INTRODUCED_%d_; constraint int_le(X_INTRODUCED_%[1]d_,5);\n", i*99991)
	}
	m := read(t, text.String()+"solve satisfy;")
	assert.Equal(t, []model.Var{300}, m.Constraint(299).Vars)
}

func TestReadStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := flatzinc.Read(ctx, "m.fzn", strings.NewReader("solve satisfy;"))
	assert.Equal(t, context.Canceled, err)
}

func BenchmarkRead(b *testing.B) {
	text := chain(100000)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := flatzinc.Read(b.Context(), "m.fzn", strings.NewReader(text))
		require.NoError(b, err)
	}
}
