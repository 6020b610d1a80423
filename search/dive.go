package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// ending is why a run ended.
type ending uint8

const (
	cutOff   ending = iota
	improved        // it found a better solution
	refuted         // its own assumptions cannot hold
	finished        // the whole search is over
)

// run is one descent from the root.
type run struct {
	brancher Brancher
	cutoff   int64 // conflicts
	// shouldRestart, if set, is asked after each conflict whether to end early.
	shouldRestart func() bool
	// scope, if set, confines the run to a neighbourhood.
	scope *scope
	// sampling makes a depth-first run ignore the best solution, and end at any, without reporting it.
	sampling bool
}

// assume sets the assumptions of the coming run. The store must be at the root.
func (s *searcher) assume(atoms ...clause.Atom) {
	s.assumed = append(s.assumed[:s.permanent], atoms...)
	s.store.Set(s.nextAssumed, 0)
}

// pendingAssumption returns the index of the first assumption that does not hold yet.
func (s *searcher) pendingAssumption() int {
	first := int(s.store.Get(s.nextAssumed))
	i := first
	for i < len(s.assumed) && s.core.Holds(s.assumed[i]) {
		i++
	}
	if i != first {
		s.store.Set(s.nextAssumed, int64(i))
	}
	return i
}

// explore makes a run with whichever engine the store is for.
func (s *searcher) explore(r run) ending {
	if s.store.Mode() == intvars.NoLearning {
		return s.exploreDepthFirst(r)
	}
	return s.searchCDCL(r)
}

// searchCDCL is conflict-driven search: propagate, and then either learn from a conflict or decide.
func (s *searcher) searchCDCL(r run) ending {
	var decision clause.Atom
	for decided := false; ; {
		if s.atNode != nil {
			s.atNode()
		}
		outcome := s.store.Propagate()
		if outcome == intvars.Stopped || !s.tick() {
			return s.stop()
		}
		if decided {
			s.reportNode(decision, outcome)
			decided = false
		}
		if outcome == intvars.Conflict {
			call(s.hooks.conflict)
			if !s.core.Learn() {
				return s.exhaust()
			}
			r.cutoff--
			if r.shouldRestart != nil && r.shouldRestart() {
				r.cutoff = 0
			}
			continue
		}
		if i := s.pendingAssumption(); i < len(s.assumed) {
			if s.core.Holds(s.assumed[i].Not()) {
				return s.refute(i)
			}
			s.core.Decide(s.assumed[i])
			continue
		}
		if r.scope != nil && !s.core.IsTrue(r.scope.lit) {
			if !r.scope.open(s) {
				return refuted
			}
			continue
		}
		if r.cutoff <= 0 {
			return cutOff
		}
		decision, decided = s.decide(r.brancher)
		if decided {
			s.core.Decide(decision)
		} else if end, goOn := s.atSolution(); !goOn {
			return end
		}
	}
}

func (s *searcher) decide(b Brancher) (clause.Atom, bool) {
	if a, ok := b.Decide(s.store); ok {
		return a, true
	}
	return s.completion.Decide(s.store)
}

func (s *searcher) reportNode(decision clause.Atom, outcome intvars.Outcome) {
	for _, hook := range s.hooks.node {
		hook(decision, outcome)
	}
}

// atSolution accepts a solution, and says whether the run goes on.
func (s *searcher) atSolution() (ending, bool) {
	switch {
	case !s.accept():
		return finished, false
	case s.Goal == problem.Minimize:
		return improved, false
	}
	s.core.AddBlockingClause(s.enumeration.distinguishing(s))
	return cutOff, true
}

// refute ends a run whose ith assumption is false, and records which assumptions are to blame.
func (s *searcher) refute(i int) ending {
	s.failed = []clause.Atom{s.assumed[i]}
	decisions := s.core.AnalyzeFinal(s.assumed[i].Not())
	for _, a := range s.assumed[:i] {
		meaning, earliest := a, len(decisions)-1
		if l, ok := a.Lit(); ok {
			meaning = s.core.Meaning(l)
		}
		if earliest >= 0 && decisions[earliest] == meaning {
			s.failed, decisions = append(s.failed, a), decisions[:earliest]
		}
	}
	if i < s.permanent {
		return s.exhaust()
	}
	return refuted
}
