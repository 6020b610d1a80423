package search

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// A strategy makes a run, or a few, from the root.
type strategy interface {
	run() result
}

// result is what a strategy has to show for its work.
type result uint8

const (
	nothing  result = iota
	progress        // a better solution or bound
	spent           // it will never have more to show
)

func resultOf(end ending) result {
	if end == improved {
		return progress
	}
	return nothing
}

// plan puts together the search that the configuration asks for.
func (s *searcher) plan() strategy {
	c := s.config
	defer s.addWarmUps()
	switch {
	case c.VarOrder == VSIDS:
		return s.newRestarting(vsids{s})
	case c.VarOrder != AutoVar || c.ValueOrder != AutoValue:
		return s.newRestarting(s.newLabelling(s.overridingPhase()))
	case !c.Free:
		return s.newRestarting(s.modelSearch())
	case s.store.Mode() == intvars.NoLearning:
		return s.newRestarting(append(s.ownBranchers(), s.newLabelling(s.overridingPhase())))
	}
	return s.freeSearch()
}

// overridingPhase returns the configured orders over all decisions.
func (s *searcher) overridingPhase() phase {
	p := phase{Vars: s.Decisions, Degrees: s.Degrees, VarOrder: s.config.VarOrder, ValueOrder: s.config.ValueOrder}
	if p.VarOrder == AutoVar {
		p.VarOrder = DomWDeg
	}
	return p
}

// restarting is branch and bound with one brancher, under a restart sequence.
type restarting struct {
	s        *searcher
	brancher stack
	cutoffs  cutoffs
	hints    *hintBrancher
	partial  *partialAssignment
	steps    objectiveSteps
}

func (s *searcher) newRestarting(b Brancher) *restarting {
	r := &restarting{s: s, cutoffs: cutoffs{Restart: s.restartPolicy()}, hints: newHintBrancher(s.store), partial: s.newPartialAssignment()}
	r.brancher = stack{r.hints, r.partial, b}
	return r
}

// withoutPartial leaves partial assignments to another strategy.
func (r *restarting) withoutPartial() *restarting {
	r.partial = nil
	r.brancher = slices.Delete(r.brancher, 1, 2)
	return r
}

// Hints lead this many runs at most, since they may be far from any solution.
const hintedRuns = 3

func (r *restarting) run() result {
	s := r.s
	if s.warmUp() {
		return nothing
	}
	r.hints.set(s.store, nil)
	if s.solutions == 0 && r.cutoffs.runs < hintedRuns {
		r.hints.set(s.store, s.Hints)
	}
	cutoff := r.cutoffs.nextIn(s)
	if r.partial != nil {
		cutoff = r.partial.prepare(cutoff)
	}
	if s.uses(ObjectiveSteps) && s.Goal == problem.Minimize {
		return r.steps.run(s, run{brancher: r.brancher, cutoff: cutoff})
	}
	return resultOf(s.explore(run{brancher: r.brancher, cutoff: cutoff}))
}
