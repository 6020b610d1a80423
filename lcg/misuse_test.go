package lcg_test

import (
	"io"
	"io/fs"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

func TestMisuseNamesTheConstraint(t *testing.T) {
	other := lcg.NewModel()
	stranger, strange := other.NewInt("", 0, 1), other.NewBool("")
	type maker = func(m *lcg.Model, x ints) lcg.Constraint
	for kind, makers := range map[error][]maker{
		lcg.ErrZeroHandle: {
			func(*lcg.Model, ints) lcg.Constraint { return lcg.Constraint{} },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Le(x[0], lcg.Int{}) },
			func(*lcg.Model, ints) lcg.Constraint { return lcg.Le(lcg.Int{}, 1) },
			func(*lcg.Model, ints) lcg.Constraint { return lcg.Or(lcg.Bool{}.Not()) },
			func(*lcg.Model, ints) lcg.Constraint { return lcg.NoOverlap(lcg.Interval{}) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Circuit(x...).OnlyIf(lcg.Bool{}) },
		},
		lcg.ErrForeignHandle: {
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Le(x[0], stranger) },
			func(*lcg.Model, ints) lcg.Constraint { return lcg.Le(stranger, 3) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.AllDifferent(x[0], stranger) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Circuit(x...).OnlyIf(strange) },
		},
		lcg.ErrLength: {
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Eq(lcg.Dot([]int{1}, x), 0) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Table(x, []values{{1, 2}, {3}}) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Inverse(x, x[:1]) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Cumulative(nil, x, 1) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.BinPacking(x, nil, x) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.GlobalCardinality(x, nil, x) },
			func(*lcg.Model, ints) lcg.Constraint {
				return lcg.NoOverlap2D([]lcg.Interval{lcg.NewInterval(0, 1)}, nil)
			},
			func(_ *lcg.Model, x ints) lcg.Constraint {
				return lcg.Regular(x, lcg.Automaton{Next: [][]int{{0}, {}}})
			},
		},
		lcg.ErrOverflow: {
			func(_ *lcg.Model, x ints) lcg.Constraint {
				return lcg.Le(lcg.Times(int64(1)<<40, lcg.Times(int64(1)<<40, x[0])), 0)
			},
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Ne(lcg.Dot(values{1 << 60, 1<<60 + 1}, x), 5) },
			func(_ *lcg.Model, x ints) lcg.Constraint {
				return lcg.AllDifferent(lcg.Times(int64(1)<<61, x[0]), x[1])
			},
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Ge(x[0], int64(math.MinInt64)) },
		},
		lcg.ErrArgument: {
			func(*lcg.Model, ints) lcg.Constraint { return lcg.Table(nil, nil) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.BinPacking(x, values{1, -1}, x) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Regular(x, lcg.Automaton{}) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Regular(x, lcg.Automaton{Next: [][]int{{1}}}) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.MDD(x, 0, 1, []lcg.Edge{{Layer: 2}}) },
			func(_ *lcg.Model, x ints) lcg.Constraint { return lcg.Custom(x, nil, nil) },
		},
	} {
		for i, makeConstraint := range makers {
			m := lcg.NewModel()
			x := m.NewInts("x", 2, -100, 100)
			m.Add(makeConstraint(m, x).Named("culprit"))
			if m.Err() != nil {
				m.Add(lcg.Constraint{}.Named("a later misuse"))
			}
			_, err := m.Solve(t.Context(), nil)
			require.ErrorIs(t, err, kind, "case %d", i)
			var misuse *lcg.MisuseError
			require.ErrorAs(t, err, &misuse)
			assert.Equal(t, "culprit", misuse.Name)
			assert.ErrorContains(t, err, `"culprit"`)
		}
	}
}

