package score

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

func found(value int64, seconds float64) results.Solution {
	return results.Solution{Seconds: seconds, Objective: &value}
}

// minimising is a run with a limit of 10 s.
func minimising(setting string, status results.Status, seconds float64, solutions ...results.Solution) results.Run {
	return results.Run{
		Key:    results.Key{File: "f", Setting: setting, Seed: 1, Limits: results.Limits{Milliseconds: 10_000}},
		Answer: results.Answer{Goal: results.Minimize, Status: status, Seconds: seconds, Solutions: solutions},
	}
}

func TestPointsFollowTheDefinitions(t *testing.T) {
	for goal, sign := range map[results.Goal]int64{results.Minimize: 1, results.Maximize: -1} {
		runs := []results.Run{
			minimising("quick", results.Optimal, 2, found(sign*30, 1), found(sign*10, 2)),
			minimising("slow", results.Optimal, 6, found(sign*10, 4)),
			minimising("unproved", results.Feasible, 10.1, found(sign*10, 1)),
			minimising("worse", results.Feasible, 10, found(sign*20, 2)),
			minimising("nothing", results.Unknown, 10),
			minimising("crash", results.Unknown, 0.1),
		}
		for i := range runs {
			runs[i].Goal = goal
		}
		runs[5].Fault = results.Crashed
		c := Compare(runs, nil)
		assert.Empty(t, c.Contradictions)
		assert.Equal(t, []Standing{
			{Setting: "quick", Solved: 1, Best: 1, Seconds: 2, Points: Points{4 + 6.0/8, 4, 5000 + 3750}},
			{Setting: "slow", Solved: 1, Best: 1, Seconds: 6, Points: Points{4 + 2.0/8, 4, 4*5000 + 2*1250}},
			{Setting: "unproved", Best: 1, Seconds: 10, Points: Points{3, 4, 5000 + 9*1250}},
			{Setting: "worse", Seconds: 10, Points: Points{2, 2, 2*5000 + 8*2500}},
			{Setting: "nothing", Seconds: 10, Points: Points{0, 0, 50_000}},
			{Setting: "crash", Faults: 1, Seconds: 10, Points: Points{0, 0, 50_000}},
		}, c.Standings, goal)
	}
}

func TestSeedsAreAveragedAndPartialRoundsLeftOut(t *testing.T) {
	decide := func(file, setting string, seed results.Seed, seconds float64) results.Run {
		run := minimising(setting, results.Unsatisfiable, seconds)
		run.File, run.Seed, run.Conflicts = file, seed, new(int64(5))
		return run
	}
	c := Compare([]results.Run{
		decide("f", "b", 1, 3), decide("f", "a", 1, 1), decide("f", "a", 2, 2), decide("f", "b", 2, 2),
		decide("g", "a", 1, 0), decide("g", "b", 1, 0), decide("h", "a", 1, 1),
	}, []string{"a", "b"})
	assert.Equal(t, 3, c.Rounds)
	assert.Equal(t, 1, c.PartialRounds)
	assert.Equal(t, Standing{
		Setting: "a", Solved: 3, Seconds: 3, Conflicts: new(int64(15)),
		Points: Points{Score: (0.75+0.5)/2 + 0.5, IScore: 1, Area: (1.5*5000 + 0) / 2},
	}, c.Standings[0])
}

func TestGapIsExactForExtremeValues(t *testing.T) {
	near := Instance{Best: new(int64(math.MaxInt64 - 4)), Worst: new(int64(math.MaxInt64))}
	assert.Equal(t, 0.25, near.gap(new(int64(math.MaxInt64-3))))
	wide := Instance{Best: new(int64(math.MinInt64)), Worst: new(int64(math.MaxInt64))}
	assert.Equal(t, 0.5, wide.gap(new(int64(0))))
}

func TestContradictions(t *testing.T) {
	bounded := minimising("a", results.Unknown, 10)
	bounded.Bound = new(int64(4))
	for claim, run := range map[string]results.Run{
		"says unsatisfiable":   minimising("a", results.Unsatisfiable, 1),
		"says 5 is optimal":    minimising("a", results.Optimal, 1, found(5, 1)),
		"says nothing beats 4": bounded,
	} {
		c := Compare([]results.Run{
			run, minimising("b", results.Feasible, 10, found(3, 1)), minimising("c", results.Feasible, 10, found(9, 1)),
		}, nil)
		require.Len(t, c.Contradictions, 1)
		assert.Equal(t, "f: a (seed 1) "+claim+", but b (seed 1) found a solution of value 3", c.Contradictions[0].String())
		assert.Equal(t, []int{1, 0}, []int{c.Standings[0].Disputed, c.Standings[1].Disputed})
		entries := c.Entries()
		assert.Equal(t, []bool{true, true, false}, []bool{entries[0].Contradicted, entries[1].Contradicted, entries[2].Contradicted})
	}
}
