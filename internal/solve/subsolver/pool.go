package subsolver

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Solution is a solution of the presolved model. Nobody may change its values.
type Solution struct {
	Values model.Solution
	Cost   int64 // the objective, signed so that less is better
}

// Pool holds a few good solutions that differ, and the bound on the cost. Each worker has its own.
type Pool struct {
	solutions []Solution // best first; of equals, the newest
	// Bound is a cost that no solution is below, unless it is one in the pool.
	Bound int64
}

const poolSize = 4

// Add takes in a solution if it is among the best, and reports whether it is better than all before.
func (p *Pool) Add(s Solution) (improves bool) {
	improves = len(p.solutions) == 0 || s.Cost < p.solutions[0].Cost
	if slices.ContainsFunc(p.solutions, func(old Solution) bool { return old.Cost == s.Cost && slices.Equal(old.Values, s.Values) }) {
		return false
	}
	at, _ := slices.BinarySearchFunc(p.solutions, s.Cost, func(old Solution, cost int64) int { return cmp.Compare(old.Cost, cost) })
	p.solutions = slices.Insert(p.solutions, at, s)
	p.solutions = slices.Delete(p.solutions, min(len(p.solutions), poolSize), len(p.solutions))
	return improves
}

// Best returns the best solution, if there is one.
func (p *Pool) Best() (Solution, bool) {
	if len(p.solutions) == 0 {
		return Solution{}, false
	}
	return p.solutions[0], true
}

// Solutions returns the solutions, best first.
func (p *Pool) Solutions() []Solution { return p.solutions }
