package branching

import (
	"cmp"
	"slices"
)

// valueScores holds a score for those values of a variable that have one, by rising value.
type valueScores []valueScore

type valueScore struct {
	value int64
	score float64
}

func (v valueScores) find(value int64) (int, bool) {
	return slices.BinarySearchFunc(v, value, func(e valueScore, value int64) int { return cmp.Compare(e.value, value) })
}

// at returns the score of a value, which starts at initial.
func (v *valueScores) at(value int64, initial float64) *float64 {
	i, found := v.find(value)
	if !found {
		*v = slices.Insert(*v, i, valueScore{value, initial})
	}
	return &(*v)[i].score
}
