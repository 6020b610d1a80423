package solve

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestAStepThatDoesNotStopIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, release, ended := newRun(model.New(), Request{}), make(chan struct{}), make(chan struct{})
	err := r.runDetached(ctx, func(r *run) error {
		defer close(ended)
		cancel()
		<-release
		r.result.Solutions = 1
		return nil
	})
	close(release)
	<-ended
	assert.ErrorIs(t, err, errStopped)
	assert.True(t, r.stop.Load())
	assert.Zero(t, r.result.Solutions)
}

func TestAPanicInAStepReachesTheCaller(t *testing.T) {
	r := newRun(model.New(), Request{})
	failure := catch(func() { _ = r.runDetached(t.Context(), func(*run) error { panic(assert.AnError) }) })
	assert.ErrorIs(t, failure, assert.AnError)
}

func TestACancelledSolveKeepsTheSessionsEngine(t *testing.T) {
	m := model.New()
	x := m.NewVar(0, 9, 0)
	s, r := NewSession(m), Request{Sense: model.Maximize, Objective: x}
	_, err := s.Solve(t.Context(), r)
	require.NoError(t, err)
	engine := s.kept.loadedStore

	m.Add(linear(model.LinearLE, []int64{1}, 4, x))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := s.Solve(ctx, r)
	require.NoError(t, err)
	assert.Nil(t, result.Solution)

	result, err = s.Solve(t.Context(), r)
	require.NoError(t, err)
	assert.Equal(t, int64(4), result.Solution.Value(x))
	assert.Same(t, engine, s.kept.loadedStore)
}

// Wherever the deadline falls, a solve claims nothing false, and the session can go on.
func TestASessionSurvivesAStopAtAnyMoment(t *testing.T) {
	m := model.New()
	s, last := NewSession(m), m.NewVar(0, 1<<20, 0)
	for round := range int64(8) {
		for range smallModel / 4 {
			next := m.NewVar(0, 1<<20, 0)
			m.Add(linear(model.LinearLE, []int64{1, -1}, 0, last, next))
			last = next
		}
		m.Add(linear(model.LinearLE, []int64{-1}, -round, last))
		r := Request{Sense: model.Minimize, Objective: last}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Microsecond<<round)
		result, err := s.Solve(ctx, r)
		cancel()
		require.NoError(t, err)
		require.False(t, result.Complete && result.Solution == nil)
		if round%2 == 1 {
			result, err = s.Solve(t.Context(), r)
			require.NoError(t, err)
			require.Equal(t, round, result.Solution.Value(last))
		}
	}
}

// runDetached overwrites the whole run, perhaps just as the context ends on another goroutine.
func TestTheEndOfTheContextDoesNotReadTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r := newRun(model.New(), Request{})
	stop, unwatch := r.stop, r.watch(ctx)
	*r = *newRun(model.New(), Request{})
	cancel()
	unwatch()
	assert.True(t, stop.Load())
}
