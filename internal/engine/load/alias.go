package load

import (
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// affine is the value scale·of + offset.
type affine struct {
	of            model.Var
	scale, offset int32
}

// aliasPlan finds the variables that can be views of others. It handles the variables from first on.
type aliasPlan struct {
	m     *model.Model
	first model.Var
	// views has a scale of 0 for a variable that stands for itself.
	views []affine
	// narrowed holds the bounds that variables have gained from their views.
	narrowed map[model.Var]model.Range
}

func newAliasPlan(m *model.Model, first model.Var) aliasPlan {
	return aliasPlan{m, first, make([]affine, m.NumVars()-int(first)), map[model.Var]model.Range{}}
}

// viewOf returns what a variable is a view of, if anything.
func (p *aliasPlan) viewOf(v model.Var) (affine, bool) {
	if v < p.first {
		return affine{}, false
	}
	return p.views[v-p.first], p.views[v-p.first].scale != 0
}

func (p *aliasPlan) bounds(v model.Var) model.Range {
	if r, ok := p.narrowed[v]; ok {
		return r
	}
	return p.m.Bounds(v)
}

// resolve writes v in terms of a variable that is no view, unless the numbers grow too large.
func (p *aliasPlan) resolve(v model.Var) (affine, bool) {
	next, isView := affine{v.Not(), -1, 1}, true
	if !v.Negated() {
		next, isView = p.viewOf(v)
	}
	if !isView {
		return affine{v, 1, 0}, true
	}
	root, ok := p.resolve(next.of)
	scale, offset := int64(next.scale)*int64(root.scale), int64(next.scale)*int64(root.offset)+int64(next.offset)
	if !ok || !isModest(scale) || !isModest(offset) {
		return affine{}, false
	}
	root = affine{root.of, int32(scale), int32(offset)}
	if !v.Negated() {
		p.views[v-p.first] = root
	}
	return root, true
}

func isModest(n int64) bool { return checked.Abs(n) < 1<<30 }

// absorb turns an equation in two variables into a view, and reports whether it could.
func (p *aliasPlan) absorb(c model.Constraint) bool {
	if c.Kind != model.LinearEQ || c.Reify != model.Always || len(c.Vars) != 2 ||
		!isModest(c.Ints[0]) || !isModest(c.Ints[1]) || !isModest(c.K) {
		return false
	}
	x, okX := p.resolve(c.Vars[0])
	y, okY := p.resolve(c.Vars[1])
	if !okX || !okY || x.of == y.of || !p.isFree(x.of) || !p.isFree(y.of) {
		return false
	}
	a, b := c.Ints[0]*int64(x.scale), c.Ints[1]*int64(y.scale)
	k := c.K - c.Ints[0]*int64(x.offset) - c.Ints[1]*int64(y.offset)
	// A view has no holes of its own, so the variable with holes should stay; else the older one.
	if holedX, holedY := p.m.HasHoles(x.of), p.m.HasHoles(y.of); holedX && !holedY || holedX == holedY && x.of < y.of {
		x, y, a, b = y, x, b, a
	}
	return p.define(x.of, a, y.of, b, k) || p.define(y.of, b, x.of, a, k)
}

func (p *aliasPlan) isFree(v model.Var) bool {
	r := p.bounds(v)
	return v >= p.first && r.Lo < r.Hi
}

// define makes x a view of y, given a·x + b·y = k, if the division is exact.
func (p *aliasPlan) define(x model.Var, a int64, y model.Var, b, k int64) bool {
	if a == 0 || b == 0 || b%a != 0 || k%a != 0 || !isModest(b/a) || !isModest(k/a) {
		return false
	}
	scale, offset := -b/a, k/a
	p.views[x-p.first] = affine{y, int32(scale), int32(offset)}
	lo, hi := p.bounds(x).Lo-offset, p.bounds(x).Hi-offset
	if scale < 0 {
		lo, hi = hi, lo
	}
	old := p.bounds(y)
	r := model.Range{Lo: max(old.Lo, checked.CeilDiv(lo, scale)), Hi: min(old.Hi, checked.FloorDiv(hi, scale))}
	if p.m.HasHoles(y) {
		r = p.m.Domain(y).Intersect(model.Interval(r.Lo, r.Hi)).Hull()
	}
	if r != old {
		p.narrowed[y] = r
	}
	return true
}
