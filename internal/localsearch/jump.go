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
//
// An objective is one more constraint: to beat the best solution.
type Jump struct {
	Context
	e *evaluate.Evaluator
	// A decision may not move again before some step.
	tabuUntil    []int64
	steps, bumps int64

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
	return result
}

func (j *Jump) begin() {
	plan := j.Plan()
	if switches := j.Switches(); len(switches) > 0 {
		plan = j.PlanWith(switches)
	}
	j.e = evaluate.New(j.Structure, plan, j.Start(), evaluate.Options{Targeted: true})
	j.tabuUntil = make([]int64, len(j.e.Choices))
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
	// A change of the penalty below this is rounding.
	tolerance = 1e-9
)

func (j *Jump) step() {
	j.steps++
	violated := j.e.Violated()
	node := violated[j.Random.IntN(len(violated))]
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
		j.tabuUntil[m.Decision] = j.steps + 2 + j.Random.Int64N(int64(tune("TT", 3)))
	}
	j.e.Propagate()
	j.e.Commit()
}

// bump raises the weight of a node, and more so if its violation is slight. Now and then all weights fade.
func (j *Jump) bump(node evaluate.NodeID) {
	unit := j.e.Unit(node)
	j.e.SetWeight(node, j.e.Weight(node)+tune("BU", 0.3)*max(unit, math.Sqrt(unit/float64(j.e.Violation(node)))))
	j.bumps++
	if float64(j.bumps) > tune("FP", 2)*float64(j.e.NumNodes())+100 {
		j.bumps = 0
		fading := tune("FA", 0.9)
		j.e.ScaleWeights(fading, 1-fading)
	}
}
