package lp

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// global writes what is linear about a constraint.
func (t *translator) global(c *model.Constraint, xs []intvars.Var) {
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
	case model.Pow:
		t.power(xs[0], xs[1], xs[2])
	case model.ConstElement:
		t.element(xs[0], xs[1].Plus(-c.K), len(c.Ints), func(i int64) intvars.Var { return intvars.Const(c.Ints[i]) })
	case model.Element:
		t.element(xs[0], xs[1].Plus(-c.K), len(xs)-2, func(i int64) intvars.Var { return xs[2+i] })
	case model.AllDifferent:
		t.allDifferent(xs)
	case model.AllDifferentExcept:
		t.allDifferent(xs, c.K)
	case model.Circuit, model.Subcircuit:
		if t.allDifferent(xs) {
			t.noteCircuit(xs, c.K)
		}
	case model.Tour, model.Routes:
		t.network(c.Network())
	case model.Sequence:
		if c.Strength != model.Redundant {
			t.noteResource(c.Tasks())
		}
	case model.Inverse:
		t.allDifferent(xs[:len(xs)/2])
	case model.Cumulative, model.Disjunctive, model.DisjunctiveStrict:
		t.noteResource(c.Tasks())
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
	t.noteSquare(z, x, y)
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
	if t.s.Min(index) < 0 || t.s.Max(index) >= int64(n) || !t.hasRoom(4*t.s.Size(index)) {
		return
	}
	if t.s.IsFixed(index) {
		t.add(1, z).add(-1, option(t.s.Min(index))).equals(0)
		return
	}
	constant := true
	t.isIndex[bareOf(index)] = true
	excess := func(bound func(intvars.Var) int64) *builder {
		for i := range t.values(index) {
			t.addLit(checked.Mul(-1, bound(option(i))), t.s.Equals(index, i))
			constant = constant && t.s.IsFixed(option(i))
		}
		return t.add(1, z)
	}
	excess(t.s.Min)
	if constant {
		t.equals(0)
	} else {
		t.atLeast(0)
		excess(t.s.Max).atMost(0)
	}
	if len(t.guards) == 0 {
		t.lookups = append(t.lookups, lookup{z, index, option, n, constant})
	}
}

// allDifferent says that each value is taken at most once, and reports whether it had room.
func (t *translator) allDifferent(xs []intvars.Var, exceptions ...int64) bool {
	if !t.haveFewValues(xs...) {
		return false
	}
	takers := map[int64][]clause.Lit{}
	for _, x := range xs {
		for v := range t.values(x) {
			takers[v] = append(takers[v], t.s.Equals(x, v))
		}
	}
	least := int64(0)
	if len(takers) == len(xs) && exceptions == nil {
		least = 1
	}
	for _, v := range slices.Sorted(maps.Keys(takers)) {
		if slices.Contains(exceptions, v) {
			continue
		}
		for _, l := range takers[v] {
			t.addLit(1, l)
		}
		t.between(least, 1)
	}
	return true
}

// count says that total is the weight of the xs that take a value. Without weights, each weighs 1.
func (t *translator) count(total intvars.Var, value int64, xs []intvars.Var, weights []int64) {
	if !t.hasRoom(4 * int64(len(xs))) {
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
