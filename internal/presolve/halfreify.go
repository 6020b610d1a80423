package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// lockCounts holds, for each variable, how many constraints could be harmed by lowering and by raising it.
type lockCounts [][2]int32

func (l lockCounts) add(v model.Var, s sides, n int32) {
	if v.Negated() && s != bothSides {
		s ^= bothSides
	}
	if s&below != 0 {
		l[v.Base()][0] += n
	}
	if s&above != 0 {
		l[v.Base()][1] += n
	}
}

func (l lockCounts) addConstraint(c *model.Constraint, n int32) {
	for i, v := range c.Vars {
		l.add(v, harmfulSides(c, i), n)
	}
	if c.Reify == model.Iff {
		l.add(c.Guard, bothSides, n)
	} else {
		l.add(c.Guard, above, n)
	}
}

// halfReify weakens b ↔ c to b → c if nothing else wants b false (Feydy, Somogyi and Stuckey, 2011),
// which halves the propagation. The parts of c may then be wanted one way only, and follow.
func (p *presolver) halfReify() {
	counts := make(lockCounts, len(p.bounds))
	for _, v := range append(p.frozen(), p.m.Objective) {
		counts.add(v, bothSides, 1)
	}
	definitions := slices.Repeat([]model.ConstraintID{model.NoConstraint}, len(p.bounds))
	var pending []model.Var
	for id, c := range p.constraints {
		counts.addConstraint(c, 1)
		if c.Reify == model.Iff && len(c.Vars) > 1 { // on one variable, the guard is just a literal of it
			definitions[c.Guard.Base()], pending = id, append(pending, c.Guard.Base())
		}
	}
	var weakened []model.Constraint
	for len(pending) > 0 && p.spend(1) {
		b := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		id := definitions[b]
		if id == model.NoConstraint || min(counts[b][0], counts[b][1]) > 1 || !p.isOpen(b) {
			continue
		}
		whole := p.m.Constraint(id)
		half := whole
		if wantedTrue := counts[b][1] == 1; wantedTrue == whole.Guard.Negated() {
			half = p.negation(whole)
			half.Guard = whole.Guard.Not()
		}
		half.Reify = model.If
		if !p.replace(id, new(whole), half) {
			continue
		}
		counts.addConstraint(&whole, -1)
		counts.addConstraint(&half, 1)
		definitions[b], weakened = model.NoConstraint, append(weakened, whole)
		for _, v := range whole.Vars {
			pending = append(pending, v.Base())
		}
	}
	p.postsolve = append(p.postsolve, func(s model.Solution) {
		for i := range slices.Backward(weakened) {
			s.Set(weakened[i].Guard, weakened[i].Truth(s))
		}
	})
}
