package intvars

import (
	"math/bits"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// Outcome is how a propagation ended.
type Outcome uint8

// The outcomes of a propagation.
const (
	Stable   Outcome = iota // nothing more follows
	Conflict                // the core holds a conflict
	Stopped                 // the search is to stop
)

type scheduler struct {
	slots       []slot
	first, last [numCosts]propagatorID // of the queue for each cost
	waiting     uint8                  // a bit for each queue that is not empty

	onSide        lists.Lists[clause.Side, watcher]
	onFix, onHole lists.Lists[clause.Side, watcher] // by integer
	onLit         lists.Lists[clause.Lit, watcher]

	scannedLits, scannedChanges int

	running     propagatorID
	runningTags []Tag
	woken       [][]Tag
	watchCount  int
	watchWhile  clause.Lit
	runs        int64
	workLimit   int64
}

// Propagate runs clauses and propagators until nothing more follows. Clauses go first, and then the
// cheapest propagator that is waiting.
func (s *Store) Propagate() Outcome {
	s.resetChaseLog()
	if s.core.Infeasible() {
		s.core.Fail(nil)
		return Conflict
	}
	squashAt := s.core.Now() + s.chaseLength()
	for {
		if !s.core.Propagate() {
			return s.conflict()
		}
		seenByClauses := s.core.Now()
		if !s.notice() {
			return s.conflict()
		}
		switch {
		case s.core.Now() > seenByClauses:
			continue
		case s.core.Level() == 0:
			s.core.ForgetRoot()
			s.scannedLits, s.scannedChanges = 0, 0
		case s.core.Now() > squashAt:
			s.squashLevel()
			squashAt = s.core.Now() + s.chaseLength()
			continue
		}
		if outcome, done := s.runQueue(); done {
			return outcome
		}
	}
}

// runQueue runs propagators until one narrows something, and reports whether propagation is over.
func (s *Store) runQueue() (Outcome, bool) {
	for start := s.core.Now(); s.core.Now() == start; {
		if s.Stopped() {
			return Stopped, true
		}
		if s.waiting == 0 {
			return Stable, true
		}
		p := s.dequeue()
		if !s.core.IsTrue(p.guard) {
			continue
		}
		s.runs++
		s.core.Stats.Work += int64(p.work)
		if !p.Propagate(s) {
			s.explainFailure()
			return s.conflict(), true
		}
		if s.runs > s.logFrom {
			s.logRises(start)
		}
		if s.Stopped() { // it may have given up half way
			s.wake([]watcher{s.fullWake(s.running)}, 0)
		}
	}
	return Stable, false
}

func (s *Store) conflict() Outcome {
	if s.core.Level() == 0 {
		s.core.MarkInfeasible()
	}
	return Conflict
}

// notice goes over the part of the trail that is new: it keeps equality literals and bounds in step,
// and wakes propagators. What it adds to the trail itself is left for the next call, unless the
// store is at the root.
func (s *Store) notice() bool {
	for {
		lits, changes := s.core.Assigned(), s.core.Changes()
		if !s.noticeLits(lits[s.scannedLits:]) || !s.noticeChanges(len(changes)) {
			return false
		}
		s.scannedLits, s.scannedChanges = len(lits), len(changes)
		if s.core.Level() > 0 || len(lits) == len(s.core.Assigned()) && len(changes) == len(s.core.Changes()) {
			return true
		}
	}
}

func (s *Store) noticeLits(lits []clause.Lit) bool {
	watched := clause.Lit(s.onLit.Keys())
	if watched == 0 && len(s.equalityOf) == 0 {
		return true
	}
	for _, l := range lits {
		if l < watched {
			if watchers := s.onLit.Get(l); len(watchers) > 0 {
				s.wake(watchers, 1)
			}
		}
		if v := int(l.Var()); v < len(s.equalityOf) && s.equalityOf[v] != 0 && !s.equalitySet(l, s.equalities[s.equalityOf[v]]) {
			return false
		}
	}
	return true
}

func (s *Store) noticeChanges(end int) bool {
	changes := s.core.Changes()[s.scannedChanges:end]
	for i := range changes {
		c := &changes[i]
		if n := &s.integers[sides.Integer(c.Side)]; n.values != nil && !s.boundMoved(c.Side, c.Old, c.New, n) {
			return false
		}
		s.wake(s.onSide.Get(c.Side), c.New-c.Old)
		if c.New == -s.core.Lower(c.Side.Opposite()) {
			s.wake(s.onFix.Get(sides.Integer(c.Side)), 0)
		}
	}
	return true
}

// wake tells watchers that a bound has risen by the given amount.
func (s *Store) wake(watchers []watcher, rise int64) {
	s.core.Stats.Work += int64(1 + len(watchers)/2)
	for _, w := range watchers {
		if s.core.IsFalse(w.while) {
			continue
		}
		id := propagatorID(w.target)
		if w.target < 0 {
			c := s.writable(Cell(^w.target))
			c.value -= int64(w.tag) * rise
			if c.value >= 0 {
				continue
			}
			id = c.owner
		} else if w.tag != untagged {
			tags := &s.woken[s.slots[id].tags]
			*tags = append(*tags, w.tag)
		}
		if !s.slots[id].queued {
			s.enqueue(id)
		}
	}
}

func (s *Store) enqueue(id propagatorID) {
	p := &s.slots[id]
	p.queued, p.next = true, 0
	if bit := uint8(1) << p.cost; s.waiting&bit == 0 {
		s.waiting |= bit
		s.first[p.cost] = id
	} else {
		s.slots[s.last[p.cost]].next = id
	}
	s.last[p.cost] = id
}

// fullWake returns a watcher that makes a propagator look at everything.
func (s *Store) fullWake(id propagatorID) watcher {
	if s.slots[id].tags != 0 {
		return watcher{int32(id), Everything, clause.True}
	}
	return watcher{int32(id), untagged, clause.True}
}

// dequeue makes the cheapest waiting propagator the running one.
func (s *Store) dequeue() *slot {
	cost := bits.TrailingZeros8(s.waiting)
	s.running = s.first[cost]
	p := &s.slots[s.running]
	p.queued = false
	s.first[cost] = p.next
	if p.next == 0 {
		s.waiting &^= 1 << cost
	}
	if p.tags != 0 {
		s.runningTags, s.woken[p.tags] = s.woken[p.tags], s.woken[p.tags][:0]
	}
	return p
}

func (s *Store) clearQueue() {
	for s.waiting != 0 {
		s.dequeue()
	}
}

// chaseLength is more steps than one propagation takes, unless bounds chase each other.
func (s *Store) chaseLength() seam.Position {
	return seam.Position(min(1<<18+4*s.core.NumVars()+16*s.core.NumSides(), 1<<28))
}

// squashLevel replaces the steps of the current level by their net effect, so that bounds which
// chase each other across a wide domain do not fill the memory.
func (s *Store) squashLevel() {
	level := s.core.Level()
	decision := s.core.Decision(level)
	lits, changes := s.core.LevelStart(level)
	var facts []clause.Atom
	for _, c := range s.core.Changes()[changes:] {
		if c.New == s.core.Lower(c.Side) {
			facts = append(facts, c.Side.AtLeast(c.New))
		}
	}
	for _, l := range s.core.Assigned()[lits:] {
		facts = append(facts, l.Atom())
	}
	s.core.Backtrack(level - 1)
	s.core.Decide(decision)
	for _, a := range facts {
		if !s.core.Holds(a) {
			s.core.Imply(a, seam.Reason{Owner: allDecisions, Note: int32(level)})
		}
	}
}
