package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file has the functions that are not linear. Each adds a variable for its value.

// Abs returns |x|.
func (m *Model) Abs(x Int) Int { return m.apply("Abs", model.Abs, x) }

// Product returns x·y.
func (m *Model) Product(x, y Int) Int {
	switch {
	case x.isConst():
		return Times(x.offset, y)
	case y.isConst():
		return Times(y.offset, x)
	}
	return m.apply("Product", model.Times, x, y)
}

// Div returns x / y, truncated as in Go. It requires y ≠ 0, wherever the result is used.
func (m *Model) Div(x, y Int) Int { return m.apply("Div", model.Div, x, y) }

// Mod returns x % y, with the sign of x as in Go. It requires y ≠ 0, wherever the result is used.
func (m *Model) Mod(x, y Int) Int { return m.apply("Mod", model.Mod, x, y) }

// Pow returns x to the power y, where 0 to the power 0 is 1. A negative y gives 1 / Pow(x, -y), and
// requires x ≠ 0.
func (m *Model) Pow(x, y Int) Int { return m.apply("Pow", model.Pow, x, y) }

// Max returns the greatest of one or more xs.
func (m *Model) Max(xs ...Int) Int { return m.apply("Max", model.Maximum, xs...) }

// Min returns the least of one or more xs.
func (m *Model) Min(xs ...Int) Int { return m.apply("Min", model.Minimum, xs...) }

// ArgMax returns the index of the first greatest of one or more xs.
func (m *Model) ArgMax(xs ...Int) Int { return m.apply("ArgMax", model.ArgMax, xs...) }

// ArgMin returns the index of the first least of one or more xs.
func (m *Model) ArgMin(xs ...Int) Int { return m.apply("ArgMin", model.ArgMin, xs...) }

// Count returns how many of xs equal the value.
func (m *Model) Count(xs []Int, value Int) Int {
	return m.apply("Count", model.Count, append([]Int{value}, xs...)...)
}

// CountDistinct returns how many different values xs have.
func (m *Model) CountDistinct(xs ...Int) Int {
	if len(xs) == 0 {
		return Const(0)
	}
	return m.apply("CountDistinct", model.NValue, xs...)
}

// Element returns xs[index]. It requires the index to be in range, wherever the result is used. For a
// table of numbers, see [Ints].
func (m *Model) Element(xs []Int, index Int) Int {
	if slices.ContainsFunc(xs, func(x Int) bool { return !x.isConst() }) {
		return m.apply("Element", model.Element, append([]Int{index}, xs...)...)
	}
	c := Constraint{maker: "Element", kind: model.ConstElement, args: []Int{index}}
	for _, x := range xs {
		c.numbers = append(c.numbers, x.offset)
	}
	return m.evaluate(c)
}

// Element2D returns rows[i][j]. It requires the indices to be in range, wherever the result is used.
func (m *Model) Element2D(rows [][]Int, i, j Int) Int {
	if len(rows) == 0 || len(slices.Concat(rows...)) == 0 {
		return m.Element(nil, Plus(i, j))
	}
	c := Constraint{maker: "Element2D", kind: model.Element2D, args: []Int{i, j}, numbers: []int64{0, 0, int64(len(rows[0]))}}
	for _, row := range rows {
		c.args = append(c.args, row...)
		c = c.matching(len(rows[0]), "items in the first row", len(row), "in another")
	}
	return m.evaluate(c)
}

func (m *Model) apply(maker string, kind model.Kind, args ...Int) Int {
	return m.evaluate(Constraint{maker: maker, kind: kind, args: args}.unless(len(args) == 0, "it needs one or more arguments"))
}

// evaluate returns the value of a function, given as a constraint that lacks its first variable.
func (m *Model) evaluate(c Constraint) Int {
	if m.Err() != nil {
		return Int{}
	}
	var v model.Var
	body, _, err := m.translate(&c)
	if err == nil {
		v, err = m.function(body)
	}
	m.count(&c, err)
	return m.integer(m.hand(v))
}

func (m *Model) function(c model.Constraint) (model.Var, error) {
	r, dependsOn := m.rangeOf(c)
	v, err := m.introduce(r, dependsOn)
	if err == nil {
		c.Vars = append([]model.Var{v}, c.Vars...)
		m.data.Add(c)
	}
	return v, err
}

// rangeOf returns a range around the values of a function, and the arguments whose bounds gave it.
func (m *Model) rangeOf(c model.Constraint) (model.Range, []model.Var) {
	x := m.data.Bounds(c.Vars[0])
	y, reach := m.data.Bounds(c.Vars[len(c.Vars)-1]), x.Magnitude()
	switch c.Kind {
	case model.Abs:
		return model.Range{Lo: 0, Hi: reach}, c.Vars
	case model.Times:
		return hull(checked.Mul(x.Lo, y.Lo), checked.Mul(x.Lo, y.Hi), checked.Mul(x.Hi, y.Lo), checked.Mul(x.Hi, y.Hi)), c.Vars
	case model.Div, model.Mod:
		return hull(-reach, reach), c.Vars[:1]
	case model.Pow:
		reach = max(1, checked.Pow(reach, max(0, y.Hi)))
		return hull(-reach, reach), c.Vars
	case model.ArgMax, model.ArgMin, model.Count:
		return hull(0, int64(len(c.Vars)-1)), nil
	case model.NValue:
		return hull(1, int64(len(c.Vars))), nil
	case model.ConstElement:
		return hull(c.Ints...), nil
	case model.Element:
		return m.around(c.Vars[1:]), c.Vars[1:]
	case model.Element2D:
		return m.around(c.Vars[2:]), c.Vars[2:]
	default:
		return m.around(c.Vars), c.Vars
	}
}

func hull(values ...int64) model.Range {
	if len(values) == 0 {
		return model.Range{}
	}
	return model.Range{Lo: slices.Min(values), Hi: slices.Max(values)}
}

func (m *Model) around(vars []model.Var) model.Range {
	r := m.data.Bounds(vars[0])
	for _, v := range vars {
		r = hull(r.Lo, r.Hi, m.data.Bounds(v).Lo, m.data.Bounds(v).Hi)
	}
	return r
}
