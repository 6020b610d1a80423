package solve

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestASessionRefutedByBoundingCanGainAVariable(t *testing.T) {
	m := model.New()
	m.Add(linear(model.LinearLE, []int64{8}, -1, m.NewVar(1, 1<<61, 0)))
	s := NewSession(m)
	for range 3 {
		result, err := s.Solve(t.Context(), Request{})
		require.NoError(t, err)
		assert.True(t, result.Complete)
		assert.Nil(t, result.Solution)
		m.NewBool(0)
	}
}
