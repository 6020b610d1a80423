package lp

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// global writes what is linear about a constraint that always holds.
func (t *translator) global(c model.Constraint, xs []intvars.Var) {
	switch c.Kind {
	case model.Maximum:
		t.maximum(xs[0], xs[1:])
	case model.Minimum:
		for i, x := range xs {
			xs[i] = x.Neg()
		}
		t.maximum(xs[0], xs[1:])
	case model.Abs:
		t.maximum(xs[0], []intvars.Var{xs[1], xs[1].Neg()})
	case model.Times:
		t.product(xs[0], xs[1], xs[2])
	case model.ConstElement:
		t.element(xs[0], xs[1].Plus(-c.K), len(c.Ints), func(i int64) intvars.Var { return intvars.Const(c.Ints[i]) })
	case model.Element:
		t.element(xs[0], xs[1].Plus(-c.K), len(xs)-2, func(i int64) intvars.Var { return xs[2+i] })
	case model.AllDifferent, model.Circuit, model.Subcircuit:
		t.allDifferent(xs)
	case model.Count:
		if t.s.IsFixed(xs[1]) {
			t.count(xs[0], t.s.Min(xs[1]), xs[2:], nil)
		}
	case model.GlobalCardinality:
		for i, value := range c.Ints {
			t.count(xs[i], value, xs[len(c.Ints):], nil)
		}
	case model.BinPacking:
		for i, load := range xs[len(c.Ints):] {
			t.count(load, c.K+int64(i), xs[:len(c.Ints)], c.Ints)
		}
	default: // a relaxation may leave out any constraint
	}
}

// maximum says that z is at least each x, and rises no further than they all do together.
func (t *translator) maximum(z intvars.Var, xs []intvars.Var) {
	floor := int64(-unbounded)
	for _, x := range xs {
		t.add(1, x).add(-1, z).atMost(0)
		floor = max(floor, t.s.Min(x))
	}
	for _, x := range xs {
		if t.s.Max(x) > floor {
			t.add(-1, x).add(1, intvars.Const(t.s.Min(x)))
		}
	}
	t.add(1, z).atMost(floor)
}

// product is McCormick's envelope of z = x·y: (x - a)·(y - b) has a known sign at each corner a, b.
func (t *translator) product(z, x, y intvars.Var) {
	for i, a := range [2]int64{t.s.Min(x), t.s.Max(x)} {
		for j, b := range [2]int64{t.s.Min(y), t.s.Max(y)} {
			t.add(1, z).add(-b, x).add(-a, y).add(a, intvars.Const(b))
			if i == j {
				t.atLeast(0)
			} else {
				t.atMost(0)
			}
		}
	}
}

// element puts z between the bounds of the chosen one of n options.
func (t *translator) element(z, index intvars.Var, n int, option func(int64) intvars.Var) {
	if t.s.Min(index) < 0 || t.s.Max(index) >= int64(n) || !t.haveFewValues(index) {
		return
	}
	if t.s.IsFixed(index) {
		t.add(1, z).add(-1, option(t.s.Min(index))).equals(0)
		return
	}
	constant := true
	excess := func(bound func(intvars.Var) int64) *builder {
		for i := t.s.Min(index); i <= t.s.Max(index); i = t.s.Next(index, i) {
			t.addLit(checked.Mul(-1, bound(option(i))), t.s.Equals(index, i))
			constant = constant && t.s.IsFixed(option(i))
		}
		return t.add(1, z)
	}
	excess(t.s.Min)
	if constant {
		t.equals(0)
		return
	}
	t.atLeast(0)
	excess(t.s.Max).atMost(0)
}

// allDifferent says that each value is taken at most once.
func (t *translator) allDifferent(xs []intvars.Var) {
	if !t.haveFewValues(xs...) {
		return
	}
	takers := map[int64][]clause.Lit{}
	for _, x := range xs {
		for v := t.s.Min(x); v <= t.s.Max(x); v = t.s.Next(x, v) {
			takers[v] = append(takers[v], t.s.Equals(x, v))
		}
	}
	// With many spare values the rows bind nothing.
	if len(takers) > 2*len(xs) {
		return
	}
	for _, v := range slices.Sorted(maps.Keys(takers)) {
		for _, l := range takers[v] {
			t.addLit(1, l)
		}
		t.atMost(1)
	}
}

// count says that total is the weight of the xs that take a value. Without weights, each weighs 1.
func (t *translator) count(total intvars.Var, value int64, xs []intvars.Var, weights []int64) {
	if t.entries >= maxEntries {
		return
	}
	for i, x := range xs {
		weight := int64(1)
		if weights != nil {
			weight = weights[i]
		}
		t.addLit(weight, t.s.Equals(x, value))
	}
	t.add(-1, total).equals(0)
}

// haveFewValues reports whether a column for each value of some variables is affordable.
func (t *translator) haveFewValues(xs ...intvars.Var) bool {
	var values int64
	for _, x := range xs {
		values += t.s.Size(x)
		if !t.s.IsSmall(x) || values > maxEntries/8 {
			return false
		}
	}
	return true
}
