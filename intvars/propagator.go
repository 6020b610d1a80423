package intvars

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// Propagator enforces one constraint.
type Propagator interface {
	// Attach is called once, at the root. It watches variables, and says how dear Propagate is.
	Attach(s *Store) Cost
	// Propagate narrows domains, and returns false if that fails. It runs once at the start and then
	// after each event that it watches, its own narrowings included. Once all its variables are
	// fixed it must fail unless the constraint holds.
	Propagate(s *Store) bool
	// Explain names facts that imply the narrowing, or the failure, that was made with a note. It is
	// called later, in any order, and must read the domains from e, not from the store.
	Explain(e *Explanation, note Note)
}

// Cost orders propagators: a dearer one runs only when every cheaper one is done.
type Cost uint8

// The costs of a propagator, by how its time grows with its variables.
const (
	Constant Cost = iota
	Linear
	Quadratic
	Cubic
	numCosts
)

// Events is a set of changes to a domain.
type Events uint8

// The events that a propagator can watch.
const (
	MinRises Events = 1 << iota
	MaxFalls
	BecomesFixed
	innerValueGoes

	BoundsChange  = MinRises | MaxFalls
	DomainChanges = BoundsChange | innerValueGoes
)

// Tag tells a propagator which of its watches woke it. Its own tags must not be negative.
type Tag int32

const (
	// Everything is among the tags of a propagator's first run, and of the run after its guard became
	// true: it has missed the events before.
	Everything Tag = -1
	untagged   Tag = -2
)

type propagatorID int32

// watcher wakes a propagator, or if target is the complement of a cell, counts it down.
type watcher struct {
	target int32
	tag    Tag        // for a countdown, the weight
	while  clause.Lit // the watcher sleeps while this is false
}

// slot is a posted propagator.
type slot struct {
	Propagator
	guard  clause.Lit
	next   propagatorID // in its queue
	tags   int32        // an index into woken, or 0 if it uses no tags
	work   uint16       // charged for each run
	cost   Cost
	queued bool
}

// Post adds a propagator. The store must be at the root.
func (s *Store) Post(p Propagator) { s.PostIf(clause.True, p) }

// PostIf adds a propagator that runs only while guard is true. The store adds the guard to each of
// its explanations.
func (s *Store) PostIf(guard clause.Lit, p Propagator) {
	if s.core.IsFalse(guard) || s.core.Infeasible() {
		return
	}
	// A countdown must not be told of changes that it has already seen.
	if !s.notice() {
		s.core.MarkInfeasible()
		return
	}
	id := propagatorID(len(s.slots))
	s.slots = lists.Resize(s.slots, int(id)+1)
	s.slots[id] = slot{Propagator: p, guard: guard}
	s.running, s.watchCount, s.watchWhile = id, 0, guard
	s.slots[id].cost = p.Attach(s)
	s.slots[id].work = 2
	if s.slots[id].tags == 0 { // one with tags does not look at all its variables
		s.slots[id].work += uint16(min(s.watchCount/4, math.MaxInt16))
	}
	if !s.core.IsTrue(guard) {
		s.watchLit(guard, s.fullWake(id))
	}
	s.wake([]watcher{s.fullWake(id)}, 0)
}

// Watch makes the propagator that is being attached run after the given events on x.
func (s *Store) Watch(x Var, events Events) {
	s.watchCount++
	s.watch(x, events, watcher{int32(s.running), untagged, s.watchWhile})
}

// WatchTagged is Watch for a propagator that wants to know, through Woken, what has changed.
func (s *Store) WatchTagged(x Var, events Events, tag Tag) {
	if p := &s.slots[s.running]; p.tags == 0 {
		p.tags = int32(len(s.woken))
		s.woken = append(s.woken, nil)
	}
	s.watch(x, events, watcher{int32(s.running), tag, s.watchWhile})
}

// WatchWhile makes the watches that the propagator adds from now on sleep whenever l is false. That
// saves waking it for events that cannot matter then.
func (s *Store) WatchWhile(l clause.Lit) {
	s.watchWhile = l
	if l == clause.True {
		s.watchWhile = s.slots[s.running].guard
	}
}

// Woken returns the tags of the watches that have fired since the running propagator last ran, or
// since the last backtrack. A tag may be there more than once.
func (s *Store) Woken() []Tag {
	if s.slots[s.running].tags == 0 { // it had nothing to watch
		return []Tag{Everything}
	}
	return s.runningTags
}

// MaxCountdownScale is the greatest factor that a term of a countdown may have.
const MaxCountdownScale = math.MaxInt32

// NewCountdown returns a cell, at first 0, that falls by as much as the lower bound of any term
// rises. The propagator that is being attached is woken only when that leaves it negative.
func (s *Store) NewCountdown(terms []Var) Cell {
	c := s.NewCell(0)
	s.cells[c].owner = s.running
	for _, x := range terms {
		s.watch(x, MinRises, watcher{^int32(c), Tag(x.scale), s.watchWhile})
	}
	return c
}

// Spend charges work that the number of a propagator's watches does not show, in steps of a few
// memory reads. Search shares out its effort by work, so that a seed repeats a run.
func (s *Store) Spend(work int) { s.core.Stats.Work += int64(work) }

func (s *Store) watch(x Var, events Events, w watcher) {
	if s.IsFixed(x) {
		return
	}
	if x.ref < 0 {
		if events&(MinRises|BecomesFixed) != 0 {
			s.watchLit(x.lit(), w)
		}
		if events&(MaxFalls|BecomesFixed) != 0 {
			s.watchLit(x.lit().Not(), w)
		}
		return
	}
	if events&MinRises != 0 {
		s.onSide.Push(x.side(), w)
	}
	if events&MaxFalls != 0 {
		s.onSide.Push(x.side().Opposite(), w)
	}
	if events&BecomesFixed != 0 {
		s.onFix.Push(sides.Integer(x.side()), w)
	}
	if events&innerValueGoes != 0 {
		s.onHole.Push(sides.Integer(x.side()), w)
	}
}

func (s *Store) watchLit(l clause.Lit, w watcher) {
	s.onLit.Extend(int(l) + 1)
	s.onLit.Push(l, w)
}

func (s *Store) extendWatchers() {
	s.onSide.Extend(2 * len(s.integers))
	s.onFix.Extend(len(s.integers))
	s.onHole.Extend(len(s.integers))
}
