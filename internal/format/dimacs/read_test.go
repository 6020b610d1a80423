package dimacs_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/dimacs"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

func read(t *testing.T, dialect dimacs.Dialect, text string) *dimacs.File {
	t.Helper()
	file, err := dimacs.Read(t.Context(), "f", strings.NewReader(text), dialect)
	require.NoError(t, err, text)
	return file
}

func clausesOf(file *dimacs.File) [][]int32 {
	var clauses [][]int32
	for id := range model.ConstraintID(file.Model.NumConstraints()) {
		clause := []int32{}
		for _, v := range file.Model.Constraint(id).Vars {
			clause = append(clause, file.Numbering.Literal(v))
		}
		clauses = append(clauses, clause)
	}
	return clauses
}

// costs lists each solution as its bits and its objective.
func costs(file *dimacs.File) []string {
	var list []string
	for _, s := range enumerate.Solutions(file.Model) {
		bits := strings.TrimSpace(string(file.Numbering.AppendWCNF(nil, s)[1:]))
		list = append(list, fmt.Sprint(bits, ":", s.Value(file.Model.Objective)))
	}
	return list
}

func TestCNFAsCollectionsShipIt(t *testing.T) {
	for text, warning := range map[string]string{
		"p cnf 3 2\n3 -1 0\n2 0\n":                          "",
		"c a\r\n\r\np  cnf\t3 2 \r\n +3\nc b\n-1 0 2 0 c\n": "",
		"p cnf 3 2\n3 -1 0\n2 0\n%\n0\n\n":                  "",
		"p cnf 3 2\n3 -1 0\n2":                              "f: the last clause does not end in 0",
		"p cnf 2 2\n3 -1 0\n2 0":                            "f: the header declares 2 variables, but the file uses number 3",
		"p cnf 3 9000000000\n3 -1 0\n2 0":                   "f: the header declares 9000000000 clauses, but the file has 2",
		"p cnf 2000000000 2\n3 -1 0\n2 0":                   "f: the header declares 2000000000 variables, far more than the file uses; unused ones are left out",
		"3 -1 0\n2 0":                                       `f: there is no "p cnf" header`,
	} {
		file := read(t, dimacs.CNF, text)
		assert.Equal(t, [][]int32{{3, -1}, {2}}, clausesOf(file), text)
		assert.Equal(t, dimacs.Numbering{0, 1, 2, 3}, file.Numbering)
		assert.Equal(t, warning, strings.Join(file.Warnings, "|"))
	}
}

func TestHugeVariableNumbersCostNothing(t *testing.T) {
	file := read(t, dimacs.CNF, "p cnf 2147483647 2\n2147483647 -7 0\n0\n")
	assert.Equal(t, [][]int32{{2147483647, -7}, {}}, clausesOf(file))
	assert.Equal(t, 3, file.Model.NumVars())
	s := model.Solution{0, 0, 1}
	assert.Equal(t, "v -7 2147483647 0\n", string(file.Numbering.AppendCNF(nil, s)))
	assert.Equal(t, "v -7 2147483647\n", string(file.Numbering.AppendWCNF(nil, s)))
	assert.Equal(t, "v -x7 x2147483647\n", string(file.Numbering.AppendOPB(nil, s)))
}

func TestUnusedVariablesArePrintedOnShortLines(t *testing.T) {
	file := read(t, dimacs.CNF, "p cnf 100 0\n")
	text := string(file.Numbering.AppendCNF(nil, make(model.Solution, 101)))
	for line := range strings.Lines(text) {
		assert.True(t, strings.HasPrefix(line, "v -") && len(line) <= 80, line)
	}
	assert.Equal(t, 100, strings.Count(text, "-"))
}

