package clause

import (
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// Minimisation gives up below these depths. A theory's reason costs more than a clause.
const (
	maxMinimizeDepth = 100
	maxTheoryDepth   = 2
)

// minimize drops from the nogood each earlier step that the others imply.
func (s *solver) minimize() {
	s.stamp++
	for _, at := range s.earlier {
		summary := &s.summaries[s.steps[at].level]
		if summary.stamp != s.stamp || at < summary.earliest {
			*summary = levelSummary{s.stamp, at}
		}
	}
	s.atoms = s.atoms[:0]
	kept := s.earlier[:0]
	for _, at := range s.earlier {
		if !s.reasonIsCovered(at, s.needs[at], 0) {
			kept = append(kept, at)
		}
	}
	s.earlier = kept
}

// isCovered reports whether the nogood implies what is needed from a step.
func (s *solver) isCovered(at seam.Position, need int64, depth int) bool {
	at, need = s.outOfScope(at, need)
	switch s.seen[at] {
	case inNogood, redundant:
		return need <= s.needs[at]
	case essential:
		return false
	case unseen:
	}
	if at == 0 {
		return true
	}
	covered := s.reasonIsCovered(at, need, depth)
	s.touched = append(s.touched, at)
	s.seen[at], s.needs[at] = essential, need
	if covered {
		s.seen[at] = redundant
	}
	return covered
}

func (s *solver) reasonIsCovered(at seam.Position, need int64, depth int) bool {
	step := s.steps[at]
	// A step follows from an earlier one of its own level, so the nogood must hold such a step.
	if summary := s.summaries[step.level]; summary.stamp != s.stamp || at <= summary.earliest || depth > maxMinimizeDepth {
		return false
	}
	switch step.reason.Owner {
	case byDecision:
		return false
	case byLiteral:
		from, need := s.locateLit(Lit(step.reason.Note))
		return s.isCovered(from, need, depth+1)
	case byClause:
		for _, l := range s.literals(clauseRef(step.reason.Note))[1:] {
			if from, need := s.locateLit(l.Not()); !s.isCovered(from, need, depth+1) {
				return false
			}
		}
		return true
	}
	if depth >= maxTheoryDepth {
		return false
	}
	start := len(s.atoms)
	s.atoms = s.theory.Explain(step.reason, at, need, s.atoms)
	s.Stats.Work += int64(len(s.atoms)-start) / 2
	covered := true
	for i, end := start, len(s.atoms); covered && i < end; i++ {
		from, need := s.locate(s.atoms[i])
		covered = s.isCovered(from, need, depth+1)
	}
	s.atoms = s.atoms[:start]
	return covered
}

// collectNogood fills s.nogood with the atom of the UIP and then those of the earlier steps, the
// latest of them first. Of several bounds on one side it keeps the strongest, and two bounds that
// fix an integer become its equality literal. It returns the level at which the clause asserts.
func (s *solver) collectNogood(uip seam.Position) seam.Level {
	if len(s.strongest) < len(s.lower) {
		s.strongest = lists.Resize(s.strongest, len(s.lower))
	}
	s.earlier = append(s.earlier, uip)
	for _, at := range s.earlier {
		if a := s.needed(at); a.ref >= 0 {
			s.strongest[a.ref] = max(s.strongest[a.ref], at)
		}
	}
	s.stamp++
	s.nogood, s.lastGlue = append(s.nogood[:0], s.needed(uip)), 1
	var jump seam.Level
	for _, at := range s.earlier[:len(s.earlier)-1] {
		a, keep := s.simplified(at, uip)
		if !keep {
			continue
		}
		s.nogood = append(s.nogood, a)
		level := s.steps[at].level
		if s.summaries[level].stamp != s.stamp {
			s.summaries[level].stamp = s.stamp
			s.lastGlue++
		}
		if level > jump {
			jump = level
			s.nogood[1], s.nogood[len(s.nogood)-1] = a, s.nogood[1]
		}
	}
	for _, at := range s.earlier {
		if a := s.needed(at); a.ref >= 0 {
			s.strongest[a.ref] = 0
		}
	}
	return jump
}

// simplified returns the atom that stands for an earlier step, or false if another step's does.
func (s *solver) simplified(at, uip seam.Position) (Atom, bool) {
	a := s.needed(at)
	if a.ref < 0 {
		return a, true
	}
	if s.strongest[a.ref] != at {
		return a, false
	}
	other := s.strongest[a.ref^1]
	if other == 0 || other == uip || s.needs[other] != -a.bound {
		return a, true
	}
	equal, ok := s.theory.Equality(a.Bound())
	if !ok || !s.IsTrue(equal) || s.levelOf(equal) != s.steps[max(at, other)].level {
		return a, true
	}
	if from := s.vars[equal.Var()].at; s.seen[from] == inNogood {
		return a, true // it may be in the clause already
	}
	return equal.Atom(), at > other
}
