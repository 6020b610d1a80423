package solve

import (
	"context"
	"fmt"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
)

// Questions is a Session of a model that will not change, and that is asked only whether it has a solution under
// assumptions about some Booleans. So it can presolve all else away.
type Questions struct {
	original  *model.Model
	about     []model.Var
	session   *Session
	postsolve presolve.Postsolve
	assumed   []model.Var
}

// NewQuestions returns them for a model and the Booleans that may be assumed.
func NewQuestions(m *model.Model, about []model.Var) *Questions {
	return &Questions{original: m, about: about}
}

// Solve is Session.Solve.
func (q *Questions) Solve(ctx context.Context, r Request) (Result, error) {
	if q.session == nil {
		if err := q.begin(ctx, r); err != nil && ctx.Err() == nil {
			return Result{}, err
		} else if err != nil {
			return Result{}, nil
		}
	}
	result, err := q.session.Solve(ctx, r)
	result.Assumed = q.assumed
	if result.Solution == nil || err != nil {
		return result, err
	}
	result.Solution = slices.Clone(result.Solution)
	q.postsolve.Apply(result.Solution)
	result.Solution = result.Solution[:q.original.NumVars()]
	if err := q.original.Check(result.Solution); err != nil {
		return Result{}, fmt.Errorf("%w: %w", ErrInternal, err)
	}
	return result, nil
}

func (q *Questions) begin(ctx context.Context, r Request) (err error) {
	m := q.original.Clone()
	m.Outputs = []model.Output{{Vars: q.about}}
	q.assumed, err = presolve.Bound(ctx, m, 0, 0)
	if err == nil && r.Presolve && len(r.Extensions) == 0 {
		var outcome presolve.Outcome
		outcome, err = presolve.Run(ctx, m, presolve.Options{KeepSolutions: true})
		q.postsolve = outcome.Postsolve
	}
	if err == nil {
		q.session = NewSession(m)
	}
	return err
}
