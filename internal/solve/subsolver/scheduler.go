package subsolver

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
)

// Scheduler deals out work among subsolvers. The share of each is a floor, plus a boost that fades
// as its work since its last progress outgrows its work before. That has no scale of its own, so it
// suits runs of a second and of a day.
type Scheduler struct {
	ledger  *technique.Ledger
	entries []*entry
}

// Share is the claim of a subsolver on the work, in units of about that of VSIDS.
type Share struct {
	Floor, Boost float64
	// Delay is the work that a subsolver with a share of 1 does before this one starts.
	Delay float64
}

type entry struct {
	Subsolver
	Share
	id                   technique.ID
	work, workAtProgress float64
	// clock is the work divided by the share. The entry that is furthest behind runs next.
	clock float64
}

// trialWork is the work for which a new subsolver counts as promising.
const trialWork = 2e5

// NewScheduler returns a scheduler with nothing to run.
func NewScheduler(ledger *technique.Ledger) *Scheduler { return &Scheduler{ledger: ledger} }

// Add enters a subsolver, unless its technique is off.
func (s *Scheduler) Add(id technique.ID, sub Subsolver, share Share) {
	if s.ledger.Allows(id) {
		s.entries = append(s.entries, &entry{Subsolver: sub, Share: share, id: id, clock: share.Delay})
	}
}

func (e *entry) share() float64 {
	freshness := (e.workAtProgress + trialWork) / (e.work + trialWork)
	return (e.Floor + e.Boost*freshness*freshness) * MeritOf(e.Subsolver)
}

func (s *Scheduler) next() (next *entry) {
	for _, e := range s.entries {
		if (next == nil || e.clock < next.clock) && e.Ready() {
			next = e
		}
	}
	return next
}

// Ready reports whether some subsolver is.
func (s *Scheduler) Ready() bool { return s.next() != nil }

// Run gives a slice to the subsolver that is furthest behind. It returns Spent if none is ready.
func (s *Scheduler) Run() Result {
	next := s.next()
	if next == nil {
		return Spent
	}
	for _, e := range s.entries {
		e.clock = max(e.clock, next.clock) // waiting earns no credit
	}
	var result Result
	work := float64(s.ledger.Run(next.id, func() { result = next.Run() })) + 1
	next.work += work
	switch result {
	case Promising, Progress:
		next.workAtProgress = next.work
	case Spent:
		s.entries = slices.DeleteFunc(s.entries, func(e *entry) bool { return e == next })
		return Nothing
	case Nothing:
	}
	next.clock += work / next.share()
	return result
}
