package clause

import (
	"cmp"
	"math"
	"slices"
)

// Learnt clauses fall in three tiers by glue. The core is kept for good, the middle tier while it
// is in use, and the rest compete by activity.
const (
	coreGlue   = 2
	middleGlue = 4
)

// The conflicts between reductions grow with the square root of their number.
const (
	firstReduction = 1000
	reductionStep  = 300
)

const (
	clauseDecay       = 0.999
	maxClauseActivity = 1e20
)

// useClause records that a clause took part in a conflict.
func (s *solver) useClause(ref clauseRef) {
	if !s.has(ref, learntFlag) {
		return
	}
	s.arena[ref+flagsWord] |= usedFlag
	s.setActivity(ref, s.activity(ref)+s.clauseBump)
	if old := s.glue(ref); old > coreGlue {
		s.setGlue(ref, s.countLevels(s.literals(ref), old))
	}
}

// countLevels returns the number of levels among assigned literals, or limit if that is fewer.
func (s *solver) countLevels(lits []Lit, limit int) int {
	s.stamp++
	count := 0
	for _, l := range lits {
		if summary := &s.summaries[s.levelOf(l)]; summary.stamp != s.stamp {
			summary.stamp = s.stamp
			count++
			if count == limit {
				break
			}
		}
	}
	return count
}

func (s *solver) decayClauses() {
	s.clauseBump /= clauseDecay
	if s.clauseBump < maxClauseActivity {
		return
	}
	s.clauseBump /= maxClauseActivity
	for _, ref := range s.learnts {
		s.setActivity(ref, s.activity(ref)/maxClauseActivity)
	}
}

// maxReductions stops the interval between reductions from growing, so that memory levels off.
const maxReductions = 4000

// reduce forgets the less active half of the learnt clauses that no tier protects.
func (s *solver) reduce() {
	s.reductions = min(s.reductions+1, maxReductions)
	s.nextReduction = s.Stats.Conflicts + firstReduction + int64(reductionStep*math.Sqrt(float64(s.reductions)))
	s.forgetHalf(func(ref clauseRef) bool {
		return s.glue(ref) <= coreGlue || s.glue(ref) <= middleGlue && s.has(ref, usedFlag)
	})
}

// Shed forgets half of the learnt clauses whatever their tier, and frees their memory.
func (s *solver) Shed() {
	s.Fail(s.Conflict()) // a conflict that waits for Learn must not depend on a clause that may go
	s.reductions /= 2
	s.forgetHalf(func(clauseRef) bool { return false })
	s.arena = slices.Clone(s.arena)
}

func (s *solver) forgetHalf(protected func(clauseRef) bool) {
	for _, step := range s.steps {
		if step.reason.Owner == byClause {
			s.arena[clauseRef(step.reason.Note)+flagsWord] |= lockedFlag
		}
	}
	candidates := s.scratchRefs[:0]
	for _, ref := range s.learnts {
		if !s.has(ref, lockedFlag|deletedFlag) && !protected(ref) {
			candidates = append(candidates, ref)
		}
		flags := &s.arena[ref+flagsWord]
		*flags = *flags&^(lockedFlag|usedFlag|usedEarlierFlag) | (*flags&usedFlag)<<1
	}
	s.scratchRefs = candidates
	slices.SortFunc(candidates, func(a, b clauseRef) int { return cmp.Compare(s.activity(a), s.activity(b)) })
	for _, ref := range candidates[:len(candidates)/2] {
		s.delete(ref)
	}
	s.collect()
}

// delete marks a clause for the next collection. Until then it may still propagate.
func (s *solver) delete(ref clauseRef) {
	s.arena[ref+flagsWord] |= deletedFlag
	if s.Proof != nil {
		s.Proof.Delete(s.literals(ref))
	}
}

// collect slides the live clauses over the deleted ones, and mends every reference to them.
func (s *solver) collect() {
	firstGap := clauseRef(len(s.arena))
	for _, refs := range [2][]clauseRef{s.originals, s.learnts} {
		if i := slices.IndexFunc(refs, func(ref clauseRef) bool { return s.has(ref, deletedFlag) }); i >= 0 {
			firstGap = min(firstGap, refs[i])
		}
	}
	movers := s.planMoves(firstGap)
	moved := func(ref clauseRef) clauseRef {
		if ref < firstGap {
			return ref
		}
		return clauseRef(s.arena[ref+resumeWord])
	}
	s.mendWatches(firstGap)
	for i := range s.steps {
		if reason := &s.steps[i].reason; reason.Owner == byClause {
			reason.Note = int32(moved(clauseRef(reason.Note)))
		}
	}
	for _, refs := range [2]*[]clauseRef{&s.originals, &s.learnts} {
		*refs = slices.DeleteFunc(*refs, func(ref clauseRef) bool { return s.has(ref, deletedFlag) })
		for i, ref := range *refs {
			(*refs)[i] = moved(ref)
		}
	}
	end := firstGap
	for _, ref := range movers {
		s.arena[ref+resumeWord] = 2
		end += clauseRef(copy(s.arena[end:], s.arena[ref:ref+headerWords+clauseRef(s.arena[ref+sizeWord])]))
	}
	s.arena = s.arena[:end]
}

// planMoves returns the live clauses after the first gap, each with its new place in its resume word.
func (s *solver) planMoves(firstGap clauseRef) []clauseRef {
	movers := s.scratchRefs[:0]
	for _, refs := range [2][]clauseRef{s.originals, s.learnts} {
		start, _ := slices.BinarySearch(refs, firstGap)
		for _, ref := range refs[start:] {
			if !s.has(ref, deletedFlag) {
				movers = append(movers, ref)
			}
		}
	}
	s.scratchRefs = movers
	slices.Sort(movers)
	end := Lit(firstGap)
	for _, ref := range movers {
		s.arena[ref+resumeWord] = end
		end += headerWords + s.arena[ref+sizeWord]
	}
	return movers
}

// mendWatches drops the watches of deleted clauses, redirects those of moving ones, and puts binary
// clauses first, since they give the shortest reasons.
func (s *solver) mendWatches(firstGap clauseRef) {
	for l := range Lit(s.watches.Keys()) {
		watches := s.watches.Get(l)
		kept, binaries := 0, 0
		for _, w := range watches {
			if w.ref >= firstGap {
				if s.has(w.ref, deletedFlag) {
					continue
				}
				w.ref = clauseRef(s.arena[w.ref+resumeWord])
			}
			watches[kept] = w
			if w.ref == binaryClause {
				watches[kept], watches[binaries] = watches[binaries], w
				binaries++
			}
			kept++
		}
		s.watches.Truncate(l, kept)
	}
	s.watches.Compact()
}
