package search

import (
	"github.com/lcgsolve/lcgsolve/internal/tune"
	"github.com/lcgsolve/lcgsolve/intvars"
	"slices"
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
func (s *Searcher) plan() strategy {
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
		return s.newRestarting(append(append(stack{}, s.Branchers...), s.newLabelling(s.overridingPhase())))
	}
	return s.freeSearch()
}

// overridingPhase returns the configured orders over all decisions.
func (s *Searcher) overridingPhase() Phase {
	p := Phase{Vars: s.Decisions, Degrees: s.Degrees, VarOrder: s.config.VarOrder, ValueOrder: s.config.ValueOrder}
	if p.VarOrder == AutoVar {
		p.VarOrder = DomWDeg
	}
	return p
}

var (
	modelFloor   = tune.Float("MODELFLOOR", 0.3)
	modelBoost   = tune.Float("MODELBOOST", 1)
	partialFloor = tune.Float("PARTFLOOR", 0.03)
	partialBoost = tune.Float("PARTBOOST", 0.5)
	lnsFloor     = tune.Float("LNSFLOOR", 0.3)
	lnsBoost     = tune.Float("LNSBOOST", 4)
	coreFloor    = tune.Float("COREFLOOR", 0.03)
	coreBoost    = tune.Float("COREBOOST", 0.3)
	probeFloor   = tune.Float("PROBEFLOOR", 0.03)
	probeBoost   = tune.Float("PROBEBOOST", 0.2)
)

// freeSearch shares the work among the techniques that suit the problem. The shares are relative to
// that of VSIDS.
func (s *Searcher) freeSearch() strategy {
	b := &bandit{s: s}
	add := func(t Techniques, floor, boost float64, st strategy) {
		if s.config.Emphasis&t != 0 {
			floor = emphasisShare
		}
		b.add(st, floor, boost)
	}
	if s.uses(ModelSearch) && len(s.Branchers)+len(s.Phases) > 0 {
		add(ModelSearch, modelFloor, modelBoost, s.newRestarting(s.modelSearch()).withoutPartial())
		b.arms[0].judged = true
	}
	if s.uses(ModeSwitching) && s.Goal != Minimize && s.store.NumPropagators() == 0 && s.config.Restart.Kind == AutoRestart {
		b.add(s.newModeSwitching(), 1, 0)
	} else {
		b.add(s.newRestarting(vsids{s}).withoutPartial(), 1, 1)
	}
	b.reference = b.arms[len(b.arms)-1]
	if s.uses(LinearRelaxation) && s.Relax != nil && !s.Reusable && s.Goal != FindAll {
		add(LinearRelaxation, relaxFloor, relaxBoost, &relaxedSearch{s: s})
	}
	if s.Goal != Minimize {
		return b
	}
	if s.config.Partial != NoPartial {
		b.add(afterSolution{s.newRestarting(vsids{s}), s}, partialFloor, partialBoost)
	}
	if s.uses(Neighbourhoods) {
		add(Neighbourhoods, lnsFloor, lnsBoost, &neighbourhoodSearch{s: s})
	}
	if s.uses(Cores) && len(s.Costs) > 1 && s.permanent == 0 {
		add(Cores, coreFloor, coreBoost, s.newCoreSearch())
	}
	if s.uses(ObjectiveSteps) {
		add(ObjectiveSteps, probeFloor, probeBoost, &boundProbing{s: s})
	}
	return b
}

const emphasisShare = 8

// afterSolution is a strategy that waits for the first solution.
type afterSolution struct {
	strategy
	s *Searcher
}

func (a afterSolution) ready() bool { return a.s.solutions > 0 }

// restarting is branch and bound with one brancher, under a restart sequence.
type restarting struct {
	s        *Searcher
	brancher stack
	cutoffs  cutoffs
	hints    *suggestions
	partial  *partialAssignment
	steps    objectiveSteps
}

func (s *Searcher) newRestarting(b Brancher) *restarting {
	r := &restarting{s: s, cutoffs: cutoffs{Restart: s.restartPolicy()}, hints: newSuggestions(s.store), partial: s.newPartialAssignment()}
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
	if r.hints.set(s.store, nil); s.solutions == 0 && r.cutoffs.runs < hintedRuns {
		r.hints.set(s.store, s.Hints)
	}
	cutoff := r.cutoffs.nextIn(s)
	if r.partial != nil {
		cutoff = r.partial.prepare(cutoff)
	}
	if s.uses(ObjectiveSteps) && s.Goal == Minimize {
		return r.steps.run(s, run{brancher: r.brancher, cutoff: cutoff})
	}
	return resultOf(s.explore(run{brancher: r.brancher, cutoff: cutoff}))
}
