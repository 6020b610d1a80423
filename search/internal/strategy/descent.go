package strategy

import (
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Descent goes straight for a solution. Where VSIDS would decide the order of every two tasks blindly, and
// restart before it is through, this starts the task that can start first, and then gives each decision its
// cheapest value.
type Descent struct {
	s        *tree.Search
	hints    *branching.Hints
	brancher branching.Stack
}

// NewDescent returns a search that has made no run.
func NewDescent(s *tree.Search) *Descent {
	d := &Descent{s: s, hints: branching.NewHints(s.Store)}
	d.brancher = branching.Stack{d.hints}
	return d
}

// Ready is always true: the descent may well beat a solution that was found blindly.
func (*Descent) Ready() bool { return true }

const (
	descentConflicts = 300
	repairConflicts  = 100
)

// Run makes the only run, unless that has to yield before there is any solution.
func (d *Descent) Run() subsolver.Result {
	s := d.s
	var starts []intvars.Var
	if s.Structure != nil {
		for _, r := range s.Structure().Resources {
			starts = append(starts, r.Starts...)
		}
	}
	earliest := branching.StaticVarOrder(s, starts, nil, model.Smallest)
	byTime := branching.NewLabelling(s, starts, earliest, branching.StaticValueOrder(s, starts, model.IndomainMin))
	inOrder := branching.StaticVarOrder(s, s.Costs, nil, model.InputOrder)
	byCost := branching.NewLabelling(s, s.Costs, inOrder, branching.StaticValueOrder(s, s.Costs, model.IndomainMin))
	brancher := branching.Stack{d.hints, byTime}
	if len(s.Costs) > len(s.Decisions)/4 && len(s.Costs) > 2 {
		brancher = append(brancher, byCost)
	}
	d.hints.Set(s.Store, s.Hints)
	s.SearchCDCL(tree.Run{Brancher: brancher, Cutoff: descentConflicts, IgnoreBest: true})
	if s.Solutions == 0 && s.Core.Stats.Work > s.YieldAt {
		return subsolver.Nothing
	}
	return subsolver.Spent
}

// Follow completes a proposal, or if it cannot hold, looks near it.
func (d *Descent) Follow(proposal []problem.Assignment) {
	d.hints.Set(d.s.Store, proposal)
	d.s.SearchCDCL(tree.Run{Brancher: d.brancher, Cutoff: repairConflicts, IgnoreBest: true})
}
