// Package localsearch holds the subsolvers that move between whole assignments. They prove little, but
// a move costs a microsecond where a run of the engine costs milliseconds.
//
// Jump and Annealing work on any model. Matching, and the packages routing and scheduling, work on what
// package structure has found, and leave the rest of the model to an Appraiser.
package localsearch

import (
	"math/rand/v2"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// Host is the worker that runs a local search.
type Host interface {
	// Spend charges work, and reports whether to go on.
	Spend(work int) bool
	// Best returns the best solution so far, whoever found it.
	Best() (subsolver.Solution, bool)
	// Offer hands over some values for good, and reports whether they are a solution.
	Offer(values model.Solution) bool
	// Propose has the engine look briefly for a better solution that has the given values, or most of them.
	// It reports whether there was an engine to ask.
	Propose(hints []model.Hint) bool
	// ProveBound says that no solution costs less.
	ProveBound(cost int64)
	// CountMoves adds to the number of moves that have been looked at.
	CountMoves(n int)
}

// Context is what a local search is given. Its methods must run under interrupt.Catch.
type Context struct {
	Host
	*structure.Structure
	Random *rand.Rand
}

// SliceWork returns the work of one slice: some milliseconds, and enough to pay for checking a solution.
func (c *Context) SliceWork() int { return max(200_000, 8*c.Size) }

// BestCost returns the cost of the best solution so far, or one that any solution beats.
func (c *Context) BestCost() int64 {
	if best, ok := c.Best(); ok {
		return best.Cost
	}
	return model.NoMax
}

// Repeat takes steps, each of which returns its work, for a slice or until one returns a negative number.
func (c *Context) Repeat(step func() (work int)) {
	const batch = 2000
	for left := c.SliceWork(); left > 0; {
		work, steps := 0, 0
		for ; work < batch; steps++ {
			more := step()
			if more < 0 {
				left = 0
				break
			}
			work += more + 1
		}
		c.CountMoves(steps)
		left -= work
		if !c.Spend(work) {
			return
		}
	}
}

// Done is what a step returns to end the slice.
const Done = -1

// Accepts is the rule of Metropolis for a change in energy.
func (c *Context) Accepts(change, temperature float64) bool {
	return change <= 0 || change < 20*temperature && change < temperature*c.Random.ExpFloat64()
}
