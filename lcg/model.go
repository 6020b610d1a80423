package lcg

import (
	"fmt"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Model is a set of variables, constraints on them, and perhaps objectives. Make one with [NewModel],
// [Read] or [ReadFile].
//
// The methods that build a model return no error. The model keeps the first misuse, and [Model.Err]
// and every solve return it.
//
// Solving only reads a model, so any number of solves may share one while nobody changes it.
type Model struct {
	data       *model.Model
	file       format.Problem
	fromFile   model.ConstraintID // the constraints before this were read
	fileVars   model.Var          // likewise the variables
	objectives []objective
	extensions []extension
	added      int // constraints, as the user counts them
	err        error

	// standIns holds the variable that equals an expression, once a constraint has needed one.
	standIns map[Int]model.Var
	// expanding counts the constraints whose parts are being added.
	expanding int

	numbering numbering
	// inherited holds, for each model that this is a clone of, the first serial that it did not get from there.
	inherited map[*Model]model.Var
	retired   []model.Var
	givenUp   int // since the model was last looked through for waste
}

// NewModel returns an empty model.
func NewModel() *Model {
	data := model.New()
	return &Model{data: data, file: format.Problem{Model: data}}
}

// Err returns the first misuse of the model, a [*MisuseError], or nil.
func (m *Model) Err() error {
	if m == nil || m.data == nil {
		return &MisuseError{Subject: "a model that NewModel did not make", Err: ErrZeroHandle}
	}
	return m.err
}

// check records a misuse, and reports whether the model is still sound.
func (m *Model) check(subject string, err error) bool {
	if err != nil && m.Err() == nil {
		m.err = &MisuseError{Subject: subject, Err: err}
	}
	return m.Err() == nil
}

// NewInt adds a variable with the values lo to hi. The name may be empty, and need not be unique.
//
// Values must lie within ±(2^62 - 2), except that [math.MinInt64] and [math.MaxInt64] mean that there
// is no bound; see [Result.Unbounded]. If lo > hi, the model has no solution.
func (m *Model) NewInt(name string, lo, hi int64) Int {
	if m.Err() != nil {
		return Int{}
	}
	return m.integer(m.declare(name, lo, hi, 0))
}

// NewIntOf is [Model.NewInt] with bounds of any integer type.
func NewIntOf[N Integer](m *Model, name string, lo, hi N) Int {
	return m.NewInt(name, int64(lo), int64(hi))
}

// NewIntFrom adds a variable with the given values.
func (m *Model) NewIntFrom(name string, values ...int64) Int {
	x := m.NewInt(name, model.NoMin, model.NoMax)
	if m.check(withName("variable", name), representable(values...)) {
		m.data.Restrict(m.numbering.variable(x.v), model.Values(values...))
	}
	return x
}

// NewInts adds n variables as [Model.NewInt] does, named name[0], name[1] and so on.
func (m *Model) NewInts(name string, n int, lo, hi int64) []Int {
	xs := make([]Int, max(n, 0))
	for i, v := range m.declareArray(name, n, lo, hi, 0) {
		xs[i] = m.integer(v)
	}
	return xs
}

// NewBool adds a Boolean variable.
func (m *Model) NewBool(name string) Bool {
	if m.Err() != nil {
		return Bool{}
	}
	return m.boolean(m.declare(name, 0, 1, model.Boolean))
}

// NewBools adds n Boolean variables, named name[0], name[1] and so on.
func (m *Model) NewBools(name string, n int) []Bool {
	bs := make([]Bool, max(n, 0))
	for i, v := range m.declareArray(name, n, 0, 1, model.Boolean) {
		bs[i] = m.boolean(v)
	}
	return bs
}

func (m *Model) declare(name string, lo, hi int64, traits model.Traits) model.Var {
	v := m.data.NewVar(lo, hi, traits)
	m.data.SetName([]byte(name))
	m.data.Outputs = append(m.data.Outputs, model.Output{Name: name, Vars: []model.Var{v}, Boolean: traits == model.Boolean})
	return v
}

func (m *Model) declareArray(name string, n int, lo, hi int64, traits model.Traits) []model.Var {
	if n < 0 {
		m.check(withName("variables", name), invalid("their number is negative"))
	}
	if m.Err() != nil {
		return nil
	}
	vars := make([]model.Var, n)
	var text []byte
	for i := range vars {
		vars[i] = m.data.NewVar(lo, hi, traits)
		if name != "" {
			text = fmt.Appendf(text[:0], "%s[%d]", name, i)
			m.data.SetName(text)
		}
	}
	indices := []model.Range{{Lo: 0, Hi: int64(n) - 1}}
	m.data.Outputs = append(m.data.Outputs, model.Output{Name: name, Vars: vars, Dims: indices, Boolean: traits == model.Boolean})
	return vars
}

// Output is a variable, or an array of them, that belongs in a printed solution.
type Output struct {
	Name string
	Vars []Int // of an array, by rows
	// Dims holds the indices of each dimension of an array. It is nil for a single variable.
	Dims    []Range
	Boolean bool
	// Reals, unless nil, holds the floats of a file that Vars stand for.
	Reals []Real
}

// Range is the integers from Lo to Hi.
type Range struct{ Lo, Hi int64 }

// Outputs returns what the model's file marks for output, and then the variables that the New methods
// have added. Two solutions count as two only if they differ in one of these.
func (m *Model) Outputs() []Output {
	if m.Err() != nil {
		return nil
	}
	outputs := make([]Output, len(m.data.Outputs))
	for i, o := range m.data.Outputs {
		outputs[i] = Output{Name: o.Name, Vars: m.integers(o.Vars), Boolean: o.Boolean}
		for k, scale := range o.Scales {
			outputs[i].Reals = append(outputs[i].Reals, m.real(o.Vars[k], scale))
		}
		for _, r := range o.Dims {
			outputs[i].Dims = append(outputs[i].Dims, Range(r))
		}
	}
	return outputs
}

func (m *Model) shown() []model.Var {
	var vars []model.Var
	for _, o := range m.data.Outputs {
		vars = append(vars, o.Vars...)
	}
	return slices.Clip(vars)
}
