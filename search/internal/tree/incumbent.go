package tree

import (
	"iter"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// This file keeps the best solution, and has solution-based phase saving (Demirović, Chu and Stuckey, 2018): a decision takes the
// value that its variable has in the best solution, so that each run searches around that solution.

// FollowsBest reports whether the current run is guided by the best solution.
func (s *Search) FollowsBest() bool {
	return s.options.SolutionPhases && !s.ignoresBest && s.Goal == problem.Minimize && s.Solutions > 0
}

// TowardBest returns a decision that takes an unfixed x to its best value, if it still has it.
func (s *Search) TowardBest(x intvars.Var) (clause.Atom, bool) {
	if !s.FollowsBest() {
		return clause.Atom{}, false
	}
	value := s.Best.Value(x)
	if !s.Store.Contains(x, value) {
		return clause.Atom{}, false
	}
	return s.Store.Toward(x, value), true
}

// Phase returns the literal of v to try first: that of the best solution, or else the last one.
func (s *Search) Phase(v clause.Var) clause.Lit {
	if !s.FollowsBest() {
		return s.Core.Phase(v)
	}
	l := v.Lit()
	if !s.Best.Holds(l.Atom()) {
		l = l.Not()
	}
	// To follow the best solution's objective would only forbid large improvements.
	if rising, ok := s.Objective.Side(); ok {
		if side, _ := s.Core.Meaning(l).Bound(); side == rising {
			return l.Not()
		}
	}
	return l
}

// Accept reports the solution that the store holds, and says whether to look for another.
func (s *Search) Accept() bool {
	s.takeBest(s.Store.Min(s.Objective))
	s.Over = !s.listener.Solution(&s.Best) || s.Goal == problem.FindOne
	return !s.Over
}

func (s *Search) takeBest(cost int64) {
	s.Best.Take(s.Store)
	s.Store.Spend(s.Core.NumVars()/4 + s.Core.NumSides())
	s.Solutions++
	s.BestCost = cost
}

func (s *Search) requireBetter() {
	if s.Goal == problem.Minimize && s.Solutions > 0 {
		s.Require(s.Objective.AtMost(max(s.BestCost-max(1, s.Stride), s.Store.Min(s.Objective)-1)))
	}
}

// Adopt takes a better solution that was found elsewhere as the best so far. It is for
// Listener.AtRoot to call. Propagation supplies the values of the store's own variables, such as the
// order of two tasks; should it fail, those only guide the search less well.
func (s *Search) Adopt(values iter.Seq[problem.Assignment], cost int64) {
	if !s.PropagateRoot() {
		return
	}
	decisions, trial := s.Core.Stats.Decisions, s.Core.NewScope()
	s.Core.OpenScope(trial)
	for a := range values {
		s.Store.Spend(1)
		s.fixIfPossible(a.Var, a.Value, trial)
	}
	for s.Store.Propagate() == intvars.Stable {
		decision, ok := s.completion.Decide(s.Store)
		if !ok {
			break
		}
		s.Core.Decide(decision)
	}
	s.takeBest(cost)
	s.Core.CloseScope(trial, 0)
	s.Core.Stats.Decisions = decisions
	s.requireBetter()
}

// TakesValues returns the option of that name.
func (s *Search) TakesValues() bool { return s.options.TakesValues }
