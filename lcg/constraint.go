package lcg

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Constraint is a statement about variables. Making one has no effect: [Model.Add] requires it, and
// [Model.Reify] asks whether it holds. It never changes, and keeps no slice that it was given.
type Constraint struct {
	maker string // the function that made it, for messages
	name  string
	err   error

	// The layout is that of the kind, except that a linear one compares difference with 0.
	kind       model.Kind
	args       []Int
	numbers    []int64
	k          int64
	difference Int
	// present holds, for boxes, the Booleans that the last of args are multiplied by.
	present []Int

	tasks    []Interval // that args are made from
	calendar []Period
	// parts, if set, returns the constraints that stand for this one. It may add functions that are always defined.
	parts func(*Model) []Constraint

	guards   []Bool
	strength model.Strength
	custom   *extension
}

// OnlyIf returns a constraint that requires c only when all the conditions are true.
func (c Constraint) OnlyIf(conditions ...Bool) Constraint {
	c.guards = slices.Concat(c.guards, conditions)
	return c
}

// Named returns c with a name, by which errors and [Model.Explain] call it. To Explain, constraints
// with the same name are one.
func (c Constraint) Named(name string) Constraint {
	c.name = name
	return c
}

// OnDomains returns c with a request to remove every value that it rules out, and not only to move
// bounds. That costs more at each step, and may save many. [AllDifferent], [Inverse] and [Eq] heed it.
func (c Constraint) OnDomains() Constraint {
	c.strength = model.DomainStrength
	return c
}

// Custom returns a constraint that your own propagator enforces. Each worker calls newPropagator with
// its own views of xs, perhaps at the same time as others. Holds is the plain definition of the
// constraint, by which every solution is checked.
//
// Test the pair with package [github.com/lcgsolve/lcgsolve/propagators/proptest].
func Custom(xs []Int, holds func(values []int64) bool, newPropagator func(xs []intvars.Var) intvars.Propagator) Constraint {
	c := Constraint{maker: "Custom", args: slices.Clone(xs), custom: &extension{holds: holds, newPropagator: newPropagator}}
	return c.unless(holds == nil || newPropagator == nil, "a function is nil")
}

// unless marks c as misused if the arguments are wrong.
func (c Constraint) unless(wrong bool, reason string) Constraint {
	if wrong && c.err == nil {
		c.err = invalid(reason)
	}
	return c
}

// matching marks c as misused if two lengths differ.
func (c Constraint) matching(a int, as string, b int, bs string) Constraint {
	if a != b && c.err == nil {
		c.err = unequal(a, as, b, bs)
	}
	return c
}

// Add requires the constraints to hold.
func (m *Model) Add(constraints ...Constraint) {
	for i := range constraints {
		if c := &constraints[i]; m.Err() == nil {
			m.count(c, m.add(c))
		}
	}
}

// Reify returns a Boolean that is true exactly if c holds. It takes the constraints that have a
// negation: comparisons, [In], [Between] and those on Booleans.
func (m *Model) Reify(c Constraint) Bool {
	if m.Err() != nil {
		return Bool{}
	}
	b, err := m.reify(&c)
	m.count(&c, err)
	return m.boolean(m.hand(b))
}

// hand notes that a handle of v goes out, unless only to the parts of a constraint.
func (m *Model) hand(v model.Var) model.Var {
	if m.expanding == 0 {
		m.data.Publish(v)
	}
	return v
}

// count numbers a constraint, and keeps its misuse if there is one.
func (m *Model) count(c *Constraint, err error) {
	if m.expanding > 0 {
		m.err = cmp.Or(m.err, err)
		return
	}
	m.added++
	if err != nil {
		subject := fmt.Sprintf("constraint %d (%s)", m.added, withName(cmp.Or(c.maker, "empty"), c.name))
		m.err = &MisuseError{Subject: subject, Name: c.name, Err: err}
	}
}

