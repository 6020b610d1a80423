package checked

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func saturated(n *big.Int) int64 {
	if !n.IsInt64() {
		return int64(n.Sign()) * Infinity
	}
	return max(n.Int64(), -Infinity)
}

func TestAgainstExactArithmetic(t *testing.T) {
	numbers := []int64{-Infinity + 1, -1 << 62, -1 << 32, -7, -2, -1, 0, 1, 2, 6, 1 << 31, 1 << 62, Infinity - 1}
	for _, a := range numbers {
		for _, b := range numbers {
			x, y := big.NewInt(a), big.NewInt(b)
			assert.Equal(t, saturated(new(big.Int).Add(x, y)), Add(a, b), "%d + %d", a, b)
			assert.Equal(t, saturated(new(big.Int).Mul(x, y)), Mul(a, b), "%d · %d", a, b)
			assert.Equal(t, new(big.Int).GCD(nil, nil, x, y).Int64(), GCD(a, b), "gcd(%d, %d)", a, b)
			if b > 0 {
				floor := new(big.Int).Div(x, y).Int64()
				assert.Equal(t, []int64{floor, floor, -floor, -floor}, []int64{FloorDiv(a, b), FloorDiv(-a, -b), CeilDiv(-a, b), CeilDiv(a, -b)}, "%d / %d", a, b)
			}
		}
	}
}

func TestInfinitySticks(t *testing.T) {
	assert.EqualValues(t, int64(Infinity), Add(Infinity, -5))
	assert.EqualValues(t, int64(-Infinity), Add(5, math.MinInt64))
	assert.EqualValues(t, int64(Infinity), Abs(math.MinInt64))
}
