package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	xzformat "github.com/ulikunitz/xz"
)

// requireCount checks that an enumeration ended, with so many solutions and none twice.
func requireCount(t *testing.T, want int, got outcome) {
	t.Helper()
	require.Zero(t, got.code, got.stderr)
	if want == 0 {
		require.Equal(t, "=====UNSATISFIABLE=====\n", got.stdout)
		return
	}
	distinct := map[string]bool{}
	parts := strings.Split(got.stdout, dashes)
	for _, solution := range parts[:len(parts)-1] {
		distinct[solution] = true
	}
	require.Equal(t, finished, parts[len(parts)-1])
	require.Equal(t, [2]int{want, want}, [2]int{len(parts) - 1, len(distinct)})
}

func TestFlatZincAtTheEdges(t *testing.T) {
	const (
		small = "var -2..2: a :: output_var; var -2..2: b :: output_var; var -9..9: c :: output_var;"
		wide  = "var 0..4000000000000000: p; var 0..4000000000000000: q;"
	)
	for name, c := range map[string]struct {
		text  string
		count int
	}{
		"no variables":           {"", 1},
		"an alias narrows":       {"var 1..9: a :: output_var; var 8..20: b :: output_var = a;", 2},
		"hidden ones are one":    {"var 1..2: a :: output_var; var 1..50: h; constraint int_le(a, h);", 2},
		"hidden ones must fit":   {"var 1..4: a :: output_var; var 1..9: h; constraint int_times(a, a, h);", 3},
		"a sparse domain":        {"var {-9000000000, 0, 7, 9000000000}: a :: output_var;", 4},
		"hex and octal":          {"var 0o7..0xA: a :: output_var;", 4},
		"unknown annotations":    {`var bool: a :: output_var :: odd([1, 2.5], "x");`, 2},
		"an empty sum":           {"constraint int_lin_le([], [], -1);", 0},
		"an empty or":            {"constraint array_bool_or([], true);", 0},
		"one variable twice":     {small + "constraint int_lin_eq([1, 1, -1], [a, a, c], 0); constraint int_plus(b, b, b);", 5},
		"division by zero fails": {small + "constraint int_div(a, b, c);", 20},
		"a remainder is smaller": {small + "constraint int_mod(a, b, b);", 0},
		"negative exponents":     {small + "constraint int_pow(a, b, c);", 23},
		"an index stays inside":  {"var -5..5: i :: output_var; var int: v; constraint array_int_element(i, [4, 4, 6], v);", 3},
		"sums past 32 bits":      {"var 1..2: a; var 1..2: b; constraint int_lin_le([2000000000, 2000000000], [a, b], 0);", 0},
		"parity":                 {wide + "constraint int_lin_eq([4, -6], [p, q], 1);", 0},
		"a cycle":                {wide + "constraint int_lt(p, q); constraint int_le(q, p);", 0},
		"a guarded cycle":        {wide + "var bool: g :: output_var; constraint int_lt_imp(p, q, g); constraint int_lt_imp(q, p, g);", 1},
	} {
		t.Run(name, func(t *testing.T) { requireCount(t, c.count, piped(t, c.text+"solve satisfy;", "-a")) })
	}
}

func TestOptimaAtTheEdges(t *testing.T) {
	for text, want := range map[string]string{
		"solve minimize 6;": dashes + finished,
		"var 0..900000000000000: x :: output_var; constraint int_lin_le([7], [x], 700000000000006); solve maximize x;": "x = 100000000000000;\n" + dashes + finished,
		"var int: x :: output_var; var 2..5: y; constraint int_lin_eq([1, -900], [x, y], 1); solve minimize x;":        "x = 1801;\n" + dashes + finished,
		"p wcnf 1 2\n900000000000000000 1 0\n900000000000000002 -1 0\n":                                                "o 900000000000000000\ns OPTIMUM FOUND\nv 0\n",
		"p wcnf 1 2 9\n9 1 0\n9 -1 0\n":  "s UNSATISFIABLE\n",
		"min: +1 x1 x2 -3 x1 -3 x2 ;\n":  "o -5\ns OPTIMUM FOUND\nv x1 x2\n",
		"p cnf 0 0\n":                    "s SATISFIABLE\nv 0\n",
		"p cnf 1 1\n0\n":                 "s UNSATISFIABLE\n",
		"p cnf 2 2\n1\n0 -2 0\n%\n0\n":   "s SATISFIABLE\nv 1 -2 0\n",
		"p cnf 1 2\n1 0\n-1":             "s UNSATISFIABLE\n",
		"p cnf 1999999999 1\n-1 0\n":     "s SATISFIABLE\nv -1 0\n",
		"p cnf 1 1\n1 0\n-1 2 0\n-2 0\n": "s UNSATISFIABLE\n",
	} {
		got := piped(t, text)
		assert.True(t, strings.HasSuffix(got.stdout, want), "%s gave %+v", text, got)
	}
}

