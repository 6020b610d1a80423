package lcg

import (
	"reflect"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Int is an integer variable, a constant, or a linear expression. It is a small value that never
// changes and may be a map key. The zero Int is not valid.
type Int struct {
	// The value is scale·x + offset, where x is sum if there is one, and else the variable with the serial v.
	// A constant has no model.
	m             *Model
	sum           *sum
	scale, offset int64
	v             model.Var
	valid         bool
}

// Bool is a Boolean variable or its negation. The zero Bool is not valid.
type Bool struct {
	m *Model
	v model.Var
}

// Not returns the negation of b.
func (b Bool) Not() Bool { return Bool{b.m, b.v.Not()} }

// Int returns 1 if b is true, and else 0.
func (b Bool) Int() Int {
	if b.m == nil {
		return Int{}
	}
	return Int{m: b.m, v: b.v, scale: 1, valid: true}
}

func (m *Model) integers(vars []model.Var) []Int {
	xs := make([]Int, len(vars))
	for i, v := range vars {
		xs[i] = m.integer(v)
	}
	return xs
}

// Operand is whatever has an integer value. A Bool counts as 1 if it is true, and else as 0.
type Operand interface{ Integer | Int | Bool }

// Integer is any type of number that fits an int64, such as [time.Duration].
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32
}

// Const returns a constant, which may be used with any model.
func Const(value int64) Int {
	if err := representable(value); err != nil {
		return failed(err)
	}
	return Int{offset: value, valid: true}
}

// Ints converts numbers to constants, or Booleans to integers.
func Ints[T Operand](values ...T) []Int {
	xs := make([]Int, len(values))
	for i, value := range values {
		xs[i] = asInt(value)
	}
	return xs
}

func asInt[T Operand](operand T) Int {
	switch x := any(operand).(type) {
	case int:
		return Const(int64(x))
	case int64:
		return Const(x)
	case Bool:
		return x.Int()
	case Int:
		return x
	}
	return Const(reflect.ValueOf(operand).Convert(reflect.TypeFor[int64]()).Int())
}

// Plus returns a + b.
func Plus[A, B Operand](a A, b B) Int {
	x, y := asInt(a), asInt(b)
	switch {
	case y.isConst():
		return x.affine(1, y.offset)
	case x.isConst():
		return y.affine(1, x.offset)
	}
	return newSum([]Int{x, y})
}

// Minus returns a - b.
func Minus[A, B Operand](a A, b B) Int { return Plus(a, asInt(b).affine(-1, 0)) }

// Times returns factor·x. For the product of two variables, see [Model.Product].
func Times[N Integer, T Operand](factor N, x T) Int { return asInt(x).affine(int64(factor), 0) }

// Sum returns the sum of xs. For Booleans, that is the number of true ones.
func Sum[T Operand](xs ...T) Int { return newSum(Ints(xs...)) }

// Dot returns the sum of weights[i]·xs[i].
func Dot[N Integer, T Operand](weights []N, xs []T) Int {
	if len(weights) != len(xs) {
		return failed(unequal(len(weights), "weights", len(xs), "variables"))
	}
	parts := make([]Int, len(xs))
	for i, x := range xs {
		parts[i] = Times(weights[i], x)
	}
	return newSum(parts)
}

// affine returns scale·x + offset.
func (x Int) affine(scale, offset int64) Int {
	if x.fault() != nil {
		return x
	}
	x.scale, x.offset = checked.Mul(x.scale, scale), checked.Add(checked.Mul(x.offset, scale), offset)
	if err := representable(x.scale, x.offset); err != nil {
		return failed(err)
	}
	return x
}

func (x Int) isConst() bool { return x.valid && x.m == nil && x.sum == nil }

// failed returns an expression that carries a misuse to the place where it is used.
func failed(err error) Int { return Int{sum: &sum{err: err}, valid: true} }

func (x Int) fault() error {
	switch {
	case !x.valid:
		return ErrZeroHandle
	case x.sum != nil:
		return x.sum.err
	}
	return nil
}

// representable refuses the numbers at which checked arithmetic sticks.
func representable(numbers ...int64) error {
	for _, n := range numbers {
		if checked.Abs(n) == checked.Infinity {
			return ErrOverflow
		}
	}
	return nil
}
