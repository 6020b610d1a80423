package lcg

import (
	"context"
	"iter"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
)

// Solve finds a solution, or if the model has objectives, the best one.
//
// When ctx ends or a limit is reached, Solve returns the best so far, and no error: the status says
// how far it got. An error is a [*MisuseError], [ErrInternal], or a failure to write the proof.
//
// A panic in your propagator or brancher reaches the caller of Solve, whichever worker ran it.
func (m *Model) Solve(ctx context.Context, options *Options) (Result, error) {
	return m.run(ctx, options.orDefault(), m.once, nil)
}

// Solutions returns an iterator over all solutions, or if the model has objectives, over ever better
// ones. The search runs on the goroutine of the loop, as the loop asks for more, and each loop starts
// it anew. The model must not change meanwhile.
//
// After a loop, outcome returns what [Model.Solve] would: whether the search got to its end, and any
// error.
func (m *Model) Solutions(ctx context.Context, options *Options) (solutions iter.Seq[Result], outcome func() (Result, error)) {
	return m.iterate(ctx, options.orDefault(), m.once)
}

// Solver solves one model again and again, and keeps what it has learnt. Between solves the model may
// gain variables and constraints, and change its objectives. Assumptions, bounds on an objective and
// enumerated solutions never carry over.
//
// A Solver does not presolve, and runs one solve at a time. A solve with several workers or a proof,
// or a hint on a sum, and the search for any objective but the first, starts afresh. Use [Model.Retire] for
// constraints that will never hold again.
type Solver struct {
	m       *Model
	session *solve.Session
	data    *model.Model // that the session is about
	busy    bool
}

// NewSolver returns a solver for a model.
func NewSolver(m *Model) *Solver { return &Solver{m: m} }

// Solve is [Model.Solve] with the solver's knowledge.
func (s *Solver) Solve(ctx context.Context, options *Options) (Result, error) {
	return s.m.run(ctx, options.orDefault(), s.again, nil)
}

// Solutions is [Model.Solutions] with the solver's knowledge.
func (s *Solver) Solutions(ctx context.Context, options *Options) (solutions iter.Seq[Result], outcome func() (Result, error)) {
	return s.m.iterate(ctx, options.orDefault(), s.again)
}

// solveFunc answers a request about a model.
type solveFunc func(context.Context, solve.Request) (solve.Result, error)

func (m *Model) once(ctx context.Context, r solve.Request) (solve.Result, error) {
	return solve.Once(ctx, m.data, r)
}

func (s *Solver) again(ctx context.Context, r solve.Request) (solve.Result, error) {
	if s.busy {
		return solve.Result{}, &MisuseError{Subject: "the solver", Err: invalid("it is in the middle of another solve")}
	}
	s.busy = true
	defer func() { s.busy = false }()
	if s.data != s.m.data {
		s.session, s.data = solve.NewSession(s.m.data), s.m.data
	}
	return s.session.Solve(ctx, r)
}

func (m *Model) iterate(ctx context.Context, o Options, e solveFunc) (iter.Seq[Result], func() (Result, error)) {
	var result Result
	err := m.Err()
	return func(yield func(Result) bool) { result, err = m.run(ctx, o, e, yield) },
		func() (Result, error) { return result, err }
}

// run is one solve. If yield is not nil, it is given every solution.
func (m *Model) run(ctx context.Context, o Options, e solveFunc, yield func(Result) bool) (Result, error) {
	r, err := m.request(o)
	if err != nil {
		return Result{}, err
	}
	r.All, r.WantsLastOnly = yield != nil && len(m.objectives) == 0, yield == nil
	if r.All {
		r.Projection = m.shown()
	}
	if _, onSums, _ := m.hints(o.Hints); onSums != nil && o.Proof == nil {
		e = m.hintingSums(onSums)
	}
	if o.Proof != nil {
		if err := m.checkProvable(r); err != nil {
			return Result{}, err
		}
		e = m.proving(e, o)
	}
	if len(m.objectives) > 1 {
		e = m.lexicographic(e)
	}
	if o.Progress != nil {
		r.OnProgress = func(state solve.Result) { o.Progress(m.result(state)) }
	}
	r.OnSolution = func(state solve.Result) bool {
		if o.Progress != nil {
			o.Progress(m.result(state))
		}
		return yield == nil || yield(m.result(state))
	}
	state, err := e(ctx, r)
	state.Complete = state.Complete && (r.All || state.Solution == nil || len(m.objectives) > 0)
	result := m.result(state)
	m.asAssumed(result.FailedAssumptions, o)
	if len(state.Assumed) > 0 {
		result.Unbounded = m.integers(state.Assumed)
	}
	return result, exported(err)
}
