package load

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

func TestAbs(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		return model.Constraint{Kind: model.Abs, Vars: []model.Var{g.intVar(-3, 8), g.intVar(-9, 7)}}
	})
}

// operand returns a variable within ±reach, often with a known sign or only two values.
func (g *gen) operand(reach int64) model.Var {
	switch g.IntN(8) {
	case 0, 1:
		return g.intVar(0, reach)
	case 2:
		return g.intVar(-reach, 0)
	case 3:
		return g.varOf(slices.Compact(slices.Sorted(slices.Values(g.numbers(2, -reach, reach))))...)
	case 4:
		return g.m.Const(g.number(-reach, reach))
	}
	return g.intVar(-reach, reach)
}

func TestOperations(t *testing.T) {
	for kind, reach := range map[model.Kind][3]int64{
		model.Times: {20, 6, 5}, model.Div: {6, 14, 5}, model.Mod: {5, 14, 6}, model.Pow: {30, 4, 4},
	} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				return model.Constraint{Kind: kind, Vars: []model.Var{g.intVar(-reach[0], reach[0]), g.operand(reach[1]), g.operand(reach[2])}}
			})
		})
	}
}

func TestOperationsOnOneVariableTwice(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		vars, i := []model.Var{g.intVar(-9, 16), g.operand(6), g.operand(4)}, g.IntN(3)
		vars[i] = vars[(i+1)%3]
		if g.oneIn(3) {
			negation := aliasVar{v: g.m.NewVar(-16, 16, 0), of: vars[i], scale: -1}
			g.m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{negation.v, negation.of}, Ints: []int64{1, 1}})
			g.aliases, vars[i] = append(g.aliases, negation), negation.v
		}
		return model.Constraint{Kind: model.Times + model.Kind(g.IntN(4)), Vars: vars}
	})
}

func TestOperationsNearTheLimit(t *testing.T) {
	const half, root = intvars.Limit / 2, 1<<31 - 1
	checkKind(t, func(g *gen) model.Constraint {
		some := func(values ...int64) []int64 {
			values = append(values, 0, 1, 2)
			for _, v := range values {
				values = append(values, -v)
			}
			return slices.DeleteFunc(values, func(v int64) bool { return v != 1 && g.oneIn(2) })
		}
		kind := model.Abs + model.Kind(g.IntN(5))
		xs, ys := some(half, half-1, root), some(half, half/3, 3)
		switch kind {
		case model.Times:
			xs, ys = some(root, root-1), some(root, 3)
		case model.Pow:
			xs, ys = some(intvars.Limit, root, 3), some(intvars.Limit, 39, 61, 64)
		}
		if g.oneIn(2) {
			ys = ys[:min(len(ys), g.size(1, 2))]
		}
		zs := some(intvars.Limit)
		for range 8 {
			if z, _ := operate(kind, xs[g.IntN(len(xs))], ys[g.IntN(len(ys))]); checked.Abs(z) <= intvars.Limit {
				zs = append(zs, z)
			}
		}
		g.margin = 0
		c := model.Constraint{Kind: kind}
		for _, values := range [][]int64{zs, xs, ys} {
			c.Vars = append(c.Vars, g.newFree(slices.Compact(slices.Sorted(slices.Values(values))), g.oneIn(2)))
		}
		if kind == model.Abs {
			c.Vars = c.Vars[:2]
		}
		return c
	})
}

// rootBounds loads a constraint over new variables, and returns their bounds after propagation.
func rootBounds(t *testing.T, c model.Constraint, bounds ...[2]int64) [][2]int64 {
	t.Helper()
	m, s := model.New(), intvars.NewStore(intvars.Learning, nil)
	for _, b := range bounds {
		c.Vars = append(c.Vars, m.NewVar(b[0], b[1], 0))
	}
	m.Add(c)
	l := New(s)
	require.True(t, l.Load(m))
	require.Equal(t, intvars.Stable, s.Propagate())
	var narrowed [][2]int64
	for _, x := range l.Vars(c.Vars) {
		narrowed = append(narrowed, [2]int64{s.Min(x), s.Max(x)})
	}
	return narrowed
}

func TestOperationsNarrowEveryArgument(t *testing.T) {
	type bounds = [][2]int64
	const far = 1 << 30
	for _, c := range []struct {
		kind          model.Kind
		before, after bounds
	}{
		{model.Abs, bounds{{5, far}, {-3, 9}}, bounds{{5, 9}, {5, 9}}},
		{model.Times, bounds{{-far, far}, {-1, 100}, {-3, 10}}, bounds{{-300, 1000}, {-1, 100}, {-3, 10}}},
		{model.Times, bounds{{-7, 20}, {-far, far}, {2, 5}}, bounds{{-7, 20}, {-3, 10}, {2, 5}}},
		{model.Times, bounds{{20, 24}, {-2, 6}, {-9, 6}}, bounds{{20, 24}, {4, 6}, {4, 6}}},
		{model.Times, bounds{{-far, 50}, {0, 1}, {60, 70}}, bounds{{0, 0}, {0, 0}, {60, 70}}},
		{model.Div, bounds{{3, 4}, {50, 60}, {-far, far}}, bounds{{3, 4}, {50, 60}, {11, 20}}},
		{model.Div, bounds{{-2, 3}, {-far, far}, {10, 10}}, bounds{{-2, 3}, {-29, 39}, {10, 10}}},
		{model.Mod, bounds{{7, far}, {0, far}, {0, 20}}, bounds{{7, 19}, {7, far}, {8, 20}}},
		{model.Pow, bounds{{10, 1000}, {-far, far}, {2, 2}}, bounds{{16, 961}, {-31, 31}, {2, 2}}},
		{model.Pow, bounds{{100, 1000}, {2, 3}, {-far, far}}, bounds{{100, 1000}, {2, 3}, {5, 9}}},
	} {
		require.Equal(t, c.after, rootBounds(t, model.Constraint{Kind: c.kind}, c.before...), "%v on %v", c.kind, c.before)
	}
}
