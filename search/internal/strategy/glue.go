package strategy

import (
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// GlueMeter is a subsolver that measures the clauses that it learns. It gets more work while they span
// fewer levels than those of a reference.
type GlueMeter struct {
	subsolver.Subsolver
	Search    *tree.Search
	Reference *GlueMeter // nil for the reference itself
	// IsForFinding gives it the greatest merit until an optimisation has a solution, and then no more than the reference.
	IsForFinding bool

	glue, learnt, work float64 // sums that decay
}

const (
	glueMemory = 0.9
	maxMerit   = 4
)

// Run runs the subsolver.
func (g *GlueMeter) Run() subsolver.Result {
	before, after := g.Search.Core.Stats, &g.Search.Core.Stats
	result := g.Subsolver.Run()
	g.glue = g.glue*glueMemory + float64(after.LearntGlue-before.LearntGlue)
	g.learnt = g.learnt*glueMemory + float64(after.Learnt-before.Learnt)
	g.work = g.work*glueMemory + float64(after.Work-before.Work)
	return result
}

// PerConflict returns the mean glue and work of the latest conflicts, if there were any.
func (g *GlueMeter) PerConflict() (glue, work float64, ok bool) {
	return g.glue / g.learnt, g.work / g.learnt, g.learnt >= 1
}

// Merit compares the mean glues.
func (g *GlueMeter) Merit() float64 {
	if g.Reference == nil || g.learnt < 1 || g.Reference.learnt < 1 {
		return 1
	}
	if g.IsForFinding && g.Search.Goal == problem.Minimize && g.Search.Solutions == 0 {
		return maxMerit // the modeller's search is usually the way to a first solution
	}
	ratio := g.Reference.glue / g.Reference.learnt / (g.glue / g.learnt)
	if g.IsForFinding && g.Search.Goal == problem.Minimize {
		ratio = min(ratio, 1)
	}
	return min(max(ratio*ratio, 1.0/maxMerit), maxMerit)
}
