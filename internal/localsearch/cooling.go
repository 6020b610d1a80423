package localsearch

import (
	"math"
	"slices"
)

// Cooling is a series of rounds, in each of which a temperature falls geometrically. Nobody knows how
// long a run will last, so the rounds grow: whenever it ends, a fair part of its work went into one.
type Cooling struct {
	hot, cold    float64
	length, done float64 // in work
	rounds       int
}

const roundGrowth = 1.5

// NewCooling returns a series that waits for its first round, which will take some work.
func NewCooling(work float64) Cooling {
	return Cooling{length: work / roundGrowth, done: work}
}

// Begin starts a round, and returns its first temperature.
func (c *Cooling) Begin(hot, cold float64) float64 {
	*c = Cooling{hot: hot, cold: cold, length: c.length * roundGrowth, rounds: c.rounds + 1}
	return hot
}

// Advance counts some work, and returns the temperature.
func (c *Cooling) Advance(work int) float64 {
	c.done += float64(work)
	return c.hot * math.Pow(c.cold/c.hot, min(1, c.done/c.length))
}

// ShareOf returns the part of this round that some work is.
func (c *Cooling) ShareOf(work int) float64 { return float64(work) / c.length }

// IsOver reports whether it is time to begin a round.
func (c *Cooling) IsOver() bool { return c.done >= c.length }

// Rounds returns the number that have begun.
func (c *Cooling) Rounds() int { return c.rounds }

// TemperatureFor returns the temperature at which a given share of some rises in energy is accepted.
func TemperatureFor(rises []float64, share float64) float64 {
	if len(rises) == 0 {
		rises = []float64{1}
	}
	lo, hi := slices.Min(rises)/100, slices.Max(rises)*100
	for hi > 1.02*lo {
		middle, accepted := math.Sqrt(lo*hi), 0.0
		for _, rise := range rises {
			accepted += math.Exp(-rise / middle)
		}
		if accepted > share*float64(len(rises)) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return lo
}
