// Package scaling turns a sum with float weights into one with integer weights.
package scaling

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
)

// Sum stands for a float sum: that is its own value over Divisor, give or take Error.
type Sum struct {
	Weights        []int64
	Divisor, Error float64
}

const (
	// A float counts as a fraction if it is this close to it, relatively: a few roundings.
	closeness = 1e-14
	// The most that the denominator of one weight may be, and the common one.
	maxDenominator, maxDivisor = 1e6, 1e9
	// Weights that are no such fractions get up to this many bits, or fewer if the sum would pass maxSum.
	weightBits, maxSum = 30, 1 << 53
)

// Of scales some weights, given the greatest magnitude of the variable of each. It is exact for decimals and other
// simple fractions. It fails if a number is not finite, or if it must round and a magnitude is infinite.
func Of(weights, magnitudes []float64) (Sum, bool) {
	var largest, total float64
	for i, w := range weights {
		if math.IsNaN(w) || math.IsInf(w, 0) {
			return Sum{}, false
		}
		if w != 0 {
			largest, total = max(largest, math.Abs(w)), total+math.Abs(w)*max(1, magnitudes[i])
		}
	}
	if divisor, ok := commonDenominator(weights); ok && divisor*largest <= maxSum && (divisor*total <= 1<<61 || math.IsInf(total, 0)) {
		return rounded(weights, divisor), true
	}
	s := rounded(weights, math.Exp2(math.Floor(min(weightBits-math.Log2(largest), math.Log2(maxSum/total)))))
	for i, w := range weights {
		if w != 0 {
			s.Error += math.Abs(w-float64(s.Weights[i])/s.Divisor) * magnitudes[i]
		}
	}
	return s, s.Divisor > 0 && !math.IsInf(s.Divisor, 0) && !math.IsInf(s.Error, 0)
}

func rounded(weights []float64, divisor float64) Sum {
	s := Sum{Weights: make([]int64, len(weights)), Divisor: divisor}
	for i, w := range weights {
		s.Weights[i] = int64(math.Round(w * divisor))
	}
	return s
}

func commonDenominator(weights []float64) (float64, bool) {
	common := int64(1)
	for _, w := range weights {
		d, ok := denominator(math.Abs(w))
		common = checked.Mul(common/checked.GCD(common, d), d)
		if !ok || common > maxDivisor {
			return 0, false
		}
	}
	return float64(common), true
}

// denominator follows the continued fraction of x.
func denominator(x float64) (int64, bool) {
	for previous, d, rest := 0.0, 1.0, x; d <= maxDenominator; {
		if math.Abs(x*d-math.Round(x*d)) <= closeness*x*d {
			return int64(d), true
		}
		rest = 1 / (rest - math.Floor(rest))
		previous, d = d, math.Floor(rest)*d+previous
	}
	return 1, false
}

// Floor returns the greatest value of the sum at which the float sum may be at most a limit, which is not NaN.
func (s Sum) Floor(limit float64) int64 {
	if math.IsInf(limit, 0) {
		return int64(math.Copysign(checked.Infinity/2, limit))
	}
	scaled := (limit + s.Error) * s.Divisor
	if nearest := math.Round(scaled); math.Abs(scaled-nearest) <= closeness*(1+math.Abs(scaled)) {
		scaled = nearest
	}
	return int64(min(max(math.Floor(scaled), -checked.Infinity/2), checked.Infinity/2))
}

// Ceil returns the least value of the sum at which the float sum may be at least a limit.
func (s Sum) Ceil(limit float64) int64 { return -s.Floor(-limit) }
