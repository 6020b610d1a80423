package clause

import (
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

const (
	byDecision int32 = -1 - iota
	byLiteral        // Note is a literal that implies the step
	byClause         // Note is a clause whose first literal is the step
)

// because returns the reason "l is true".
func because(l Lit) seam.Reason { return seam.Reason{Owner: byLiteral, Note: int32(l)} }

// unexplained is the reason for a decision, and for a step that analysis will never ask about.
func unexplained() seam.Reason { return seam.Reason{Owner: byDecision} }

type truth int8

const (
	isFalse truth = iota - 1
	unknown
	isTrue
)

// step is one entry of the trail: a literal that became true, or a bound that rose.
type step struct {
	reason seam.Reason
	what   int32 // a literal, or the complement of an index into changes
	level  seam.Level
}

// change is the rise of a lower bound.
type change struct {
	Old, New int64
	Side     Side
	at       seam.Position
	previous int32 // the change of this side before this one, or noChange
}

const noChange = -1

type varState struct {
	at   seam.Position // of the step that assigned it
	side Side          // of which it is a bound literal, or 0
}

// mark records the length of the trail's three lists.
type mark struct{ steps, lits, changes int32 }

type trail struct {
	values []truth // by literal
	vars   []varState

	lower     []int64 // by side
	rootLower []int64
	latest    []int32 // the newest change of each side, or noChange

	steps   []step
	lits    []Lit // every true literal, bound literals included, in order
	changes []change
	levels  []mark // where each level above the root starts

	histories histories

	propagated int  // lits before this have had their watches visited
	settled    mark // root facts before this have been moved to position 0
}

// Level returns the current level.
func (t *trail) Level() seam.Level { return seam.Level(len(t.levels)) }

// Now returns the position that the next step will have.
func (t *trail) Now() seam.Position { return seam.Position(len(t.steps)) }

// IsTrue reports whether l is true.
func (t *trail) IsTrue(l Lit) bool { return t.values[l] == isTrue }

// IsFalse reports whether l is false.
func (t *trail) IsFalse(l Lit) bool { return t.values[l] == isFalse }

// Lower returns the lower bound of a side.
func (t *trail) Lower(side Side) int64 { return t.lower[side] }

// RootLower returns a lower bound of a side that holds at the root.
func (t *trail) RootLower(side Side) int64 { return t.rootLower[side] }

// Holds reports whether a is true.
func (t *trail) Holds(a Atom) bool {
	if a.ref < 0 {
		return t.values[^a.ref] == isTrue
	}
	return t.lower[a.ref] >= a.bound
}

// WasTrue reports whether l was true before position at.
func (t *trail) WasTrue(l Lit, at seam.Position) bool {
	return t.values[l] == isTrue && t.vars[l.Var()].at < at
}

// LowerAt returns the lower bound that a side had before position at.
func (t *trail) LowerAt(side Side, at seam.Position) int64 {
	i := t.latest[side]
	for walked := 0; i != noChange && t.changes[i].at >= at; walked++ {
		if walked == shortWalk {
			i = t.newestChange(side, i, func(c *change) bool { return c.at < at })
			break
		}
		i = t.changes[i].previous
	}
	if i == noChange {
		return t.rootLower[side]
	}
	return t.changes[i].New
}

// Since returns the position of the step that made a true atom true.
func (t *trail) Since(a Atom) seam.Position {
	if a.ref < 0 {
		return t.vars[^a.ref>>1].at
	}
	i := t.latest[a.ref]
	for walked := 0; i != noChange && t.changes[i].Old >= a.bound; walked++ {
		if walked == shortWalk {
			i = t.newestChange(Side(a.ref), i, func(c *change) bool { return c.Old < a.bound })
			break
		}
		i = t.changes[i].previous
	}
	if i == noChange {
		return 0
	}
	return t.changes[i].at
}

// Assigned returns the true literals in the order they were set, less those dropped by ForgetRoot.
func (t *trail) Assigned() []Lit { return t.lits }

// Changes returns the bound changes in order, less those dropped by ForgetRoot.
func (t *trail) Changes() []change { return t.changes }

// LevelStart returns how many of Assigned and of Changes came before a level above the root.
func (t *trail) LevelStart(level seam.Level) (lits, changes int) {
	m := t.levels[level-1]
	return int(m.lits), int(m.changes)
}

// Decision returns the atom that opened a level above the root.
func (t *trail) Decision(level seam.Level) Atom {
	return t.atomAt(seam.Position(t.levels[level-1].steps))
}

func (t *trail) atomAt(at seam.Position) Atom {
	what := t.steps[at].what
	if what >= 0 {
		return Lit(what).Atom()
	}
	return t.changes[^what].Side.AtLeast(t.changes[^what].New)
}

// Assign makes an unassigned literal true.
func (s *solver) Assign(l Lit, reason seam.Reason) {
	v := &s.vars[l.Var()]
	if v.side != 0 {
		side, bound := s.boundAtom(l).Bound()
		s.Raise(side, bound, reason)
		return
	}
	v.at = s.Now()
	s.steps = append(s.steps, step{reason, int32(l), s.Level()})
	s.set(l)
}

func (t *trail) set(l Lit) {
	t.values[l], t.values[l.Not()] = isTrue, isFalse
	t.lits = append(t.lits, l)
}

// Raise lifts the lower bound of a side. The new bound must be above the old one, and at most the
// upper bound.
func (s *solver) Raise(side Side, bound int64, reason seam.Reason) {
	old, at, index := s.lower[side], s.Now(), int32(len(s.changes))
	s.steps = append(lists.Reserve(s.steps, 1), step{reason, ^index, s.Level()})
	s.changes = append(lists.Reserve(s.changes, 1), change{old, bound, side, at, s.latest[side]})
	s.lower[side], s.latest[side] = bound, index
	switch l := &s.encodingOf[side>>1]; {
	case len(l.lits) == 0:
	case side&1 == 0:
		s.setPassed(l, old, bound, at)
	default:
		s.clearPassed(l, -old, -bound, at)
	}
}

// Imply makes true an atom that is neither true nor false.
func (s *solver) Imply(a Atom, reason seam.Reason) {
	if l, ok := a.Lit(); ok {
		s.Assign(l, reason)
	} else {
		s.Raise(Side(a.ref), a.bound, reason)
	}
}

// Follow makes true an atom that is neither true nor false, because a literal is true.
func (s *solver) Follow(a Atom, from Lit) { s.Imply(a, because(from)) }

// Assert makes true an atom that is neither true nor false, and that analysis will never ask about:
// at the root, or in a search that does not learn.
func (s *solver) Assert(a Atom) { s.Imply(a, unexplained()) }

// Decide opens a level with an atom that is neither true nor false.
func (s *solver) Decide(a Atom) {
	if s.Level() == 0 {
		s.settleRoot()
	}
	s.levels = append(s.levels, mark{int32(len(s.steps)), int32(len(s.lits)), int32(len(s.changes))})
	s.Stats.Decisions++
	s.Stats.PeakDepth = max(s.Stats.PeakDepth, int64(len(s.levels)))
	s.Imply(a, unexplained())
}

// Backtrack undoes every level above the given one, and saves the phases of their literals.
func (s *solver) Backtrack(level seam.Level) {
	if level >= s.Level() {
		return
	}
	start := s.levels[level]
	s.Stats.Work += int64(len(s.lits)-int(start.lits)) / scannedPerWork
	s.histories.intact = min(s.histories.intact, start.changes)
	s.unassign(s.lits[start.lits:])
	for l := min(int(s.Level()), len(s.late)-1); l > int(level); l-- {
		s.unassign(s.late[l])
		s.late[l] = s.late[l][:0]
	}
	for i := len(s.changes) - 1; i >= int(start.changes); i-- {
		c := &s.changes[i]
		s.lower[c.Side], s.latest[c.Side] = c.Old, c.previous
	}
	s.steps, s.lits, s.changes = s.steps[:start.steps], s.lits[:start.lits], s.changes[:start.changes]
	s.levels, s.conflictClause = s.levels[:level], binaryClause
	if level < s.scopeLevel {
		s.scopeLevel = 0
	}
	s.propagated = min(s.propagated, len(s.lits))
	if s.theory != nil {
		s.theory.Undo(level)
	}
}

func (s *solver) unassign(lits []Lit) {
	values, entries := s.values, s.order.entries
	for _, l := range lits {
		values[l], values[l.Not()] = unknown, unknown
		e := &entries[l.Var()]
		if !s.order.frozenPhases {
			e.positive = !l.Negated()
		}
		if e.slot == outOfHeap {
			s.order.insert(l.Var())
		}
	}
}

// settleRoot moves the facts of the root to position 0, since nobody will ask for their reasons.
func (s *solver) settleRoot() {
	for i := int(s.settled.lits); i < len(s.lits); i++ {
		s.vars[s.lits[i].Var()].at = 0
		s.rootFacts++
		if s.Proof != nil {
			s.Proof.Add(s.lits[i : i+1])
		}
	}
	for _, c := range s.changes[s.settled.changes:] {
		s.rootLower[c.Side], s.latest[c.Side] = c.New, noChange
	}
	s.steps, s.histories.intact = s.steps[:1], 0
	s.settled = mark{1, int32(len(s.lits)), int32(len(s.changes))}
}

// ForgetRoot empties Assigned and Changes, so that a long propagation at the root needs no memory.
// The solver must be at the root, with every clause propagated.
func (s *solver) ForgetRoot() {
	s.settleRoot()
	s.lits, s.changes = s.lits[:0], s.changes[:0]
	s.settled, s.propagated = mark{steps: 1}, 0
}

// Step returns what the step at a position made true, and why. For a bound step, weakest is the
// least that it added to what was known.
func (t *trail) Step(at seam.Position) (strongest, weakest Atom, reason seam.Reason) {
	strongest = t.atomAt(at)
	weakest = strongest
	if what := t.steps[at].what; what < 0 {
		weakest.bound = t.changes[^what].Old + 1
	}
	return strongest, weakest, t.steps[at].reason
}

// LevelAt returns the level of the step at a position.
func (t *trail) LevelAt(at seam.Position) seam.Level { return t.steps[at].level }
