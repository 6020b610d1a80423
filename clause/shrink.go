package clause

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// block is the working state of shrinking one level.
type block struct {
	inBlock    []bool  // by position
	blockNeeds []int64 // by position
	blockSteps []seam.Position
	blockOpen  int
}

// shrink replaces the steps that the nogood has on one level by a single step that implies them
// all, wherever that brings in nothing new from other levels (Feng and Bacchus, 2020; Fleury and
// Biere, 2021). It turns the many values that one assignment removed back into that assignment.
func (s *solver) shrink() {
	if n := len(s.steps); n > len(s.inBlock) {
		s.inBlock, s.blockNeeds = lists.Resize(s.inBlock, n), lists.Resize(s.blockNeeds, n)
	}
	slices.Sort(s.earlier)
	kept := s.earlier[:0]
	for rest := s.earlier; len(rest) > 0; {
		n := 1
		for n < len(rest) && s.steps[rest[n]].level == s.steps[rest[0]].level {
			n++
		}
		if uip, ok := s.blockUIP(rest[:n]); ok {
			kept = append(kept, uip)
		} else {
			kept = append(kept, rest[:n]...)
		}
		rest = rest[n:]
	}
	s.earlier = kept
}

// blockUIP finds the step for some steps of one level, and puts it in the nogood.
func (s *solver) blockUIP(steps []seam.Position) (seam.Position, bool) {
	if len(steps) == 1 {
		return 0, false
	}
	s.blockSteps, s.blockOpen = s.blockSteps[:0], 0
	for _, at := range steps {
		s.addToBlock(at, s.needs[at])
	}
	at, ok := steps[len(steps)-1], true
	for ; ok; at-- {
		if !s.inBlock[at] {
			continue
		}
		s.blockOpen--
		if s.blockOpen == 0 {
			break
		}
		ok = s.resolveInBlock(at)
	}
	for _, step := range s.blockSteps {
		s.inBlock[step] = false
	}
	s.Stats.Work += int64(len(s.blockSteps)) + int64(steps[len(steps)-1]-at)/scannedPerWork
	if ok {
		s.seen[at], s.needs[at] = inNogood, s.blockNeeds[at]
		s.touched = append(s.touched, at)
	}
	return at, ok
}

func (s *solver) addToBlock(at seam.Position, need int64) {
	if s.inBlock[at] {
		s.blockNeeds[at] = max(s.blockNeeds[at], need)
		return
	}
	s.inBlock[at], s.blockNeeds[at] = true, need
	s.blockSteps = append(s.blockSteps, at)
	s.blockOpen++
}

// resolveInBlock replaces a step by its reason, unless that needs something new from another level.
func (s *solver) resolveInBlock(at seam.Position) bool {
	level := s.steps[at].level
	admit := func(from seam.Position, need int64) bool {
		if s.steps[from].level != level {
			return s.isCovered(from, need, 1)
		}
		s.addToBlock(from, need)
		return true
	}
	switch reason := s.steps[at].reason; reason.Owner {
	case byLiteral:
		return admit(s.locateLit(Lit(reason.Note)))
	case byClause:
		for _, l := range s.literals(clauseRef(reason.Note))[1:] {
			if !admit(s.locateLit(l.Not())) {
				return false
			}
		}
	default:
		s.atoms = s.theory.Explain(reason, at, s.blockNeeds[at], s.atoms[:0])
		s.Stats.Work += int64(len(s.atoms)) / 2
		for i := range len(s.atoms) {
			if !admit(s.locate(s.atoms[i])) {
				return false
			}
		}
	}
	return true
}
