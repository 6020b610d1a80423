package branching

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// PseudoCostBrancher branches on a variable whose value in the relaxation is not whole: the one whose two
// branches have raised the relaxation's cost most so far (pseudo-costs; Bénichou and others, 1971).
// Once all are whole, it decides those values.
type PseudoCostBrancher struct {
	s          *tree.Search
	relaxation problem.Relaxation
	gains      [][2]meanGain // by column, down and up
	overall    meanGain
	last       choiceMade
}

// choiceMade is a decision whose gain is not known yet.
type choiceMade struct {
	column, way    int
	distance, cost float64
	conflicts      int64
	level          seam.Level
}

type meanGain struct{ sum, count float64 }

// add lets old samples fade.
func (a *meanGain) add(x float64) {
	const memory = 0.98
	a.sum, a.count = a.sum*memory+x, a.count*memory+1
}

func (a meanGain) or(fallback float64) float64 {
	if a.count == 0 {
		return fallback
	}
	return a.sum / a.count
}

// Integrality: a value this close to an integer counts as whole.
const Integrality = 1e-5

// NewPseudoCostBrancher returns a brancher with no costs yet.
func NewPseudoCostBrancher(s *tree.Search, r problem.Relaxation) *PseudoCostBrancher {
	columns, _ := r.Solution()
	return &PseudoCostBrancher{s: s, relaxation: r, gains: make([][2]meanGain, len(columns))}
}

func (f *PseudoCostBrancher) Decide(store *intvars.Store) (clause.Atom, bool) {
	columns, values := f.relaxation.Solution()
	f.learn(values)
	if values == nil {
		return clause.Atom{}, false
	}
	if j, ok := f.mostPromising(columns, values); ok {
		return f.branch(j, columns[j], values), true
	}
	return f.follow(columns, values)
}

// follow decides a value of an optimum that is whole. It takes one above its lower bound if it can, since that
// implies most.
func (f *PseudoCostBrancher) follow(columns []intvars.Var, values []float64) (decision clause.Atom, ok bool) {
	store := f.s.Store
	store.Spend(len(columns) / 8)
	for j, x := range columns {
		value := int64(math.RoundToEven(values[j]))
		if store.IsFixed(x) || ok && value == store.Min(x) || x.Shares(f.s.Objective) || value < store.Min(x) || value > store.Max(x) || !store.Contains(x, value) {
			continue
		}
		decision, ok = store.Toward(x, value), true
		if value > store.Min(x) {
			break
		}
	}
	return decision, ok
}

// learn records what the last choiceMade gained. One that failed gained all there was to gain.
func (f *PseudoCostBrancher) learn(values []float64) {
	b, core := f.last, f.s.Core
	f.last = choiceMade{}
	columns, _ := f.relaxation.Solution()
	var gain float64
	switch {
	case b.distance == 0 || columns == nil:
		return
	case core.Stats.Conflicts > b.conflicts && f.s.Goal != problem.Minimize:
		gain = 1
	case core.Stats.Conflicts > b.conflicts:
		gain = float64(f.s.Store.Max(columns[0])) - b.cost
		if f.s.Solutions == 0 {
			gain = min(gain, 2*f.overall.or(1))
		}
	case values == nil || core.Level() != b.level+1:
		return
	case f.s.Goal == problem.Minimize:
		gain = values[0] - b.cost
	}
	gain = max(0, gain) / max(b.distance, 0.01)
	f.gains[b.column][b.way].add(gain)
	f.overall.add(gain)
}

func (f *PseudoCostBrancher) mostPromising(columns []intvars.Var, values []float64) (int, bool) {
	store, usual := f.s.Store, f.overall.or(1)+1e-9
	chosen, best := 0, 0.0
	store.Spend(len(f.relaxation.Fractional()))
	for _, place := range f.relaxation.Fractional() {
		j, value := int(place), values[place]
		down := value - math.Floor(value)
		if down < Integrality || down > 1-Integrality {
			continue
		}
		x, floor := columns[j], int64(math.Floor(value))
		if floor < store.Min(x) || floor >= store.Max(x) || x.Shares(f.s.Objective) {
			continue
		}
		least := usual * 1e-3
		score := max(down*f.gains[j][0].or(usual), least) * max((1-down)*f.gains[j][1].or(usual), least)
		if score > best {
			chosen, best = j, score
		}
	}
	return chosen, best > 0
}

// branch rounds towards the best solution, or else to the nearest integer.
func (f *PseudoCostBrancher) branch(j int, x intvars.Var, values []float64) clause.Atom {
	floor := math.Floor(values[j])
	down := values[j] - floor
	up := down > 0.5
	if f.s.FollowsBest() {
		up = f.s.Best.Value(x) > int64(floor)
	}
	f.last = choiceMade{j, 0, down, values[0], f.s.Core.Stats.Conflicts, f.s.Core.Level()}
	if up {
		f.last.way, f.last.distance = 1, 1-down
		return x.AtLeast(int64(floor) + 1)
	}
	return x.AtMost(int64(floor))
}
