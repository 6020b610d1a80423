package subsolver

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
)

// Scheduler deals out work among subsolvers. The share of each is a floor, plus a boost that fades
// as its work since its last progress outgrows its work before. That has no scale of its own, so it
// suits runs of a second and of a day.
type Scheduler struct {
	ledger     *technique.Ledger
	entries    []*entry
	work       float64
	workAtGain float64
	latest     technique.ID
	now        float64 // the clock of the latest to run
}

// Share is the claim of a subsolver on the work, in units of about that of VSIDS.
type Share struct {
	Floor, Boost float64
	// IsPaced makes the boost depend on how fast it gains. That does not suit a subsolver that also proves.
	IsPaced bool
	// OnlyFinds makes the share fade while nobody finds a better solution, which leaves the work to those that prove.
	OnlyFinds bool
	// IgnoresMerit keeps the share from what the subsolver thinks of itself.
	IgnoresMerit bool
	// Delay is the work that the others do before this one starts, unless none of them is ready. If it is
	// negative, this one goes first.
	Delay float64
}

type entry struct {
	Subsolver
	Share
	id                   technique.ID
	work, workAtProgress float64
	// What it has lately gained in cost, and the work that it has lately had.
	lateGain, lateWork float64
	// clock is the work divided by the share. The entry that is furthest behind runs next.
	clock   float64
	startAt float64
}

// trialWork is the work for which a new subsolver counts as promising.
const trialWork = 2e5

// NewScheduler returns a scheduler with nothing to run.
func NewScheduler(ledger *technique.Ledger) *Scheduler { return &Scheduler{ledger: ledger} }

// Add enters a subsolver, unless its technique is off.
func (s *Scheduler) Add(id technique.ID, sub Subsolver, share Share) {
	if s.ledger.Allows(id) {
		s.entries = append(s.entries, &entry{Subsolver: sub, Share: share, id: id, clock: s.now + min(share.Delay, 0), startAt: s.work + share.Delay})
	}
}

func (s *Scheduler) share(e *entry) float64 {
	freshness := (e.workAtProgress + trialWork) / (e.work + trialWork)
	share := e.Floor + e.Boost*freshness*freshness*s.pace(e)
	if e.IgnoresMerit {
		return share
	}
	if e.OnlyFinds && s.workAtGain > 0 {
		share *= max(stalest, min(1, patience*(s.workAtGain+trialWork)/s.work))
	}
	return share * MeritOf(e.Subsolver)
}

// Those that only find begin to fade once the work is patience times that of the last gain, and keep this much.
const patience, stalest = 2, 0.25

// slowestPace is the least that is left of the boost of a subsolver whose solutions are only slightly better.
const slowestPace = 0.02

// pace compares what an entry has lately gained for its work with the most that any has.
func (s *Scheduler) pace(e *entry) float64 {
	if e.lateGain == 0 || !e.IsPaced {
		return 1
	}
	var fastest float64
	for _, other := range s.entries {
		fastest = max(fastest, other.lateGain/(other.lateWork+1))
	}
	return max(e.lateGain/(e.lateWork+1)/fastest, slowestPace)
}

// remember makes the past fade, so that about the last eighth of the work counts.
func (s *Scheduler) remember(e *entry, gain, work float64) {
	fading := math.Pow(s.work/(s.work+work), 8)
	for _, other := range s.entries {
		other.lateGain, other.lateWork = fading*other.lateGain, fading*other.lateWork
	}
	s.work, e.lateGain, e.lateWork = s.work+work, e.lateGain+gain, e.lateWork+work
	if gain > 0 {
		s.workAtGain = s.work
	}
}

func (s *Scheduler) next() (next *entry) {
	for _, e := range s.entries {
		if (next == nil || s.isBehind(e, next)) && e.Ready() {
			next = e
		}
	}
	return next
}

func (s *Scheduler) isBehind(e, other *entry) bool {
	if wait, otherWait := max(e.startAt, s.work), max(other.startAt, s.work); wait != otherWait {
		return wait < otherWait
	}
	return e.clock < other.clock
}

// Latest returns the subsolver that has had the latest slice.
func (s *Scheduler) Latest() technique.ID { return s.latest }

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
	s.now, s.latest = next.clock, next.id
	result, gained := Nothing, s.ledger.Gained
	work := float64(s.ledger.Run(next.id, func() { result = next.Run() })) + 1
	s.remember(next, s.ledger.Gained-gained, work)
	next.work += work
	switch result {
	case Promising, Progress:
		next.workAtProgress = next.work
	case Spent:
		s.entries = slices.DeleteFunc(s.entries, func(e *entry) bool { return e == next })
		return Nothing
	case Nothing:
	}
	next.clock += work / s.share(next)
	return result
}
