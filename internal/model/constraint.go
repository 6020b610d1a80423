package model

import "github.com/lcgsolve/lcgsolve/internal/base/lists"

// ConstraintID is the position of a constraint in its model.
type ConstraintID int32

// Reification says how a constraint is tied to its guard.
type Reification uint8

// The ways to tie a constraint to a guard.
const (
	Always Reification = iota // the constraint holds; there is no guard
	If                        // guard → constraint; for any kind
	Iff                       // guard ↔ constraint; for kinds that are Negatable
)

// Strength is the modeller's wish for how hard a constraint is propagated.
type Strength uint8

// The strengths of propagation.
const (
	DefaultStrength Strength = iota
	BoundsStrength
	DomainStrength
	// Redundant marks a constraint that presolve has derived from others, which stay. It need only
	// propagate what they cannot.
	Redundant
)

// Constraint is one constraint. Its Kind says what Vars, Ints and K mean.
type Constraint struct {
	Vars     []Var
	Ints     []int64
	K        int64
	Guard    Var
	Line     int32 // in the source file, or 0
	Kind     Kind
	Reify    Reification
	Strength Strength
}

// packed is a Constraint as it is stored.
type packed struct {
	k          int64
	vars, ints span
	guard      Var
	line       int32
	kind       Kind
	reify      Reification
	strength   Strength
}

// NumConstraints returns the number of constraints.
func (m *Model) NumConstraints() int { return len(m.constraints) }

// Add stores a copy of c, whose arguments must have the layout that its kind describes.
func (m *Model) Add(c Constraint) ConstraintID {
	m.constraints = append(lists.Reserve(m.constraints, 1), m.pack(c))
	return ConstraintID(len(m.constraints) - 1)
}

// Replace stores a copy of c in place of another constraint.
func (m *Model) Replace(id ConstraintID, c Constraint) {
	m.constraints[id] = m.pack(c)
	m.edits++
}

// ReplaceVars gives a constraint other variables, and keeps its constants.
func (m *Model) ReplaceVars(id ConstraintID, vars []Var, guard Var) {
	m.constraints[id].vars, m.constraints[id].guard = m.vars.add(vars), guard
	m.edits++
}

// Drop turns a constraint into one that always holds.
func (m *Model) Drop(id ConstraintID) {
	m.constraints[id] = packed{kind: And}
	m.edits++
}

// Reorder puts the constraints in the given order, which changes their IDs and drops their labels.
func (m *Model) Reorder(order []ConstraintID) {
	reordered := make([]packed, len(order))
	for i, id := range order {
		reordered[i] = m.constraints[id]
	}
	m.constraints = reordered
	clear(m.labels)
}

func (m *Model) pack(c Constraint) packed {
	return packed{c.K, m.vars.add(c.Vars), m.ints.add(c.Ints), c.Guard, c.Line, c.Kind, c.Reify, c.Strength}
}

// Kind returns the kind of a constraint, more cheaply than Constraint does.
func (m *Model) Kind(id ConstraintID) Kind { return m.constraints[id].kind }

// Constraint returns a constraint. The caller must not change its slices.
func (m *Model) Constraint(id ConstraintID) Constraint {
	p := &m.constraints[id]
	return Constraint{m.vars.get(p.vars), m.ints.get(p.ints), p.k, p.guard, p.line, p.kind, p.reify, p.strength}
}

// SetLabel records the name that the modeller gave a constraint.
func (m *Model) SetLabel(id ConstraintID, label string) { m.labels[id] = label }

// Label returns the name of a constraint, or "" if it has none.
func (m *Model) Label(id ConstraintID) string { return m.labels[id] }
