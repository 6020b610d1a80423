package localsearch

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTemperatureForAcceptsTheShare(t *testing.T) {
	assert.InEpsilon(t, 10/math.Ln2, TemperatureFor([]float64{10, 10}, 0.5), 0.03)
	assert.InEpsilon(t, 1/math.Log(5), TemperatureFor([]float64{1, 1e6}, 0.1), 0.03)
}

func TestRoundsCoolAndGrow(t *testing.T) {
	c := NewCooling(100)
	require.True(t, c.IsOver())
	c.Begin(8, 2)
	assert.InDelta(t, 4, c.Advance(50), 1e-9)
	assert.InDelta(t, 2, c.Advance(51), 1e-9)
	require.True(t, c.IsOver())
	c.Begin(8, 2)
	assert.InDelta(t, 4, c.Advance(75), 1e-9)
}
