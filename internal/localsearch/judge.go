package localsearch

import (
	"cmp"
	"math"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Judge decides which candidates a search of some structure accepts, as simulated annealing does. While the
// appraiser attends to the rest of the model, the energy is the true cost plus a weighted violation.
type Judge struct {
	a             *Appraiser
	current, best verdict
	wasAttending  bool
	// pressure is the weight of the violation, in temperatures. It rises while the search stays violated.
	pressure float64
	// surprise is how much the true change in cost usually differs from the one that the search sees.
	surprise float64
	work     int
}

// Candidate is what a search knows of an assignment.
type Candidate struct {
	Cost int64 // with any penalties
	// IsFaultless says that the constraints that the search sees all hold.
	IsFaultless bool
}

type verdict struct {
	Candidate
	whole Appraisal
}

// Outcome is what becomes of a candidate.
type Outcome uint8

// The outcomes. The best is accepted too.
const (
	Rejected Outcome = iota
	Accepted
	Best
)

// NewJudge returns one that has seen no candidate.
func NewJudge(a *Appraiser) Judge {
	return Judge{a: a, best: verdict{Candidate: Candidate{Cost: model.NoMax}}, pressure: 10}
}

// appraise asks for the values only if it needs them.
func (j *Judge) appraise(c Candidate, values func() model.Solution) verdict {
	if !c.IsFaultless {
		return verdict{Candidate: c}
	}
	if !j.a.view.WholeCost && !j.a.IsAttending() {
		j.a.Attend(values())
		j.wasAttending = j.a.IsAttending()
	}
	if !j.wasAttending {
		return verdict{c, Appraisal{Cost: c.Cost + j.a.view.Offset}}
	}
	whole, work := j.a.Appraise(values())
	j.work += work
	return verdict{c, whole}
}

func (v *verdict) isBetter(than *verdict) bool {
	if !v.IsFaultless || !than.IsFaultless {
		return v.IsFaultless || !than.IsFaultless && v.Cost < than.Cost
	}
	return cmp.Or(cmp.Compare(v.whole.Violation, than.whole.Violation), cmp.Compare(v.whole.Cost, than.whole.Cost)) < 0
}

// Restart makes a candidate the current one, and reports whether it is the best.
func (j *Judge) Restart(c Candidate, values func() model.Solution) bool {
	j.current = j.appraise(c, values)
	return j.noteCurrent() == Best
}

func (j *Judge) noteCurrent() Outcome {
	if !j.current.isBetter(&j.best) {
		return Accepted
	}
	j.best = j.current
	return Best
}

// Refresh reports whether the appraiser has just begun to attend. The search must then restart from its best.
func (j *Judge) Refresh() bool {
	if j.wasAttending == j.a.IsAttending() {
		return false
	}
	j.wasAttending, j.best = true, verdict{Candidate: Candidate{Cost: model.NoMax}}
	return true
}

const (
	pressureStep = 1.002
	maxPressure  = 1e9
)

// Consider judges a candidate against the current one.
func (j *Judge) Consider(c Candidate, values func() model.Solution, temperature float64) Outcome {
	allowed, seen := temperature*j.a.c.Random.ExpFloat64(), float64(c.Cost-j.current.Cost)
	if !j.wasAttending || !c.IsFaultless || !j.current.IsFaultless {
		if seen > allowed {
			return Rejected
		}
		j.current = j.appraise(c, values)
		return j.noteCurrent()
	}
	if j.current.whole.Violation > 0 {
		j.pressure = min(j.pressure*pressureStep, maxPressure)
	} else {
		j.pressure = max(j.pressure/pressureStep, 1)
	}
	weight := j.pressure * temperature
	if seen > allowed+weight*j.current.whole.Violation+3*j.surprise && j.a.c.Random.IntN(32) > 0 {
		return Rejected
	}
	v := j.appraise(c, values)
	change := float64(v.whole.Cost - j.current.whole.Cost)
	j.surprise += (math.Abs(change-seen) - j.surprise) / 64
	if change+weight*(v.whole.Violation-j.current.whole.Violation) > allowed && !v.isBetter(&j.best) {
		return Rejected
	}
	j.current = v
	return j.noteCurrent()
}

// IsWorthSubmitting reports whether the best candidate may be, or lead to, the best solution so far.
func (j *Judge) IsWorthSubmitting() bool {
	known := j.a.c.BestCost()
	isKnown := j.wasAttending || j.a.view.WholeCost
	return j.best.IsFaultless && (!isKnown || j.best.whole.Cost < known)
}

// IsBehind reports whether a solution with some cost is better than the best candidate.
func (j *Judge) IsBehind(cost int64) bool {
	return !j.best.IsFaultless || j.best.whole.Violation > 0 || cost < j.best.whole.Cost
}

// TakeWork returns the work done since it was last called.
func (j *Judge) TakeWork() (work int) {
	work, j.work = j.work, 0
	return work
}

// MeritOfSize is the merit of a search among some number of nodes or tasks. The engine proves what is
// small, and makes no headway on what is large.
func MeritOfSize(n int) float64 {
	const even = 100
	return min(max(math.Pow(float64(n)/even, 3), 0.02), 4)
}

// IsViolated reports whether the current candidate breaks some constraint that the search does not see.
func (j *Judge) IsViolated() bool { return j.current.whole.Violation > 0 }
