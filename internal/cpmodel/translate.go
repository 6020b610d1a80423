package cpmodel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// translator keeps the first fault. After one, its methods go on with harmless values.
type translator struct {
	lcg.Inside[seam.Key]
	file      *schema.Model
	vars      []lcg.Int
	domains   []model.Domain
	intervals map[int32]interval
	fault     error

	// Of the constraint that is being read.
	label       string
	enforcement []lcg.Bool
}

func translate(ctx context.Context, file *schema.Model) (*Problem, error) {
	t := &translator{Inside: lcg.Inside[seam.Key]{Model: lcg.NewModel()}, file: file, intervals: map[int32]interval{}}
	t.label = "the model"
	t.requireKnown(file)
	var identifiers []string
	identify, seen := flatzinc.NewIdentifiers(), map[string]bool{"": true}
	for i := 0; i < len(file.Variables) && t.fault == nil && ctx.Err() == nil; i++ {
		name := file.Variables[i].GetName()
		if seen[name] {
			name += "_" + strconv.Itoa(i)
		}
		seen[name], identifiers = true, append(identifiers, identify(name))
		t.variable(i, name, identifiers[i])
	}
	for _, intervals := range [2]bool{true, false} { // a constraint may come before its intervals
		for i := 0; i < len(file.Constraints) && t.fault == nil && ctx.Err() == nil; i++ {
			if c := file.Constraints[i]; c.GetInterval() != nil == intervals {
				t.constraint(int32(i), c)
			}
		}
	}
	p := &Problem{Model: t.Model, Vars: t.vars, identifiers: identifiers}
	for _, part := range []func(*Problem){t.objective, t.advice} {
		if t.fault == nil && ctx.Err() == nil {
			t.enforcement = nil
			part(p)
			t.checkModel()
		}
	}
	return p, cmp.Or(t.fault, ctx.Err())
}

func (t *translator) require(holds bool, format string, args ...any) bool {
	if !holds && t.fault == nil {
		t.fault = fmt.Errorf("%s: %s", t.label, fmt.Sprintf(format, args...))
	}
	return holds
}

// checkModel takes over a misuse, which can only be an overflow.
func (t *translator) checkModel() {
	if misuse, ok := errors.AsType[*lcg.MisuseError](t.Err()); ok {
		t.require(false, "%v", misuse.Err)
	}
}

// requireKnown refuses a field of another version of the format, which could mean anything.
func (t *translator) requireKnown(m proto.Message) {
	if unknown := m.ProtoReflect().GetUnknown(); len(unknown) > 0 {
		number, _, _ := protowire.ConsumeTag(unknown)
		t.require(false, "it has the field or kind number %d, which is not known; write the model with OR-Tools 9.15", number)
	}
}

func describe(what string, index int, name string) string {
	if name == "" {
		return what + " " + strconv.Itoa(index)
	}
	return fmt.Sprintf("%s %d %.80q", what, index, name)
}

// maxMagnitude is the most that CP-SAT lets a variable or a sum reach.
const maxMagnitude = math.MaxInt64 / 2

func (t *translator) variable(i int, name, identifier string) {
	v := t.file.Variables[i]
	t.label = describe("variable", i, v.GetName())
	t.requireKnown(v)
	d := t.domain(v.GetDomain())
	if t.require(len(d) > 0, "it has no values") && t.require(d.Hull().Magnitude() <= model.Limit, "it has values beyond ±(2^62 - 2)") {
		t.vars, t.domains = append(t.vars, t.Declare(name, identifier, d)), append(t.domains, d)
	}
}

func (t *translator) domain(ends []int64) (d model.Domain) {
	if !t.require(len(ends)%2 == 0, "a domain has an odd number of bounds") {
		return nil
	}
	for i := 0; i < len(ends); i += 2 {
		if !t.require(ends[i] <= ends[i+1] && (i == 0 || ends[i-1] < ends[i] && ends[i-1]+1 < ends[i]), "the ranges of a domain are empty, touch, or are out of order") {
			return nil
		}
		d = append(d, model.Range{Lo: ends[i], Hi: ends[i+1]})
	}
	return d
}

