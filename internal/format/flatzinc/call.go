package flatzinc

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

const maxArguments = 10

// call is the constraint item being read, and the constraint being made of it.
type call struct {
	model.Constraint
	predicate   predicate
	suffix      model.Reification
	at          source.Position
	args        [maxArguments]value
	numArgs     int
	label, path string
}

func (c *call) name() string { return cmp.Or(c.label, c.path) }

// beginCall starts a constraint item at the current token.
func (b *builder) beginCall() {
	c := &b.call
	c.at, c.numArgs, c.label, c.path, c.Strength = b.position(), 0, "", "", model.DefaultStrength
}

func (b *builder) selectPredicate(name []byte) {
	c := &b.call
	b.name, c.suffix = append(b.name[:0], name...), model.Always
	if base, ok := bytes.CutSuffix(name, []byte("_reif")); ok {
		name, c.suffix = base, model.Iff
	} else if base, ok := bytes.CutSuffix(name, []byte("_imp")); ok {
		name, c.suffix = base, model.If
	}
	c.predicate = findPredicate(name)
	if c.predicate.build == nil {
		c.predicate = findFloatPredicate(name)
	}
	if c.predicate.build != nil && (c.suffix != model.Iff || c.predicate.kind.Is(model.Negatable)) {
		return
	}
	cause := "unknown constraint " + source.Quote(b.name) + "; "
	switch {
	case bytes.Contains(name, []byte("float")):
		b.fail(cause + causeFloat)
	case bytes.HasPrefix(name, []byte("set_")) || bytes.HasSuffix(name, []byte("set_element")):
		b.fail(cause + causeSet)
	case b.lookup(name, serialOf(name)).kind != noValue || string(name) == "forall" || string(name) == "exists":
		b.fail(cause + adviceMiniZinc)
	default:
		b.fail(cause + adviceCompile + ", which uses only constraints that it knows")
	}
}

func (b *builder) addArgument(v value) {
	if b.call.numArgs < maxArguments {
		b.call.args[b.call.numArgs] = v
	}
	b.call.numArgs++
}

// endCall checks the arguments and adds the constraint.
func (b *builder) endCall() {
	c := &b.call
	if b.Err() != nil || !b.checkArguments() {
		return
	}
	c.Kind, c.Vars, c.Ints, c.K, c.Line = c.predicate.kind, c.Vars[:0], c.Ints[:0], 0, c.at.Line32()
	c.predicate.build(b, c.args[:len(c.predicate.parameters)])
	if b.Err() != nil || c.predicate.isPutOff {
		return
	}
	id := b.model.Add(c.Constraint)
	if label := c.name(); label != "" {
		b.model.SetLabel(id, label)
	}
	b.spend(1 + len(c.Vars) + len(c.Ints))
}

// checkArguments compares the arguments with the parameters, and sets the guard.
func (b *builder) checkArguments() bool {
	c := &b.call
	parameters := c.predicate.parameters
	want := len(parameters)
	c.Reify, c.Guard = c.suffix, model.False
	if c.Reify == model.Always && c.predicate.isFunction && c.numArgs != want {
		c.Reify = model.Iff
	}
	if c.Reify != model.Always {
		want++
	}
	if c.numArgs != want {
		b.failCall(fmt.Sprintf("takes %d arguments, not %d", want, c.numArgs))
		return false
	}
	for i, arg := range c.args[:want] {
		p := boolParameter
		if i < len(parameters) {
			p = parameter(parameters[i])
		}
		if !b.fits(arg, p) {
			b.failCall(fmt.Sprintf("needs %s as argument %d", p, i+1))
			return false
		}
	}
	if c.Reify != model.Always {
		c.Guard = b.variable(c.args[want-1])
		if c.Guard == model.True {
			c.Reify, c.Guard = model.Always, model.False
		}
	}
	return true
}

func (b *builder) failCall(fault string) { b.failAt(b.call.at, string(b.name)+" "+fault) }

// parameter is the type of an argument. In upper case it is an array of that type.
type parameter byte

const (
	constParameter  parameter = 'k'
	varParameter    parameter = 'x'
	boolParameter   parameter = 'b'
	setParameter    parameter = 's'
	floatParameter  parameter = 'f'
	numberParameter parameter = 'c'
	lowerCase       parameter = 0x20
)

func (p parameter) String() string {
	var text string
	switch p | lowerCase {
	case constParameter:
		text = "constant"
	case varParameter:
		text = "integer"
	case boolParameter:
		text = "Boolean"
	case floatParameter:
		text = "float"
	case numberParameter:
		text = "constant float"
	default:
		text = "constant set"
	}
	if p&lowerCase == 0 {
		return "an array of " + text + "s"
	}
	return "one " + text
}

func (b *builder) fits(v value, p parameter) bool {
	switch p {
	case constParameter:
		return v.isConst()
	case varParameter:
		return v.isScalar()
	case boolParameter:
		return b.isLiteral(v)
	case setParameter:
		return v.kind == setConst
	case floatParameter:
		return v.isNumber() || v.kind == floatVar
	case numberParameter:
		return v.isNumber()
	default:
	}
	if v.kind != arrayValue {
		return false
	}
	for _, item := range b.array(v) {
		if !b.fits(item, p|lowerCase) {
			return false
		}
	}
	return true
}

// vars appends scalars and arrays to the variables of the constraint.
func (b *builder) vars(args ...value) {
	vars := b.call.Vars
	for _, arg := range args {
		if arg.kind != arrayValue {
			vars = append(vars, b.variable(arg))
			continue
		}
		for _, item := range b.array(arg) {
			vars = append(vars, b.variable(item))
		}
	}
	b.call.Vars = vars
}

// ints appends constants and arrays of them to the integers of the constraint.
func (b *builder) ints(args ...value) {
	ints := b.call.Ints
	for _, arg := range args {
		if arg.kind != arrayValue {
			ints = append(ints, arg.n)
			continue
		}
		for _, item := range b.array(arg) {
			ints = append(ints, item.n)
		}
	}
	b.call.Ints = ints
}

func (b *builder) require(condition bool, fault string) bool {
	if !condition {
		b.failCall(fault)
	}
	return condition
}

func (b *builder) sameLength(arrays ...value) bool {
	for _, array := range arrays {
		if array.size != arrays[0].size {
			b.failCall(fmt.Sprintf("needs arrays of one length, not of %d and %d", arrays[0].size, array.size))
			return false
		}
	}
	return true
}
