package strategy

import (
	"math"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// lpRecord is what the relaxation has cost and gained.
type lpRecord struct {
	reference                *GlueMeter
	work, treeWork, nearWork int64
	// Of the runs from the root: all conflicts, those that the relaxation found, and the levels in their clauses.
	conflicts, ownConflicts, glue int64
	// The objective's bound before any search, how far the relaxation alone lifts it, and the work that that took.
	firstBound, raised float64
	workAtRaise        int64
	isAtRoot           bool // it is still solving or cutting there
}

const (
	leastMerit, trialMerit, greatestMerit = 0.03, 0.6, 8
	// The trial lasts so much work, and more for each Boolean of the store.
	trialWork, trialWorkPerVar = 1e6, 30
	// A relaxation that has closed more than this share of the gap is tight.
	tightShare = 0.7
)

// Merit is high during a trial, while the root closes the gap, if the relaxation is tight, and if its clauses are so
// much better than those of VSIDS as to make up for their price.
func (r *lpSearch) Merit() float64 {
	trial := trialWork + trialWorkPerVar*float64(r.s.Core.NumVars())
	spent := float64(r.treeWork)
	if r.isAtRoot && r.treeWork == 0 {
		spent = float64(r.work)
	}
	merit, closed := leastMerit+trialMerit/(1+square(spent/trial)), r.closed()
	if r.isAtRoot {
		freshness := (float64(r.workAtRaise) + trial) / (float64(r.work) + trial)
		merit += 6 * square(closed*freshness)
	}
	if r.conflicts == 0 {
		return merit
	}
	const doubt = 3 // conflicts, so that the first few prove little
	own := float64(r.ownConflicts) / float64(r.conflicts+doubt)
	merit += 4 * max(0, closed-tightShare) / (1 - tightShare) * min(1, 3*own)
	if glue, work, ok := r.reference.PerConflict(); ok {
		merit += own * math.Pow(glue*float64(r.conflicts)/float64(r.glue), 3) * work * float64(r.conflicts) / float64(r.treeWork)
	}
	return min(merit, greatestMerit)
}

// noteRoot takes the optimum at the root, as the value of a variable that the objective is a view of.
func (r *lpSearch) noteRoot(x intvars.Var, value float64) {
	store, objective := r.s.Store, r.s.Objective
	scale := (float64(store.Max(objective)) - float64(store.Min(objective))) / max(1, float64(store.Max(x))-float64(store.Min(x)))
	r.noteBound(float64(store.Min(objective)) + scale*(value-float64(store.Min(x))))
}

func (r *lpSearch) noteBound(bound float64) {
	raised := bound - r.firstBound
	if raised > 1.001*r.raised {
		r.workAtRaise = r.work
	}
	r.raised = max(r.raised, raised)
}

// closed returns the share of the gap that the relaxation has closed. A bound that started far out says nothing.
func (r *lpSearch) closed() float64 {
	s := r.s
	if s.Solutions == 0 {
		return min(r.raised, 0.4)
	}
	best, bound := float64(s.BestCost), r.firstBound+r.raised
	raised := min(r.raised, max(math.Abs(best), math.Abs(bound)))
	return raised / (raised + max(1, best-bound))
}

func square(x float64) float64 { return x * x }