// addParts gives each part the conditions and the name of the whole.
func (m *Model) addParts(c *Constraint) (err error) {
	guards, err := m.literals(c.guards)
	for _, x := range c.args {
		_, fault := m.linear(x)
		err = cmp.Or(err, fault)
	}
	if c.err != nil || err != nil {
		return cmp.Or(c.err, err)
	}
	var whole []Bool
	if len(guards) > 0 {
		whole = []Bool{m.boolean(m.conjunction(guards))}
	}
	expand := c.parts
	if expand == nil {
		expand = c.withBlocks
	}
	m.expanding++
	for _, part := range expand(m) {
		part.name, part.guards = c.name, slices.Concat(whole, part.guards)
		if m.err == nil {
			m.count(&part, m.add(&part))
		}
	}
	m.expanding--
	err, m.err = m.err, nil
	return err
}

func (m *Model) add(c *Constraint) error {
	if c.parts != nil || c.calendar != nil {
		return m.addParts(c)
	}
	body, guards, err := m.translate(c)
	if err != nil {
		return err
	}
	guard := m.conjunction(guards)
	if c.custom != nil {
		e := *c.custom
		e.vars, e.name, e.guard = body.Vars, c.name, guard
		m.extensions = append(m.extensions, e)
		return nil
	}
	if guard != model.True {
		body.Reify, body.Guard = model.If, guard
	}
	store(m.data, body, c.name)
	return nil
}

func (m *Model) reify(c *Constraint) (model.Var, error) {
	body, guards, err := m.translate(c)
	if err != nil {
		return 0, err
	}
	if c.custom != nil || c.parts != nil || !c.kind.Is(model.Negatable) {
		return 0, invalid("it has no negation, so Reify cannot take it; OnlyIf can")
	}
	b := m.define(body, c.name)
	if len(guards) > 0 {
		b = m.define(model.Constraint{Kind: model.Clause, Vars: []model.Var{m.conjunction(guards).Not(), b}}, "")
	}
	return b, nil
}

// define returns a new Boolean that is true exactly if a negatable constraint holds.
func (m *Model) define(c model.Constraint, name string) model.Var {
	c.Reify, c.Guard = model.Iff, m.data.NewBool(model.Introduced|model.Defined|model.Private)
	store(m.data, c, name)
	return c.Guard
}

func (m *Model) conjunction(literals []model.Var) model.Var {
	switch len(literals) {
	case 0:
		return model.True
	case 1:
		return literals[0]
	}
	return m.define(model.Constraint{Kind: model.And, Vars: literals}, "")
}

func store(data *model.Model, c model.Constraint, name string) {
	if id := data.Add(c); name != "" {
		data.SetLabel(id, name)
	}
}

// translate returns c in the model's terms, with its guards apart.
func (m *Model) translate(c *Constraint) (body model.Constraint, guards []model.Var, err error) {
	if c.maker == "" {
		return body, nil, ErrZeroHandle
	}
	guards, err = m.literals(c.guards)
	if c.err != nil || err != nil {
		return body, nil, cmp.Or(c.err, err)
	}
	body = model.Constraint{Kind: c.kind, Ints: c.numbers, K: c.k, Strength: c.strength}
	if c.kind.Is(model.Linear) {
		l, err := m.linear(c.difference)
		body.Vars, body.Ints, body.K = l.vars, l.weights, -l.offset
		return body, guards, err
	}
	body.Vars, err = m.variables(c.args)
	if err == nil {
		err = m.mask(body.Vars[len(body.Vars)-len(c.present):], c.present)
	}
	return body, guards, err
}

// mask replaces each size by one that is 0 unless its box is present.
func (m *Model) mask(sizes []model.Var, present []Int) error {
	flags, err := m.variables(present)
	for i, flag := range flags {
		if flag != model.True && err == nil {
			sizes[i], err = m.function(model.Constraint{Kind: model.Times, Vars: []model.Var{sizes[i], flag}})
		}
	}
	return err
}
