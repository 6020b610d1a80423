package report

import (
	"math"
	"strconv"
)

// Starting a process takes about this long, so shorter times say nothing.
const shortestSeconds = 0.001

type axis struct {
	title       string
	low, high   float64
	logarithmic bool
	ticks       []float64
}

// fraction places a value between 0 and 1.
func (a axis) fraction(value float64) float64 {
	value = min(max(value, a.low), a.high)
	if a.logarithmic {
		return math.Log(value/a.low) / math.Log(a.high/a.low)
	}
	return (value - a.low) / (a.high - a.low)
}

// timeAxis is logarithmic, from the power of ten below the earliest time, and ends at the limit.
func timeAxis(title string, earliest, limit float64) axis {
	exponent := int(math.Floor(math.Log10(min(max(earliest, shortestSeconds), limit/10))))
	a := axis{title: title, low: math.Pow10(exponent), high: limit, logarithmic: true}
	// A tick too near the limit's would run into its label.
	for ; a.fraction(math.Pow10(exponent)) < 0.92; exponent++ {
		a.ticks = append(a.ticks, math.Pow10(exponent))
	}
	a.ticks = append(a.ticks, limit)
	return a
}

// integerAxis is linear, and covers low to high with a few round, whole ticks.
func integerAxis(title string, low, high float64) axis {
	// Past 2^53 neighbouring integers are the same float, so the least step grows with the values.
	leastStep := max(1, max(math.Abs(low), math.Abs(high))*1e-14)
	if high-low < leastStep {
		low, high = low-leastStep, high+leastStep
	}
	step := roundStep(max((high-low)/6, leastStep))
	first, last := math.Floor(low/step), math.Ceil(high/step)
	a := axis{title: title, low: first * step, high: last * step}
	for i := range int(last-first) + 1 {
		a.ticks = append(a.ticks, (first+float64(i))*step)
	}
	return a
}

// roundStep is the least of 1, 2, 5, 10, 20, … that is not below rough.
func roundStep(rough float64) float64 {
	magnitude := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*magnitude >= rough {
			return factor * magnitude
		}
	}
	return 10 * magnitude
}

func tickLabel(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
