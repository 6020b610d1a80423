// Package results defines the record of one solver run, and the append-only file that holds a study's runs.
package results

import (
	"fmt"
	"time"
)

// Goal is what an instance asks for. It is empty when neither the file nor the solver tells.
type Goal string

// The goals.
const (
	Satisfy  Goal = "satisfy"
	Minimize Goal = "minimize"
	Maximize Goal = "maximize"
)

// Optimises reports whether the goal has an objective.
func (g Goal) Optimises() bool { return g == Minimize || g == Maximize }

// Prefers reports whether objective value a is strictly better than b.
func (g Goal) Prefers(a, b int64) bool {
	return g == Minimize && a < b || g == Maximize && a > b
}

// Status is what a run established.
type Status string

// The statuses.
const (
	Unknown       Status = "unknown"
	Feasible      Status = "feasible" // a solution, not proved optimal
	Optimal       Status = "optimal"
	Satisfied     Status = "satisfied" // a solution of an instance without an objective
	Unsatisfiable Status = "unsatisfiable"
)

// Solved reports whether the instance is settled.
func (s Status) Solved() bool { return s == Optimal || s == Satisfied || s == Unsatisfiable }

// HasSolution reports whether a solution was found.
func (s Status) HasSolution() bool { return s == Feasible || s == Optimal || s == Satisfied }

// Fault is what went wrong in a run, if anything. Whatever the solver printed before it still counts.
type Fault string

// The faults.
const (
	Crashed     Fault = "error"
	OutOfMemory Fault = "out of memory"
	Unreadable  Fault = "unreadable"
)

// Seed is a solver's random seed.
type Seed uint32

// Limits are the same for every run of a study.
type Limits struct {
	Milliseconds int64 `json:"time_limit_ms"`
	MemoryMiB    int64 `json:"memory_limit_mib"` // zero for no cap
}

// Time is the wall-clock limit.
func (l Limits) Time() time.Duration { return time.Duration(l.Milliseconds) * time.Millisecond }

// Key holds everything that decides a run's result, so a run is done only if an equal key is recorded.
type Key struct {
	File          string `json:"file"`
	FileSHA256    string `json:"file_sha256"`
	Setting       string `json:"setting"`
	Command       string `json:"command"`
	ProgramSHA256 string `json:"program_sha256"`
	Seed          Seed   `json:"seed"`
	Limits
}

// Solution is an improving solution and when it was printed.
type Solution struct {
	Seconds   float64 `json:"seconds"`
	Objective *int64  `json:"objective,omitempty"`
}

// Answer is what a solver's output says.
type Answer struct {
	Goal      Goal       `json:"goal,omitempty"`
	Status    Status     `json:"status"`
	Seconds   float64    `json:"seconds"` // until it was solved, or else until the solver stopped
	Solutions []Solution `json:"solutions,omitempty"`
	Bound     *int64     `json:"bound,omitempty"`
	Conflicts *int64     `json:"conflicts,omitempty"`
}

// Objective is the value of the best solution, or nil.
func (a Answer) Objective() *int64 {
	if len(a.Solutions) == 0 {
		return nil
	}
	return a.Solutions[len(a.Solutions)-1].Objective
}

// Run is one setting on one file with one seed.
type Run struct {
	Key
	Started time.Time `json:"started"`
	Answer
	Fault Fault  `json:"fault,omitempty"`
	Note  string `json:"note,omitempty"`
}

// ChargedSeconds is the time that tables and scores count: the whole limit unless the run solved its instance.
func (r Run) ChargedSeconds() float64 {
	if r.Status.Solved() {
		return r.Seconds
	}
	return r.Time().Seconds()
}

// Outcome is the status and the fault in a few words.
func (r Run) Outcome() string {
	switch {
	case r.Fault == "":
		return string(r.Status)
	case r.Status == Unknown:
		return string(r.Fault)
	default:
		return fmt.Sprintf("%s, %s", r.Status, r.Fault)
	}
}
