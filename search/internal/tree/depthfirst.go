package tree

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// depthFirst is the state of a search without learning.
type depthFirst struct {
	// refutations holds the decisions that have been reversed on the current path.
	refutations []refutation
	// floor is the level of the last assumption, which is never reversed.
	floor seam.Level
	// forgetful says that the run may be cut off and leave no record of what it has explored.
	forgetful bool
}

type refutation struct {
	decision clause.Atom
	under    seam.Level
}

// ExploreDepthFirst is classic branch and bound: on a failure, it reverses the last decision. It
// asks for no reason and learns no clause from a conflict.
func (s *Search) ExploreDepthFirst(r Run) Ending {
	d := &s.depthFirst
	d.refutations, d.floor = d.refutations[:0], 0
	d.forgetful = r.Cutoff < NoCutoff && !s.options.RecordNogoods
	s.ignoresBest = r.IgnoreBest
	end := CutOff
	var decision clause.Atom
	for decided := false; ; {
		outcome := s.propagateWithBound(!r.Sampling)
		if outcome == intvars.Stopped || !s.Tick() {
			return s.Stop()
		}
		if decided {
			s.reportNode(decision, outcome)
			decided = false
		}
		if outcome == intvars.Conflict {
			s.Core.Stats.Conflicts++
			call(s.OnConflict)
			r.Cutoff--
			if !d.reverse(s.Core, s.Core.Level()) {
				return s.exhaustDepthFirst()
			}
			continue
		}
		if i := s.pendingAssumption(); i < len(s.assumed) {
			if s.Core.Holds(s.assumed[i].Not()) {
				return s.exhaustDepthFirst()
			}
			s.Core.Decide(s.assumed[i])
			d.floor++
			continue
		}
		if r.Cutoff <= 0 {
			s.recordRefutations()
			return end
		}
		decision, decided = s.branch(r.Brancher)
		switch {
		case decided:
		case r.Sampling:
			return Improved
		case !s.leaveSolution():
			return Finished
		case s.Goal != problem.FindAll:
			end = Improved
		}
	}
}

// leaveSolution reports the solution at this leaf and moves on, unless that ends the search.
func (s *Search) leaveSolution() bool {
	level, isNew := s.Core.Level(), true
	if s.Goal == problem.FindAll {
		level = s.enumeration.level(s)
		isNew = s.enumeration.isNew(s, level)
	}
	if isNew && !s.Accept() {
		return false
	}
	if !s.depthFirst.reverse(s.Core, level) {
		s.exhaustDepthFirst()
	}
	return !s.Over
}

func (s *Search) exhaustDepthFirst() Ending {
	s.Failed = s.Assumptions
	return s.Exhaust()
}

// reverse replaces the decision of a level by its negation, unless it is an assumption or the root.
func (d *depthFirst) reverse(core *engine.Solver, level seam.Level) bool {
	if level <= d.floor {
		return false
	}
	decision := core.Decision(level)
	core.Backtrack(level - 1)
	for n := len(d.refutations); n > 0 && d.refutations[n-1].under >= level; n-- {
		d.refutations = d.refutations[:n-1]
	}
	d.refutations = append(d.refutations, refutation{decision, level - 1})
	core.Assert(decision.Not())
	return true
}

// propagateWithBound propagates, with the objective below the best so far. Backtracking undoes that
// bound, so it is set again wherever it is missing.
func (s *Search) propagateWithBound(bounded bool) intvars.Outcome {
	if bounded && s.Goal == problem.Minimize && s.Solutions > 0 && s.Core.IsTrue(s.active) {
		switch better := s.Objective.AtMost(s.BestCost - 1); {
		case s.Core.Holds(better.Not()):
			s.Core.Fail(nil)
			return intvars.Conflict
		case !s.Core.Holds(better):
			s.Core.Assert(better)
		}
	}
	return s.Store.Propagate()
}

// recordRefutations keeps what a run has refuted, as a clause for each reversed decision on its
// last path (Lecoutre, Saïs, Tabary and Vidal, 2007).
func (s *Search) recordRefutations() {
	if !s.options.RecordNogoods {
		return
	}
	path := make([]clause.Atom, s.Core.Level())
	for i := range path {
		path[i] = s.Core.Decision(seam.Level(i + 1))
	}
	s.Core.Backtrack(0)
	var lits []clause.Lit
	for _, r := range s.depthFirst.refutations {
		for len(lits) < int(r.under) {
			lits = append(lits, s.Store.Literal(path[len(lits)]).Not())
		}
		s.Store.AddClause(append(lits, s.Store.Literal(r.decision).Not())...)
	}
}
