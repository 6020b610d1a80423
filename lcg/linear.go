package lcg

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// sum is a node in the tree of an expression. Keeping the tree makes a sum that grows in a loop cost
// linear time.
type sum struct {
	parts []Int
	size  int64 // of the tree, with a shared part counted each time
	err   error
}

// maxTreeSize is the size, on top of a multiple of the model's, at which a tree is flattened. Only
// parts that are used again and again get it there, and they would make it grow exponentially.
const maxTreeSize = 1 << 10

// newSum takes over the slice.
func newSum(parts []Int) Int {
	x := Int{sum: &sum{parts: parts}, scale: 1, valid: true}
	for _, part := range parts {
		if err := part.fault(); err != nil {
			return failed(err)
		}
		switch {
		case part.m == nil || part.m == x.m || x.m != nil && x.m.descendsFrom(part.m):
		case x.m == nil || part.m.descendsFrom(x.m):
			x.m = part.m
		default:
			return failed(ErrForeignHandle)
		}
		x.sum.size++
		if part.sum != nil {
			x.sum.size += part.sum.size
		}
	}
	if x.m == nil || x.sum.size > maxTreeSize+4*int64(x.m.data.NumVars()) {
		return x.compact()
	}
	return x
}

func (x Int) compact() Int {
	l, err := x.flatten()
	switch {
	case err != nil:
		return failed(err)
	case x.m == nil:
		return Const(l.offset)
	}
	parts := make([]Int, len(l.vars))
	for i, v := range l.vars {
		parts[i] = Int{m: x.m, v: v, scale: l.weights[i], valid: true}
	}
	return Int{m: x.m, sum: &sum{parts: parts, size: int64(len(parts))}, scale: 1, offset: l.offset, valid: true}
}

// linear is offset + Σ weights[i]·vars[i]. Its variables are distinct and not negated.
type linear struct {
	vars    []model.Var
	weights []int64
	offset  int64
}

// flatten gives the serials of the variables.
func (x Int) flatten() (linear, error) { return x.m.flatten(x) }

// flatten takes an expression that must belong to m.
func (m *Model) flatten(x Int) (linear, error) {
	if err := x.fault(); err != nil {
		return linear{}, err
	}
	var l linear
	for pending := append(make([]Int, 0, 8), x); len(pending) > 0; {
		x, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if err := x.fault(); err != nil {
			return linear{}, err
		}
		l.offset = checked.Add(l.offset, x.offset)
		switch {
		case x.sum != nil:
			for _, part := range slices.Backward(x.sum.parts) {
				pending = append(pending, part.affine(x.scale, 0))
			}
		case x.m != nil && !m.owns(x.m, x.v):
			return linear{}, ErrForeignHandle
		case x.m != nil:
			l.add(x.v, x.scale)
		}
	}
	l.merge()
	return l, cmp.Or(representable(l.offset), representable(l.weights...))
}

func (l *linear) add(v model.Var, weight int64) {
	if v.Negated() {
		l.offset, v, weight = checked.Add(l.offset, weight), v.Not(), -weight
	}
	l.vars, l.weights = append(l.vars, v), append(l.weights, weight)
}

// merge joins the terms of each variable at the place of the first, and drops those that vanish.
func (l *linear) merge() {
	order := make([]int, 0, 8)
	for i := range l.vars {
		order = append(order, i)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(l.vars[a], l.vars[b]), a-b) })
	for i := len(order) - 1; i > 0; i-- {
		if first, again := order[i-1], order[i]; l.vars[first] == l.vars[again] {
			l.weights[first], l.weights[again] = checked.Add(l.weights[first], l.weights[again]), 0
		}
	}
	kept := 0
	for i, weight := range l.weights {
		if weight != 0 {
			l.vars[kept], l.weights[kept] = l.vars[i], weight
			kept++
		}
	}
	l.vars, l.weights = l.vars[:kept], l.weights[:kept]
}