func packed(t *testing.T, text string, pack func(io.Writer) (io.WriteCloser, error)) string {
	t.Helper()
	var out bytes.Buffer
	w, err := pack(&out)
	require.NoError(t, err)
	_, err = io.WriteString(w, text)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func TestFilesAsPeopleHaveThem(t *testing.T) {
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + anyOf3)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"marked.FZN": "\uFEFF" + strings.ReplaceAll(anyOf3, "\n", "\r\n"),
		"latin.fzn":  "% caf\xe9\n" + anyOf3,
		"wide.fzn":   string(wide),
		"m.fzn.gz":   packed(t, anyOf3, func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil }),
		"m.fzn.xz":   packed(t, anyOf3, func(w io.Writer) (io.WriteCloser, error) { return xzformat.NewWriter(w) }),
	} {
		t.Run(name, func(t *testing.T) { requireCount(t, 3, lcgsolve(t, "-a", fileWith(t, name, text))) })
	}
}

func TestBadFilesGetThePlaceAndTheCause(t *testing.T) {
	for text, message := range map[string]string{
		"":                                    `empty`,
		"var 0.0..1.0: f;\nsolve satisfy;":    `:1:\d+: .*float`,
		"var set of 1..3: s;\nsolve satisfy;": `:1:\d+: .*set`,
		"var bool: b;\nconstraint bool_maybe(b);":   `:2:12: .*bool_maybe`,
		"var bool: b;\nconstraint bool_not(b, zz);": `:2:24: .*zz`,
		"var 1..3: x;\nconstraint int_abs(x);":      `:2:\d+: .*int_abs`,
		"var 1..3: x;\n\nconstraint int_le(x,":      `:3:`,
		"include \"globals.mzn\";\nsolve satisfy;":  `MiniZinc`,
		"p cnf 2 1\n1 two 0\n":                      `:2:3: `,
		"var 0..4000000000000: x;\nvar 0..4000000000000: y;\nconstraint int_lin_ne([4000000001, 4000000000], [x, y], 9);\nsolve satisfy;": `line 3: integer overflow`,
	} {
		got := lcgsolve(t, fileWith(t, "bad", text))
		assert.Equal(t, outcome{stderr: got.stderr, code: exitFailure}, got, text)
		assert.Regexp(t, `^lcgsolve: .*bad.*`+message+`.*\n$`, got.stderr)
	}
	assert.Contains(t, lcgsolve(t, "absent.fzn").stderr, "no such file")
	assert.Contains(t, lcgsolve(t, t.TempDir()).stderr, "folder")
}

func TestWeightsMaySumToTheLimitOfTheEngine(t *testing.T) {
	const limit = 1<<62 - 2
	weighted := func(total int64) string {
		return fmt.Sprintf("h 1 2 0\nh -1 -2 0\n%d 1 0\n%d 2 0\n7 -1 -3 0\n2 3 0\n", total/2-9, total-total/2)
	}
	for _, flags := range []string{"-f", "--no-presolve", "--engine=cp"} {
		got := piped(t, weighted(limit), flags)
		assert.Contains(t, got.stdout, fmt.Sprintf("o %d\ns OPTIMUM FOUND\nv 011\n", int64(limit/2-9)), got.stderr)
	}
	assert.Contains(t, piped(t, weighted(limit+1)).stderr, "2^62 - 2")
	assert.Contains(t, piped(t, weighted(1<<63-1)).stderr, "2^62 - 2")
}

func TestSparseNumbersCanGetALineOfBits(t *testing.T) {
	const sparse = "h 2 0\nh 200000 0\n5 -7 0\n"
	assert.Contains(t, piped(t, sparse).stdout, "\nv 2 -7 200000\n")
	assert.Contains(t, piped(t, sparse, "--bit-line").stdout, "\nv 01"+strings.Repeat("0", 199_997)+"1\n")
}
