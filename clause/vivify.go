package clause

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// Vivify shortens the most useful learnt clauses: it assumes their literals false one by one, and
// keeps only those that a conflict then needs (Luo, Li, Xiao, Manyà and Lü, 2017). Only clauses
// propagate meanwhile. It spends the given share of the work done since it last ran, and returns
// false if it finds that there is no solution. The solver must be at the root, with every clause
// propagated.
func (s *solver) Vivify(share float64) bool {
	limit := s.Stats.Work + int64(share*float64(s.Stats.Work-s.workAtVivify))
	decisions := s.Stats.Decisions
	s.order.frozenPhases = true
	for _, c := range s.vivifyCandidates() {
		if s.Stats.Work > limit || s.infeasible {
			break
		}
		s.vivify(c)
	}
	s.Backtrack(0)
	s.settleRoot()
	s.collect()
	s.order.frozenPhases = false
	s.workAtVivify, s.Stats.Decisions = s.Stats.Work, decisions
	return !s.infeasible
}

// Clauses with more levels than this are seldom kept long enough to repay the work.
const vivifyGlue = 6

type candidate struct {
	ref  clauseRef
	lits []Lit
}

// vivifyCandidates returns the clauses to try, with their literals and themselves so ordered that
// neighbours start alike and can share decisions.
func (s *solver) vivifyCandidates() []candidate {
	var candidates []candidate
	occurrences := make([]int32, len(s.values))
	for _, ref := range s.learnts {
		if s.glue(ref) <= vivifyGlue && s.has(ref, usedFlag|usedEarlierFlag) && !s.has(ref, vivifiedFlag) {
			candidates = append(candidates, candidate{ref, slices.Clone(s.literals(ref))})
			for _, l := range s.literals(ref) {
				occurrences[l]++
			}
		}
	}
	commonFirst := func(a, b Lit) int { return cmp.Or(cmp.Compare(occurrences[b], occurrences[a]), cmp.Compare(a, b)) }
	for _, c := range candidates {
		slices.SortFunc(c.lits, commonFirst)
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return slices.CompareFunc(a.lits, b.lits, commonFirst) })
	return candidates
}

func (s *solver) vivify(c candidate) {
	s.arena[c.ref+flagsWord] |= vivifiedFlag
	shorter := s.refute(c)
	if len(shorter) == 0 || len(shorter) >= len(c.lits) {
		return
	}
	s.Backtrack(0)
	if len(shorter) > 1 {
		s.replace(c.ref, shorter)
		return
	}
	s.Assign(shorter[0], unexplained())
	if !s.Propagate() {
		s.settleRoot()
		s.MarkInfeasible()
	}
}

// refute falsifies the literals of a clause in turn, and returns a subset of them that is itself a
// consequence of the clauses, or nil.
func (s *solver) refute(c candidate) []Lit {
	var level seam.Level // decisions above this are left from the clause before
	var shorter []Lit
	var culprits []Atom
	for _, l := range c.lits {
		if level < s.Level() && s.Decision(level+1) == s.Meaning(l.Not()) {
			level++
			continue
		}
		if s.IsFalse(l) && s.levelOf(l) <= level {
			continue
		}
		s.Backtrack(level)
		if s.IsTrue(l) {
			shorter, culprits = []Lit{l}, s.AnalyzeFinal(l.Atom())
			break
		}
		s.Decide(l.Not().Atom())
		level++
		if !s.Propagate() {
			culprits = s.AnalyzeFinal(s.Conflict()...)
			s.Backtrack(level - 1)
			break
		}
	}
	if len(culprits) == 0 {
		return nil
	}
	for _, decision := range culprits {
		shorter = append(shorter, s.literal(decision, false).Not())
	}
	return shorter
}
