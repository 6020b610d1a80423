package solve

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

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
		for range 4096 {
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
