package presolve

import (
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// An assumed range reaches 2^e beyond zero or the known bound, for an e within these limits.
const (
	minExponent = 4
	maxExponent = 61
)

// rangeSearch finds the widest assumed ranges that fit. Unbounded variables that share constraints
// form a group with one exponent, and all groups are bisected at once.
type rangeSearch struct {
	*bounder
	open    []model.Var
	initial []model.Range // of each open variable
	// tiers orders the open variables: those that others define come last, to be derived.
	tiers  [3][]model.Var
	parent []model.Var
	groups []exponents // by the root of the group
}

// exponents is the state of one bisection.
type exponents struct {
	lo, hi, tried int8
	overflows     bool
}

func (b *bounder) assumeRanges() {
	b.watch(openSides)
	s := newRangeSearch(b)
	for span := maxExponent - minExponent; span > 0 && b.err == nil; span /= 2 {
		s.try(func(e exponents) int8 { return (e.lo + e.hi + 1) / 2 })
		s.judge()
	}
	s.try(func(e exponents) int8 { return e.lo })
	// A contradiction that rests on an assumption is left for search to find.
	b.failed = false
}

func newRangeSearch(b *bounder) *rangeSearch {
	n := len(b.bounds)
	s := &rangeSearch{bounder: b, parent: make([]model.Var, n), groups: make([]exponents, n)}
	for v := range s.parent {
		s.parent[v], s.groups[v] = model.Var(v), exponents{lo: minExponent, hi: maxExponent}
	}
	isResult := make([]bool, n)
	for _, id := range b.active {
		c := b.m.Constraint(id)
		root := s.groupOf(&c)
		for _, v := range c.Vars {
			if b.movable[v.Base()] != 0 {
				s.parent[s.root(v.Base())] = root
			}
		}
		if c.Kind.Is(model.Function) && c.Reify == model.Always {
			isResult[c.Vars[0].Base()] = true
		}
	}
	for v := range model.Var(n) {
		if b.movable[v] == 0 {
			continue
		}
		s.open, s.initial = append(s.open, v), append(s.initial, b.bounds[v])
		tier := 0
		if isResult[v] || b.m.Is(v, model.Defined) {
			tier = 2
		} else if v == b.m.Objective || b.m.Is(v, model.Introduced) {
			tier = 1
		}
		s.tiers[tier] = append(s.tiers[tier], v)
	}
	return s
}

func (s *rangeSearch) root(v model.Var) model.Var {
	for s.parent[v] != v {
		s.parent[v] = s.parent[s.parent[v]]
		v = s.parent[v]
	}
	return v
}

// groupOf returns the group of the first open variable of c.
func (s *rangeSearch) groupOf(c *model.Constraint) model.Var {
	for _, v := range c.Vars {
		if s.movable[v.Base()] != 0 {
			return s.root(v.Base())
		}
	}
	return model.False
}

// try starts afresh, and assumes a range for each variable that the ones before it leave open.
func (s *rangeSearch) try(exponent func(exponents) int8) {
	s.assumed = s.assumed[:0]
	for i, v := range s.open {
		s.bounds[v], s.groups[v].tried, s.groups[v].overflows = s.initial[i], exponent(s.groups[v]), false
		s.movable[v] &^= pinned
	}
	for _, tier := range s.tiers {
		deadline := s.deadline()
		for _, v := range tier {
			if openSides(s.bounds[v]) != 0 {
				s.assume(v, 1<<s.groups[s.root(v)].tried)
				s.propagate(deadline)
			}
		}
		s.propagate(s.deadline())
	}
}

func (s *rangeSearch) assume(v model.Var, reach int64) {
	r := s.bounds[v]
	if r.Lo == -infinity {
		s.atLeast(v, checked.Add(min(r.Hi, 0), -reach))
	}
	if r.Hi == infinity {
		s.atMost(v, checked.Add(max(r.Lo, 0), reach))
	}
	s.movable[v] |= pinned
	s.assumed = append(s.assumed, v)
}

// judge halves the exponents that each group has left to try.
func (s *rangeSearch) judge() {
	for _, id := range s.active {
		if c := s.m.Constraint(id); !s.fits(&c) {
			s.groups[s.groupOf(&c)].overflows = true
		}
	}
	for _, v := range s.open {
		if s.bounds[v].Magnitude() > model.Limit {
			s.groups[s.root(v)].overflows = true
		}
	}
	for _, v := range s.open {
		if e := &s.groups[v]; e.overflows {
			e.hi = max(e.lo, e.tried-1)
		} else {
			e.lo = e.tried
		}
	}
}
