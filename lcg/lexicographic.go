package lcg

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
)

// lexicographic returns an engine that optimises the objectives in turn, each with the earlier ones
// held at their best. The first is left to e.
func (m *Model) lexicographic(e solveFunc) solveFunc {
	return func(ctx context.Context, r solve.Request) (solve.Result, error) {
		best, err := e(ctx, r)
		if err != nil || !best.Complete || best.Solution == nil {
			return best, err
		}
		data := m.data.Clone()
		for i := 1; i < len(m.objectives) && best.Complete && err == nil; i++ {
			keepAsGood(data, m.objectives[i-1], best.Solution)
			keepAsGood(data, m.objectives[i], best.Solution)
			best, err = breakTies(ctx, data, r, m.objectives[i], best)
		}
		return best, err
	}
}

func keepAsGood(data *model.Model, o objective, s model.Solution) {
	sign := int64(1)
	if o.sense == model.Maximize {
		sign = -1
	}
	data.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{o.v}, Ints: []int64{sign}, K: sign * s.Value(o.v)})
}

// breakTies improves on a result by a later objective. What it reports continues that result, so the
// bound stays that of the first objective.
func breakTies(ctx context.Context, data *model.Model, first solve.Request, o objective, best solve.Result) (solve.Result, error) {
	r, before := first, best.Stats
	best.Complete = false
	if r.WorkLimit > 0 {
		r.WorkLimit -= before.Work / int64(max(1, r.Workers))
		if r.WorkLimit <= 0 {
			return best, nil
		}
	}
	r.Sense, r.Objective, r.Hints, r.Enough = o.sense, o.v, nil, solve.Enough{Stall: r.Enough.Stall}
	for v, value := range best.Solution {
		r.Hints = append(r.Hints, model.Hint{Var: model.Var(v), Value: value})
	}
	r.OnProgress = func(state solve.Result) {
		best.Stats = addStats(before, state.Stats)
		if first.OnProgress != nil {
			first.OnProgress(best)
		}
	}
	r.OnSolution = func(state solve.Result) bool {
		if !o.improves(state.Solution, best.Solution) {
			return true
		}
		best.Solution, best.Solutions, best.Stats = state.Solution, best.Solutions+1, addStats(before, state.Stats)
		best.FoundBy = state.FoundBy
		return first.OnSolution(best)
	}
	last, err := solve.Once(ctx, data, r)
	best.Complete, best.OutOfMemory, best.Stats = last.Complete, last.OutOfMemory, addStats(before, last.Stats)
	if last.Tallies != nil {
		best.Tallies.Add(last.Tallies)
	}
	return best, err
}

// addStats returns the totals of two solves, with the sizes of the first.
func addStats(s, t solve.Stats) solve.Stats {
	s.Add(t, 1)
	s.LoadTime += t.LoadTime
	s.SearchTime += t.SearchTime
	return s
}
