package clause

import (
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// seenState is what analysis knows about a step.
type seenState uint8

const (
	unseen    seenState = iota
	inNogood            // part of the nogood, or resolved out of it
	redundant           // implied by the nogood
	essential           // not known to be implied by the nogood
)

// levelSummary describes the steps of one level that are in the nogood.
type levelSummary struct {
	stamp    int64
	earliest seam.Position
}

type analysis struct {
	conflict       []Atom
	conflictClause clauseRef

	seen      []seenState // by position
	needs     []int64     // by position: the weakest bound that will do, for a bound step
	touched   []seam.Position
	summaries []levelSummary // by level
	stamp     int64
	strongest []seam.Position // by side: its latest step in the nogood, or 0

	conflictLevel seam.Level
	open          int             // steps of the conflict level that are still to be resolved
	earlier       []seam.Position // steps of the nogood below the conflict level
	atoms         []Atom          // a stack of explanations
	nogood        []Atom
	learnt        []Lit
	lastGlue      int
}

// Learn analyses the latest conflict, jumps back, and asserts the clause that it learnt. It returns
// false if the conflict holds at the root.
func (s *solver) Learn() bool {
	s.Stats.Conflicts++
	if !s.startAnalysis(s.Conflict()) {
		s.MarkInfeasible()
		return false
	}
	if s.conflictClause != binaryClause {
		s.useClause(s.conflictClause)
	}
	uip := s.resolveToUIP()
	s.bumpTouched()
	s.minimize()
	s.shrink()
	level := s.collectNogood(uip)
	s.endAnalysis()

	if level < s.Level()-1 {
		s.Stats.Backjumps++
	}
	s.Backtrack(level)
	s.assertNogood()
	s.order.decayActivities()
	s.decayClauses()
	if s.Stats.Conflicts >= s.nextReduction {
		s.reduce()
	}
	return true
}

// Glue returns the number of levels in the clause that was learnt last.
func (s *solver) Glue() int { return s.lastGlue }

// startAnalysis puts true atoms in the nogood, and reports whether any is above the root. With
// lifted reasons, the latest of them may lie below the current level.
func (s *solver) startAnalysis(atoms []Atom) bool {
	s.conflictLevel = 0
	for _, a := range atoms {
		s.conflictLevel = max(s.conflictLevel, s.steps[s.Since(a)].level)
	}
	if s.conflictLevel == 0 {
		return false
	}
	if n := len(s.steps); n > len(s.seen) {
		s.seen, s.needs = lists.Resize(s.seen, n), lists.Resize(s.needs, n)
	}
	if n := len(s.levels) + 1; n > len(s.summaries) {
		s.summaries = lists.Resize(s.summaries, n)
	}
	s.open, s.earlier = 0, s.earlier[:0]
	s.locateScope()
	for _, a := range atoms {
		s.include(s.locate(a))
	}
	return true
}

func (s *solver) endAnalysis() {
	for _, at := range s.touched {
		s.seen[at] = unseen
	}
	s.Stats.Work += int64(len(s.touched))
	s.touched = s.touched[:0]
}

// locate returns the step that made a true, and for a bound step, how much of it a needs.
func (s *solver) locate(a Atom) (seam.Position, int64) {
	if l, ok := a.Lit(); ok {
		return s.locateLit(l)
	}
	return s.Since(a), a.bound
}

func (s *solver) locateLit(l Lit) (seam.Position, int64) {
	v := s.vars[l.Var()]
	if v.side == 0 {
		return v.at, 0
	}
	if l.Negated() {
		return v.at, 1 - s.litBounds[l.Var()]
	}
	return v.at, s.litBounds[l.Var()]
}

// include puts a step in the nogood.
func (s *solver) include(at seam.Position, need int64) {
	at, need = s.outOfScope(at, need)
	if s.seen[at] != unseen {
		s.needs[at] = max(s.needs[at], need)
		return
	}
	if at == 0 {
		return
	}
	s.seen[at], s.needs[at] = inNogood, need
	s.touched = append(s.touched, at)
	if s.steps[at].level == s.conflictLevel {
		s.open++
	} else {
		s.earlier = append(s.earlier, at)
	}
}

// includeReason puts in the nogood what made a step.
func (s *solver) includeReason(at seam.Position) {
	switch reason := s.steps[at].reason; reason.Owner {
	case byLiteral:
		s.include(s.locateLit(Lit(reason.Note)))
	case byClause:
		for _, l := range s.literals(clauseRef(reason.Note))[1:] {
			s.include(s.locateLit(l.Not()))
		}
	default:
		s.atoms = s.theory.Explain(reason, at, s.needs[at], s.atoms[:0])
		s.Stats.Work += int64(len(s.atoms))
		for _, a := range s.atoms {
			s.include(s.locate(a))
		}
	}
}

// resolveToUIP replaces steps of the conflict level by their reasons, latest first, until one is
// left: the first unique implication point.
func (s *solver) resolveToUIP() seam.Position {
	for at := s.Now() - 1; ; at-- {
		if s.seen[at] == unseen {
			continue
		}
		s.open--
		if s.open == 0 {
			return at
		}
		if reason := s.steps[at].reason; reason.Owner == byClause {
			s.useClause(clauseRef(reason.Note))
		}
		// The jump will undo this change. Unlinking it now keeps every later look at its side short.
		if what := s.steps[at].what; what < 0 {
			s.latest[s.changes[^what].Side] = s.changes[^what].previous
		}
		s.includeReason(at)
	}
}

// needed returns the atom that the nogood needs from a step.
func (s *solver) needed(at seam.Position) Atom {
	what := s.steps[at].what
	if what >= 0 {
		return Lit(what).Atom()
	}
	return s.changes[^what].Side.AtLeast(s.needs[at])
}

func (s *solver) bumpTouched() {
	for _, at := range s.touched {
		if what := s.steps[at].what; what >= 0 {
			s.order.bump(Lit(what).Var())
		} else {
			s.bumpBound(s.needed(at))
		}
	}
}

// assertNogood turns the nogood into a clause, and makes its first literal true.
func (s *solver) assertNogood() {
	lits := s.literalsFor(s.nogood)
	for i := range lits {
		lits[i] = lits[i].Not()
	}
	s.Stats.Learnt++
	s.Stats.LearntGlue += int64(s.lastGlue)
	s.Stats.LearntLits += int64(len(lits))
	if s.Proof != nil {
		s.Proof.Add(lits)
	}
	if s.OnLearn != nil {
		s.OnLearn(lits, s.lastGlue)
	}
	reason := unexplained()
	if len(lits) > 1 {
		reason = s.attach(lits, s.lastGlue)
	}
	s.Assign(lits[0], reason)
}

// AnalyzeFinal returns the decisions that the given true atoms follow from, latest first.
func (s *solver) AnalyzeFinal(atoms ...Atom) []Atom {
	if !s.startAnalysis(atoms) {
		return nil
	}
	s.Stats.Work += int64(s.Now()) / scannedPerWork
	var decisions []Atom
	for at := s.Now() - 1; at > 0; at-- {
		switch {
		case s.seen[at] == unseen:
		case s.steps[at].reason.Owner == byDecision:
			decisions = append(decisions, s.atomAt(at))
		default:
			s.includeReason(at)
		}
	}
	s.endAnalysis()
	return decisions
}
