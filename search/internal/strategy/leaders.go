package strategy

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// leaders is VSIDS over only one of each set of symmetric solutions. It assumes a literal for that, so the other
// subsolvers, and the solutions that they start from, are not held to it.
type leaders struct {
	s        *tree.Search
	isLeader clause.Lit
	cutoffs  cutoffs
}

// NewLeaders returns a search that looks for symmetries when it first runs.
func NewLeaders(s *tree.Search) subsolver.Subsolver { return &leaders{s: s} }

func (*leaders) Ready() bool { return true }

func (l *leaders) Run() subsolver.Result {
	s := l.s
	if l.isLeader == clause.True {
		l.isLeader = s.Core.NewDerivedVar().Lit()
		if !s.BreakSymmetries(l.isLeader) {
			s.Store.AddClause(l.isLeader.Not())
			return subsolver.Spent
		}
	}
	s.Assume(l.isLeader.Atom())
	end := s.SearchCDCL(tree.Run{Brancher: branching.VSIDS(s), Cutoff: l.cutoffs.next()})
	s.Core.Backtrack(0)
	s.Core.SetPhase(l.isLeader.Not())
	if end == tree.Refuted {
		s.Exhaust()
	}
	return tree.ResultOf(end)
}
