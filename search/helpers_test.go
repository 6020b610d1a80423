package search

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

func inBothModes(t *testing.T, test func(t *testing.T, store *intvars.Store)) {
	t.Run("learning", func(t *testing.T) { test(t, intvars.NewStore(intvars.Learning, nil)) })
	t.Run("plain", func(t *testing.T) { test(t, plainStore()) })
}

func plainStore() *intvars.Store { return intvars.NewStore(intvars.NoLearning, nil) }

func newVars(store *intvars.Store, n int, lo, hi int64) []intvars.Var {
	vars := make([]intvars.Var, n)
	for i := range vars {
		vars[i] = store.NewVar(lo, hi)
	}
	return vars
}

// varOf returns a variable with the given rising values.
func varOf(store *intvars.Store, values ...int64) intvars.Var {
	var ranges []intvars.Range
	for _, v := range values {
		if n := len(ranges); n > 0 && ranges[n-1].Hi == v-1 {
			ranges[n-1].Hi = v
		} else {
			ranges = append(ranges, intvars.Range{Lo: v, Hi: v})
		}
	}
	return store.NewVarIn(ranges...)
}

func valuesOf(store *intvars.Store, x intvars.Var) []int64 {
	var values []int64
	for v := store.Min(x); v <= store.Max(x); v = store.Next(x, v) {
		values = append(values, v)
	}
	return values
}

func atMost(store *intvars.Store, limit int64, terms ...intvars.Var) {
	store.Post(propagators.SumAtMost(clause.True, terms, limit))
}

func sumOf(store *intvars.Store, terms ...intvars.Var) intvars.Var {
	var lo, hi int64
	var negated []intvars.Var
	for _, x := range terms {
		lo, hi, negated = lo+store.Min(x), hi+store.Max(x), append(negated, x.Neg())
	}
	sum := store.NewVar(lo, hi)
	atMost(store, 0, append(slices.Clone(terms), sum.Neg())...)
	atMost(store, 0, append(negated, sum)...)
	return sum
}

// differ removes the value of either variable from the other.
type differ struct{ vars [2]intvars.Var }

func (p differ) Attach(s *intvars.Store) intvars.Cost {
	s.Watch(p.vars[0], intvars.BecomesFixed)
	s.Watch(p.vars[1], intvars.BecomesFixed)
	return intvars.Constant
}

func (p differ) Propagate(s *intvars.Store) bool {
	for i, x := range p.vars {
		if s.IsFixed(x) {
			return s.Remove(p.vars[1-i], s.Min(x), intvars.Note(i))
		}
	}
	return true
}

func (p differ) Explain(e *intvars.Explanation, note intvars.Note) {
	e.Equal(p.vars[note], e.Min(p.vars[note]))
}

func allDifferent(store *intvars.Store, vars ...intvars.Var) {
	for i, x := range vars {
		for _, y := range vars[:i] {
			store.Post(differ{[2]intvars.Var{y, x}})
		}
	}
}

// recorder is a listener that keeps every solution.
type recorder struct {
	s         *searcher
	solutions [][]int64 // the decisions
	costs     []int64
	onTick    func() bool
}

func (r *recorder) Solution(found *engine.Snapshot) bool {
	solution := r.s.sampleOf(found.Value)
	r.solutions, r.costs = append(r.solutions, solution.values), append(r.costs, solution.cost)
	return true
}

func (r *recorder) Tick() bool { return r.onTick == nil || r.onTick() }
func (r *recorder) AtRoot()    {}

// ready returns a searcher at the propagated root, for a test to drive.
func ready(store *intvars.Store, p problem.Problem, config Config) *searcher {
	s := new(searcher).Init(store, p, config)
	s.listener = &recorder{s: s}
	s.restart()
	return s
}

func solveFully(t *testing.T, s *searcher) *recorder {
	t.Helper()
	r := &recorder{s: s}
	require.True(t, s.Run(r))
	return r
}

// step makes a decision as a run does, and leaves any conflict standing.
func (s *searcher) step(decision clause.Atom) intvars.Outcome {
	s.core.Decide(decision)
	outcome := s.store.Propagate()
	s.reportNode(decision, outcome)
	if outcome == intvars.Conflict {
		call(s.hooks.conflict)
	}
	return outcome
}

func (s *searcher) fix(x intvars.Var, value int64) intvars.Outcome {
	return s.step(assign(s.store, x, value))
}

// visit fixes a variable and goes back to the root.
func (s *searcher) visit(x intvars.Var, value int64) intvars.Outcome {
	defer s.core.Backtrack(0)
	return s.fix(x, value)
}

// branch returns the values that a decision leaves x.
func (s *searcher) branch(decision clause.Atom, x intvars.Var) []int64 {
	defer s.core.Backtrack(s.core.Level())
	s.suppose(decision)
	return valuesOf(s.store, x)
}

func (s *searcher) finishWarmUps() (runs int) {
	for ; !s.over && s.warmUp(); s.restart() {
		runs++
	}
	return runs
}

// outcomes returns how often each result comes up in many draws.
func outcomes[T comparable](draw func() T) map[T]int {
	counts := map[T]int{}
	for range 400 {
		counts[draw()]++
	}
	return counts
}

func requireDraws[T comparable](t *testing.T, want []T, draw func() T) {
	t.Helper()
	counts := outcomes(draw)
	require.Len(t, counts, len(want), counts)
	for _, result := range want {
		require.InDelta(t, 400/len(want), counts[result], 40, "%v among %v", result, counts)
	}
}
