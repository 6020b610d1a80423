package search

// objectiveSteps asks each run for a larger improvement than the last while they keep coming, so
// that a far optimum takes a logarithmic number of solutions.
type objectiveSteps struct {
	step int64 // beyond the least improvement
}

func (o *objectiveSteps) run(s *searcher, r run) result {
	if s.solutions == 0 {
		return resultOf(s.searchCDCL(r))
	}
	before := s.bestCost
	o.step = min(o.step, (before-1-s.bound)/2)
	target := before - 1 - o.step
	if o.step > 0 {
		s.assume(s.Objective.AtMost(target))
	}
	end := s.searchCDCL(r)
	switch end {
	case improved:
		o.step = max(2*o.step+1, before-s.bestCost)
	case refuted:
		s.proveAbove(target)
		o.step /= 2
	default:
		o.step /= stepShrink
	}
	return resultOf(end)
}

// A step that a run could not decide is divided by this.
const stepShrink = 8

// proveAbove records that the objective exceeds a value in every solution that is still wanted.
func (s *searcher) proveAbove(value int64) {
	s.core.Backtrack(0)
	s.require(s.Objective.AtLeast(value + 1))
	s.raiseBound(value + 1)
}

// boundProbing looks for a solution at or just above the lower bound. Where that bound is tight, the
// assumption guides the search; where it is not, a refutation raises it.
type boundProbing struct {
	s       *searcher
	cutoffs cutoffs
	step    int64
}

func (p *boundProbing) ready() bool { return p.s.solutions > 0 }

func (p *boundProbing) run() result {
	s := p.s
	p.step = min(p.step, (s.bestCost-1-s.bound)/2)
	target := s.bound + p.step
	s.assume(s.Objective.AtMost(target))
	switch s.searchCDCL(run{brancher: vsids{s}, cutoff: p.cutoffs.next()}) {
	case improved:
		return progress
	case refuted:
		s.proveAbove(target)
		p.step = 2*p.step + 1
		if p.step > (s.bestCost-s.bound)/worthwhileGapShare {
			return progress
		}
	default:
		p.step /= 2
	}
	return nothing
}

// A rise of the bound counts as progress if it closes one part in this many of the gap.
const worthwhileGapShare = 50
