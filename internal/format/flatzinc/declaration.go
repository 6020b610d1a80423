package flatzinc

import (
	"fmt"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

type baseType uint8

const (
	intType baseType = iota
	boolType
	floatType
	setType
)

// scalar is the length of what is not an array.
const scalar = -1

// declaration is a parameter, a variable, or an array of either. Its name is builder.name.
type declaration struct {
	at     source.Position
	serial int64
	length int64
	domain value // a set, if one is given
	value  value // if one is given
	dims   []model.Range
	base   baseType
	traits model.Traits
	isVar  bool
	output bool
	// ownName, if not nil, is the name that the identifier stands for.
	ownName *string
}

// note takes in the name of an annotation, and reports whether noteArguments needs its arguments.
func (d *declaration) note(name []byte) bool {
	switch string(name) {
	case "var_is_introduced":
		d.traits |= model.Introduced
	case "is_defined_var":
		d.traits |= model.Defined
	case "output_var":
		d.output = true
	case "output_array":
		d.output = true
		return true
	case nameAnnotation:
		return true
	}
	return false
}

func (b *builder) noteArguments(d *declaration, a annotation) {
	if a.text != nameAnnotation {
		b.noteDims(d, a)
	} else if len(a.items) == 1 {
		d.ownName = &a.items[0].text
	}
}

func (b *builder) noteDims(d *declaration, a annotation) {
	d.dims = nil
	if len(a.items) == 1 {
		for _, set := range b.elements(a.items[0]) {
			switch {
			case set.kind != setConst || set.size > 1:
				b.failAt(a.at, "output_array takes a list of ranges")
			case set.size == 0:
				d.dims = append(d.dims, model.Range{Lo: 1, Hi: 0})
			default:
				d.dims = append(d.dims, b.ranges[set.n])
			}
		}
	}
}

func (b *builder) declare(d *declaration) {
	v := d.value
	switch {
	case b.Err() != nil:
	case d.isVar && d.base == floatType && v.kind == noValue:
		v = b.newFloat(d)
	case d.isVar && d.base == setType:
		b.failAt(d.at, causeSet)
	case v.kind == noValue:
		v = b.newVariable(d)
	case d.length == scalar:
		b.assign(d, v)
	case v.kind != arrayValue || int64(v.size) != d.length:
		b.failAt(d.at, fmt.Sprintf("the value of %s must be an array of %d items", source.Quote(b.name), d.length))
	default:
		for _, item := range b.array(v) {
			b.assign(d, item)
		}
	}
	b.bind(d, v)
}

// bind gives the declared name its value.
func (b *builder) bind(d *declaration, v value) {
	b.spend(len(b.name) + int(v.size))
	if b.Err() != nil {
		return
	}
	if !b.symbols.declare(b.name, d.serial, v) {
		b.failAt(d.at, source.Quote(b.name)+" is declared twice")
	} else if name := string(b.name); name == "true" || name == "false" {
		b.failAt(d.at, name+" cannot be the name of a variable")
	} else if d.output {
		out := model.Output{Name: string(b.name), Dims: d.dims, Boolean: d.base == boolType}
		if d.ownName != nil {
			out.Name, out.Identifier = *d.ownName, out.Name
		}
		b.addOutput(d.at, out, v)
	}
}

func (b *builder) newVariable(d *declaration) value {
	var v model.Var
	kind := intVar
	switch {
	case d.base == boolType:
		v, kind = b.model.NewBool(d.traits), boolVar
	case d.domain.kind == noValue:
		v = b.model.NewVar(model.NoMin, model.NoMax, d.traits)
	default:
		domain := b.domain(d.domain)
		hull := domain.Hull()
		v = b.model.NewVar(hull.Lo, hull.Hi, d.traits)
		if len(domain) > 1 {
			b.model.Restrict(v, domain)
			b.spend(len(domain))
		}
	}
	if d.ownName != nil {
		b.model.SetName([]byte(*d.ownName))
	} else {
		b.model.SetName(b.name)
	}
	return value{n: int64(v), kind: kind}
}

// assign checks a value against the declared type, and makes it take the declared domain.
func (b *builder) assign(d *declaration, v value) {
	var fits bool
	switch d.base {
	case intType:
		fits = v.isConst() || v.isScalar() && d.isVar
	case boolType:
		fits = b.isLiteral(v) && (v.isConst() || d.isVar)
	case floatType:
		fits = v.isNumber() || v.kind == floatVar && d.isVar
	case setType:
		fits = v.kind == setConst || v.kind == floatSet
	}
	switch {
	case !fits:
		b.failAt(d.at, "the value of "+source.Quote(b.name)+" does not have its declared type")
	case d.base == floatType && d.isVar:
		b.confine(d, v)
	case d.domain.kind != setConst || b.Err() != nil:
	case !v.isConst():
		b.model.Restrict(model.Var(v.n), b.domain(d.domain))
		b.spend(int(d.domain.size))
	case !b.domain(d.domain).Contains(v.n):
		b.model.Add(model.Constraint{Kind: model.Clause, Line: d.at.Line32()})
	}
}

func (b *builder) addOutput(at source.Position, out model.Output, v value) {
	items := []value{v}
	if v.kind == arrayValue {
		items = b.array(v)
	}
	if v.kind != arrayValue {
		out.Dims = nil
	} else if out.Dims == nil {
		out.Dims = []model.Range{{Lo: 1, Hi: int64(v.size)}}
	}
	if cells(out.Dims) != int64(len(items)) {
		b.failAt(at, fmt.Sprintf("the output_array ranges of %q do not cover its %d items", out.Name, len(items)))
		return
	}
	out.Vars = make([]model.Var, len(items))
	hasFloats := false
	for i, item := range items {
		switch {
		case item.isScalar():
			out.Vars[i] = b.variable(item)
		case item.kind == floatConst || item.kind == floatVar:
			hasFloats = true
		default:
			b.failAt(at, fmt.Sprintf("%q cannot be output: it is neither a number nor a Boolean", out.Name))
			return
		}
	}
	if hasFloats {
		b.floats.outputs[len(b.model.Outputs)] = slices.Clone(items)
	}
	b.model.Outputs = append(b.model.Outputs, out)
}

// cells returns the size of an array with the given index ranges, or anything past the limit.
func cells(dims []model.Range) int64 {
	const tooMany = source.MaxArray + 1
	n := int64(1)
	for _, r := range dims {
		n = min(n*min(model.Interval(r.Lo, r.Hi).Size(), tooMany), tooMany)
	}
	return n
}
