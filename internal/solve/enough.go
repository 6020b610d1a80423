package solve

import (
	"math"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Enough says when an optimisation that has a solution may end without a proof. A field that is 0 or nil says nothing.
type Enough struct {
	RelativeGap float64
	AbsoluteGap int64
	Target      *int64
	Stall       time.Duration
}

// hasEnough is false once the gap is closed, since the search is then about to end with a proof.
func (r *run) hasEnough() bool {
	e, result := &r.Enough, &r.result
	if *e == (Enough{}) || result.Solution == nil || r.Sense == model.Satisfy {
		return false
	}
	objective, gap := result.Solution.Value(r.Objective), int64(math.MaxInt64)
	if result.HasBound {
		gap = max(objective-result.Bound, result.Bound-objective)
	}
	isOnTarget := e.Target != nil && (objective == *e.Target || objective < *e.Target == (r.Sense == model.Minimize))
	isClose := gap <= e.AbsoluteGap || result.HasBound && float64(gap) <= e.RelativeGap*max(1, math.Abs(float64(objective)))
	return gap > 0 && (isOnTarget || isClose || e.Stall > 0 && time.Since(r.improvedAt) >= e.Stall)
}