// linear is flatten with the variables of the data.
func (m *Model) linear(x Int) (linear, error) {
	l, err := m.flatten(x)
	if err == nil && m.numbering.kept != nil {
		for i, serial := range l.vars {
			l.vars[i] = m.numbering.variable(serial)
		}
		l.merge()
	}
	return l, err
}

// boundsOf returns a range around the values of x. It is 0 for one that is not valid, and m may be nil for a constant.
func (m *Model) boundsOf(x Int) model.Range {
	if x.isConst() {
		return model.Range{Lo: x.offset, Hi: x.offset}
	}
	if l, err := m.linear(x); err == nil {
		return m.span(l)
	}
	return model.Range{}
}

// variable returns a variable that equals x, and adds one if need be.
func (m *Model) variable(x Int) (model.Var, error) {
	if serial, ok := m.bare(x); ok {
		return m.numbering.variable(serial), nil
	}
	if v, ok := m.standIns[x]; ok {
		return v, nil
	}
	l, err := m.linear(x)
	switch {
	case err != nil:
		return 0, err
	case len(l.vars) == 0:
		return m.constant(l.offset)
	case len(l.vars) == 1 && l.weights[0] == 1 && l.offset == 0:
		return l.vars[0], nil
	}
	v, err := m.introduce(m.span(l), l.vars)
	if err != nil {
		return 0, err
	}
	m.data.Add(model.Constraint{Kind: model.LinearEQ, Vars: append(l.vars, v), Ints: append(l.weights, -1), K: -l.offset})
	if m.standIns == nil {
		m.standIns = map[Int]model.Var{}
	}
	m.standIns[x] = v
	return v, nil
}

func (m *Model) variables(xs []Int) ([]model.Var, error) {
	vars := make([]model.Var, len(xs))
	for i, x := range xs {
		var err error
		vars[i], err = m.variable(x)
		if err != nil {
			return nil, err
		}
	}
	return vars, nil
}

func (m *Model) constant(value int64) (model.Var, error) {
	if checked.Abs(value) > intvars.Limit {
		return 0, ErrOverflow
	}
	return m.data.PrivateConst(value), nil
}

// span returns a range around the values of l.
func (m *Model) span(l linear) model.Range {
	r := model.Range{Lo: l.offset, Hi: l.offset}
	for i, v := range l.vars {
		bounds := m.data.Bounds(v)
		a, b := checked.Mul(l.weights[i], bounds.Lo), checked.Mul(l.weights[i], bounds.Hi)
		r = model.Range{Lo: checked.Add(r.Lo, min(a, b)), Hi: checked.Add(r.Hi, max(a, b))}
	}
	return r
}

// introduce adds a variable for a function of the arguments, whose values lie in r. If an argument
// has no bounds, the function has none either, and solving derives both.
func (m *Model) introduce(r model.Range, arguments []model.Var) (model.Var, error) {
	if slices.ContainsFunc(arguments, m.unbounded) {
		r = model.Range{Lo: model.NoMin, Hi: model.NoMax}
	} else if r.Magnitude() > intvars.Limit {
		return 0, ErrOverflow
	}
	return m.data.NewVar(r.Lo, r.Hi, model.Introduced|model.Defined|model.Private), nil
}

func (m *Model) unbounded(v model.Var) bool { return m.data.Bounds(v).Magnitude() == checked.Infinity }

// literal returns the variable of a Boolean that must belong to m.
func (m *Model) literal(b Bool) (model.Var, error) {
	switch {
	case b.m == nil:
		return 0, ErrZeroHandle
	case m.owns(b.m, b.v):
		return m.numbering.variable(b.v), nil
	}
	return 0, ErrForeignHandle
}

func (m *Model) literals(bs []Bool) ([]model.Var, error) {
	vars := make([]model.Var, len(bs))
	for i, b := range bs {
		var err error
		vars[i], err = m.literal(b)
		if err != nil {
			return nil, err
		}
	}
	return vars, nil
}
