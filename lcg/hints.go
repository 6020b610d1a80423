package lcg

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
)

// Hint suggests a value for a variable or a linear expression.
type Hint struct {
	Var   Int
	Value int64
}

// Hint suggests a value for b.
func (b Bool) Hint(value bool) Hint {
	if value {
		return Hint{b.Int(), 1}
	}
	return Hint{b.Int(), 0}
}

// Hints returns the solution, if there is one, as hints for its model or a later [Model.Clone] of that.
func (r Result) Hints() (hints []Hint) {
	for v := 1; v < len(r.values); v++ {
		if !r.data.Is(model.Var(v), model.Introduced) {
			hints = append(hints, Hint{Int{m: r.m, v: r.numbering.serial(model.Var(v)), scale: 1, valid: true}, r.values[v]})
		}
	}
	return hints
}

// hints returns those on one variable, and the others.
func (m *Model) hints(hints []Hint) (plain []model.Hint, onSums []Hint, err error) {
	for _, hint := range hints {
		l, err := m.linear(hint.Var)
		switch rest := checked.Add(hint.Value, -l.offset); {
		case err != nil:
			return nil, nil, err
		case len(l.vars) > 1:
			onSums = append(onSums, hint)
		case len(l.vars) == 1 && rest%l.weights[0] == 0:
			plain = append(plain, model.Hint{Var: l.vars[0], Value: rest / l.weights[0]})
		}
	}
	return plain, onSums, nil
}

// hintingSums returns an engine that solves a copy of the model, with a variable for each sum.
func (m *Model) hintingSums(hints []Hint) solveFunc {
	return func(ctx context.Context, r solve.Request) (solve.Result, error) {
		wider := m.Clone()
		for _, hint := range hints {
			v, err := wider.variable(hint.Var)
			if err != nil {
				return solve.Result{}, &MisuseError{Subject: "the hints", Err: err}
			}
			r.Hints = append(r.Hints, model.Hint{Var: v, Value: hint.Value})
		}
		r.Hidden = wider.data.NumVars() - m.data.NumVars()
		return wider.once(ctx, r)
	}
}
