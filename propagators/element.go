package propagators

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// AtLeastChosen enforces z ≥ xs[i] for each true chosen[i], given that one of them is true. With a
// second copy on the negated variables it makes z = xs[index] bounds consistent. It is linear when
// z's upper bound falls or the lowest option goes, and otherwise constant.
func AtLeastChosen(z intvars.Var, chosen []clause.Lit, xs []intvars.Var) intvars.Propagator {
	return &atLeastChosen{z: z, chosen: chosen, xs: xs}
}

type atLeastChosen struct {
	z      intvars.Var
	chosen []clause.Lit
	xs     []intvars.Var
	lowest int // the option that last allowed z's lower bound; a guess, so never restored
}

// A note is the index of an option, times elementRules, plus the rule.
const (
	optionTooHigh = iota
	optionRaisesResult
	resultCapsOption
	allOptionsHigher
	elementRules
)

func (p *atLeastChosen) Attach(s *intvars.Store) intvars.Cost {
	s.WatchTagged(p.z, intvars.MaxFalls, intvars.Tag(len(p.xs)))
	for i, x := range p.xs {
		chosen := intvars.FromLit(p.chosen[i])
		s.WatchWhile(clause.True)
		s.Watch(chosen, intvars.MaxFalls)
		s.WatchTagged(chosen, intvars.MinRises, intvars.Tag(i))
		s.WatchWhile(p.chosen[i])
		s.WatchTagged(x, intvars.MinRises, intvars.Tag(i))
	}
	return intvars.Linear
}

func (p *atLeastChosen) Propagate(s *intvars.Store) bool {
	s.Spend(len(s.Woken()) / 4)
	for _, tag := range s.Woken() {
		if tag == intvars.Everything || int(tag) == len(p.xs) {
			return p.checkAll(s) && p.raiseResult(s)
		}
		if !s.IsFalse(p.chosen[tag]) && !p.check(s, int(tag)) {
			return false
		}
	}
	return p.raiseResult(s)
}

func (p *atLeastChosen) checkAll(s *intvars.Store) bool {
	s.Spend(len(p.xs) / 4)
	for i, l := range p.chosen {
		if !s.IsFalse(l) && !p.check(s, i) {
			return false
		}
	}
	return true
}

func (p *atLeastChosen) check(s *intvars.Store, i int) bool {
	x, note := p.xs[i], intvars.Note(i*elementRules)
	if s.IsTrue(p.chosen[i]) {
		p.lowest = i
		return s.SetMin(p.z, s.Min(x), note+optionRaisesResult) && s.SetMax(x, s.Max(p.z), note+resultCapsOption)
	}
	return s.Min(x) <= s.Max(p.z) || s.SetTrue(p.chosen[i].Not(), note+optionTooHigh)
}

func (p *atLeastChosen) raiseResult(s *intvars.Store) bool {
	floor := s.Min(p.z)
	if !s.IsFalse(p.chosen[p.lowest]) && s.Min(p.xs[p.lowest]) <= floor {
		return true
	}
	s.Spend(len(p.xs) / 4)
	least := int64(math.MaxInt64)
	for i, x := range p.xs {
		if !s.IsFalse(p.chosen[i]) && s.Min(x) < least {
			least, p.lowest = s.Min(x), i
			if least <= floor {
				return true
			}
		}
	}
	return s.SetMin(p.z, least, allOptionsHigher)
}

// Row gives what a chosen option says to whoever ends a chase of bounds.
func (p *atLeastChosen) Row(note intvars.Note, terms []intvars.Var) ([]intvars.Var, int64, clause.Lit) {
	if rule := note % elementRules; rule != optionRaisesResult && rule != resultCapsOption {
		return terms, 0, clause.True
	}
	return append(terms, p.xs[note/elementRules], p.z.Neg()), 0, p.chosen[note/elementRules]
}

func (p *atLeastChosen) Explain(e *intvars.Explanation, note intvars.Note) {
	chosen, x := p.chosen[note/elementRules], p.xs[note/elementRules]
	switch note % elementRules {
	case optionTooHigh:
		e.AtMost(p.z, e.Max(p.z))
		e.AtLeast(x, e.Max(p.z)+1)
	case optionRaisesResult:
		e.True(chosen)
		e.AtLeast(x, e.NeededMin(p.z))
	case resultCapsOption:
		e.True(chosen)
		e.AtMost(p.z, e.NeededMax(x))
	case allOptionsHigher:
		need := e.NeededMin(p.z)
		for i, x := range p.xs {
			switch {
			case e.RootMin(x) >= need:
			case e.WasTrue(p.chosen[i].Not()):
				e.True(p.chosen[i].Not())
			default:
				e.AtLeast(x, need)
			}
		}
	}
}
