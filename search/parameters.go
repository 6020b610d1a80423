package search

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/search/internal/branching"
)

// Parameters are the numbers in the orders and partial assignments. A zero stands for the default,
// which is the paper's choice where it gives one.
type Parameters struct {
	Decay      float64 // γ: what is left of an activity after each node; 0.999
	Confidence float64 // δ: the relative error of the activities at which probing ends; 0.2
	Memory     float64 // α: a value's activity or impact moves 1/α of the way to each new one; 8
	Blocks     int     // into which a larger domain is cut for impacts; 64

	// LowerWeight and UpperWeight count for each unit that a decision takes off either end of the
	// objective. If both are zero, they are -1 and 0.
	LowerWeight, UpperWeight float64
	Smoothing                float64 // the weight of the latest effect on the objective; 0.1
	Blend                    float64 // the weight of the base order in a hybrid; 0.5
	Dives                    int     // random paths that any order learns from before the search; 0

	Share float64 // H: the part of the variables among which FewestNogoods draws; 0.25

	Queue int // m: the solutions that GPA and RGPA compare, or -1 for all; 20
	// PlainCutoff gives the run after a solution no more conflicts than the restart sequence does.
	PlainCutoff bool
	Samples     int     // random solutions that FPMS draws; 100
	Elite       float64 // the best part of them, which it mines; 0.1
	Support     float64 // the part of those in which a pattern must occur; 0.5
}

func (p Parameters) withDefaults() Parameters {
	if p.LowerWeight == 0 && p.UpperWeight == 0 {
		p.LowerWeight = -1
	}
	p.Decay, p.Confidence = cmp.Or(p.Decay, 0.999), cmp.Or(p.Confidence, 0.2)
	p.Memory, p.Blocks = cmp.Or(p.Memory, 8), cmp.Or(p.Blocks, 64)
	p.Smoothing, p.Blend = cmp.Or(p.Smoothing, 0.1), cmp.Or(p.Blend, 0.5)
	p.Share, p.Queue = cmp.Or(p.Share, 0.25), cmp.Or(p.Queue, 20)
	p.Samples, p.Elite, p.Support = cmp.Or(p.Samples, 100), cmp.Or(p.Elite, 0.1), cmp.Or(p.Support, 0.5)
	return p
}

// parameter is one field of Parameters, of one of three types, with its range.
type parameter struct {
	name   string
	lo, hi float64
	real   *float64
	whole  *int
	flag   *bool
}

func (p *Parameters) fields() []parameter {
	const tiny, huge = 1e-9, 1e9
	return []parameter{
		{name: "decay", lo: tiny, hi: 1, real: &p.Decay},
		{name: "confidence", lo: tiny, hi: 1, real: &p.Confidence},
		{name: "memory", lo: 1, hi: huge, real: &p.Memory},
		{name: "blocks", lo: 2, hi: branching.MaxWalk, whole: &p.Blocks},
		{name: "lower-weight", lo: -huge, hi: huge, real: &p.LowerWeight},
		{name: "upper-weight", lo: -huge, hi: huge, real: &p.UpperWeight},
		{name: "smoothing", lo: tiny, hi: 1, real: &p.Smoothing},
		{name: "blend", lo: tiny, hi: 1, real: &p.Blend},
		{name: "dives", lo: 0, hi: huge, whole: &p.Dives},
		{name: "share", lo: tiny, hi: 1, real: &p.Share},
		{name: "queue", lo: -1, hi: huge, whole: &p.Queue},
		{name: "plain-cutoff", lo: 0, hi: 1, flag: &p.PlainCutoff},
		{name: "samples", lo: 1, hi: huge, whole: &p.Samples},
		{name: "elite", lo: tiny, hi: 1, real: &p.Elite},
		{name: "support", lo: tiny, hi: 1, real: &p.Support},
	}
}

func (f parameter) get() float64 {
	switch {
	case f.real != nil:
		return *f.real
	case f.whole != nil:
		return float64(*f.whole)
	case *f.flag:
		return 1
	}
	return 0
}

func (f parameter) check(value float64) error {
	if !(f.lo <= value && value <= f.hi) {
		return fmt.Errorf("the parameter %s is %v, but must be from %v to %v", f.name, value, f.lo, f.hi)
	}
	return nil
}

func (f parameter) set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return fmt.Errorf("the parameter %s is %q, but must be a number", f.name, text)
	}
	switch err := f.check(value); {
	case err != nil:
		return err
	case f.real != nil:
		*f.real = value
	case value != math.Trunc(value):
		return fmt.Errorf("the parameter %s is %v, but must be a whole number", f.name, value)
	case f.whole != nil:
		*f.whole = int(value)
	default:
		*f.flag = value == 1
	}
	return nil
}

func (p Parameters) validate() error {
	p = p.withDefaults()
	for _, f := range p.fields() {
		if err := f.check(f.get()); err != nil {
			return err
		}
	}
	return nil
}

func (p Parameters) String() string {
	var parts []string
	for _, f := range p.fields() {
		if value := f.get(); value != 0 {
			parts = append(parts, fmt.Sprintf("%s=%v", f.name, value))
		}
	}
	return strings.Join(parts, ",")
}

// MarshalText returns the parameters that are set, in the form that UnmarshalText reads.
func (p Parameters) MarshalText() ([]byte, error) { return []byte(p.String()), p.validate() }

// UnmarshalText sets the parameters in a list such as "decay=0.99,queue=30", and keeps the others.
// Its error lists the choices.
func (p *Parameters) UnmarshalText(text []byte) error {
	fields, known := p.fields(), names{what: "parameter"}
	for _, f := range fields {
		known.list = append(known.list, f.name)
	}
	for part := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == ',' }) {
		name, value, _ := strings.Cut(part, "=")
		var index uint8
		if err := known.parse(name, &index); err != nil {
			return err
		}
		if err := fields[index].set(value); err != nil {
			return err
		}
	}
	return nil
}
