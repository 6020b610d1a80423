package flatzinc

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/scaling"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// settleFloats finds the sum of integers that each float variable is, and scales all that is said of floats.
func (b *builder) settleFloats() {
	f := &b.floats
	for _, l := range f.lookups {
		b.scaleCells(l)
	}
	isDefinition := b.defineFloats()
	for i := 0; i < len(f.variables) && b.Err() == nil; i++ {
		if v := &f.variables[i]; v.sum == nil && v.lo == v.hi {
			v.sum = &floatSum{constant: v.lo}
		} else if v.sum == nil {
			b.failAt(v.at, causeFloat)
		} else {
			b.between(*v.sum, v.lo, v.hi, origin{at: v.at})
		}
	}
	for i := 0; i < len(f.rows) && b.Err() == nil; i++ {
		if !isDefinition[i] {
			b.compare(&f.rows[i])
		}
	}
	for i := 0; i < len(b.model.Outputs) && b.Err() == nil; i++ {
		out := &b.model.Outputs[i]
		for k, item := range f.outputs[i] {
			v, scale := b.integerFor(item)
			out.Vars[k], out.Scales = v, append(out.Scales, scale)
		}
	}
	if f.objective.kind != noValue && b.Err() == nil {
		b.model.Objective, b.model.Scale = b.integerFor(f.objective)
	}
}

// scaleCells scales the cells, and leaves an equation for the result.
func (b *builder) scaleCells(l floatLookup) {
	s, ok := scaling.Of(l.cells, slices.Repeat([]float64{1}, len(l.cells)))
	if !ok {
		b.failAt(l.at, causeScale)
		return
	}
	cell := b.model.NewVar(model.NoMin, model.NoMax, model.Introduced|model.Defined)
	b.model.Restrict(cell, model.Values(s.Weights...))
	b.addFrom(l.origin, model.Constraint{Kind: model.ConstElement, Vars: []model.Var{cell, l.index}, Ints: s.Weights, K: 1})
	r := floatRow{floatSum{error: min(s.Error, 0.5/s.Divisor)}, "eq", l.origin}
	r.add(1/s.Divisor, value{n: int64(cell), kind: intVar})
	r.add(-1, l.result)
	b.floats.rows = append(b.floats.rows, r)
}

// defineFloats solves each equation that has one unknown float left, as unit propagation would. It marks those.
func (b *builder) defineFloats() (isDefinition []bool) {
	f := &b.floats
	isDefinition = make([]bool, len(f.rows))
	unknowns, rowsOf := make([]int, len(f.rows)), make([][]int, len(f.variables))
	var queue []int
	for i, r := range f.rows {
		for _, t := range r.terms {
			if t.of.kind == floatVar && r.comparison == "eq" && r.reify == model.Always {
				unknowns[i], rowsOf[t.of.n] = unknowns[i]+1, append(rowsOf[t.of.n], i)
			}
		}
		queue = append(queue, i)
	}
	for ; len(queue) > 0 && b.Err() == nil; queue = queue[1:] {
		r := &f.rows[queue[0]]
		at := slices.IndexFunc(r.terms, func(t floatTerm) bool { return t.of.kind == floatVar && f.variables[t.of.n].sum == nil })
		if unknowns[queue[0]] != 1 || r.terms[at].weight == 0 {
			continue
		}
		own, rest := r.terms[at], r.floatSum
		rest.terms = slices.Delete(slices.Clone(r.terms), at, at+1)
		f.variables[own.of.n].sum, isDefinition[queue[0]] = new(b.expand(rest, -1/own.weight)), true
		for _, other := range rowsOf[own.of.n] {
			unknowns[other]--
			if unknowns[other] == 1 {
				queue = append(queue, other)
			}
		}
	}
	return isDefinition
}

// expand returns a multiple of a sum, over distinct integers.
func (b *builder) expand(s floatSum, factor float64) floatSum {
	whole, places := floatSum{constant: factor * s.constant, error: math.Abs(factor) * s.error}, map[value]int{}
	for _, t := range s.terms {
		part := &floatSum{terms: []floatTerm{{1, t.of}}}
		if t.of.kind == floatVar {
			part = b.floats.variables[t.of.n].sum
		}
		weight := factor * t.weight
		whole.constant, whole.error = whole.constant+weight*part.constant, whole.error+math.Abs(weight)*part.error
		for _, inner := range part.terms {
			if _, ok := places[inner.of]; !ok {
				places[inner.of], whole.terms = len(whole.terms), append(whole.terms, floatTerm{0, inner.of})
			}
			whole.terms[places[inner.of]].weight += weight * inner.weight
		}
		b.spend(8 * len(part.terms))
	}
	return whole
}

// scaledSum is a floatSum without its constant.
type scaledSum struct {
	scaling.Sum
	vars   []model.Var
	bounds model.Range
}

