package strategy

import (
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// objectiveSteps asks each run for a larger improvement than the last while they keep coming, so
// that a far optimum takes a logarithmic number of solutions.
type objectiveSteps struct {
	step int64 // beyond the least improvement
}

func (o *objectiveSteps) Run(s *tree.Search, r tree.Run) subsolver.Result {
	if s.Solutions == 0 {
		return tree.ResultOf(s.SearchCDCL(r))
	}
	before := s.BestCost
	o.step = min(o.step, (before-1-s.Bound)/2)
	target := before - 1 - o.step
	if o.step > 0 {
		s.Assume(s.Objective.AtMost(target))
	}
	end := s.SearchCDCL(r)
	switch end {
	case tree.Improved:
		o.step = max(2*o.step+1, before-s.BestCost)
	case tree.Refuted:
		s.ProveAbove(target)
		o.step /= 2
	case tree.CutOff, tree.Finished:
		o.step /= stepShrink
	}
	return tree.ResultOf(end)
}

// creepingSolutions is how many solutions show that a search improves by too little.
const creepingSolutions = 32

// RunBriefly is Run for a search that may never restart. A step gets a few times the usual conflicts of a solution.
func (o *objectiveSteps) RunBriefly(s *tree.Search, r tree.Run) subsolver.Result {
	if min(o.step, (s.BestCost-1-s.Bound)/2) > 0 {
		r.Cutoff = min(r.Cutoff, DefaultScale+2*s.Core.Stats.Conflicts/s.Solutions)
	}
	return o.Run(s, r)
}

// A step that a run could not decide is divided by this.
const stepShrink = 8

// boundProbing looks for a solution at or just above the lower bound. Where that bound is tight, the
// assumption guides the search; where it is not, a refutation raises it.
type boundProbing struct {
	s       *tree.Search
	cutoffs cutoffs
	step    int64
}

// NewBoundProbing returns a search near the lower bound.
func NewBoundProbing(s *tree.Search) subsolver.Subsolver { return &boundProbing{s: s} }

func (p *boundProbing) Ready() bool { return p.s.Solutions > 0 }

func (p *boundProbing) Run() subsolver.Result {
	s := p.s
	p.step = min(p.step, (s.BestCost-1-s.Bound)/2)
	target := s.Bound + p.step
	s.Assume(s.Objective.AtMost(target))
	switch s.SearchCDCL(tree.Run{Brancher: branching.VSIDS(s), Cutoff: p.cutoffs.next()}) {
	case tree.Improved:
		return subsolver.Progress
	case tree.Refuted:
		s.ProveAbove(target)
		p.step = 2*p.step + 1
		if p.step > (s.BestCost-s.Bound)/worthwhileGapShare {
			return subsolver.Progress
		}
	case tree.CutOff, tree.Finished:
		p.step /= 2
	}
	return subsolver.Nothing
}

// A rise of the bound counts as progress if it closes one part in this many of the gap.
const worthwhileGapShare = 50
