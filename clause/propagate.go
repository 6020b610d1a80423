package clause

import "github.com/lcgsolve/lcgsolve/internal/engine/seam"

// Propagate makes true every literal that is the last hope of a clause. It returns false if a
// clause has none left; Learn can then analyse that conflict.
func (s *solver) Propagate() bool {
	for s.propagated < len(s.lits) {
		falsified := s.lits[s.propagated].Not()
		s.propagated++
		if watches := s.watches.Get(falsified); len(watches) > 0 && !s.visit(falsified, watches) {
			return false
		}
	}
	return true
}

// visit finds another literal to watch for each clause that watches a literal now false. It keeps
// the invariant that an implied literal is the first of its clause.
func (s *solver) visit(falsified Lit, watches []watch) bool {
	values, arena := s.values, s.arena
	work, kept := 1+len(watches)/8, 0
	for i := 0; i < len(watches); i++ {
		w := watches[i]
		watches[kept] = w
		kept++
		value := values[w.blocker]
		if value == isTrue {
			continue
		}
		other, reason := w.blocker, because(falsified.Not())
		if w.ref != binaryClause {
			work++
			header := arena[w.ref : w.ref+headerWords+2]
			other = header[headerWords] ^ header[headerWords+1] ^ falsified
			value = values[other]
			watches[kept-1].blocker = other
			if value == isTrue {
				continue
			}
			lits := header[headerWords : headerWords+header[sizeWord]]
			k := findUnfalsified(values, lits, int(header[resumeWord]))
			if k > 0 && values[lits[k]] == isTrue {
				header[resumeWord], watches[kept-1].blocker = Lit(k), lits[k]
				continue
			}
			lits[0], lits[1] = other, falsified
			if k > 0 {
				header[resumeWord] = Lit(k)
				lits[1], lits[k] = lits[k], falsified
				kept--
				s.watches.Push(lits[1], watch{other, w.ref})
				watches = s.watches.Get(falsified) // the pool may have moved
				continue
			}
			reason = seam.Reason{Owner: byClause, Note: int32(w.ref)}
		}
		if value == isFalse {
			kept += copy(watches[kept:], watches[i+1:])
			s.watches.Truncate(falsified, kept)
			s.Stats.Work += int64(work)
			s.failClause(w, falsified)
			return false
		}
		s.Assign(other, reason)
	}
	s.watches.Truncate(falsified, kept)
	s.Stats.Work += int64(work)
	return true
}

// findUnfalsified returns the index of an unwatched literal that is not false, or 0. It goes round
// from where the last search ended, which keeps long clauses linear (Gent, 2013).
func findUnfalsified(values []truth, lits []Lit, start int) int {
	for k := start; k < len(lits); k++ {
		if values[lits[k]] != isFalse {
			return k
		}
	}
	for k := 2; k < start; k++ {
		if values[lits[k]] != isFalse {
			return k
		}
	}
	return 0
}

func (s *solver) failClause(w watch, falsified Lit) {
	s.conflict, s.conflictClause = s.conflict[:0], w.ref
	if w.ref == binaryClause {
		s.conflict = append(s.conflict, falsified.Not().Atom(), w.blocker.Not().Atom())
	}
}

// Fail records a conflict for Learn: true atoms that cannot all hold.
func (s *solver) Fail(atoms []Atom) {
	s.conflict, s.conflictClause = append(s.conflict[:0], atoms...), binaryClause
}

// Conflict returns the atoms of the latest conflict.
func (s *solver) Conflict() []Atom {
	if s.conflictClause != binaryClause && len(s.conflict) == 0 {
		for _, l := range s.literals(s.conflictClause) {
			s.conflict = append(s.conflict, l.Not().Atom())
		}
	}
	return s.conflict
}
