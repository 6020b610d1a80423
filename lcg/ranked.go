package lcg

import (
	"context"
	"encoding/binary"
	"iter"
)

// Ranked returns an iterator over the solutions from the best to the worst, so that its first k are the best k. Each
// has the status Optimal if nothing but those before it is better, and Feasible if a limit came first. The outcome
// has the last, and the status Exhausted if there is no other. The limit on work counts for each value of the objective.
func (m *Model) Ranked(ctx context.Context, options *Options) (solutions iter.Seq[Result], outcome func() (Result, error)) {
	return m.ranking(ctx, options.orDefault(), false)
}

// Optima is [Model.Ranked] for only the solutions that tie with the best.
func (m *Model) Optima(ctx context.Context, options *Options) (solutions iter.Seq[Result], outcome func() (Result, error)) {
	return m.ranking(ctx, options.orDefault(), true)
}

func (m *Model) ranking(ctx context.Context, o Options, onlyBest bool) (iter.Seq[Result], func() (Result, error)) {
	if m.Sense() == Satisfy {
		return m.Solutions(ctx, &o)
	}
	var last Result
	var err error
	return func(yield func(Result) bool) {
			r := ranker{m: m, rest: m.Clone(), options: o, yield: yield, seen: map[string]bool{}}
			err = r.run(ctx, onlyBest)
			last = r.last
		},
		func() (Result, error) { return last, err }
}

// ranker optimises, lists the solutions that tie, rules those out, and optimises again.
type ranker struct {
	m, rest *Model
	options Options
	yield   func(Result) bool
	last    Result
	// seen holds the outputs of each solution, since an objective may depend on other variables too.
	seen map[string]bool
}

func (r *ranker) run(ctx context.Context, onlyBest bool) error {
	for {
		best, err := r.rest.Solve(ctx, &r.options)
		switch {
		case err != nil || !best.HasSolution() && len(r.seen) == 0:
			r.last = best
			return err
		case best.Status == Infeasible:
			r.last.Status = Exhausted
			return nil
		case best.Status == Unknown || !r.offer(best, best) || best.Status == Feasible:
			r.last.Status = Feasible
			return nil
		}
		ties, err := r.listTies(ctx, best)
		r.last.Status = Feasible
		if ties == Exhausted && onlyBest {
			r.last.Status = Exhausted
		}
		if ties != Exhausted || onlyBest {
			return err
		}
		r.rest.Add(LexLess(r.costs(best)))
	}
}

// costs returns the objectives, signed so that less is better: as they are in a solution, and as variables.
func (r *ranker) costs(in Result) (values, variables []Int) {
	for _, o := range r.m.objectives {
		x := r.m.integer(o.v)
		if Sense(o.sense) == Maximize {
			x = Times(-1, x)
		}
		values, variables = append(values, Const(in.Value(x))), append(variables, x)
	}
	return values, variables
}

func (r *ranker) listTies(ctx context.Context, best Result) (Status, error) {
	level := r.m.Clone()
	values, variables := r.costs(best)
	for i, x := range variables {
		level.Add(Eq(x, values[i]))
	}
	level.objectives = nil
	solutions, outcome := level.Solutions(ctx, &r.options)
	for s := range solutions {
		if !r.offer(s, best) {
			return Feasible, nil
		}
	}
	result, err := outcome()
	return result.Status, err
}

// offer yields a solution that is new, and reports whether to go on.
func (r *ranker) offer(s, best Result) bool {
	var key []byte
	for _, v := range r.m.shown() {
		key = binary.AppendVarint(key, s.values.Value(v))
	}
	if r.seen[string(key)] {
		return true
	}
	r.seen[string(key)] = true
	best.m, best.values, best.Solutions, best.FoundBy = r.m, s.values[:r.m.data.NumVars()], int64(len(r.seen)), s.FoundBy
	r.last = best
	return r.yield(best)
}
