// Package routing searches tours by slack induction by string removals (Christiaens and Vanden Berghe,
// 2020): it takes a few neighbouring strings of nodes out, puts each node back where it costs least, and
// accepts the result as simulated annealing does.
package routing

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// search is the subsolver.
type search struct {
	localsearch.Context
	routes    *structure.Routes
	appraiser *localsearch.Appraiser
	judge     localsearch.Judge
	trial     *rebuilder
	current   *tour
	best      *tour
	isNew     bool // the best has not been submitted

	cooling     localsearch.Cooling
	temperature float64
	values      model.Solution
	list        []node
}

// New returns a search that looks at the model in its first slice.
func New(c localsearch.Context) subsolver.Subsolver { return &search{Context: c} }

func (*search) Ready() bool { return true }

// Merit grows with the number of nodes: the engine settles a small tour by itself.
func (s *search) Merit() float64 {
	if s.routes == nil {
		return 1
	}
	return localsearch.MeritOfSize(s.routes.Nodes) * s.appraiser.Merit()
}

func (s *search) Run() subsolver.Result {
	if s.routes == nil {
		s.routes = s.Routes()
		if s.routes == nil {
			return subsolver.Spent
		}
		s.construct()
	} else {
		s.Repeat(s.step)
	}
	if s.isNew && !s.best.isFaultless(s.best.cost()) {
		s.isNew = false
		return subsolver.Promising
	}
	if s.isNew && s.judge.IsWorthSubmitting() {
		s.isNew = !s.appraiser.Submit(s.write(s.best))
		s.follow()
	}
	return subsolver.Nothing
}

const (
	// stepsPerWork is how many places are looked at in the time of a unit of the engine's work.
	stepsPerWork      = 10
	firstRoundPerNode = 20_000 // work
	// The temperatures of a round, in costs of a short arc.
	hot, cold = 2, 0.05
	// The chance to overlook a place. Side constraints need more variety.
	blink, blinkWithSides = 0.01, 0.05
)

func (s *search) construct() {
	depots := skeleton(s.routes)
	guide := withGuidingCosts(s.routes)
	root, leaving := depots[0], costsOfLeaving(guide)
	s.trial = newRebuilder(newTour(guide, root, leaving), s.Random, s.Poll)
	s.current, s.best = newTour(guide, root, leaving), newTour(guide, root, leaving)
	s.appraiser, s.values = localsearch.NewAppraiser(s.Context, &s.routes.View), s.Lowest()
	s.judge = localsearch.NewJudge(s.appraiser)
	s.cooling = localsearch.NewCooling(firstRoundPerNode * float64(s.routes.Nodes))
	s.trial.load(depots)
	s.trial.recreate()
	s.restartFromTrial()
	s.Spend(s.trial.work / stepsPerWork)
	s.trial.work = 0
}

// withGuidingCosts lets a quantity stand in for the costs of the arcs if they have none, as when the
// objective is a time.
func withGuidingCosts(r *structure.Routes) *structure.Routes {
	if r.WholeCost || slices.ContainsFunc(r.Costs, func(cost int64) bool { return cost != 0 && cost < r.Penalty }) {
		return r
	}
	guide := *r
	guide.Costs = slices.Clone(r.Costs)
	for _, q := range r.Quantities {
		for i, transit := range q.Transits {
			if guide.Costs[i] < r.Penalty {
				guide.Costs[i] += min(max(0, transit), r.Penalty/int64(64*r.Nodes))
			}
		}
	}
	return &guide
}

func (s *search) write(t *tour) model.Solution {
	s.list = t.appendTo(s.list[:0])
	s.routes.Write(s.values, s.list)
	t.work += 20 * len(s.list) * (1 + len(t.levels))
	return s.values
}

func (s *search) trialValues() model.Solution { return s.write(s.trial.tour) }

func (s *search) candidate() localsearch.Candidate {
	cost := s.trial.cost()
	return localsearch.Candidate{Cost: cost, IsFaultless: s.trial.isFaultless(cost)}
}

func (s *search) restartFromTrial() {
	s.current.copyFrom(s.trial.tour)
	if s.judge.Restart(s.candidate(), s.trialValues) {
		s.best.copyFrom(s.current)
		s.isNew = true
	}
}

// follow goes back to the best tour if the judge has learnt more of the model since it saw that.
func (s *search) follow() {
	if s.judge.Refresh() {
		s.trial.copyFrom(s.best)
		s.restartFromTrial()
	}
}

func (s *search) step() int {
	if s.cooling.IsOver() {
		s.beginRound()
	}
	s.trial.ruin()
	s.trial.recreate()
	switch s.judge.Consider(s.candidate(), s.trialValues, s.temperature) {
	case localsearch.Rejected:
		s.trial.copyFrom(s.current)
	case localsearch.Best:
		s.best.copyFrom(s.trial.tour)
		s.isNew = true
		fallthrough
	case localsearch.Accepted:
		s.current.copyFrom(s.trial.tour)
	}
	work := s.trial.work/stepsPerWork + s.judge.TakeWork()
	s.trial.work, s.temperature = 0, s.cooling.Advance(work)
	return work
}

// beginRound starts from the best tour that anyone has, at a temperature near the cost of an arc.
func (s *search) beginRound() {
	s.trial.copyFrom(s.best)
	if best, ok := s.Best(); ok && s.judge.IsBehind(best.Cost) {
		list := s.routes.Tour(best.Values)
		if at := slices.Index(list, s.trial.root); at >= 0 {
			s.trial.load(slices.Concat(list[at:], list[:at]))
		}
	}
	s.restartFromTrial()
	var sum, legs float64
	for n := node(0); int(n) < s.routes.Nodes; n += node(1 + s.routes.Nodes/64) {
		if near := s.trial.nearest(n); len(near) > 2 && s.trial.distance(n, near[2]) < s.routes.Penalty {
			sum, legs = sum+math.Abs(float64(s.trial.distance(n, near[2]))), legs+1
		}
	}
	usual := max(1, sum) / max(1, legs)
	chance := blink
	if s.appraiser.IsAttending() {
		chance = blinkWithSides
	}
	s.trial.blink, s.trial.usualLeg = uint32(math.MaxUint32*chance), int64(usual)
	s.temperature = s.cooling.Begin(hot*usual, cold*usual)
}
