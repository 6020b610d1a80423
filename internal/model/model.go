// Package model holds a problem as plain data: variables, constraints, an objective and search
// advice. Readers and the Go API write it, presolve rewrites it, and the loader turns it into an
// engine. It knows nothing of propagation, so its checker is an independent judge of solutions.
package model

import (
	"cmp"
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
)

// Var is a variable of a Model. A negative Var is the negation of a Boolean one: it has the value
// 1 - x, and may stand wherever a variable may. A constant is a variable with one value.
type Var int32

// Every model starts with the constant 0, so the zero Var is false and its negation true.
const (
	False Var = 0
	True  Var = ^False
)

// Not returns the negation of a variable whose values lie in 0..1.
func (v Var) Not() Var { return ^v }

// Negated reports whether v is a negation.
func (v Var) Negated() bool { return v < 0 }

// Base returns v without its negation. It indexes anything that is kept for each variable.
func (v Var) Base() Var { return v ^ (v >> 31) }

// Limit is the greatest magnitude that the engine computes with. It equals intvars.Limit.
const Limit = 1<<62 - 2

// The bounds of a variable that was declared without them.
const (
	NoMin int64 = math.MinInt64
	NoMax int64 = math.MaxInt64
)

// Traits are facts about a variable that do not change its values.
type Traits uint8

// The traits of a variable.
const (
	Boolean    Traits = 1 << iota // declared as a Boolean
	Introduced                    // made by a compiler or reader, not by the modeller
	Defined                       // a function of other variables, says the compiler
	Private                       // no program has a handle of it, so it may go once nothing needs it
	hasHoles
)

// Sense says which way an objective improves.
type Sense uint8

// The senses of an objective.
const (
	Satisfy Sense = iota
	Minimize
	Maximize
)

// Output is one item of a printed solution: a single variable, or an array with its index ranges.
type Output struct {
	Name    string
	Vars    []Var
	Dims    []Range // nil for a single variable
	Boolean bool
	// Identifier, if set, is printed in place of a name that FlatZinc cannot spell.
	Identifier string
	// Scales, if set, makes floats of Vars.
	Scales []Scale
}

// Printed returns the name under which the output is printed.
func (o *Output) Printed() string { return cmp.Or(o.Identifier, o.Name) }

// Scale makes an integer stand for a float: itself over Divisor, plus Offset, give or take Error. The zero Scale is none.
type Scale struct{ Divisor, Offset, Error float64 }

// Of returns the float that an integer stands for.
func (s Scale) Of(n int64) float64 { return float64(n)/cmp.Or(s.Divisor, 1) + s.Offset }

// Goal is an objective with its sense.
type Goal struct {
	Sense Sense
	Var   Var
}

// Model is a constraint problem. Its bulk lives in pointer-free slices, so that a model of
// millions of constraints costs the garbage collector nothing. Make one with New.
type Model struct {
	Sense     Sense
	Objective Var
	Outputs   []Output
	Advice    Advice
	// Only files and their readers know of these: the scale of the objective, and those that break its ties.
	Scale       Scale
	TieBreakers []Goal

	bounds    []Range
	traits    []Traits
	holed     map[Var]Domain
	constants map[int64]Var
	varNames  names

	constraints []packed
	vars        pool[Var]
	ints        pool[int64]
	labels      map[ConstraintID]string
	edits       int
}

// New returns a model with no constraints, and no variable but False.
func New() *Model {
	m := &Model{
		holed:     map[Var]Domain{},
		constants: map[int64]Var{},
		labels:    map[ConstraintID]string{},
	}
	m.constants[0] = m.NewVar(0, 0, Boolean|Introduced)
	m.constants[1] = True
	return m
}

// NumVars returns the number of variables, constants included.
func (m *Model) NumVars() int { return len(m.bounds) }

// Edits counts the narrowings, and the constraints that have been added, replaced or dropped.
func (m *Model) Edits() int { return m.edits + len(m.constraints) }

// NewVar adds a variable with the values lo..hi. An empty range makes the model infeasible.
func (m *Model) NewVar(lo, hi int64, traits Traits) Var {
	m.bounds = append(lists.Reserve(m.bounds, 1), Range{lo, hi})
	m.traits = append(lists.Reserve(m.traits, 1), traits)
	return Var(len(m.bounds) - 1)
}

