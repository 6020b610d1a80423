package search

import "slices"

// bandit shares work among strategies. An arm's share is a floor, plus a boost that fades as its
// work since its last progress outgrows its work before. That has no scale of its own, so it suits
// runs of a second and of a day.
type bandit struct {
	s    *Searcher
	arms []*arm
}

type arm struct {
	strategy
	floor, boost         float64
	work, workAtProgress float64
	// clock is the arm's work divided by its share. The arm that is furthest behind runs next.
	clock float64
}

// trialWork is the work for which a new arm counts as promising.
const trialWork = 2e5

func (b *bandit) add(s strategy, floor, boost float64) {
	b.arms = append(b.arms, &arm{strategy: s, floor: floor, boost: boost})
}

func (a *arm) share() float64 {
	freshness := (a.workAtProgress + trialWork) / (a.work + trialWork)
	return a.floor + a.boost*freshness*freshness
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
	start := b.s.core.Stats.Work
	r := next.run()
	work := float64(b.s.core.Stats.Work-start) + 1
	next.work += work
	switch r {
	case progress:
		next.workAtProgress = next.work
	case spent:
		b.arms = slices.DeleteFunc(b.arms, func(a *arm) bool { return a == next })
		return nothing
	}
	next.clock += work / next.share()
	return r
}
