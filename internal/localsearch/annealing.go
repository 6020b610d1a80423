package localsearch

import (
	"github.com/lcgsolve/lcgsolve/internal/localsearch/evaluate"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// Annealing is simulated annealing on any model (Kirkpatrick, Gelatt and Vecchi, 1983). Its energy is the
// cost plus the weighted violation. It cools in rounds that grow longer, each from the best solution.
type Annealing struct {
	Context
	e     *evaluate.Evaluator
	moves mover
	cost  int64

	cooling     Cooling
	temperature float64
	// pressure is a factor on all weights. It eases while the search keeps meeting solutions.
	pressure         float64
	steps, work      int // in this period
	periodsSinceSafe int

	known int64 // the cost of the best solution that it has seen
	found model.Solution
	isNew bool
}

// NewAnnealing returns a search that looks at the model in its first slice, or nil if there is no objective.
func NewAnnealing(c Context) subsolver.Subsolver {
	if c.Model.Sense == model.Satisfy {
		return nil
	}
	return &Annealing{Context: c}
}

// Ready waits for a solution.
func (a *Annealing) Ready() bool {
	_, ok := a.Best()
	return ok
}

// Run takes a slice of steps.
func (a *Annealing) Run() subsolver.Result {
	best, _ := a.Best()
	if a.e == nil {
		a.e = evaluate.New(a.Structure, a.Plan(), best.Values, evaluate.Options{})
		a.moves = newMover(a.e, a.Random)
		a.cooling = NewCooling(max(minFirstRound, firstRoundPerDecision*float64(len(a.e.Choices))))
	}
	a.Spend(a.e.TakeWork())
	if len(a.e.Choices) == 0 {
		return subsolver.Spent
	}
	a.known = best.Cost
	a.Repeat(a.step)
	if a.isNew && !a.Offer(a.e.Solution(a.found)) {
		return subsolver.Spent // the evaluator misreads this model
	}
	a.isNew = false
	return subsolver.Nothing
}

const (
	minFirstRound, firstRoundPerDecision = 1e6, 2000 // work
	// period is the number of steps between changes of the temperature and the weights.
	period = 128
	// A weight that is violated all through a round grows by e to this power. Weights that move faster than
	// the search make it chase noise.
	growthPerRound, maxGrowthPerPeriod = 20, 0.03
	// The pressure eases this many times as fast.
	easing = 10
)

func (a *Annealing) step() int {
	if a.cooling.IsOver() {
		a.beginRound()
	}
	kind, made := a.moves.make()
	change := 0.0
	if made {
		change = float64(a.e.Cost()-a.cost) + a.pressure*a.e.Penalty
	}
	accepted := made && a.Accepts(change, a.temperature)
	if accepted {
		a.accept()
	} else {
		a.e.Undo()
	}
	work := a.e.TakeWork() + 2
	a.moves.learn(kind, work, accepted && change != 0)
	a.steps, a.work = a.steps+1, a.work+work
	if a.steps == period {
		a.endPeriod()
	}
	return work
}

func (a *Annealing) accept() {
	a.e.Commit()
	a.cost = a.e.Cost()
	if a.e.Broken() > 0 {
		return
	}
	a.periodsSinceSafe = 0
	if a.cost < a.known {
		a.found, a.known, a.isNew = append(a.found[:0], a.e.Values...), a.cost, true
		a.Spend(len(a.found) / 16)
	}
}

// maxPeriodsAstray is how long the search may go without meeting a solution before it goes back to the best.
const maxPeriodsAstray = 2000

func (a *Annealing) endPeriod() {
	a.temperature = a.cooling.Advance(a.work)
	pace := min(maxGrowthPerPeriod, growthPerRound*a.cooling.ShareOf(a.work))
	a.steps, a.work = 0, 0
	a.moves.rebalance()
	for _, node := range a.e.Violated() {
		a.e.SetWeight(node, min(a.e.Weight(node)*(1+pace), 1e100))
	}
	if a.e.Broken() == 0 || a.periodsSinceSafe == 0 {
		a.pressure *= 1 - pace*easing
	}
	if a.pressure < 1e-6 {
		a.e.ScaleWeights(a.pressure, 1e-3*a.temperature)
		a.pressure = 1
	}
	if a.e.Broken() > 0 {
		a.periodsSinceSafe++
	}
	if a.periodsSinceSafe > maxPeriodsAstray {
		a.loadBest()
	}
}

func (a *Annealing) loadBest() {
	if best, _ := a.Best(); a.isNew && a.known <= best.Cost {
		a.e.Load(a.found)
	} else {
		a.e.Load(best.Values)
	}
	a.cost, a.periodsSinceSafe = a.e.Cost(), 0
}

const (
	temperatureSamples = 300
	// A round ends where this many times fewer rises are accepted than at its start.
	coolingRatio = 50
)

// beginRound takes its temperatures from what random moves add to the cost of the best solution.
func (a *Annealing) beginRound() {
	a.loadBest()
	var rises []float64
	for left := a.SliceWork() / 2; left > 0 && len(rises) < temperatureSamples; {
		a.Poll()
		if _, made := a.moves.make(); made && a.e.Cost() > a.cost {
			rises = append(rises, float64(a.e.Cost()-a.cost))
		}
		a.e.Undo()
		work := a.e.TakeWork() + 4
		left -= work
		a.Spend(work)
	}
	share := [...]float64{0.003, 0.02, 0.1}[a.cooling.Rounds()%3] // no one start suits all models
	hot := TemperatureFor(rises, share)
	if a.cooling.Rounds() == 0 {
		a.e.ScaleWeights(0, 2*TemperatureFor(rises, 0.5))
		a.pressure = 1
	}
	a.temperature = a.cooling.Begin(hot, min(hot/3, TemperatureFor(rises, share/coolingRatio)))
}