// NewBool adds a Boolean variable.
func (m *Model) NewBool(traits Traits) Var { return m.NewVar(0, 1, traits|Boolean) }

// Const returns the variable that stands for a constant.
func (m *Model) Const(value int64) Var {
	v, ok := m.constants[value]
	if !ok {
		v = m.NewVar(value, value, Introduced)
		m.constants[value] = v
	}
	return v
}

// PrivateConst is Const, and gives a new variable the trait Private.
func (m *Model) PrivateConst(value int64) Var {
	vars, v := m.NumVars(), m.Const(value)
	if m.NumVars() > vars {
		m.traits[v] |= Private
	}
	return v
}

// CopyVar adds a variable like one of another model.
func (m *Model) CopyVar(from *Model, v Var) Var {
	r := from.Bounds(v)
	own := m.NewVar(r.Lo, r.Hi, from.TraitsOf(v))
	if from.HasHoles(v) {
		m.Restrict(own, from.Domain(v))
	}
	if name := from.Name(v); name != "" {
		m.SetName([]byte(name))
	}
	if from.constants[r.Lo] == v {
		m.constants[r.Lo] = own
	}
	return own
}

// Is reports whether v has any of the given traits.
func (m *Model) Is(v Var, traits Traits) bool { return m.traits[v.Base()]&traits != 0 }

// TraitsOf returns those of v.
func (m *Model) TraitsOf(v Var) Traits { return m.traits[v.Base()] &^ hasHoles }

// Publish takes the trait Private from v.
func (m *Model) Publish(v Var) { m.traits[v.Base()] &^= Private }

// Bounds returns the least and greatest value of v.
func (m *Model) Bounds(v Var) Range {
	r := m.bounds[v.Base()]
	if v.Negated() {
		return Range{1 - r.Hi, 1 - r.Lo}
	}
	return r
}

// Fixed returns the value of v if it has exactly one.
func (m *Model) Fixed(v Var) (int64, bool) {
	r := m.Bounds(v)
	return r.Lo, r.Lo == r.Hi
}

// HasHoles reports whether some value between the bounds of v is missing.
func (m *Model) HasHoles(v Var) bool { return m.Is(v, hasHoles) }

// Domain returns the values of v. The caller must not change it.
func (m *Model) Domain(v Var) Domain {
	if m.HasHoles(v) {
		return m.holed[v]
	}
	return Interval(m.Bounds(v).Lo, m.Bounds(v).Hi)
}

// Allows reports whether value is in the domain of v.
func (m *Model) Allows(v Var, value int64) bool {
	return m.Bounds(v).Contains(value) && (!m.HasHoles(v) || m.holed[v].Contains(value))
}

// Restrict removes from v every value outside d. v must not be a shared constant that d excludes.
func (m *Model) Restrict(v Var, d Domain) {
	if v.Negated() {
		v, d = v.Not(), d.Intersect(Interval(0, 1)).Map(-1, 1)
	}
	m.edits++
	d = m.Domain(v).Intersect(d)
	m.bounds[v] = d.Hull()
	m.traits[v] &^= hasHoles
	delete(m.holed, v)
	if len(d) > 1 {
		m.traits[v] |= hasHoles
		m.holed[v] = d
	}
}

// Narrow removes from v every value outside lo..hi, and reports whether that changed it.
func (m *Model) Narrow(v Var, lo, hi int64) bool {
	r := m.Bounds(v)
	switch {
	case r.Lo > r.Hi || lo <= r.Lo && r.Hi <= hi:
		return false
	case v.Negated() || m.HasHoles(v):
		m.Restrict(v, Interval(lo, hi))
	default:
		m.edits++
		m.bounds[v] = Range{max(lo, r.Lo), min(hi, r.Hi)}
	}
	return true
}

// SetName names the newest variable.
func (m *Model) SetName(name []byte) { m.varNames.set(len(m.bounds)-1, name) }

// Name returns the name of v's base variable, or "" if it has none.
func (m *Model) Name(v Var) string { return m.varNames.get(int(v.Base())) }

// Solution holds a value for each variable of a model.
type Solution []int64

// Value returns the value of v.
func (s Solution) Value(v Var) int64 {
	if v.Negated() {
		return 1 - s[v.Not()]
	}
	return s[v]
}

// Set gives a variable a value.
func (s Solution) Set(v Var, value int64) {
	if v.Negated() {
		v, value = v.Not(), 1-value
	}
	s[v] = value
}
