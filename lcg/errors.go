package lcg

import (
	"errors"
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/internal/solve"
)

// The kinds of misuse. A [MisuseError] wraps one of them.
var (
	ErrZeroHandle    = errors.New("a zero value stands where a variable or a constraint should")
	ErrForeignHandle = errors.New("a variable belongs to another model")
	ErrLength        = errors.New("lengths do not match")
	ErrOverflow      = errors.New("integer overflow: values can go beyond ±(2^62 - 2); use smaller bounds or coefficients")
	ErrArgument      = errors.New("invalid argument")
)

// ErrInternal is wrapped by the error for a solution that fails its check against the model. That is
// a fault of the solver, or of a [Custom] propagator. Such a solution is never returned.
var ErrInternal = solve.ErrInternal

// MisuseError says which part of a model, or of the options, is at fault.
type MisuseError struct {
	// Subject describes the part, as in `constraint 3 (AllDifferent "rows")`.
	Subject string
	// Name is the name that the constraint or the variable was given, if any.
	Name string
	Err  error
}

func (e *MisuseError) Error() string { return e.Subject + ": " + e.Err.Error() }

// Unwrap returns the cause, which matches one of the kinds of misuse under [errors.Is].
func (e *MisuseError) Unwrap() error { return e.Err }

func invalid(reason string) error {
	return fmt.Errorf("%w: %s", ErrArgument, reason)
}

func unequal(a int, as string, b int, bs string) error {
	return fmt.Errorf("%w: %d %s and %d %s", ErrLength, a, as, b, bs)
}

// refusal is an ErrArgument whose reason needs no introduction.
type refusal struct{ error }

func (refusal) Is(target error) bool { return target == ErrArgument }

// withName appends a name, if there is one, to the description of a part.
func withName(what, name string) string {
	if name == "" {
		return what
	}
	return fmt.Sprintf("%s %q", what, name)
}

// exported turns the solver's error for an overflow into ours.
func exported(err error) error {
	overflow, ok := errors.AsType[*presolve.OverflowError](err)
	if !ok {
		return err
	}
	subject := withName("variable", overflow.Label)
	if overflow.Constraint != model.NoConstraint {
		subject = withName("constraint "+overflow.Kind.String(), overflow.Label)
	}
	if overflow.Line > 0 {
		subject += fmt.Sprintf(" on line %d", overflow.Line)
	}
	return &MisuseError{Subject: subject, Name: overflow.Label, Err: ErrOverflow}
}
