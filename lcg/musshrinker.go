package lcg

import (
	"context"
	"log/slog"
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
	"github.com/lcgsolve/lcgsolve/search"
)

// musShrinker shrinks a conflict by leaving out one suspect at a time. If the rest have a solution, that
// suspect is needed. If not, the solver's failed assumptions usually clear many others with it.
type musShrinker struct {
	m       *Model
	all     []suspect
	request solve.Request
	log     *slog.Logger

	// Together these index a conflict. The open ones are not yet known to be needed.
	needed, open []int

	board   *selectorModel
	session *solve.Questions
	assumed []model.Var
	work    int64
	stopped bool
}

// firstPatience is the work after which a hard question is put off, since clearing other suspects may
// make it easy or moot.
const firstPatience = 1 << 22

func (t *musShrinker) narrow(ctx context.Context) (Status, error) {
	for i := range t.all {
		t.open = append(t.open, i)
	}
	status, err := Unknown, error(nil)
	for patience := int64(firstPatience); status == Unknown && err == nil && !t.stopped; patience = checked.Mul(patience, 4) {
		status, err = t.ask(ctx, t.open, patience)
	}
	if status != Infeasible || err != nil {
		return status, err
	}
	patience, putOff := max(firstPatience, t.work), 0
	for len(t.open) > 0 && !t.stopped {
		last := len(t.open) - 1
		suspect := t.open[last]
		status, err := t.ask(ctx, slices.Concat(t.needed, t.open[:last]), patience)
		switch {
		case err != nil:
			return Unknown, err
		case status == Feasible:
			t.needed, t.open = append(t.needed, suspect), t.open[:last]
		case status == Infeasible:
			t.open = slices.DeleteFunc(t.open, func(i int) bool { return i == suspect })
		default:
			t.open = slices.Insert(t.open[:last], 0, suspect)
			putOff++
			if putOff >= len(t.open) {
				patience, putOff = checked.Mul(patience, 4), 0
			}
		}
	}
	return Infeasible, nil
}

// ask solves with some suspects switched on. If there is no solution, it clears the open suspects that
// had no part in that.
func (t *musShrinker) ask(ctx context.Context, on []int, patience int64) (Status, error) {
	// A smaller copy is faster, and worth the loss of what was learnt.
	if left := len(t.needed) + len(t.open); t.board == nil || 2*left < len(t.board.switches) {
		t.board = newSelectorModel(t.m, t.all, slices.Concat(t.needed, t.open))
		t.session = solve.NewQuestions(t.board.data, slices.Sorted(maps.Values(t.board.switches)))
	}
	r := t.board.request(t.request, on)
	result, err := t.within(ctx, patience, r, t.session.Solve)
	for _, other := range []solveFunc{t.solveByCounting, t.solveAfresh} {
		if result.Solution == nil && !result.Complete && err == nil && !t.stopped {
			result, err = t.within(ctx, patience, r, other)
		}
	}
	switch {
	case result.Solution != nil:
		return Feasible, err
	case !result.Complete:
		return Unknown, err
	}
	t.assumed = slices.DeleteFunc(slices.Clone(result.Assumed), func(v model.Var) bool { return int(v) >= t.m.data.NumVars() })
	t.keepOnly(result.Failed)
	return Infeasible, err
}

func (t *musShrinker) within(ctx context.Context, patience int64, r solve.Request, e solveFunc) (solve.Result, error) {
	limit := t.request.WorkLimit
	r.WorkLimit = patience
	if limit > 0 {
		r.WorkLimit = min(patience, limit-t.work)
	}
	result, err := e(ctx, r)
	t.work += result.Stats.Work
	t.stopped = ctx.Err() != nil || result.OutOfMemory || limit > 0 && t.work >= limit
	return result, err
}

// solveByCounting gives most work to the linear relaxation, since many conflicts are shortages.
func (t *musShrinker) solveByCounting(ctx context.Context, r solve.Request) (solve.Result, error) {
	r.Search.Emphasis = search.LinearRelaxation
	return t.session.Solve(ctx, r)
}

// solveAfresh makes facts of the assumptions, so that presolve and symmetry can work. It must then blame them all.
func (t *musShrinker) solveAfresh(ctx context.Context, r solve.Request) (solve.Result, error) {
	data, assumptions := t.board.data.Clone(), r.Assumptions
	data.Add(model.Constraint{Kind: model.And, Vars: assumptions})
	r.Assumptions = nil
	result, err := solve.Once(ctx, data, r)
	result.Failed = assumptions
	return result, err
}

func (t *musShrinker) keepOnly(failed []model.Var) {
	blamed := map[model.Var]bool{}
	for _, b := range failed {
		blamed[b] = true
	}
	t.open = slices.DeleteFunc(t.open, func(i int) bool { return !blamed[t.board.switches[i]] })
	if t.log != nil {
		t.log.Info("conflict", "size", len(t.needed)+len(t.open), "needed", len(t.needed))
	}
}
