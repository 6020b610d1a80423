package presolve

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// classes is a union-find of variables that are equal. Each entry is the parent of a variable, and
// may be negated.
type classes []model.Var

func newClasses(n int) classes {
	c := make(classes, n)
	for v := range c {
		c[v] = model.Var(v)
	}
	return c
}

// signed negates v if like is negated.
func signed(v, like model.Var) model.Var { return v ^ like ^ like.Base() }

func (c classes) find(v model.Var) model.Var {
	for base := v.Base(); c[base] != base; base = v.Base() {
		c[base] = signed(c[c[base].Base()], c[base])
		v = signed(c[base], v)
	}
	return v
}

func (c classes) join(x, y model.Var) {
	x, y = c.find(x), c.find(y)
	if x.Base() < y.Base() {
		c[y.Base()] = signed(x, y)
	} else if y.Base() < x.Base() {
		c[x.Base()] = signed(y, x)
	}
}

type term struct {
	x model.Var
	a int64
}

// canonical is a constraint written so that constraints that say the same thing look the same.
type canonical struct {
	header
	terms []term
	ints  []int64
	// result is what the body defines, if it is a function or is tied by Iff.
	result model.Var
	// limit is the right side of an inequality that is not tied by Iff.
	limit int64
}

type header struct {
	k        int64
	guard    model.Var // only of If
	kind     model.Kind
	reify    model.Reification
	strength model.Strength
}

func (f *canonical) definesResult() bool {
	return f.reify == model.Iff || f.reify == model.Always && f.kind.Is(model.Function)
}

func (f *canonical) sameBody(g *canonical) bool {
	return f.header == g.header && slices.Equal(f.terms, g.terms) && slices.Equal(f.ints, g.ints)
}

func (f *canonical) hash() uint64 {
	mix := func(h uint64, n int64) uint64 { return (h ^ h>>29 + uint64(n)) * 0x9e3779b97f4a7c15 }
	h := mix(mix(uint64(f.kind)<<2|uint64(f.reify), int64(f.guard)), f.k)
	for _, t := range f.terms {
		h = mix(h, int64(t.x)+t.a<<32)
	}
	for _, n := range f.ints[:min(len(f.ints), 32)] {
		h = mix(h, n)
	}
	return h
}

// set writes c in terms of the representatives of its variables.
func (f *canonical) set(c *model.Constraint, d *domains, equal classes) {
	f.header = header{kind: c.Kind, reify: c.Reify, strength: c.Strength}
	f.terms, f.ints, f.result, f.limit = f.terms[:0], nil, c.Guard, 0
	if c.Reify == model.If {
		f.guard = equal.find(c.Guard)
	}
	switch {
	case c.Kind.Is(model.Linear):
		f.setSum(c, d, equal)
	case c.Kind.Is(model.OnBooleans):
		f.setBoolean(c, d, equal)
	default:
		vars := c.Vars
		if c.Reify == model.Always && c.Kind.Is(model.Function) {
			f.result, vars = vars[0], vars[1:]
		}
		for _, x := range vars {
			f.terms = append(f.terms, term{x: equal.find(x)})
		}
		f.k, f.ints = c.K, c.Ints
		if f.definesResult() && c.Kind.Is(model.Commutative) {
			f.sort()
		}
	}
}

func (f *canonical) sort() {
	if t := f.terms; len(t) > 2 {
		slices.SortFunc(t, func(s, t term) int { return cmp.Compare(s.x, t.x) })
	} else if len(t) == 2 && t[0].x > t[1].x {
		t[0], t[1] = t[1], t[0]
	}
}

// setBoolean writes an And under Iff as the Clause that negates it, and a Xor without negations.
func (f *canonical) setBoolean(c *model.Constraint, d *domains, equal classes) {
	flips := c.Kind == model.And && c.Reify == model.Iff
	if flips {
		f.kind, f.result = model.Clause, f.result.Not()
	}
	for _, b := range c.Vars {
		if flips {
			b = b.Not()
		}
		if f.kind != model.And && d.isFalse(b) {
			continue
		}
		b = equal.find(b)
		if c.Kind == model.Xor && b.Negated() {
			b, f.k = b.Not(), f.k^1
		}
		f.terms = append(f.terms, term{x: b})
	}
	f.sort()
	if c.Kind != model.Xor {
		f.terms = slices.Compact(f.terms)
	} else if f.k == 1 && c.Reify == model.Iff {
		f.k, f.result = 0, f.result.Not()
	}
}

// setSum writes a sum with coprime weights, and the first one positive where the sign is free.
func (f *canonical) setSum(c *model.Constraint, d *domains, equal classes) {
	f.setTerms(c, d, equal)
	f.divide()
	isInequality := c.Kind == model.LinearLE
	if isInequality && c.Reify != model.Iff {
		f.limit, f.k = f.k, 0
		return
	}
	if len(f.terms) > 0 && f.terms[0].a < 0 {
		for i := range f.terms {
			f.terms[i].a = -f.terms[i].a
		}
		f.k = -f.k
		if isInequality {
			f.k, f.result = f.k-1, f.result.Not()
		}
	}
	if c.Kind == model.LinearNE && c.Reify == model.Iff {
		f.kind, f.result = model.LinearEQ, f.result.Not()
	}
}

// setTerms writes a sum over distinct open variables, by rising number. There may be no classes.
func (f *canonical) setTerms(c *model.Constraint, d *domains, equal classes) {
	f.k = c.K
	for i, x := range c.Vars {
		a := c.Ints[i]
		if d.isFixed(x) {
			f.k -= a * d.of(x).Lo
			continue
		}
		if equal != nil {
			x = equal.find(x)
		}
		if x.Negated() {
			f.terms, f.k = append(f.terms, term{x.Not(), -a}), f.k-a
		} else {
			f.terms = append(f.terms, term{x, a})
		}
	}
	f.mergeTerms()
}

func (f *canonical) mergeTerms() {
	f.sort()
	merged := f.terms[:0]
	for _, t := range f.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].x == t.x {
			t.a, merged = t.a+merged[last].a, merged[:last]
		}
		if t.a != 0 {
			merged = append(merged, t)
		}
	}
	f.terms = merged
}

func (f *canonical) divide() {
	var gcd int64
	for _, t := range f.terms {
		if t.a == 1 || t.a == -1 {
			return
		}
		gcd = checked.GCD(gcd, t.a)
	}
	if gcd > 1 && (f.kind == model.LinearLE || f.k%gcd == 0) {
		for i := range f.terms {
			f.terms[i].a /= gcd
		}
		f.k = checked.FloorDiv(f.k, gcd)
	}
}
