package lcg

import (
	"errors"
	"io"
	"log/slog"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/solve"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// Options adjusts one solve. A nil *Options is the same as the zero value, which suits most models.
// The time limit is the context's.
type Options struct {
	// Assumptions must be true, in this solve only.
	Assumptions []Bool
	// Hints are values to try first. They need not cover the variables, nor be feasible: the search repairs them.
	Hints []Hint

	// These end an optimisation early, with the status Feasible, if they are not 0 or nil: once [Result.Gap] is at most
	// RelativeGap; once the first objective is within AbsoluteGap of its bound, or as good as Target; or once the
	// best solution has stood for StallLimit.
	RelativeGap float64
	AbsoluteGap int64
	Target      *int64
	StallLimit  time.Duration

	// Seed drives every random choice. Unless the context or the memory ends first, or FreeRunning is
	// set, the same model and options give the same result on any machine, though not in every release.
	Seed uint64
	// WorkLimit, if not 0, ends the search after this much of [Stats.Work] for each worker.
	WorkLimit int64
	// MemoryLimit, if not 0, is the number of bytes that the whole process may hold during the solve.
	// Near it the solver forgets learnt clauses, and if that does not help, it stops.
	MemoryLimit int64

	// Workers is the number of differing searches that run side by side and share what they find, up to
	// [MaxWorkers]. An enumeration or a proof has one worker.
	Workers int
	// FreeRunning lets workers go on without waiting for each other. That is faster, but not repeatable.
	FreeRunning bool

	// FreeSearch lets the solver depart from the model's own search. It is implied if there is none.
	FreeSearch bool
	// NoLearning searches depth first and learns no clauses from conflicts, as classic solvers do.
	NoLearning bool
	// NoPresolve leaves the model as it is written.
	NoPresolve bool
	// Configure may change the search that the other options and the model have chosen.
	Configure func(*search.Config)

	// Proof receives a DRAT proof, as text unless BinaryProof is set. It is whole only if the status is
	// [Infeasible] and there is no error. The model must be a CNF file as it was read, solved for one
	// solution, with learning and without assumptions.
	Proof       io.Writer
	BinaryProof bool

	// Progress is called with the state of the solve at each solution, and about every millisecond of
	// search. It runs on the goroutine that solves, and must not change the model.
	Progress func(Result)
	// Logger receives the phases of the solve and each improvement, at level Info.
	Logger *slog.Logger
}

// MaxWorkers is the greatest value of [Options.Workers].
const MaxWorkers = 1024

func (o *Options) orDefault() Options {
	if o == nil {
		return Options{}
	}
	return *o
}

// request translates the options. It only reads the model.
func (m *Model) request(o Options) (r solve.Request, err error) {
	if err := m.Err(); err != nil {
		return r, err
	}
	first := m.firstObjective()
	r = solve.Request{
		Sense: first.sense, Objective: first.v, Extensions: solverExtensions(m.extensions),
		Presolve: !o.NoPresolve, Workers: o.Workers, FreeRunning: o.FreeRunning,
		WorkLimit: o.WorkLimit, MemoryLimit: o.MemoryLimit, Log: o.Logger,
		Enough: solve.Enough{RelativeGap: o.RelativeGap, AbsoluteGap: o.AbsoluteGap, Target: o.Target, Stall: o.StallLimit},
	}
	if o.NoLearning {
		r.Mode = intvars.NoLearning
	}
	r.Assumptions, err = m.literals(o.Assumptions)
	if err != nil {
		return r, &MisuseError{Subject: "the assumptions", Err: err}
	}
	r.Hints, _, err = m.hints(o.Hints)
	if err != nil {
		return r, &MisuseError{Subject: "the hints", Err: err}
	}
	r.Search = m.configure(o)
	if err := errors.Join(o.checkLimits(), r.Search.Validate(r.Mode)); err != nil {
		return r, &MisuseError{Subject: "the options", Err: refusal{err}}
	}
	return r, nil
}

func (o *Options) checkLimits() error {
	switch {
	case o.WorkLimit < 0 || o.MemoryLimit < 0 || !(o.RelativeGap >= 0) || o.AbsoluteGap < 0 || o.StallLimit < 0:
		return errors.New("a limit is negative")
	case o.Workers < 0 || o.Workers > MaxWorkers:
		return errors.New("the number of workers is negative, or above 1024")
	}
	return nil
}

func (m *Model) configure(o Options) search.Config {
	c := solve.Configure(search.Config{Seed: o.Seed, Free: o.FreeSearch}, m.data, m.hasBrancher())
	if c.Free {
		c.SolutionPhases, c.Techniques = true, search.AllTechniques
		if c.Restart.Kind != search.NoRestart {
			c.Partial, c.RestartNogoods = search.RGPA, o.NoLearning
		}
	}
	if o.Configure != nil {
		o.Configure(&c)
	}
	return c
}
