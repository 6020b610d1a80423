package propagators

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// AllDifferent enforces that no two xs are equal, unless to one of the exceptions. It removes the
// value of a fixed variable from the others: from a wide domain only once it is a bound, so that it
// makes no literal there. It is linear for each variable that gets fixed, or wide bound that moves.
func AllDifferent(xs []intvars.Var, exceptions ...int64) intvars.Propagator {
	return &allDifferent{xs, exceptions}
}

type allDifferent struct {
	xs         []intvars.Var
	exceptions []int64
}

func (p *allDifferent) Attach(s *intvars.Store) intvars.Cost {
	for i, x := range p.xs {
		if s.IsSmall(x) {
			s.WatchTagged(x, intvars.BecomesFixed, intvars.Tag(i))
		} else {
			s.WatchTagged(x, intvars.BoundsChange, intvars.Tag(i))
		}
	}
	return intvars.Constant
}

func (p *allDifferent) Propagate(s *intvars.Store) bool {
	woken := s.Woken()
	if slices.Contains(woken, intvars.Everything) {
		for i, x := range p.xs {
			if s.IsFixed(x) && !s.Stopped() && !p.claim(s, i) {
				return false
			}
		}
		return true
	}
	for k, tag := range woken {
		switch i := int(tag); {
		case k > 0 && tag == woken[k-1]:
		case s.IsFixed(p.xs[i]):
			if !p.claim(s, i) {
				return false
			}
		case !p.avoidClaimed(s, i):
			return false
		}
	}
	return true
}

// claim takes the value of a fixed variable from all others.
func (p *allDifferent) claim(s *intvars.Store, owner int) bool {
	s.Spend(len(p.xs))
	value := s.Min(p.xs[owner])
	if slices.Contains(p.exceptions, value) {
		return true
	}
	for i, x := range p.xs {
		switch {
		case i == owner:
		case s.IsSmall(x):
			if !s.Remove(x, value, ^intvars.Note(owner)) {
				return false
			}
		case !p.stepOff(s, i, owner, value):
			return false
		}
	}
	return true
}

// avoidClaimed moves the bounds of a wide variable off the values of fixed ones.
func (p *allDifferent) avoidClaimed(s *intvars.Store, i int) bool {
	s.Spend(len(p.xs) / 2)
	for owner, x := range p.xs {
		if owner != i && s.IsFixed(x) && !slices.Contains(p.exceptions, s.Min(x)) && !p.stepOff(s, i, owner, s.Min(x)) {
			return false
		}
	}
	return true
}

func (p *allDifferent) stepOff(s *intvars.Store, i, owner int, value int64) bool {
	switch x := p.xs[i]; value {
	case s.Min(x):
		return s.SetMin(x, value+1, s.Remember(int64(owner), int64(i), 1))
	case s.Max(x):
		return s.SetMax(x, value-1, s.Remember(int64(owner), int64(i), -1))
	}
	return true
}

// Explain gets the complement of the owner for a removed value. For a bound, it recalls the owner,
// the variable that stepped aside, and which way.
func (p *allDifferent) Explain(e *intvars.Explanation, note intvars.Note) {
	if note < 0 {
		e.Equal(p.xs[^note], e.Min(p.xs[^note]))
		return
	}
	step := e.Recall(note)
	owner, x, sign := p.xs[step[0]], p.xs[step[1]], step[2]
	e.Equal(owner, e.Min(owner))
	e.AtLeast(x.Times(sign), sign*e.Min(owner))
}
