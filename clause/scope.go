package clause

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
)

// scope is a level whose facts analysis does not tell apart: it blames them all on the decision.
type scope struct {
	scopeLevel seam.Level // 0 if there is none
	scopeStart seam.Position
	scopeSize  uint32
	// The literal of a closed scope is spare once a sweep has dropped the clauses that name it.
	closedScopes, spareScopes []Lit
}

// NewScope returns an unassigned literal that no clause names.
func (s *solver) NewScope() Lit {
	n := len(s.spareScopes)
	if n == 0 {
		return s.newVar().Lit()
	}
	l := s.spareScopes[n-1]
	s.spareScopes = s.spareScopes[:n-1]
	s.values[l], s.values[l.Not()] = unknown, unknown
	s.order.forget(l.Var())
	return l
}

// OpenScope decides l, and until that is undone, names l in learnt clauses in place of any fact of
// the new level. Clauses then stay short however much the level fixes. The caller may add facts to
// the level at will, and they become the meaning of l: so l must come from NewScope, and be made false
// with CloseScope before any earlier decision changes.
func (s *solver) OpenScope(l Lit) {
	s.Decide(l.Atom())
	s.scopeLevel = s.Level()
}

// CloseScope goes back to the root, makes the literal of a scope false, and forgets the clauses
// that name it among the given number of latest learnt ones.
func (s *solver) CloseScope(l Lit, learnt int64) {
	s.Backtrack(0)
	if !s.IsFalse(l) {
		s.Assign(l.Not(), unexplained())
	}
	s.settleRoot()
	s.closedScopes = append(s.closedScopes, l)
	for _, ref := range s.learnts[max(0, int64(len(s.learnts))-learnt):] {
		if slices.Contains(s.literals(ref), l.Not()) {
			s.delete(ref)
		}
	}
}

func (s *solver) locateScope() {
	s.scopeSize = 0
	if s.scopeLevel == 0 {
		return
	}
	end := s.Now()
	if s.scopeLevel < s.Level() {
		end = seam.Position(s.levels[s.scopeLevel].steps)
	}
	s.scopeStart = seam.Position(s.levels[s.scopeLevel-1].steps)
	s.scopeSize = uint32(end - s.scopeStart)
}

// outOfScope returns the step to blame for another: the same, or the decision of the scope.
func (s *scope) outOfScope(at seam.Position, need int64) (seam.Position, int64) {
	if uint32(at-s.scopeStart) < s.scopeSize {
		return s.scopeStart, 0
	}
	return at, need
}
