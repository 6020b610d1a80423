package clause

import "slices"

// Simplify does the housekeeping that needs the root: it drops what the facts of the root have settled,
// and recycles unused literals. It does nothing unless enough work has passed to pay for it. The
// solver must be at the root, with every clause propagated.
func (s *solver) Simplify() {
	s.settleRoot()
	const workPerWord = 10
	if s.Stats.Work-s.workAtSweep < workPerWord*int64(len(s.arena)+len(s.vars)) {
		return
	}
	if s.rootFacts > s.rootFactsSwept {
		s.rootFactsSwept, s.workAtSweep = s.rootFacts, s.Stats.Work
		s.sweep()
		if len(s.lits) == 0 { // the theory has seen that they are false
			s.spareScopes, s.closedScopes = append(s.spareScopes, s.closedScopes...), s.closedScopes[:0]
		}
	}
	s.freeBoundLits()
}

// sweep deletes the clauses that are true at the root, and cuts false literals from the others.
func (s *solver) sweep() {
	for _, refs := range [2][]clauseRef{s.originals, s.learnts} {
		for _, ref := range refs {
			switch lits := s.literals(ref); {
			case slices.ContainsFunc(lits, s.IsTrue):
				s.delete(ref)
			case slices.ContainsFunc(lits, s.IsFalse):
				s.replace(ref, slices.DeleteFunc(append(s.scratch[:0], lits...), s.IsFalse))
			}
		}
	}
	for l := range Lit(s.watches.Keys()) {
		s.watches.Truncate(l, len(slices.DeleteFunc(s.watches.Get(l), func(w watch) bool {
			return s.values[l] != unknown || w.ref == binaryClause && s.IsTrue(w.blocker)
		})))
	}
	s.collect()
}

// replace swaps a clause for a shorter one with two or more literals, all unassigned at the root.
func (s *solver) replace(ref clauseRef, lits []Lit) {
	if s.Proof != nil {
		s.Proof.Add(lits)
	}
	if reason := s.attach(lits, min(s.glue(ref), len(lits)-1)); reason.Owner == byClause {
		shorter := clauseRef(reason.Note)
		glue := s.glue(shorter)
		s.arena[shorter+flagsWord], s.arena[shorter+activityWord] = s.arena[ref+flagsWord], s.arena[ref+activityWord]
		s.setGlue(shorter, glue)
	}
	s.delete(ref)
}
