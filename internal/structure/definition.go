package structure

import (
	"iter"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Rule is how a definition computes its variable.
type Rule uint8

// The rules.
const (
	ByFunction Rule = iota // the result of a constraint that is a function
	ByTruth                // the guard of an Iff
	ByEquation             // one term of a linear equation
	ByTotal                // a load of a BinPacking, or a count of a GlobalCardinality
	ByInverse              // one side of an Inverse, from the other
	ByLeast                // the least value that some constraints allow
	ByGreatest             // likewise the greatest
)

// Definition computes one variable from others.
type Definition struct {
	Var      model.Var // not negated
	Rule     Rule
	position int32 // of the variable in its constraint
	// Constraints has one member, except under ByLeast and ByGreatest.
	Constraints []model.ConstraintID
}

// Position returns the place of the variable among those of its constraint.
func (d *Definition) Position() int { return int(d.position) }

// Inputs yields the open variables that a definition reads, some perhaps more than once.
func (o *Structure) Inputs(d *Definition) iter.Seq[model.Var] {
	return func(yield func(model.Var) bool) {
		for _, id := range d.Constraints {
			c := o.Model.Constraint(id)
			for _, v := range inputsOf(&c, d) {
				if v.Base() != d.Var && o.IsOpen(v) && !yield(v.Base()) {
					return
				}
			}
			if c.Guard.Base() != d.Var && o.IsOpen(c.Guard) && !yield(c.Guard.Base()) {
				return
			}
		}
	}
}

func inputsOf(c *model.Constraint, d *Definition) []model.Var {
	switch {
	case d.Rule == ByTotal:
		return TotalsOf(c).Items
	case d.Rule == ByInverse && int(d.position) < len(c.Vars)/2:
		return c.Inversion().G
	case d.Rule == ByInverse:
		return c.Inversion().F
	}
	return c.Vars
}

// Totals is a BinPacking or a GlobalCardinality: each total is the weight of the items with some value.
type Totals struct {
	Items, Totals []model.Var
	weights       []int64
	values        []int64
	first         int64
}

// TotalsOf returns the view of a constraint.
func TotalsOf(c *model.Constraint) Totals {
	if c.Kind == model.BinPacking {
		p := c.Packing()
		return Totals{Items: p.Bins, Totals: p.Loads, weights: p.Weights, first: p.First}
	}
	v := c.Cardinality()
	return Totals{Items: v.Items, Totals: v.Counts, values: v.Values}
}

// Weight returns that of an item.
func (t *Totals) Weight(item int) int64 {
	if t.weights == nil {
		return 1
	}
	return t.weights[item]
}

// Value returns the value that the ith total is about.
func (t *Totals) Value(i int) int64 {
	if t.values == nil {
		return t.first + int64(i)
	}
	return t.values[i]
}

// Compute returns the value of a definition's variable, which may lie outside its domain, and the work
// that it took. The inputs must lie within their bounds.
func (o *Structure) Compute(d *Definition, values model.Solution) (value int64, work int) {
	c := o.Model.Constraint(d.Constraints[0])
	work = 1 + len(c.Vars)/4
	switch d.Rule {
	case ByTruth:
		return unsigned(c.Guard, c.Truth(values)), work
	case ByFunction:
		value = Apply(&c, values)
		if c.Kind == model.Element || c.Kind == model.Element2D {
			work = 1
		}
	case ByEquation:
		value = (c.K - sumOf(&c, values) + c.Ints[d.position]*values.Value(c.Vars[d.position])) / c.Ints[d.position]
	case ByTotal:
		value = total(&c, int(d.position), values)
	case ByInverse:
		value = inverse(&c, int(d.position), values)
	case ByLeast, ByGreatest:
		return o.extreme(d, values)
	}
	return unsigned(c.Vars[d.position], value), work
}

// unsigned turns the value of v into that of its base.
func unsigned(v model.Var, value int64) int64 {
	if v.Negated() {
		return 1 - value
	}
	return value
}

func sumOf(c *model.Constraint, values model.Solution) (sum int64) {
	for i, v := range c.Vars {
		sum += c.Ints[i] * values.Value(v)
	}
	return sum
}

// Undefined is the result of a function outside its domain. It is outside the domain of any variable.
const Undefined = model.Limit + 1

// Apply returns the result of a constraint that is a function.
func Apply(c *model.Constraint, values model.Solution) int64 {
	_, xs := c.Function()
	switch c.Kind {
	case model.Abs:
		return checked.Abs(values.Value(xs[0]))
	case model.Times, model.Div, model.Mod, model.Pow:
		if z, ok := model.Evaluate(c.Kind, values.Value(xs[0]), values.Value(xs[1])); ok && checked.Abs(z) <= model.Limit {
			return z
		}
	case model.Maximum, model.Minimum, model.ArgMax, model.ArgMin:
		return applyExtreme(c, values)
	case model.ConstElement:
		if i := values.Value(xs[0]) - c.K; uint64(i) < uint64(len(c.Ints)) {
			return c.Ints[i]
		}
	case model.Element, model.Element2D:
		if cell, ok := ChosenCell(c, values); ok {
			return values.Value(cell)
		}
	case model.Count:
		var n int64
		for _, x := range xs[1:] {
			if values.Value(x) == values.Value(xs[0]) {
				n++
			}
		}
		return n
	case model.NValue:
		taken := make([]int64, len(xs))
		for i, x := range xs {
			taken[i] = values.Value(x)
		}
		slices.Sort(taken)
		return int64(len(slices.Compact(taken)))
	default: // the variable keeps no value, and the engine has to find one
	}
	return Undefined
}

// ChosenCell returns the variable that the indices of an Element or Element2D point to.
func ChosenCell(c *model.Constraint, values model.Solution) (model.Var, bool) {
	if c.Kind == model.Element {
		l := c.Lookup()
		if i := values.Value(l.Index) - l.First; uint64(i) < uint64(len(l.Cells)) {
			return l.Cells[i], true
		}
		return 0, false
	}
	l := c.Lookup2D()
	row, column := values.Value(l.Row)-l.FirstRow, values.Value(l.Column)-l.FirstColumn
	if column < 0 || column >= l.Width || row < 0 || row >= int64(len(l.Cells))/l.Width {
		return 0, false
	}
	return l.Cells[row*l.Width+column], true
}

func applyExtreme(c *model.Constraint, values model.Solution) int64 {
	greatest := c.Kind == model.Maximum || c.Kind == model.ArgMax
	best, at := int64(Undefined), int64(Undefined)
	for i, x := range c.Vars[1:] {
		if value := values.Value(x); i == 0 || value != best && value > best == greatest {
			best, at = value, c.K+int64(i)
		}
	}
	if c.Kind == model.ArgMax || c.Kind == model.ArgMin {
		return at
	}
	return best
}

func total(c *model.Constraint, position int, values model.Solution) (sum int64) {
	t := TotalsOf(c)
	if c.Kind == model.BinPacking {
		position -= len(t.Items)
	}
	for i, item := range t.Items {
		if values.Value(item) == t.Value(position) {
			sum += t.Weight(i)
		}
	}
	return sum
}

func inverse(c *model.Constraint, position int, values model.Solution) int64 {
	v := c.Inversion()
	if position < len(v.F) {
		v = model.Inversion{F: v.G, G: v.F, FirstF: v.FirstG, FirstG: v.FirstF}
	} else {
		position -= len(v.F)
	}
	return v.FirstF + int64(slices.IndexFunc(v.F, func(x model.Var) bool { return values.Value(x) == v.FirstG+int64(position) }))
}

// extreme moves a variable from the end of its domain as far as its constraints push it.
func (o *Structure) extreme(d *Definition, values model.Solution) (value int64, work int) {
	bounds, before := o.Model.Bounds(d.Var), values[d.Var]
	sign, value := int64(1), bounds.Lo
	if d.Rule == ByGreatest {
		sign, value = -1, bounds.Hi
	}
	for _, id := range d.Constraints {
		c := o.Model.Constraint(id)
		work += 1 + len(c.Vars)/4
		values[d.Var] = value
		if c.Holds(values) {
			continue
		}
		steps := int64(1)
		if c.Guard.Base() != d.Var && c.Kind.Is(model.Linear) {
			steps = stepsToSatisfy(&c, d.Var, sign, values)
		}
		value = min(max(checked.Add(value, sign*steps), bounds.Lo), bounds.Hi)
	}
	values[d.Var] = before
	return value, work
}

func stepsToSatisfy(c *model.Constraint, x model.Var, sign int64, values model.Solution) int64 {
	i := slices.IndexFunc(c.Vars, func(v model.Var) bool { return v.Base() == x })
	weight := sign * c.Ints[i]
	if c.Vars[i].Negated() {
		weight = -weight
	}
	if weight == 0 {
		return 0
	}
	return max(0, checked.CeilDiv(c.K-sumOf(c, values), weight))
}
