package search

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

// exploreDepthFirst is classic branch and bound: on a failure, it reverses the last decision. It
// asks for no reason and learns no clause from a conflict.
func (s *searcher) exploreDepthFirst(r run) ending {
	d := &s.depthFirst
	d.refutations, d.floor = d.refutations[:0], 0
	d.forgetful = r.cutoff < noCutoff && !s.recordsNogoods()
	end := cutOff
	var decision clause.Atom
	for decided := false; ; {
		outcome := s.propagateWithBound(!r.sampling)
		if outcome == intvars.Stopped || !s.tick() {
			return s.stop()
		}
		if decided {
			s.reportNode(decision, outcome)
			decided = false
		}
		level := s.core.Level()
		if outcome == intvars.Conflict {
			s.core.Stats.Conflicts++
			call(s.hooks.conflict)
			r.cutoff--
		} else if i := s.pendingAssumption(); i < len(s.assumed) {
			if s.core.Holds(s.assumed[i].Not()) {
				return s.exhaustDepthFirst()
			}
			s.core.Decide(s.assumed[i])
			d.floor++
			continue
		} else if r.cutoff <= 0 {
			s.recordRefutations()
			return end
		} else if decision, decided = s.decide(r.brancher); decided {
			s.core.Decide(decision)
			continue
		} else if r.sampling {
			return improved
		} else if s.Goal == problem.FindAll {
			level = s.enumeration.level(s)
			if s.enumeration.isNew(s, level) && !s.accept() {
				return finished
			}
		} else if end = improved; !s.accept() {
			return finished
		}
		if level <= d.floor {
			return s.exhaustDepthFirst()
		}
		d.reverse(s.core, level)
	}
}

func (s *searcher) exhaustDepthFirst() ending {
	s.failed = s.Assumptions
	return s.exhaust()
}

// reverse replaces the decision of a level by its negation.
func (d *depthFirst) reverse(core *engine.Solver, level seam.Level) {
	decision := core.Decision(level)
	core.Backtrack(level - 1)
	for n := len(d.refutations); n > 0 && d.refutations[n-1].under >= level; n-- {
		d.refutations = d.refutations[:n-1]
	}
	d.refutations = append(d.refutations, refutation{decision, level - 1})
	core.Assert(decision.Not())
}

// propagateWithBound propagates, with the objective below the best so far. Backtracking undoes that
// bound, so it is set again wherever it is missing.
func (s *searcher) propagateWithBound(bounded bool) intvars.Outcome {
	if bounded && s.Goal == problem.Minimize && s.solutions > 0 && s.core.IsTrue(s.active) {
		switch better := s.Objective.AtMost(s.bestCost - 1); {
		case s.core.Holds(better.Not()):
			s.core.Fail(nil)
			return intvars.Conflict
		case !s.core.Holds(better):
			s.core.Assert(better)
		}
	}
	return s.store.Propagate()
}

// recordsNogoods is also true if the runs never get longer, since the search could then not end.
func (s *searcher) recordsNogoods() bool {
	return s.store.Mode() == intvars.NoLearning && (s.config.RestartNogoods || !s.config.Restart.grows())
}

// recordRefutations keeps what a run has refuted, as a clause for each reversed decision on its
// last path (Lecoutre, Saïs, Tabary and Vidal, 2007).
func (s *searcher) recordRefutations() {
	if !s.recordsNogoods() {
		return
	}
	path := make([]clause.Atom, s.core.Level())
	for i := range path {
		path[i] = s.core.Decision(seam.Level(i + 1))
	}
	s.core.Backtrack(0)
	var lits []clause.Lit
	for _, r := range s.depthFirst.refutations {
		for len(lits) < int(r.under) {
			lits = append(lits, s.store.Literal(path[len(lits)]).Not())
		}
		s.store.AddClause(append(lits, s.store.Literal(r.decision).Not())...)
	}
}