func TestObjectiveIsTheTrueCost(t *testing.T) {
	for _, c := range []struct {
		dialect dimacs.Dialect
		text    string
		want    []string
	}{
		{dimacs.CNF, "p wcnf 2 3 18446744073709551615\n18446744073709551615 1 2 0\n3 -1 0\n5 -1 -2 0", []string{"01:0", "10:3", "11:8"}},
		{dimacs.WCNF, "p wcnf 1 2\n2 1 0\n7 -1 0", []string{"0:2", "1:7"}},
		{dimacs.WCNF, "h 1 0\n4 0\n0 2 0\n1 -1 2 0", []string{"10:5", "11:4"}},
		{dimacs.WCNF, "c nothing", []string{":0"}},
		{dimacs.OPB, "* #variable= 2 #constraint= 1\nmin: -3 x1 +2 ~x2 ;\n+1 x1 +1 x2 >= 1;", []string{"01:0", "10:-1", "11:-3"}},
		{dimacs.OPB, "min: 5 x1 x2;\n* note\n+1 x2 x1 -1 ~x1 ~x2 = +1 ; * note", []string{"11:5"}},
		{dimacs.OPB, "max: x1 + 2*x2;\n-1 x1\n- 1 x2 > -2; x1 <= 1; x2 < 2; x1+x2!=0;", []string{"01:2", "10:1"}},
		{dimacs.OPB, "min: ;\n1 x1 >= 1;", []string{"1:0"}},
	} {
		file := read(t, c.dialect, c.text)
		assert.ElementsMatch(t, c.want, costs(file), c.text)
		assert.Empty(t, file.Warnings)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		dialect    dimacs.Dialect
		text, want string
	}{
		{dimacs.CNF, "p cnf 2 1\n1 x2 0", `f:2:3: expected a literal or 0, found "x2"`},
		{dimacs.CNF, "p cnf 2 1\n1 cat 0", `f:2:3: expected a literal or 0, found "cat"`},
		{dimacs.CNF, "p cnf 2 1\n1-2 0", `found "1-2"`},
		{dimacs.CNF, "p cnf 2 9\n1 0\n1 -2", "f:3:5: the file ends"},
		{dimacs.CNF, "p cnf 2", "f:1:1: the header must be"},
		{dimacs.CNF, "1 0\np cnf 1 1", "f:2:1: a header must come once"},
		{dimacs.CNF, "p cnf 1 2\n1 0\n%\n-1 0", "f:4:1: expected the end of the file"},
		{dimacs.CNF, "p cnf 1 1\n2147483648 0", "past the limit"},
		{dimacs.CNF, "c only", "no clause"},
		{dimacs.WCNF, "-1 2 0", "f:1:1: expected a whole, positive weight"},
		{dimacs.WCNF, "1.5 2 0", "positive weight"},
		{dimacs.WCNF, "h 1 0\n3", "cut short"},
		{dimacs.WCNF, "9223372036854775808 1 0", "too large"},
		{dimacs.WCNF, "9000000000000000000 1 0\n9000000000000000000 2 0", "f: the weights of the objective are too large"},
		{dimacs.OPB, "+1 x1 >= 1", "cut short"},
		{dimacs.OPB, "+1 y1 >= 1;", "f:1:4: expected a variable"},
		{dimacs.OPB, "+1 x1 >= 99999999999999999999;", "too large"},
		{dimacs.OPB, "min: x1; min: x2;", "second objective"},
		{dimacs.OPB, "soft: 3;", "WBO"},
	} {
		_, err := dimacs.Read(t.Context(), "f", strings.NewReader(c.text), c.dialect)
		assert.ErrorContains(t, err, c.want)
	}
}

func implications(n int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", n+1, n)
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, "-%d %d 0\n", i, i+1)
	}
	return text.String()
}

func TestInputLargerThanTheWindow(t *testing.T) {
	const n = 100000
	clauses := clausesOf(read(t, dimacs.CNF, implications(n)))
	require.Len(t, clauses, n)
	for i, clause := range clauses {
		require.True(t, len(clause) == 2 && clause[0] == int32(-i-1) && clause[1] == int32(i+2), clause)
	}
}

func TestReadStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := dimacs.Read(ctx, "f", strings.NewReader("p cnf 1 1\n1 0"), dimacs.CNF)
	assert.Equal(t, context.Canceled, err)
}

func BenchmarkReadCNF(b *testing.B) {
	text := implications(500000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_, err := dimacs.Read(b.Context(), "f", strings.NewReader(text), dimacs.CNF)
		require.NoError(b, err)
	}
}

func fuzz(f *testing.F, dialect dimacs.Dialect, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := dimacs.Read(t.Context(), "f", strings.NewReader(text), dialect)
		if err != nil {
			require.IsType(t, &source.Error{}, err)
			return
		}
		s := make(model.Solution, file.Model.NumVars())
		for id := range model.ConstraintID(file.Model.NumConstraints()) {
			file.Model.Constraint(id).Holds(s)
		}
		require.NotEmpty(t, file.Numbering.AppendWCNF(nil, s))
	})
}

func FuzzCNF(f *testing.F) { fuzz(f, dimacs.CNF, "c a\np cnf 3 2\n1 -3 0\n2\nc b\n0\n%\n0\n") }
func FuzzWCNF(f *testing.F) {
	fuzz(f, dimacs.WCNF, "p wcnf 2 2 9\n9 1 0\n3 -1 2 0\n", "h 1 0\n4 0\n2 -1 0")
}
func FuzzOPB(f *testing.F) {
	fuzz(f, dimacs.OPB, "* #variable= 2 #constraint= 1\nmin: -1 x1 +2 ~x2 x1 ;\n+1 x1 +3*x2 >= -1 ;\n")
}
