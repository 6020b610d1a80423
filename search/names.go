package search

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
)

// This file gives each choice of a Config its name on the command line.

// names lists the names of an enumeration, by value.
type names struct {
	what string
	list []string
}

func varOrderNames() names {
	return names{"variable order", []string{
		AutoVar: "auto", InputOrder: "input-order", FirstFail: "first-fail", AntiFirstFail: "anti-first-fail",
		Smallest: "smallest", Largest: "largest", Occurrence: "occurrence", MostConstrained: "most-constrained",
		MaxRegret: "max-regret", DomWDeg: "dom-w-deg", Impact: "impact", RandomVar: "random", VSIDS: "vsids",
		Activity: "activity", ObjectiveEffect: "objective", ActivityHybrid: "activity-objective",
		ImpactHybrid: "impact-objective", DomWDegHybrid: "dom-w-deg-objective", FewestNogoods: "nogood-count",
	}}
}

func valueOrderNames() names {
	return names{"value order", []string{
		AutoValue: "auto", MinValue: "min", MaxValue: "max", MiddleValue: "middle", MedianValue: "median",
		RandomValue: "random", LowerHalf: "split", RandomHalf: "split-random", UpperHalf: "reverse-split",
		FirstInterval: "interval", ExcludeMin: "exclude-min", ExcludeMax: "exclude-max",
		ExcludeMedian: "exclude-median", ExcludeRandom: "exclude-random",
		LeastActivity: "activity", LeastImpact: "impact", MostNogoods: "nogood-count", BestBound: "bivs",
	}}
}

func partialNames() names {
	return names{"partial assignment", []string{NoPartial: "none", GPA: "gpa", RGPA: "rgpa", FPMS: "fpms"}}
}

func restartNames() names {
	return names{"restart sequence", []string{
		AutoRestart: "auto", NoRestart: "none", ConstantRestart: "constant", LinearRestart: "linear",
		GeometricRestart: "geometric", LubyRestart: "luby",
	}}
}

func (n names) of(value uint8) string {
	if int(value) < len(n.list) {
		return n.list[value]
	}
	return strconv.Itoa(int(value))
}

func (n names) marshal(value uint8) ([]byte, error) {
	if int(value) >= len(n.list) {
		return nil, n.unknown(n.of(value))
	}
	return []byte(n.list[value]), nil
}

func (n names) unknown(name string) error {
	return fmt.Errorf("unknown %s %q: the choices are %s", n.what, name, strings.Join(n.list, ", "))
}

// parse finds a name, in which an underscore may stand for a hyphen, as it does in MiniZinc.
func (n names) parse(name string, value *uint8) error {
	i := slices.Index(n.list, strings.ReplaceAll(name, "_", "-"))
	if i < 0 {
		return n.unknown(name)
	}
	*value = uint8(i)
	return nil
}

func (o VarOrder) String() string { return varOrderNames().of(uint8(o)) }

// MarshalText returns the name of the order.
func (o VarOrder) MarshalText() ([]byte, error) { return varOrderNames().marshal(uint8(o)) }

// UnmarshalText reads the name of an order. Its error lists the choices.
func (o *VarOrder) UnmarshalText(text []byte) error {
	return varOrderNames().parse(string(text), (*uint8)(o))
}

func (o ValueOrder) String() string { return valueOrderNames().of(uint8(o)) }

// MarshalText returns the name of the order.
func (o ValueOrder) MarshalText() ([]byte, error) { return valueOrderNames().marshal(uint8(o)) }

// UnmarshalText reads the name of an order. Its error lists the choices.
func (o *ValueOrder) UnmarshalText(text []byte) error {
	return valueOrderNames().parse(string(text), (*uint8)(o))
}

func (p Partial) String() string { return partialNames().of(uint8(p)) }

// MarshalText returns the name of the method.
func (p Partial) MarshalText() ([]byte, error) { return partialNames().marshal(uint8(p)) }

// UnmarshalText reads the name of a method. Its error lists the choices.
func (p *Partial) UnmarshalText(text []byte) error {
	return partialNames().parse(string(text), (*uint8)(p))
}

func (t Techniques) String() string {
	parts := technique.FromBits(uint16(t)).Names()
	for bit := range 16 {
		if t&^AllTechniques&(1<<bit) != 0 {
			parts = append(parts, strconv.Itoa(bit))
		}
	}
	return cmp.Or(strings.Join(parts, ","), "none")
}

// MarshalText returns the names of the techniques with commas between them, or "none".
func (t Techniques) MarshalText() ([]byte, error) {
	if unknown := t &^ AllTechniques; unknown != 0 {
		return nil, names{"technique", technique.Families.Names()}.unknown(unknown.String())
	}
	return []byte(t.String()), nil
}

// UnmarshalText reads a list such as "lns,cores", "none" or "all,-lns", where a minus takes away.
func (t *Techniques) UnmarshalText(text []byte) error {
	set, err := technique.Parse(string(text), technique.Families)
	if err == nil {
		*t = Techniques(set.Bits())
	}
	return err
}

func (r Restart) String() string {
	text := restartNames().of(uint8(r.Kind))
	if r.Kind == AutoRestart || r.Kind == NoRestart {
		return text
	}
	if r.PerDecision {
		text += fmt.Sprintf(":%dn", max(1, r.Scale))
	} else {
		text += fmt.Sprintf(":%d", r.scale())
	}
	if r.Kind == GeometricRestart {
		text += fmt.Sprintf(":%v", r.base())
	}
	if r.Reset {
		text += ":reset"
	}
	return text
}

// MarshalText returns the form that UnmarshalText reads.
func (r Restart) MarshalText() ([]byte, error) { return []byte(r.String()), r.validate() }

// UnmarshalText reads KIND[:SCALE[:BASE]][:reset], such as "none", "luby:100" or
// "geometric:3n:1.1". A scale that ends in n counts for each decision variable.
func (r *Restart) UnmarshalText(text []byte) error {
	var read Restart
	rest, reset := strings.CutSuffix(string(text), ":reset")
	parts := strings.Split(rest, ":")
	if err := restartNames().parse(parts[0], (*uint8)(&read.Kind)); err != nil {
		return err
	}
	read.Reset = reset
	if !read.readNumbers(parts[1:]) {
		return fmt.Errorf("cannot read the restarts %q: write none, luby:100, geometric:100:1.5, or with n for the number of variables, luby:1n:reset", text)
	}
	if err := read.validate(); err != nil {
		return err
	}
	*r = read
	return nil
}

func (r *Restart) readNumbers(parts []string) bool {
	switch {
	case r.Kind == AutoRestart || r.Kind == NoRestart:
		return len(parts) == 0 && !r.Reset
	case len(parts) == 0:
		return true
	}
	var err error
	scale, perDecision := strings.CutSuffix(parts[0], "n")
	r.PerDecision = perDecision
	if parts[0] == "n" {
		scale = "1"
	}
	r.Scale, err = strconv.ParseInt(scale, 10, 64)
	if err != nil || r.Scale == 0 {
		return false
	}
	if len(parts) == 2 && r.Kind == GeometricRestart {
		r.Base, err = strconv.ParseFloat(parts[1], 64)
		return err == nil && r.Base != 0
	}
	return len(parts) == 1
}