func TestMisuseOutsideConstraints(t *testing.T) {
	for subject, misuse := range map[string]func(m *lcg.Model, x lcg.Int) *lcg.Options{
		"the objective":   func(m *lcg.Model, _ lcg.Int) *lcg.Options { m.Minimize(lcg.Int{}); return nil },
		"(Max)":           func(m *lcg.Model, _ lcg.Int) *lcg.Options { m.Max(); return nil },
		"(Pow)":           func(m *lcg.Model, x lcg.Int) *lcg.Options { m.Pow(x, x); return nil },
		"(Element2D)":     func(m *lcg.Model, x lcg.Int) *lcg.Options { m.Element2D([]ints{{x}, {}}, x, x); return nil },
		"no negation":     func(m *lcg.Model, x lcg.Int) *lcg.Options { m.Reify(lcg.Circuit(x)); return nil },
		`variables "few"`: func(m *lcg.Model, _ lcg.Int) *lcg.Options { m.NewBools("few", -1); return nil },
		`variable "wide"`: func(m *lcg.Model, _ lcg.Int) *lcg.Options { m.NewInt("wide", 0, math.MaxInt64-1); return nil },
		"Branch": func(m *lcg.Model, x lcg.Int) *lcg.Options {
			m.Branch(ints{x}, search.VSIDS, search.MinValue)
			return nil
		},
		"BranchWith":      func(m *lcg.Model, _ lcg.Int) *lcg.Options { m.BranchWith(nil, nil); return nil },
		"the assumptions": func(*lcg.Model, lcg.Int) *lcg.Options { return &lcg.Options{Assumptions: []lcg.Bool{{}}} },
		"the hints":       func(*lcg.Model, lcg.Int) *lcg.Options { return &lcg.Options{Hints: []lcg.Hint{{}}} },
		"workers":         func(*lcg.Model, lcg.Int) *lcg.Options { return &lcg.Options{Workers: -1} },
		"CNF files only":  func(*lcg.Model, lcg.Int) *lcg.Options { return &lcg.Options{Proof: io.Discard} },
		"needs learning": func(*lcg.Model, lcg.Int) *lcg.Options {
			return &lcg.Options{NoLearning: true, Configure: func(c *search.Config) { c.VarOrder = search.VSIDS }}
		},
	} {
		m := lcg.NewModel()
		_, err := m.Solve(t.Context(), misuse(m, m.NewInt("x", 0, 100)))
		var typed *lcg.MisuseError
		assert.ErrorAs(t, err, &typed, subject)
		assert.ErrorContains(t, err, subject)
	}
}

func TestZeroValuesDoNotPanic(t *testing.T) {
	for _, m := range []*lcg.Model{nil, {}} {
		x := m.NewIntFrom("x", 1, 2)
		m.Add(lcg.Or(m.NewBool(""), m.NewBools("", 1)[0], m.Reify(lcg.Eq(m.Abs(x), m.NewInts("", 1, 0, 1)[0]))))
		m.Maximize(x)
		_, err := lcg.NewSolver(m).Solve(t.Context(), nil)
		assert.ErrorIs(t, err, lcg.ErrZeroHandle)
		_, err = m.Explain(t.Context(), nil)
		assert.ErrorIs(t, err, lcg.ErrZeroHandle)
		assert.ErrorIs(t, m.WriteFlatZinc(io.Discard), lcg.ErrZeroHandle)
	}
	assert.Zero(t, lcg.Result{}.Value(lcg.Const(3)))
	assert.Empty(t, lcg.Result{}.AppendSolution(nil))
}

func TestAnEmptyDomainIsJustInfeasible(t *testing.T) {
	for _, empty := range []func(*lcg.Model) lcg.Int{
		func(m *lcg.Model) lcg.Int { return m.NewInt("", 3, 2) },
		func(m *lcg.Model) lcg.Int { return m.NewIntFrom("") },
		func(m *lcg.Model) lcg.Int { return m.Element(nil, m.NewInt("", 0, 3)) },
	} {
		m := lcg.NewModel()
		x := empty(m)
		m.Minimize(m.Max(m.Product(x, x), lcg.Plus(x, 1)))
		for _, solve := range []solveFunc{m.Solve, lcg.NewSolver(m).Solve} {
			result, err := solve(t.Context(), nil)
			require.NoError(t, err)
			assert.Equal(t, lcg.Infeasible, result.Status)
		}
	}
}

func TestAFalseSolutionOfAPropagatorIsAnError(t *testing.T) {
	m := lcg.NewModel()
	m.Add(lcg.Custom(m.NewInts("x", 2, 0, 5), func(values) bool { return false }, func(xs []intvars.Var) intvars.Propagator { return less{xs[0], xs[1]} }))
	result, err := m.Solve(t.Context(), nil)
	assert.ErrorIs(t, err, lcg.ErrInternal)
	assert.Equal(t, lcg.Unknown, result.Status)
}

func TestReadErrorsHaveTheirPlace(t *testing.T) {
	_, err := lcg.Read(t.Context(), "bad.fzn", strings.NewReader("var 1..3: x;\nconstraint int_le(x, ghost);\nsolve satisfy;"))
	var fault *lcg.FileError
	require.ErrorAs(t, err, &fault)
	assert.Equal(t, [2]int64{2, 22}, [2]int64{fault.Line, fault.Column})
	assert.ErrorContains(t, err, "bad.fzn:2:22: ")

	_, err = lcg.ReadFile(t.Context(), "absent.fzn")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}
