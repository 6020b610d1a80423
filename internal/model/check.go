package model

import (
	"fmt"
	"slices"
)

// NoConstraint stands in a Violation that is about a domain.
const NoConstraint ConstraintID = -1

// Violation is the first reason why a Solution does not satisfy a Model.
type Violation struct {
	// Constraint is the broken constraint. If it is NoConstraint, Var has a Value outside its domain.
	Constraint ConstraintID
	Kind       Kind
	Line       int32
	Label      string // of the constraint, or the name of Var; may be empty
	Var        Var
	Value      int64
}

func (v *Violation) Error() string {
	if v.Constraint == NoConstraint {
		name := v.Label
		if name == "" {
			name = fmt.Sprintf("variable %d", v.Var)
		}
		return fmt.Sprintf("the value %d is outside the domain of %s", v.Value, name)
	}
	text := fmt.Sprintf("constraint %d (%s", v.Constraint, v.Kind)
	if v.Label != "" {
		text += fmt.Sprintf(" %q", v.Label)
	}
	if v.Line > 0 {
		text += fmt.Sprintf(", line %d", v.Line)
	}
	return text + ") does not hold"
}

// Check returns a *Violation for the first domain, or else the first constraint, that s breaks.
// Values beyond the variables of m are ignored, and too few of them are a plain error.
func (m *Model) Check(s Solution) error {
	if len(s) < m.NumVars() {
		return fmt.Errorf("the solution has %d values for %d variables", len(s), m.NumVars())
	}
	for i, value := range s[:m.NumVars()] {
		if v := Var(i); !m.Allows(v, value) {
			return &Violation{Constraint: NoConstraint, Label: m.Name(v), Var: v, Value: value}
		}
	}
	for id := range ConstraintID(m.NumConstraints()) {
		if c := m.Constraint(id); !c.holds(s) {
			return &Violation{Constraint: id, Kind: c.Kind, Line: c.Line, Label: m.Label(id)}
		}
	}
	return nil
}

// Holds reports whether s satisfies c, its guard included. Arithmetic is exact.
func (c Constraint) Holds(s Solution) bool { return c.holds(s) }

func (c *Constraint) holds(s Solution) bool {
	switch c.Reify {
	case If:
		return !s.isTrue(c.Guard) || c.BodyHolds(s)
	case Iff:
		return s.isTrue(c.Guard) == c.BodyHolds(s)
	default:
		return c.BodyHolds(s)
	}
}

// Truth is BodyHolds as 0 or 1.
func (c *Constraint) Truth(s Solution) int64 {
	if c.BodyHolds(s) {
		return 1
	}
	return 0
}

// BodyHolds reports whether s satisfies c, whatever its guard.
func (c *Constraint) BodyHolds(s Solution) bool { return kinds[c.Kind].holds(*c, s) }

func (c Constraint) andHolds(s Solution) bool { return s.count(c.Vars, 0) == 0 }

func (c Constraint) clauseHolds(s Solution) bool { return slices.ContainsFunc(c.Vars, s.isTrue) }

func (c Constraint) xorHolds(s Solution) bool { return (int64(len(c.Vars))-s.count(c.Vars, 0))%2 == 1 }

func (c Constraint) inHolds(s Solution) bool { return inRanges(s.Value(c.Vars[0]), c.Ints) }

func (c Constraint) extremeHolds(s Solution) bool {
	z, xs := c.Function()
	return len(xs) > 0 && s.Value(z) == s.Value(xs[s.extreme(xs, c.Kind == Maximum)])
}

func (c Constraint) argExtremeHolds(s Solution) bool {
	index, xs := c.Function()
	i, inside := position(s.Value(index), c.K, len(xs))
	return inside && i == s.extreme(xs, c.Kind == ArgMax)
}

func (c Constraint) elementHolds(s Solution) bool {
	l := c.Lookup()
	i, inside := position(s.Value(l.Index), l.First, len(l.Cells))
	return inside && s.Value(l.Result) == s.Value(l.Cells[i])
}

func (c Constraint) constElementHolds(s Solution) bool {
	l := c.Lookup()
	i, inside := position(s.Value(l.Index), l.First, len(l.Constants))
	return inside && s.Value(l.Result) == l.Constants[i]
}

func (s Solution) isTrue(v Var) bool { return s.Value(v) != 0 }

func (s Solution) count(vars []Var, value int64) int64 {
	var n int64
	for _, v := range vars {
		if s.Value(v) == value {
			n++
		}
	}
	return n
}

// extreme returns the position of the first greatest, or least, of one or more variables.
func (s Solution) extreme(vars []Var, greatest bool) int {
	at, best := 0, s.Value(vars[0])
	for i, v := range vars {
		if x := s.Value(v); x != best && (x > best) == greatest {
			at, best = i, x
		}
	}
	return at
}

// position turns an index that counts from first into one that counts from 0, if it is below size.
func position(index, first int64, size int) (int, bool) {
	offset := uint64(index) - uint64(first)
	if index < first || offset >= uint64(size) {
		return 0, false
	}
	return int(offset), true
}

func inRanges(value int64, ends []int64) bool {
	i, found := slices.BinarySearch(ends, value)
	return found || i%2 == 1
}

func (c Constraint) element2DHolds(s Solution) bool {
	cells, width := c.Vars[3:], c.Ints[2]
	if width <= 0 || width > int64(len(cells)) {
		return false
	}
	row, hasRow := position(s.Value(c.Vars[1]), c.Ints[0], len(cells)/int(width))
	column, hasColumn := position(s.Value(c.Vars[2]), c.Ints[1], int(width))
	return hasRow && hasColumn && s.Value(c.Vars[0]) == s.Value(cells[row*int(width)+column])
}
