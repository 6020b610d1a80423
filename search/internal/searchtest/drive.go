package searchtest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Recorder is a listener that keeps every solution.
type Recorder struct {
	Search    *tree.Search
	Solutions [][]int64 // the decisions
	Costs     []int64
	OnTick    func() bool
}

func (r *Recorder) Solution(found *engine.Snapshot) bool {
	var values []int64
	for _, x := range r.Search.Decisions {
		values = append(values, found.Value(x))
	}
	r.Solutions, r.Costs = append(r.Solutions, values), append(r.Costs, found.Value(r.Search.Objective))
	return true
}

func (r *Recorder) Tick() bool { return r.OnTick == nil || r.OnTick() }
func (r *Recorder) AtRoot()    {}

// Ledger returns one that reads the work of a store, with some techniques off.
func Ledger(store *intvars.Store, without ...technique.ID) *technique.Ledger {
	return technique.NewLedger(technique.AllBut(technique.Of(without...)), func() int64 { return engine.Core(store).Stats.Work })
}

// Driver is a search at the propagated root, for a test to steer.
type Driver struct {
	*tree.Search
	Found *Recorder
}

// Drive begins a search.
func Drive(s *tree.Search) Driver {
	d := Driver{s, &Recorder{Search: s}}
	s.Begin(d.Found)
	return d
}

// Ready begins a search with solution phases, and without steps of the objective.
func Ready(store *intvars.Store, p problem.Problem) Driver {
	return Drive(tree.New(store, p, tree.Options{SolutionPhases: true}, Ledger(store, technique.ObjectiveSteps)))
}

// Finish runs a subsolver until the search is over.
func (d Driver) Finish(sub subsolver.Subsolver) *Recorder {
	for ; !d.Over; d.Restart() {
		sub.Run()
	}
	d.End()
	return d.Found
}

// Step makes a decision as a run does, and leaves any conflict standing.
func (d Driver) Step(decision clause.Atom) intvars.Outcome {
	d.Core.Decide(decision)
	outcome := d.Store.Propagate()
	for _, hook := range d.OnNode {
		hook(decision, outcome)
	}
	for i := 0; i < len(d.OnConflict) && outcome == intvars.Conflict; i++ {
		d.OnConflict[i]()
	}
	return outcome
}

// Fix gives a variable a value, by a bound if that will do.
func (d Driver) Fix(x intvars.Var, value int64) intvars.Outcome {
	switch value {
	case d.Store.Min(x):
		return d.Step(x.AtMost(value))
	case d.Store.Max(x):
		return d.Step(x.AtLeast(value))
	}
	return d.Step(d.Store.Equals(x, value).Atom())
}

// Visit fixes a variable and goes back to the root.
func (d Driver) Visit(x intvars.Var, value int64) intvars.Outcome {
	defer d.Core.Backtrack(0)
	return d.Fix(x, value)
}

// Find makes values of the decisions the best solution.
func (d Driver) Find(values ...int64) {
	for i, x := range d.Decisions {
		if !d.Store.IsFixed(x) {
			d.Fix(x, values[i])
		}
	}
	if !d.Store.IsFixed(d.Objective) {
		d.Fix(d.Objective, values[len(d.Decisions)])
	}
	d.Accept()
	d.Core.Backtrack(0)
}

// Branch returns the values that a decision leaves x.
func (d Driver) Branch(decision clause.Atom, x intvars.Var) []int64 {
	defer d.Core.Backtrack(d.Core.Level())
	d.Suppose(decision)
	return ValuesOf(d.Store, x)
}

// outcomes returns how often each result comes up in many draws.
func outcomes[T comparable](draw func() T) map[T]int {
	counts := map[T]int{}
	for range 400 {
		counts[draw()]++
	}
	return counts
}

func RequireDraws[T comparable](t *testing.T, want []T, draw func() T) {
	t.Helper()
	counts := outcomes(draw)
	require.Len(t, counts, len(want), counts)
	for _, result := range want {
		require.InDelta(t, 400/len(want), counts[result], 40, "%v among %v", result, counts)
	}
}
