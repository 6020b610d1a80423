package lcg

import (
	"math"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
)

// Status is what a solve has established.
type Status uint8

// The statuses.
const (
	Unknown    Status = iota // stopped with no solution, and no proof that there is none
	Infeasible               // there is no solution
	Feasible                 // there is a solution; there may be others, or better ones
	Optimal                  // there is a solution, and no better one
	Exhausted                // an enumeration has yielded every solution
)

// String returns the name of the status in lower case.
func (s Status) String() string {
	return nameOf(uint8(s), "unknown", "infeasible", "feasible", "optimal", "exhausted")
}

// Result is the state of a solve, at its end or on the way. It holds the best or latest solution, if
// there is one, and stays valid whatever the solver does next.
type Result struct {
	Status Status
	// Solutions counts the solutions so far; when optimising, the improving ones.
	Solutions int64
	// Objective is the solution's value of the first objective.
	Objective int64
	// Bound, if HasBound, is a value of the first objective that no solution is better than.
	Bound    int64
	HasBound bool

	// FailedAssumptions cannot all be true, if the status is Infeasible. They may have spare members;
	// see [Model.Explain].
	FailedAssumptions []Bool
	// Unbounded lists the variables that have no bounds and imply none, and so were given the widest range
	// that their arithmetic allows. Infeasible, Optimal, Exhausted and Bound hold within those ranges.
	Unbounded []Int
	// OutOfMemory says that [Options.MemoryLimit] ended the search.
	OutOfMemory bool
	Stats       Stats
	// FoundBy names the technique that found the solution.
	FoundBy string

	m *Model
	// These are the model's at the time.
	data      *model.Model
	numbering numbering
	values    model.Solution
	tallies   *technique.Tallies
}

// Stats counts what a solve has done, over all its workers.
type Stats struct {
	Decisions, Conflicts, Restarts, Propagations int64
	// LearntClauses and LearntLiterals include those that have been forgotten since.
	LearntClauses, LearntLiterals int64
	// Backjumps counts the conflicts that undid more than one decision.
	Backjumps int64
	// Work measures effort in a way that does not depend on the machine. A core does some tens of
	// millions a second.
	Work int64
	// PeakDepth is the greatest number of decisions that were in force at once.
	PeakDepth int64
	// Integers, Booleans and Propagators give the size of the engine of one worker.
	Integers, Booleans, Propagators int
	LoadTime, SearchTime            time.Duration
}

// TechniqueStats is what one part of the solver has cost and gained. A technique that runs within
// another, as a neighbourhood does within "lns", counts for both.
type TechniqueStats struct {
	Name       string
	Runs, Work int64
	// Solutions counts those that were the best so far, and Bounds the improvements of the bound.
	Solutions, Bounds int64
	// Changes counts the rewrites of a presolve pass, the cuts of a separator, or the moves that a local search tried.
	Changes int64
}

// Techniques lists the parts of the solver that ran. It is empty until the solve has ended.
func (r Result) Techniques() []TechniqueStats {
	if r.tallies == nil {
		return nil
	}
	var list []TechniqueStats
	for id, t := range r.tallies {
		if t.Runs > 0 {
			list = append(list, TechniqueStats{technique.ID(id).String(), t.Runs, t.Work, t.Solutions, t.Bounds, t.Changes})
		}
	}
	return list
}

// HasSolution reports whether r holds a solution.
func (r Result) HasSolution() bool { return r.values != nil }

// Value returns the value of x in the solution. It returns 0 if there is none, or if x is not valid,
// belongs to another model, or has a variable that is newer than the solution.
func (r Result) Value(x Int) int64 {
	if !r.HasSolution() {
		return 0
	}
	if serial, ok := r.m.bare(x); ok && int(r.numbering.variable(serial).Base()) < len(r.values) {
		return r.values.Value(r.numbering.variable(serial))
	}
	l, err := r.m.flatten(x)
	if err != nil {
		return 0
	}
	value := l.offset
	for i, serial := range l.vars {
		v := r.numbering.variable(serial)
		if int(v) >= len(r.values) {
			return 0
		}
		value = checked.Add(value, checked.Mul(l.weights[i], r.values[v]))
	}
	return value
}

// ValueOf is [Result.Value] in any integer type.
func ValueOf[N Integer](r Result, x Int) N { return N(r.Value(x)) }

// Values returns the [Result.Value] of each of xs.
func (r Result) Values(xs []Int) []int64 {
	values := make([]int64, len(xs))
	for i, x := range xs {
		values[i] = r.Value(x)
	}
	return values
}

// IsTrue reports whether b is true in the solution.
func (r Result) IsTrue(b Bool) bool { return r.Value(b.Int()) == 1 }

// Gap returns |Objective - Bound| / max(1, |Objective|), or +Inf if either is missing.
func (r Result) Gap() float64 {
	if !r.HasSolution() || !r.HasBound {
		return math.Inf(1)
	}
	return math.Abs(float64(r.Objective-r.Bound)) / max(1, math.Abs(float64(r.Objective)))
}

// AppendSolution appends the solution, if there is one, as users of the model's format expect it: the
// "v" lines of the competitions for CNF, WCNF and OPB, and else a line "name = value;" for each output.
func (r Result) AppendSolution(text []byte) []byte {
	if !r.HasSolution() {
		return text
	}
	// Outputs that are newer than the solution have no values in it.
	file, data := r.m.file, *r.data
	for file.Model = &data; len(data.Outputs) > 0 && r.predates(data.Outputs[len(data.Outputs)-1]); {
		data.Outputs = data.Outputs[:len(data.Outputs)-1]
	}
	return file.AppendSolution(text, r.values)
}

func (r Result) predates(o model.Output) bool {
	return r.data.NumVars() > len(r.values) && (len(o.Vars) == 0 || int(o.Vars[0].Base()) >= len(r.values))
}

// result translates the state of a solve.
func (m *Model) result(r solve.Result) Result {
	first, s := m.firstObjective(), r.Stats
	result := Result{
		Status: status(r, first.sense), Solutions: r.Solutions, Bound: r.Bound, HasBound: r.HasBound,
		OutOfMemory: r.OutOfMemory, m: m, data: m.data, numbering: m.numbering, values: r.Solution, tallies: r.Tallies,
		Stats: Stats{
			Decisions: s.Decisions, Conflicts: s.Conflicts, Restarts: s.Restarts, Propagations: s.Propagations,
			LearntClauses: s.Learnt, LearntLiterals: s.LearntLits, Backjumps: s.Backjumps, Work: s.Work,
			PeakDepth: s.PeakDepth, Integers: s.Integers, Booleans: s.Booleans, Propagators: s.Propagators,
			LoadTime: s.LoadTime, SearchTime: s.SearchTime,
		},
	}
	if r.Solution != nil {
		result.Objective, result.FoundBy = r.Solution.Value(first.v), r.FoundBy.String()
	}
	for _, v := range r.Failed {
		result.FailedAssumptions = append(result.FailedAssumptions, m.boolean(v))
	}
	return result
}

func status(r solve.Result, sense model.Sense) Status {
	switch {
	case r.Solution == nil && r.Complete:
		return Infeasible
	case r.Solution == nil:
		return Unknown
	case !r.Complete:
		return Feasible
	case sense == model.Satisfy:
		return Exhausted
	}
	return Optimal
}