func (b *builder) scaled(s floatSum, at source.Position) (scaledSum, bool) {
	var x scaledSum
	var weights, magnitudes []float64
	for _, t := range s.terms {
		v := b.variable(t.of)
		x.vars, weights, magnitudes = append(x.vars, v), append(weights, t.weight), append(magnitudes, b.model.Bounds(v).FloatMagnitude())
	}
	sum, ok := scaling.Of(weights, magnitudes)
	if !ok || math.IsNaN(s.constant) || math.IsInf(s.constant, 0) {
		b.failAt(at, causeScale)
		return x, false
	}
	x.Sum, x.Error = sum, sum.Error+s.error
	for i, v := range x.vars {
		lo, hi := checked.Mul(x.Weights[i], b.model.Bounds(v).Lo), checked.Mul(x.Weights[i], b.model.Bounds(v).Hi)
		x.bounds = model.Range{Lo: checked.Add(x.bounds.Lo, min(lo, hi)), Hi: checked.Add(x.bounds.Hi, max(lo, hi))}
	}
	if math.IsInf(slices.Max(append(magnitudes, 0)), 0) {
		x.bounds = model.Range{Lo: model.NoMin, Hi: model.NoMax}
	}
	return x, true
}

// named returns a variable for the sum.
func (b *builder) named(x scaledSum, at source.Position) model.Var {
	if len(x.vars) == 1 && x.Weights[0] == 1 {
		return x.vars[0]
	}
	v := b.model.NewVar(x.bounds.Lo, x.bounds.Hi, model.Introduced|model.Defined)
	b.addFrom(origin{at: at}, model.Constraint{Kind: model.LinearEQ, Vars: append(x.vars, v), Ints: append(x.Weights, -1)})
	return v
}

func (b *builder) integerFor(v value) (model.Var, model.Scale) {
	var s floatSum
	s.add(1, v)
	s = b.expand(s, 1)
	x, _ := b.scaled(s, b.position())
	return b.named(x, b.position()), model.Scale{Divisor: cmp.Or(x.Divisor, 1), Offset: s.constant, Error: x.Error}
}

// rounding is how far, relatively, a compiler's own arithmetic may have moved a number.
const rounding = 1e-12

// allowing widens the error of a scaled sum for the rounding in a limit and the constant that it is taken from.
func (x scaledSum) allowing(limit, constant float64) scaling.Sum {
	x.Error += min(rounding*(math.Abs(limit)+math.Abs(constant)), 0.25/x.Divisor)
	return x.Sum
}

// between adds what the bounds of the integers do not already say of lo ≤ s ≤ hi.
func (b *builder) between(s floatSum, lo, hi float64, o origin) {
	x, ok := b.scaled(s, o.at)
	if k := x.allowing(hi, s.constant).Floor(hi - s.constant); ok && k < x.bounds.Hi && k < model.Limit {
		b.addFrom(o, model.Constraint{Kind: model.LinearLE, Vars: x.vars, Ints: x.Weights, K: k})
	}
	if k := x.allowing(lo, s.constant).Ceil(lo - s.constant); ok && k > x.bounds.Lo && k > -model.Limit {
		b.addFrom(o, model.Constraint{Kind: model.LinearLE, Vars: x.vars, Ints: opposites(x.Weights), K: -k})
	}
}

func opposites(ns []int64) []int64 {
	ns = slices.Clone(ns)
	for i := range ns {
		ns[i] = -ns[i]
	}
	return ns
}

// compare takes a sum that is within its error of 0 for equal to 0.
func (b *builder) compare(r *floatRow) {
	s := b.expand(r.floatSum, 1)
	x, ok := b.scaled(s, r.at)
	if !ok {
		return
	}
	lenient := x.allowing(0, s.constant)
	lo, hi := lenient.Ceil(-s.constant), lenient.Floor(-s.constant)
	c := model.Constraint{Kind: model.LinearLE, Vars: x.vars, Ints: x.Weights, K: hi}
	switch {
	case r.comparison == "lt":
		c.K = lo - 1
	case r.comparison == "le":
	case lo == hi && r.comparison == "eq":
		c.Kind = model.LinearEQ
	case lo == hi:
		c.Kind = model.LinearNE
	case r.comparison == "eq":
		c = model.Constraint{Kind: model.In, Vars: []model.Var{b.named(x, r.at)}, Ints: model.Interval(lo, hi).Flatten()}
	default:
		c = model.Constraint{Kind: model.In, Vars: []model.Var{b.named(x, r.at)}, Ints: model.Interval(lo, hi).Complement().Flatten()}
	}
	b.addFrom(r.origin, c)
}

func (b *builder) addFrom(o origin, c model.Constraint) {
	c.Line, c.Guard, c.Reify = o.at.Line32(), o.guard, o.reify
	if id := b.model.Add(c); o.label != "" {
		b.model.SetLabel(id, o.label)
	}
	b.spend(1 + len(c.Vars) + len(c.Ints))
}
