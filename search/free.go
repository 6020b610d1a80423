package search

import (
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
)

// freeSearch shares the work among the techniques that suit the problem.
func (s *searcher) freeSearch() strategy {
	b := &bandit{s: s}
	add := func(t Techniques, st strategy, w weight) *arm {
		if s.config.Emphasis&t != 0 {
			w.floor = emphasisShare
		}
		return b.add(st, w)
	}
	if s.uses(ModelSearch) && len(s.Branchers)+len(s.Phases) > 0 {
		add(ModelSearch, s.newRestarting(s.modelSearch()).withoutPartial(), weight{floor: 0.3, boost: 1}).judged = true
	}
	if s.uses(ModeSwitching) && s.Goal != problem.Minimize && engine.Store(s.store).NumPropagators() == 0 && s.config.Restart.Kind == AutoRestart {
		b.reference = b.add(s.newModeSwitching(), weight{floor: 1})
	} else {
		b.reference = b.add(s.newRestarting(vsids{s}).withoutPartial(), weight{floor: 1, boost: 1})
	}
	if s.uses(LinearRelaxation) && s.Relax != nil && !s.Reusable && s.Goal != problem.FindAll {
		add(LinearRelaxation, &lpSearch{s: s}, weight{floor: 2, boost: 2}) // it rations itself
	}
	if s.Goal != problem.Minimize {
		return b
	}
	if s.config.Partial != NoPartial {
		b.add(afterSolution{s.newRestarting(vsids{s}), s}, weight{floor: 0.03, boost: 0.5})
	}
	if s.uses(Neighbourhoods) {
		add(Neighbourhoods, &neighbourhoodSearch{s: s}, weight{floor: 0.3, boost: 4})
	}
	if s.uses(Cores) && len(s.Costs) > 1 && s.permanent == 0 {
		add(Cores, s.newCoreSearch(), weight{floor: 0.03, boost: 0.3})
	}
	if s.uses(ObjectiveSteps) {
		add(ObjectiveSteps, &boundProbing{s: s}, weight{floor: 0.03, boost: 0.2})
	}
	return b
}

// emphasisShare is the floor of the technique that a configuration stresses.
const emphasisShare = 8

// afterSolution is a strategy that waits for the first solution.
type afterSolution struct {
	strategy
	s *searcher
}

func (a afterSolution) ready() bool { return a.s.solutions > 0 }
