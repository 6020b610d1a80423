package localsearch

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/localsearch/evaluate"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
)

// Jump looks for a solution by weighted violation, after Feasibility Jump (Luteberget and Sartor, 2023)
// and ViolationLS (Davies, Didier and Perron, 2024). It takes a violated constraint, and makes the best of
// a few moves that would help it. If none lowers the penalty, that constraint gets more weight.
// Until there is a solution, that takes turns with a random walk.
//
// An objective is one more constraint: to beat the best solution.
type Jump struct {
	Context
	e *evaluate.Evaluator
	// A decision may not move again before some step.
	tabuUntil    []int64
	steps, bumps int64
	// A slice that ends with fewer violated nodes than this is promising.
	fewest int
	// Stretches of weighting, each longer than the last, take turns with shorter ones of walking.
	isWalking           bool
	stretch, stretchEnd int64

	known int64 // the cost of the best solution that it has seen
	found model.Solution
	isNew bool
}

// NewJump returns a search that looks at the model in its first slice.
func NewJump(c Context) subsolver.Subsolver { return &Jump{Context: c, known: model.NoMax} }

// Ready is always true.
func (*Jump) Ready() bool { return true }

// Run takes a slice of steps.
func (j *Jump) Run() subsolver.Result {
	if j.e == nil {
		j.begin()
	}
	result := subsolver.Nothing
	if best, ok := j.Best(); ok && best.Cost < j.known {
		j.e.Load(best.Values)
		j.known = best.Cost
		if !j.e.SetTarget(best.Cost - 1) {
			return subsolver.Spent
		}
	}
	j.Repeat(func() int {
		if j.e.Broken() > 0 {
			j.step()
		} else if !j.keep() {
			result = subsolver.Spent
			return Done
		}
		return j.e.TakeWork()
	})
	if j.isNew && !j.Offer(j.e.Solution(j.found)) {
		return subsolver.Spent // the evaluator misreads this model
	}
	j.isNew = false
	if j.known == model.NoMax && result == subsolver.Nothing && j.e.Broken() < j.fewest {
		j.fewest = j.e.Broken() * 7 / 8
		return subsolver.Promising
	}
	return result
}

func (j *Jump) begin() {
	plan := j.Plan()
	if switches := j.Switches(); len(switches) > 0 {
		plan = j.PlanWith(switches)
	}
	j.e = evaluate.New(j.Structure, plan, j.Start(), evaluate.Options{Targeted: true})
	j.tabuUntil, j.fewest = make([]int64, len(j.e.Choices)), j.e.Broken()/4
	j.stretch = firstStretch * int64(len(j.e.Choices))
	j.stretchEnd = j.stretch
}

// keep notes a solution, and reports whether there may be a better one.
func (j *Jump) keep() bool {
	cost := j.e.Cost()
	if cost >= j.known {
		return false
	}
	j.found, j.known, j.isNew = append(j.found[:0], j.e.Values...), cost, true
	j.Spend(len(j.found) / 16)
	return j.Model.Sense != model.Satisfy && j.e.SetTarget(cost-1)
}

// candidate is one move or two, with what they add to the penalty.
type candidate struct {
	moves   [2]evaluate.Move
	size    int
	penalty float64
}

const (
	repairSamples = 4
	optionSamples = 6
	swapSamples   = 8
	maxTenure     = 3
	// A bump adds this share of a unit to a weight. After this many bumps for each node, weights fade to this share.
	bumpSize, bumpsPerNode, fading = 0.3, 2, 0.9
	// A change of the penalty below this is rounding.
	tolerance = 1e-9
)

