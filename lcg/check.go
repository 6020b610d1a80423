package lcg

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// ErrNotSolution is wrapped by the error for values that do not satisfy a model.
var ErrNotSolution = errors.New("not a solution")

// Check reads what any FlatZinc solver printed for the model's outputs, and returns nil if the last
// solution in it satisfies the model. It searches for values of the variables that are not printed.
//
// The error wraps [ErrNotSolution] and names the first constraint that the printed values break by
// themselves, or failing that, a conflict. Or it is ctx.Err(), or a [*FileError] that calls r by the name.
func (m *Model) Check(ctx context.Context, name string, r io.Reader, unpackers ...Unpacker) error {
	if err := m.Err(); err != nil {
		return err
	}
	assignments, err := format.ReadSolution(ctx, name, r, m.data, inputUnpackers(unpackers)...)
	if err != nil {
		return fileError(err)
	}
	fixed := *m
	fixed.data, fixed.objectives = m.data.Clone(), nil
	if err := fixed.fix(assignments); err != nil {
		return err
	}
	if broken, ok := fixed.firstBroken(); ok {
		return fmt.Errorf("%w: it breaks %s", ErrNotSolution, describe(broken))
	}
	result, err := fixed.Solve(ctx, &Options{FreeSearch: true})
	if err != nil || result.HasSolution() {
		return err
	}
	if result.Status == Unknown {
		return ctx.Err()
	}
	conflict, err := fixed.Explain(ctx, nil)
	if err != nil || len(conflict.Constraints) == 0 {
		return fmt.Errorf("%w: the variables that are not printed have no values that fit", ErrNotSolution)
	}
	return fmt.Errorf("%w: whatever the variables that are not printed, it breaks %s", ErrNotSolution, describe(conflict.Constraints...))
}

func (m *Model) fix(assignments []flatzinc.Assignment) error {
	for _, a := range assignments {
		if !m.data.Allows(a.Var, a.Value) {
			return fmt.Errorf("%w: %s cannot have the value %d", ErrNotSolution, a.Output, a.Value)
		}
		m.data.Narrow(a.Var, a.Value, a.Value)
	}
	return nil
}

// firstBroken looks at the constraints whose variables are all fixed.
func (m *Model) firstBroken() (Culprit, bool) {
	values := make(model.Solution, m.data.NumVars())
	for v := range values {
		values[v] = m.data.Bounds(model.Var(v)).Lo
	}
	open := func(v model.Var) bool {
		_, fixed := m.data.Fixed(v)
		return !fixed
	}
	for id := range model.ConstraintID(m.data.NumConstraints()) {
		if c := m.data.Constraint(id); !open(c.Guard) && !slices.ContainsFunc(c.Vars, open) && !c.Holds(values) {
			return m.culprit(suspect{name: m.data.Label(id), constraints: []model.ConstraintID{id}}), true
		}
	}
	return Culprit{}, false
}

// describe words the breaking of one or more of some constraints.
func describe(culprits ...Culprit) string {
	const maxListed = 10
	var parts []string
	for _, c := range culprits[:min(len(culprits), maxListed)] {
		part := withName("the constraint", c.Name)
		if len(c.Lines) > 0 {
			part += fmt.Sprintf(" on line %d", c.Lines[0])
		} else if c.Name == "" {
			part = "a constraint with no name"
		}
		parts = append(parts, part)
	}
	if len(culprits) > maxListed {
		parts = append(parts, fmt.Sprintf("one of %d more", len(culprits)-maxListed))
	}
	return strings.Join(parts, ", or ")
}
