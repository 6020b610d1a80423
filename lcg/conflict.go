package lcg

import (
	"context"
	"fmt"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/search"
)

// Conflict is the answer to why a model has no solution.
type Conflict struct {
	// Status is Infeasible if there is a conflict, Feasible if the model has a solution, and Unknown if
	// the search was stopped before it could tell.
	Status Status
	// Constraints and Assumptions cannot all hold, given the domains and the constraints that have no
	// name. If both are empty, those alone are at fault. They are in the order in which they were given.
	Constraints []Culprit
	Assumptions []Bool
	// Minimal says that without any one of them, the rest can hold. It is false if a limit came first.
	Minimal bool
	// Unbounded is as in [Result].
	Unbounded []Int
}

// Culprit is a constraint in a conflict, or all those that share a name.
type Culprit struct {
	Name  string // may be empty for a constraint from a file
	Lines []int  // in the model's file
}

// String returns the name, or else the line.
func (c Culprit) String() string {
	if c.Name == "" && len(c.Lines) > 0 {
		return fmt.Sprintf("line %d", c.Lines[0])
	}
	return c.Name
}

// Explain finds a small set of constraints and assumptions that cannot hold together. It may blame a
// constraint that has a name or was read from a file; the others always hold. A model may have many
// conflicts, and mending this one can reveal the next.
//
// Objectives and the model's own search play no part. Of the options it heeds the assumptions, the
// hints, the seed, the limits and the logger.
func (m *Model) Explain(ctx context.Context, options *Options) (Conflict, error) {
	o := options.orDefault()
	o.FreeSearch, o.NoLearning, o.Workers, o.Configure = true, false, 1, nil
	r, err := m.request(o)
	if err != nil {
		return Conflict{}, err
	}
	suspects := m.suspects(r.Assumptions)
	r.Sense, r.Objective, r.Search.Partial, r.Log = model.Satisfy, model.False, search.NoPartial, nil
	t := &musShrinker{m: m, all: suspects, request: r, log: o.Logger}
	status, err := t.narrow(ctx)
	if status != Infeasible || err != nil {
		return Conflict{Status: status}, exported(err)
	}
	conflict := m.conflict(t)
	m.asAssumed(conflict.Assumptions, o)
	return conflict, nil
}

// asAssumed turns some assumptions back into the handles that were given, which may be retired or of an original.
func (m *Model) asAssumed(blamed []Bool, o Options) {
	if len(blamed) == 0 {
		return
	}
	given := map[Bool]Bool{}
	for _, b := range slices.Backward(o.Assumptions) {
		given[m.boolean(m.numbering.variable(b.v))] = b
	}
	for i, b := range blamed {
		blamed[i] = given[b]
	}
}

func (m *Model) conflict(t *musShrinker) Conflict {
	c := Conflict{Status: Infeasible, Minimal: len(t.open) == 0}
	for _, v := range t.assumed {
		c.Unbounded = append(c.Unbounded, m.integer(v))
	}
	for _, i := range slices.Sorted(slices.Values(slices.Concat(t.needed, t.open))) {
		if s := t.all[i]; s.isAssumption() {
			c.Assumptions = append(c.Assumptions, m.boolean(s.assumption))
		} else {
			c.Constraints = append(c.Constraints, m.culprit(s))
		}
	}
	return c
}

func (m *Model) culprit(s suspect) Culprit {
	c := Culprit{Name: s.name}
	for _, id := range s.constraints {
		if line := m.data.Constraint(id).Line; line > 0 {
			c.Lines = append(c.Lines, int(line))
		}
	}
	c.Lines = slices.Compact(c.Lines)
	return c
}

// suspect is something that a conflict may blame: some constraints, or else an assumption.
type suspect struct {
	name        string
	constraints []model.ConstraintID
	extensions  []int
	assumption  model.Var
}

func (s *suspect) isAssumption() bool { return len(s.constraints)+len(s.extensions) == 0 }

func (m *Model) suspects(assumptions []model.Var) []suspect {
	var all []suspect
	places := map[string]int{}
	named := func(name string) *suspect {
		if _, ok := places[name]; !ok || name == "" {
			places[name], all = len(all), append(all, suspect{name: name})
		}
		return &all[places[name]]
	}
	defined := map[model.Var]bool{}
	for id := range model.ConstraintID(m.data.NumConstraints()) {
		name, c := m.data.Label(id), m.data.Constraint(id)
		// A compiler gives a definition the name of its first user, who is not to blame for the others.
		if _, fixed := m.data.Fixed(c.Guard); name != "" && c.Reify == model.Iff && !fixed && m.data.Is(c.Guard, model.Introduced) && !defined[c.Guard.Base()] {
			defined[c.Guard.Base()] = true
		} else if name != "" || id < m.fromFile {
			s := named(name)
			s.constraints = append(s.constraints, id)
		}
	}
	for i, e := range m.extensions {
		if e.name != "" {
			s := named(e.name)
			s.extensions = append(s.extensions, i)
		}
	}
	assumed := map[model.Var]bool{}
	for _, b := range assumptions {
		if !assumed[b] {
			assumed[b], all = true, append(all, suspect{assumption: b})
		}
	}
	return all
}
