package strategy

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// coreSearch raises the lower bound of a sum (Andres and others, 2012; Gange, Berg, Demirović and
// Stuckey, 2020). It assumes that every term is at its minimum. If some cannot all be, it replaces
// them by a variable for their sum, whose minimum is as much higher as short searches can prove. Heavy terms are assumed first.
type coreSearch struct {
	s        *tree.Search
	softs    []soft
	constant int64 // the objective is at least this plus the weighted softs
	stratum  int64 // lighter softs are not assumed yet
	cutoffs  cutoffs
	// The reformulated sum is posted whenever the number of cores has doubled.
	cores, coresPosted int
	retried            bool // the last core was dropped for its size
}

type soft struct {
	x      intvars.Var
	weight int64
	// A delayed soft is not assumed until the others are satisfiable, so that cores stay small.
	delayed bool
}

// NewCores returns a core-guided search of the costs.
func NewCores(s *tree.Search) subsolver.Subsolver {
	c := &coreSearch{s: s, softs: make([]soft, 0, len(s.Costs))}
	for _, cost := range s.Costs {
		scale, x, offset := cost.Split()
		c.constant += offset
		if scale > 0 {
			c.softs = append(c.softs, soft{x: x, weight: scale})
			c.stratum = max(c.stratum, scale)
		}
	}
	return c
}

const largeCore = 16

func (c *coreSearch) Ready() bool { return c.s.Solutions > 0 }

func (c *coreSearch) Run() subsolver.Result {
	s, store := c.s, c.s.Store
	before := s.Bound
	if !c.harden() {
		return subsolver.Nothing
	}
	var assumptions []clause.Atom
	for _, t := range c.softs {
		if c.isAssumed(t) {
			assumptions = append(assumptions, c.assumptionOf(t))
		}
	}
	store.Spend(len(c.softs))
	s.Assume(assumptions...)
	end := tree.Improved
	if len(assumptions) > 0 {
		end = s.SearchCDCL(tree.Run{Brancher: branching.VSIDS(s), Cutoff: c.cutoffs.next()})
	}
	switch end {
	case tree.Improved:
		if !c.admitMore() {
			return subsolver.Spent
		}
	case tree.CutOff:
		// With the optimum in hand, only the bound can refute a stratum, and that may be very hard.
		c.admitMore()
	case tree.Refuted:
		c.cutoffs.runs = 0
		c.retried = int64(len(s.Failed)) > largeCore && !c.retried
		if c.retried {
			c.reorder()
			break
		}
		if core := c.shrink(s.Failed); !s.Over {
			c.relax(core)
		}
	case tree.Finished:
	}
	if s.Solutions > 0 && s.Bound-before > (s.BestCost-s.Bound)/int64(4*len(c.softs)+1) {
		return subsolver.Progress
	}
	return subsolver.Nothing
}

// reorder gives a small core the chance to show before a large one. A large one often says only that
// a long run of assumptions passes the objective's upper bound, and would tie unrelated terms.
func (c *coreSearch) reorder() {
	c.admitMore()
	c.s.Random.Shuffle(len(c.softs), func(i, j int) { c.softs[i], c.softs[j] = c.softs[j], c.softs[i] })
}

func (c *coreSearch) lowerBound() int64 {
	bound := c.constant
	for _, t := range c.softs {
		bound += t.weight * c.s.Store.Min(t.x)
	}
	return bound
}

// harden passes the bound to the objective, and caps each soft by the gap that is left.
func (c *coreSearch) harden() bool {
	s := c.s
	bound := c.lowerBound()
	s.ProveAbove(bound - 1)
	if s.Over {
		return false
	}
	gap := s.BestCost - 1 - bound
	for _, t := range c.softs {
		if lo := s.Store.Min(t.x); gap/t.weight < s.Store.Max(t.x)-lo {
			s.Require(t.x.AtMost(lo + gap/t.weight))
		}
	}
	if c.cores > 2*c.coresPosted {
		c.postReformulation()
	}
	return s.PropagateRoot()
}

// postReformulation lets every strategy prune by what the cores have shown.
func (c *coreSearch) postReformulation() {
	store := c.s.Store
	c.coresPosted = c.cores
	terms := []intvars.Var{c.s.Objective.Neg()}
	size := checked.Add(magnitude(store, c.s.Objective), checked.Abs(c.constant))
	for _, t := range c.softs {
		size = checked.Add(size, checked.Mul(t.weight, magnitude(store, t.x)))
		terms = append(terms, t.x.Times(t.weight))
	}
	if size <= intvars.Limit {
		store.Post(propagators.SumAtMost(clause.True, terms, -c.constant))
	}
}

func magnitude(store *intvars.Store, x intvars.Var) int64 {
	return max(-store.RootMin(x), store.RootMax(x))
}

// admitMore assumes more softs from now on, and reports whether there were any.
func (c *coreSearch) admitMore() bool {
	admitted, next := false, int64(0)
	for i, t := range c.softs {
		admitted, c.softs[i].delayed = admitted || t.delayed, false
		if t.weight < c.stratum {
			next = max(next, t.weight)
		}
	}
	if !admitted {
		c.stratum = next - next/3
	}
	return admitted || next > 0
}