func (j *Jump) step() {
	j.steps++
	violated := j.e.Violated()
	node := violated[j.Random.IntN(len(violated))]
	if j.steps > j.stretchEnd && j.known == model.NoMax {
		j.changeStretch()
	}
	if j.isWalking && j.known == model.NoMax {
		j.walk(node)
		return
	}
	best := candidate{penalty: math.Inf(1)}
	var tried [repairSamples]evaluate.Move
	n := 0
	for range repairSamples {
		if m, ok := j.e.Repair(node, j.Random); ok && j.tabuUntil[m.Decision] <= j.steps && !slices.Contains(tried[:n], m) {
			tried[n], n = m, n+1
			j.considerChanges(&best, m)
		}
	}
	for i := 0; i < swapSamples && n > 0 && best.penalty > -tolerance; i++ {
		j.considerSwap(&best, tried[i%n].Decision)
	}
	if best.penalty > -tolerance {
		j.bump(node)
	}
	if best.penalty < tolerance {
		j.take(&best)
	}
}

const (
	firstStretch = 10 // steps for each decision
	// walkingSteps is how many steps of a walk take the time of one with weights.
	walkingSteps = 4
	// walkingTemperature is about the best for random formulas.
	walkingTemperature = 0.85
)

func (j *Jump) changeStretch() {
	j.isWalking = !j.isWalking
	j.stretchEnd = j.steps + j.stretch
	if j.isWalking {
		j.e.ScaleWeights(0, 1)
		j.stretchEnd, j.stretch = j.steps+walkingSteps*j.stretch, 3*j.stretch
	}
}

// walk is a step of focused Metropolis search (Seitz, Alava and Orponen, 2005). Where no constraint is
// harder than another, weights only get in the way.
func (j *Jump) walk(node evaluate.NodeID) {
	m, ok := j.e.Repair(node, j.Random)
	if ok && m.Option == evaluate.AnyOption {
		m = j.e.RandomMove(m.Decision, j.Random)
	}
	if ok && j.e.Allows(m) && j.Accepts(j.e.Try(m), walkingTemperature) {
		j.take(&candidate{moves: [2]evaluate.Move{m}, size: 1})
	}
}

func (j *Jump) considerChanges(best *candidate, m evaluate.Move) {
	consider := func(m evaluate.Move, penalty float64) {
		if penalty < best.penalty {
			*best = candidate{moves: [2]evaluate.Move{m}, size: 1, penalty: penalty}
		}
	}
	if m.Option != evaluate.AnyOption {
		consider(m, j.e.Try(m))
		return
	}
	if scores := j.e.ScoreOptions(m.Decision); scores != nil {
		first := j.Random.IntN(len(scores))
		for i := range scores {
			m.Option = int64((first + i) % len(scores))
			if scores[m.Option] < best.penalty && j.e.Allows(m) {
				consider(m, scores[m.Option])
			}
		}
		return
	}
	for range min(optionSamples, j.e.Choices[m.Decision].Size()-1) {
		if other := j.e.RandomMove(m.Decision, j.Random); j.e.Allows(other) {
			consider(other, j.e.Try(other))
		}
	}
}

func (j *Jump) considerSwap(best *candidate, d evaluate.Decision) {
	if !j.e.SwapsKeepCounts(d) {
		return
	}
	moves, ok := j.e.Swap(d, j.Random)
	if !ok {
		return
	}
	j.e.Make(moves[0])
	j.e.Make(moves[1])
	j.e.Propagate()
	if j.e.Penalty < best.penalty {
		*best = candidate{moves, 2, j.e.Penalty}
	}
	j.e.Undo()
}

func (j *Jump) take(c *candidate) {
	for _, m := range c.moves[:c.size] {
		j.e.Make(m)
		j.tabuUntil[m.Decision] = j.steps + 2 + j.Random.Int64N(maxTenure)
	}
	j.e.Propagate()
	j.e.Commit()
}

// bump raises the weight of a node, and more so if its violation is slight. Now and then all weights fade.
func (j *Jump) bump(node evaluate.NodeID) {
	unit := j.e.Unit(node)
	j.e.SetWeight(node, j.e.Weight(node)+bumpSize*max(unit, math.Sqrt(unit/float64(j.e.Violation(node)))))
	j.bumps++
	if j.bumps > bumpsPerNode*int64(j.e.NumNodes())+100 {
		j.bumps = 0
		j.e.ScaleWeights(fading, 1-fading)
	}
}
