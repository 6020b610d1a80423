package search

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
)

// bandit shares work among strategies. An arm's share is a floor, plus a boost that fades as its
// work since its last progress outgrows its work before. That has no scale of its own, so it suits
// runs of a second and of a day.
type bandit struct {
	s    *searcher
	arms []*arm
	// reference is the arm whose clauses the judged arms are compared with.
	reference *arm
}

// weight is the share of an arm, in units of about that of VSIDS.
type weight struct{ floor, boost float64 }

type arm struct {
	strategy
	weight
	work, workAtProgress float64
	// clock is the arm's work divided by its share. The arm that is furthest behind runs next.
	clock float64
	// A judged arm gets more work while its clauses span fewer levels than the reference's.
	judged       bool
	glue, learnt float64 // sums that fade
}

// trialWork is the work for which a new arm counts as promising.
const trialWork = 2e5

func (b *bandit) add(s strategy, w weight) *arm {
	b.arms = append(b.arms, &arm{strategy: s, weight: w})
	return b.arms[len(b.arms)-1]
}

func (a *arm) share() float64 {
	freshness := (a.workAtProgress + trialWork) / (a.work + trialWork)
	return a.floor + a.boost*freshness*freshness
}

const (
	glueMemory = 0.9
	maxMerit   = 4
)

// merit is the factor on the share of a judged arm.
func (b *bandit) merit(a *arm) float64 {
	if !a.judged || a.learnt < 1 || b.reference.learnt < 1 {
		return 1
	}
	if b.s.Goal == problem.Minimize && b.s.solutions == 0 {
		return maxMerit // the modeller's search is usually the way to a first solution
	}
	ratio := b.reference.glue / b.reference.learnt / (a.glue / a.learnt)
	return min(max(ratio*ratio, 1.0/maxMerit), maxMerit)
}

// A waiting strategy is not always able to run.
type waiting interface {
	ready() bool
}

func (a *arm) ready() bool {
	w, ok := a.strategy.(waiting)
	return !ok || w.ready()
}

func (b *bandit) run() result {
	var next *arm
	for _, a := range b.arms {
		if a.ready() && (next == nil || a.clock < next.clock) {
			next = a
		}
	}
	for _, a := range b.arms {
		a.clock = max(a.clock, next.clock) // waiting earns no credit
	}
	before, after := b.s.core.Stats, &b.s.core.Stats
	r := next.run()
	work := float64(after.Work-before.Work) + 1
	next.glue = next.glue*glueMemory + float64(after.LearntGlue-before.LearntGlue)
	next.learnt = next.learnt*glueMemory + float64(after.Learnt-before.Learnt)
	next.work += work
	switch r {
	case progress:
		next.workAtProgress = next.work
	case spent:
		b.arms = slices.DeleteFunc(b.arms, func(a *arm) bool { return a == next })
		return nothing
	}
	next.clock += work / (next.share() * b.merit(next))
	return r
}
