package scaling

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSimpleFractionsAreExact(t *testing.T) {
	tenth := 0.1
	s, ok := Of([]float64{3 * tenth, -1.25, 1.0 / 3, 0}, []float64{1, math.Inf(1), 5, 5})
	require.True(t, ok)
	assert.Equal(t, Sum{[]int64{18, -75, 20, 0}, 60, 0}, s)
	assert.EqualValues(t, 18, s.Floor(0.3))
	assert.EqualValues(t, 18, s.Ceil(3*tenth))
	assert.EqualValues(t, 19, s.Ceil(0.301))
}

func TestTheErrorIsAsStated(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		size := math.Pow(10, float64(random.IntN(40)-20))
		weights, most := []float64{size * random.NormFloat64(), size * random.Float64()}, int64(1)<<random.IntN(40)
		s, ok := Of(weights, []float64{float64(most), float64(most)})
		require.True(t, ok)
		x, y := random.Int64N(most+1), -random.Int64N(most+1)
		want, got := weights[0]*float64(x)+weights[1]*float64(y), s.Weights[0]*x+s.Weights[1]*y
		require.InDelta(t, want, float64(got)/s.Divisor, s.Error+1e-13*size*float64(most))
		require.LessOrEqual(t, s.Error, 1e-3*size*float64(most))
	}
}

func TestWhatCannotBeScaledIsRefused(t *testing.T) {
	for _, weights := range [][]float64{{math.NaN(), 1}, {1, math.Inf(-1)}, {math.Pi, math.E}} {
		_, ok := Of(weights, []float64{math.Inf(1), 1})
		assert.False(t, ok, weights)
	}
}
