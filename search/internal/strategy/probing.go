package strategy

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// probing tries, at the root, both values of each Boolean and each value of a narrow decision. A case that fails is
// ruled out, and what all cases imply is true (Savelsbergh, 1994). A pass is only made again after a better solution,
// or if it has found something.
type probing struct {
	s *tree.Search
	// The pass is at a decision, or beyond those at a Boolean.
	next      int
	solutions int64
	paid      bool
	common    []clause.Atom
}

// NewProbing returns a subsolver that only probes.
func NewProbing(s *tree.Search) subsolver.Subsolver { return &probing{s: s, paid: true} }

const (
	probingSlice     = 1 << 16
	maxProbedValues  = 32
	worthwhileProbes = 50 // a slice is progress if one probe in so many finds something
)

func (p *probing) Ready() bool { return p.next > 0 || p.paid || p.s.Solutions > p.solutions }

func (p *probing) Run() subsolver.Result {
	s := p.s
	if p.next == 0 {
		p.paid, p.solutions = false, s.Solutions
	}
	probes, found := 0, 0
	for end := s.Core.Stats.Work + probingSlice; s.Core.Stats.Work < end && !s.Over; p.next++ {
		if !s.Tick() {
			s.Stop()
			break
		}
		if p.next == len(s.Decisions)+s.Core.NumVars() {
			p.next = 0
			break
		}
		if cases := p.nextCases(); cases != nil {
			probes, found = probes+1, found+min(1, p.probe(cases))
		}
		s.Store.Spend(1)
	}
	s.Ledger.NoteChanges(found)
	if found*worthwhileProbes > probes {
		p.paid = true
		return subsolver.Progress
	}
	return subsolver.Nothing
}

// nextCases returns atoms of which one must hold, or nil.
func (p *probing) nextCases() (cases []clause.Atom) {
	store := p.s.Store
	if p.next >= len(p.s.Decisions) {
		l := clause.Var(p.next - len(p.s.Decisions)).Lit()
		if store.IsFixed(intvars.FromLit(l)) {
			return nil
		}
		return []clause.Atom{l.Atom(), l.Not().Atom()}
	}
	x := p.s.Decisions[p.next]
	if !store.IsSmall(x) || store.Size(x) <= 2 || store.Size(x) > maxProbedValues {
		return nil
	}
	for v := store.Min(x); v <= store.Max(x); v = store.Next(x, v) {
		cases = append(cases, store.Equals(x, v).Atom())
	}
	return cases
}

// probe returns the number of facts that it has found.
func (p *probing) probe(cases []clause.Atom) (found int) {
	s, isFirst := p.s, true
	p.common = p.common[:0]
	for _, a := range cases {
		switch outcome := s.Suppose(a); {
		case outcome == intvars.Stopped:
			s.Stop()
			return found
		case outcome == intvars.Conflict:
			s.Core.Backtrack(0)
			s.Store.Require(a.Not())
			found++
		case s.Core.Level() == 0:
			return found // the other cases have failed
		case isFirst:
			p.listImplied()
			isFirst = false
		default:
			p.keepImplied()
		}
		s.Core.Backtrack(0)
		if !s.PropagateRoot() || !isFirst && len(p.common) == 0 && len(cases) > 2 {
			return found
		}
	}
	for _, a := range p.common {
		if !s.Core.Holds(a) {
			s.Store.Require(a)
			found++
		}
	}
	s.PropagateRoot()
	return found
}

func (p *probing) listImplied() {
	core := p.s.Core
	lits, changes := core.LevelStart(1)
	p.common = p.common[:0]
	for _, l := range core.Assigned()[lits:] {
		p.common = append(p.common, l.Atom())
	}
	for _, c := range core.Changes()[changes:] {
		if c.New == core.Lower(c.Side) {
			p.common = append(p.common, c.Side.AtLeast(c.New))
		}
	}
	p.s.Store.Spend(len(p.common) / 4)
}

// keepImplied weakens the common facts to those that hold in this case too.
func (p *probing) keepImplied() {
	core := p.s.Core
	for i, a := range p.common {
		if _, isLit := a.Lit(); !isLit {
			side, bound := a.Bound()
			p.common[i] = side.AtLeast(min(bound, core.Lower(side)))
		}
	}
	p.common = slices.DeleteFunc(p.common, func(a clause.Atom) bool { return !core.Holds(a) || core.Since(a) == 0 })
}
