package load

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

type varState uint8

const (
	unmade varState = iota
	made
)

// Var returns the view for a model variable, and makes it on first use.
func (l *Loader) Var(v model.Var) intvars.Var {
	if v.Negated() {
		return l.Var(v.Not()).Neg().Plus(1)
	}
	if l.states[v] == unmade {
		l.make(v)
	}
	return l.views[v]
}

// Vars returns a new slice with the views for model variables.
func (l *Loader) Vars(vs []model.Var) []intvars.Var {
	xs := make([]intvars.Var, len(vs))
	for i, v := range vs {
		xs[i] = l.Var(v)
	}
	return xs
}

// Lit returns the literal for a model variable whose values lie in 0..1.
func (l *Loader) Lit(v model.Var) clause.Lit { return l.s.Literal(l.Var(v).AtLeast(1)) }

// Lits returns a new slice with the literals for model variables.
func (l *Loader) Lits(vs []model.Var) []clause.Lit {
	lits := make([]clause.Lit, len(vs))
	for i, v := range vs {
		lits[i] = l.Lit(v)
	}
	return lits
}

func (l *Loader) make(v model.Var) {
	l.checkStop()
	l.states[v] = made
	view, isView := l.plan.viewOf(v)
	switch r := l.plan.bounds(v); {
	case isView:
		l.views[v] = l.Var(view.of).Times(int64(view.scale)).Plus(int64(view.offset))
		if l.m.HasHoles(v) {
			l.within(clause.True, l.views[v], l.m.Domain(v))
		}
	case r.Hi == r.Lo+1 && l.m.Is(v, model.Introduced|model.Defined):
		l.views[v] = intvars.FromLit(l.derivedLit()).Plus(r.Lo)
	case l.m.HasHoles(v):
		l.views[v] = l.newVarIn(l.m.Domain(v).Intersect(model.Interval(r.Lo, r.Hi)))
	default:
		l.views[v] = l.newVar(r.Lo, r.Hi)
	}
}

// newVar makes a variable with the values lo..hi; if there are two, from a literal.
func (l *Loader) newVar(lo, hi int64) intvars.Var {
	if hi == lo+1 {
		return intvars.FromLit(l.s.NewBool()).Plus(lo)
	}
	shift := nearestToZero(lo, hi)
	return l.s.NewVar(lo-shift, hi-shift).Plus(shift)
}

// nearestToZero is the offset that a new variable gets. With 0 between the bounds underneath, neither
// part of a multiple of the view can be much larger than the whole.
func nearestToZero(lo, hi int64) int64 { return min(max(0, lo), hi) }

func (l *Loader) newVarIn(d model.Domain) intvars.Var {
	r := d.Hull()
	// Two values make a view of a literal, unless they lie on both sides of 0: the step between them
	// would then be up to twice the magnitude for which overflow has been ruled out.
	if d.Size() == 2 && (r.Lo >= -1 || r.Hi <= 1) {
		return intvars.FromLit(l.s.NewBool()).Times(r.Hi - r.Lo).Plus(r.Lo)
	}
	shift := nearestToZero(r.Lo, r.Hi)
	ranges := make([]intvars.Range, len(d))
	for i, r := range d {
		ranges[i] = intvars.Range{Lo: r.Lo - shift, Hi: r.Hi - shift}
	}
	return l.s.NewVarIn(ranges...).Plus(shift)
}

// defineLiteral loads b ↔ x ≤ k, b ↔ x = k and b ↔ x ≠ k by making b that very literal of x. It
// reports whether c was one of these.
func (l *Loader) defineLiteral(c model.Constraint) bool {
	if c.Reify != model.Iff || !c.Kind.Is(model.Linear) || !l.isUnary(c) {
		return false
	}
	var holds clause.Lit
	switch x, k := l.sumOf(c).single(); c.Kind {
	case model.LinearLE:
		holds = l.s.Literal(x.AtMost(k))
	case model.LinearEQ:
		holds = l.s.Equals(x, k)
	default:
		holds = l.s.Equals(x, k).Not()
	}
	l.identify(c.Guard, holds)
	return true
}

func (l *Loader) isUnary(c model.Constraint) bool {
	unfixed := 0
	for _, v := range c.Vars {
		if _, fixed := l.m.Fixed(v); !fixed {
			unfixed++
		}
	}
	return unfixed <= 1
}

// identify makes a Boolean of the model equal to a literal.
func (l *Loader) identify(b model.Var, lit clause.Lit) {
	root, ok := l.plan.resolve(b)
	if r := l.plan.bounds(root.of); ok && l.states[root.of] == unmade && r.Hi == r.Lo+1 {
		if root.scale < 0 {
			lit = lit.Not()
		}
		l.states[root.of], l.views[root.of] = made, intvars.FromLit(lit).Plus(r.Lo)
		return
	}
	l.some(l.Lit(b), lit)
	l.some(lit, l.Lit(b))
}

// within makes x take a value of d whenever guard is true.
func (l *Loader) within(guard clause.Lit, x intvars.Var, d model.Domain) {
	d = d.Intersect(model.Interval(l.s.Min(x), l.s.Max(x)))
	if len(d) == 0 {
		l.some(guard)
		return
	}
	if r := d.Hull(); r.Lo == r.Hi {
		l.some(guard, l.s.Equals(x, r.Lo))
		return
	}
	l.imply(guard, x.AtLeast(d.Hull().Lo))
	l.imply(guard, x.AtMost(d.Hull().Hi))
	for i := 1; i < len(d); i++ {
		before, after := d[i-1].Hi, d[i].Lo
		if !l.s.IsSmall(x) {
			l.some(guard, l.s.Literal(x.AtMost(before)), l.s.Literal(x.AtLeast(after)))
			continue
		}
		for v := l.s.Next(x, before); v < after; v = l.s.Next(x, v) {
			l.some(guard, l.s.Equals(x, v).Not())
		}
	}
}

// values returns the values that x has left. Its domain must be small.
func (l *Loader) values(x intvars.Var) []int64 {
	l.checkStop()
	var values []int64
	for v := l.s.Next(x, l.s.Min(x)-1); v <= l.s.Max(x); v = l.s.Next(x, v) {
		values = append(values, v)
	}
	return values
}