// integer takes a negative reference for the opposite of a variable.
func (t *translator) integer(reference int32) lcg.Int {
	index := max(reference, ^reference)
	switch {
	case !t.require(int(index) < len(t.vars), "there is no variable %d", index):
		return lcg.Const(0)
	case reference < 0:
		return lcg.Times(-1, t.vars[index])
	}
	return t.vars[index]
}

// plain is integer where CP-SAT takes no negative reference.
func (t *translator) plain(reference int32) lcg.Int {
	t.require(reference >= 0, "the reference %d to a variable is negative", reference)
	return t.integer(reference)
}

func (t *translator) literal(reference int32) lcg.Bool {
	index := max(reference, ^reference)
	b, ok := t.integer(index).Bool()
	if t.require(ok, "variable %d is not Boolean", index) && reference < 0 {
		return b.Not()
	}
	return b
}

func each[From, To any](items []From, convert func(From) To) []To {
	list := make([]To, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

func (t *translator) sum(references []int32, weights []int64, offset int64) lcg.Int {
	if !t.require(len(references) == len(weights), "it has %d variables and %d coefficients", len(references), len(weights)) {
		return lcg.Const(0)
	}
	terms, lo, hi := each(references, t.plain), min(offset, 0), max(offset, 0)
	for i := 0; i < len(terms) && t.fault == nil; i++ {
		r := t.domains[references[i]].Hull()
		a, b := checked.Mul(weights[i], r.Lo), checked.Mul(weights[i], r.Hi)
		lo, hi, terms[i] = checked.Add(lo, min(a, b, 0)), checked.Add(hi, max(a, b, 0)), lcg.Times(weights[i], terms[i])
	}
	switch {
	case !t.require(-maxMagnitude <= lo && hi <= maxMagnitude, "a sum can overflow"):
		return lcg.Const(0)
	case len(terms) == 1:
		return lcg.Plus(terms[0], offset)
	}
	return lcg.Plus(lcg.Sum(terms...), offset)
}

func (t *translator) expression(e *schema.Expression) lcg.Int {
	t.requireKnown(e)
	return t.sum(e.GetVars(), e.GetCoeffs(), e.GetOffset())
}

// affine is expression where CP-SAT takes only one variable.
func (t *translator) affine(e *schema.Expression) lcg.Int {
	t.require(len(e.GetVars()) <= 1, "an expression has more than one variable")
	return t.expression(e)
}

// eitherForm reads a list that has an older field, of variables, and a newer one.
func (t *translator) eitherForm(older []int32, newer []*schema.Expression) []lcg.Int {
	t.require(len(older) == 0 || len(newer) == 0, "it has both variables and expressions")
	return append(each(older, t.plain), each(newer, t.expression)...)
}

// add adds some parts of the current constraint.
func (t *translator) add(parts ...lcg.Constraint) {
	for i := 0; i < len(parts) && t.fault == nil; i++ {
		t.Add(parts[i].OnlyIf(t.enforcement...).Named(t.label))
	}
}

// within adds that x has a value of a domain.
func (t *translator) within(x lcg.Int, d model.Domain) {
	bounds := t.BoundsOf(x)
	d = d.Intersect(model.Interval(bounds.Lo, bounds.Hi))
	switch hull := d.Hull(); {
	case len(d) == 0:
		t.add(lcg.Or())
	case hull.Lo == hull.Hi:
		t.add(lcg.Eq(x, hull.Lo))
	case len(d) == 2 && hull == bounds && d[0].Hi+2 == d[1].Lo:
		t.add(lcg.Ne(x, d[0].Hi+1))
	case len(d) > 1:
		t.add(t.Direct(model.In, []lcg.Int{x}, d.Flatten()))
	default:
		if hull.Lo > bounds.Lo {
			t.add(lcg.Ge(x, hull.Lo))
		}
		if hull.Hi < bounds.Hi {
			t.add(lcg.Le(x, hull.Hi))
		}
	}
}
