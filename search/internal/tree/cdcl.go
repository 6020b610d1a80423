package tree

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// SearchCDCL is conflict-driven search: propagate, and then either learn from a conflict or decide.
func (s *Search) SearchCDCL(r Run) Ending {
	s.ignoresBest = r.IgnoreBest
	var decision clause.Atom
	for decided := false; ; {
		if r.BeforePropagation != nil {
			r.BeforePropagation()
		}
		outcome := s.Store.Propagate()
		if outcome == intvars.Stopped || !s.Tick() {
			return s.Stop()
		}
		if decided {
			s.reportNode(decision, outcome)
			decided = false
		}
		if outcome == intvars.Conflict {
			call(s.OnConflict)
			if !s.Core.Learn() {
				return s.Exhaust()
			}
			r.Cutoff--
			if r.ShouldRestart != nil && r.ShouldRestart() {
				r.Cutoff = 0
			}
			continue
		}
		if i := s.pendingAssumption(); i < len(s.assumed) {
			if s.Core.Holds(s.assumed[i].Not()) {
				return s.refute(i)
			}
			s.Core.Decide(s.assumed[i])
			continue
		}
		if r.Scope != nil && !s.Core.IsTrue(r.Scope.Lit) {
			if !r.Scope.open(s) {
				return Refuted
			}
			continue
		}
		if r.Cutoff <= 0 || s.Core.Stats.Work > s.YieldAt {
			return CutOff
		}
		decision, decided = s.branch(r.Brancher)
		if decided {
			continue
		}
		if end, goOn := s.atSolution(); !goOn {
			return end
		}
	}
}

// atSolution accepts a solution, and says whether the run goes on.
func (s *Search) atSolution() (Ending, bool) {
	switch {
	case !s.Accept():
		return Finished, false
	case s.Goal == problem.Minimize:
		return Improved, false
	}
	s.Core.AddBlockingClause(s.enumeration.distinguishing(s))
	return CutOff, true
}
