package flatzinc

import (
	"bytes"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// A compiler writes a sum with float weights with a float variable for each term and each part. This file keeps those,
// and the constraints on them, until the end. Then float_sums.go writes each as a sum of integers.

// floats is the part of a file that is about floats.
type floats struct {
	variables []floatVariable
	rows      []floatRow
	lookups   []floatLookup
	outputs   map[int][]value // by their place among the model's
	objective value
}

type floatVariable struct {
	at     source.Position
	name   string
	lo, hi float64
	// sum is what it equals, over integers alone, once that is known.
	sum *floatSum
}

// floatSum is a constant plus terms, each of which has an integer or a float variable.
type floatSum struct {
	terms    []floatTerm
	constant float64
	error    float64
}

type floatTerm struct {
	weight float64
	of     value
}

// floatRow compares a sum with 0.
type floatRow struct {
	floatSum
	comparison string // eq, ne, le or lt
	origin
}

// floatLookup is result = cells[index - 1].
type floatLookup struct {
	result value
	index  model.Var
	cells  []float64
	origin
}

type origin struct {
	at    source.Position
	label string
	guard model.Var
	reify model.Reification
}

func (v value) float() float64 {
	if v.kind == floatConst {
		return math.Float64frombits(uint64(v.n))
	}
	return float64(v.n)
}

func (v value) isNumber() bool { return v.kind == floatConst || v.kind == intConst }

func (s *floatSum) add(weight float64, v value) {
	if v.kind == floatConst || v.isConst() {
		s.constant += weight * v.float()
	} else {
		s.terms = append(s.terms, floatTerm{weight, v})
	}
}

// floatRange keeps the bits of its ends.
func (b *builder) floatRange(lo, hi int64) value {
	b.ranges = append(b.ranges, model.Range{Lo: lo, Hi: hi})
	return value{n: int64(len(b.ranges) - 1), size: 1, kind: floatSet}
}

func (b *builder) newFloat(d *declaration) value {
	b.floats.variables = append(b.floats.variables, floatVariable{at: d.at, name: string(b.name), lo: math.Inf(-1), hi: math.Inf(1)})
	v := value{n: int64(len(b.floats.variables) - 1), kind: floatVar}
	b.confine(d, v)
	return v
}

// confine gives a float the declared range.
func (b *builder) confine(d *declaration, v value) {
	if d.domain.kind == noValue {
		return
	}
	if d.domain.kind != floatSet || d.domain.size != 1 {
		b.failAt(d.at, causeFloat)
		return
	}
	r := b.ranges[d.domain.n]
	lo, hi := math.Float64frombits(uint64(r.Lo)), math.Float64frombits(uint64(r.Hi))
	if v.kind == floatVar {
		f := &b.floats.variables[v.n]
		f.lo, f.hi = max(f.lo, lo), min(f.hi, hi)
	} else if v.float() < lo || v.float() > hi {
		b.model.Add(model.Constraint{Kind: model.Clause, Line: d.at.Line32()})
	}
}

// findFloatPredicate is findPredicate for those on floats, whose parameter f is a float, and c a constant one.
func findFloatPredicate(name []byte) predicate {
	row := func(parameters, comparison string, fill func(*builder, *floatSum, []value)) predicate {
		return predicate{kind: model.LinearLE, parameters: parameters, isPutOff: true, build: func(b *builder, args []value) {
			r := floatRow{comparison: comparison, origin: b.origin()}
			fill(b, &r.floatSum, args)
			b.floats.rows = append(b.floats.rows, r)
			b.spend(1 + len(r.terms))
		}}
	}
	weighted := func(weights ...float64) func(*builder, *floatSum, []value) {
		return func(_ *builder, s *floatSum, args []value) {
			for i, weight := range weights {
				s.add(weight, args[i])
			}
		}
	}
	comparison := string(name[max(0, len(name)-2):])
	switch stem := bytes.TrimSuffix(name, []byte(comparison)); {
	case string(name) == "int2float":
		return row("xf", "eq", weighted(1, -1))
	case string(name) == "float_plus":
		return row("fff", "eq", weighted(1, 1, -1))
	case string(name) == "float_times":
		return row("fff", "eq", (*builder).floatProduct)
	case string(name) == "float_div":
		return row("fcf", "eq", func(b *builder, s *floatSum, a []value) { weighted(1/a[1].float(), 0, -1)(b, s, a) })
	case string(name) == "array_float_element":
		return predicate{kind: model.ConstElement, parameters: "xCf", isPutOff: true, build: (*builder).floatElement}
	case !slices.Contains([]string{"eq", "ne", "le", "lt"}, comparison):
	case string(stem) == "float_":
		return row("ff", comparison, weighted(1, -1))
	case string(stem) == "float_lin_":
		return row("CFc", comparison, (*builder).floatLinear)
	}
	return predicate{}
}

func (b *builder) origin() origin {
	c := &b.call
	return origin{c.at, c.name(), c.Guard, c.Reify}
}

func (b *builder) floatLinear(s *floatSum, args []value) {
	if b.sameLength(args[0], args[1]) {
		for i, weight := range b.array(args[0]) {
			s.add(weight.float(), b.array(args[1])[i])
		}
	}
	s.add(-1, args[2])
}

func (b *builder) floatProduct(s *floatSum, args []value) {
	factor, other := args[0], args[1]
	if !factor.isNumber() {
		factor, other = other, factor
	}
	b.require(factor.isNumber(), "needs a constant factor; "+causeFloat)
	s.add(factor.float(), other)
	s.add(-1, args[2])
}

func (b *builder) floatElement(args []value) {
	l := floatLookup{result: args[2], index: b.variable(args[0]), origin: b.origin()}
	for _, cell := range b.array(args[1]) {
		l.cells = append(l.cells, cell.float())
	}
	b.require(l.reify == model.Always, "cannot have a guard")
	b.floats.lookups = append(b.floats.lookups, l)
	b.spend(1 + len(l.cells))
}
