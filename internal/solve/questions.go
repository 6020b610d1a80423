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
	renamed   map[model.Var]model.Var // what presolve has put in the place of each of those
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
	asked := r.Assumptions
	r.Assumptions = make([]model.Var, len(asked))
	for i, b := range asked {
		r.Assumptions[i] = q.renamed[b]
	}
	result, err := q.session.Solve(ctx, r)
	result.Assumed, result.Failed = q.assumed, q.behind(result.Failed, asked)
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

// behind returns, for each literal that has failed, one of the assumptions that it stands for.
func (q *Questions) behind(failed, asked []model.Var) (list []model.Var) {
	isWanted := map[model.Var]bool{}
	for _, b := range failed {
		isWanted[b] = true
	}
	for _, b := range asked {
		if isWanted[q.renamed[b]] {
			list, isWanted[q.renamed[b]] = append(list, b), false
		}
	}
	return list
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
	if err != nil {
		return err
	}
	q.session, q.renamed = NewSession(m), map[model.Var]model.Var{}
	for i, b := range m.Outputs[0].Vars {
		q.renamed[q.about[i]], q.renamed[q.about[i].Not()] = b, b.Not()
	}
	return nil
}
