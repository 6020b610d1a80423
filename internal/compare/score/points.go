package score

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// The heights of the curve whose integral is the area.
const (
	heightUnanswered = 5000
	heightUnproved   = 1250
	heightQuality    = 2500
)

// MaxArea is the area of a run that finds nothing.
func MaxArea(limits results.Limits) float64 { return heightUnanswered * limits.Time().Seconds() }

func (in Instance) award(round []Entry) {
	for i := range round {
		entry := &round[i]
		entry.Area = in.area(entry.Run)
		for j, rival := range round {
			if i != j {
				entry.Score += in.score(entry.Run, rival.Run)
				entry.IScore += in.iscore(entry.Run, rival.Run)
			}
		}
	}
}

// score gives a point to the better answer, a proof being better than none, and splits the point
// for equal answers in inverse proportion to their times.
func (in Instance) score(run, rival results.Run) float64 {
	switch {
	case run.Status == results.Unknown:
		return 0
	case run.Status.Solved() && !rival.Status.Solved():
		return 1
	case rival.Status.Solved() && !run.Status.Solved():
		return 0
	case in.beats(run, rival):
		return 1
	case in.beats(rival, run):
		return 0
	}
	total := run.ChargedSeconds() + rival.ChargedSeconds()
	if total == 0 {
		return 0.5
	}
	return rival.ChargedSeconds() / total
}

// iscore ignores proofs of optimality and time.
func (in Instance) iscore(run, rival results.Run) float64 {
	switch {
	case run.Status == results.Unknown || in.beats(rival, run):
		return 0
	case in.beats(run, rival):
		return 1
	default:
		return 0.5
	}
}

// beats reports whether run has an answer where rival has none, or a better objective value.
func (in Instance) beats(run, rival results.Run) bool {
	if run.Status == results.Unknown || rival.Status == results.Unknown {
		return run.Status != results.Unknown
	}
	own, other := in.finalValue(run), in.finalValue(rival)
	return own != nil && other != nil && in.Goal.Prefers(*own, *other)
}

// finalValue stands in for a value that was not printed: the best one if it was proved optimal,
// and otherwise the worst.
func (in Instance) finalValue(run results.Run) *int64 {
	switch {
	case !run.Status.HasSolution():
		return nil
	case run.Objective() != nil:
		return run.Objective()
	case run.Status == results.Optimal:
		return in.Best
	default:
		return in.Worst
	}
}

func (in Instance) isBest(entry Entry, round []Entry) bool {
	return (entry.Objective() != nil || entry.Status == results.Optimal) &&
		!slices.ContainsFunc(round, func(rival Entry) bool { return in.beats(rival.Run, entry.Run) })
}

// area integrates over seconds a curve that falls with each solution, and to zero once solved.
func (in Instance) area(run results.Run) float64 {
	end := run.ChargedSeconds()
	area, since, height := 0.0, 0.0, float64(heightUnanswered)
	for _, solution := range run.Solutions {
		until := min(solution.Seconds, end)
		area += height * (until - since)
		since, height = until, heightUnproved+heightQuality*in.gap(solution.Objective)
	}
	return area + height*(end-since)
}

// gap places a value between the best, 0, and the worst, 1.
func (in Instance) gap(value *int64) float64 {
	switch {
	case value == nil || in.Best == nil:
		return 1
	case *in.Best == *in.Worst:
		return 0
	default:
		return distance(*value, *in.Best) / distance(*in.Worst, *in.Best)
	}
}

// distance neither overflows nor, as subtracting floats would, loses a small gap between huge values.
func distance(a, b int64) float64 {
	return float64(uint64(max(a, b)) - uint64(min(a, b)))
}
