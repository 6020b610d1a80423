package load

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestCount(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		vars := []model.Var{g.intVar(-1, 5), g.intVar(-1, 2)}
		if g.oneIn(2) {
			vars[1] = g.m.Const(g.number(-1, 3))
		}
		return model.Constraint{Kind: model.Count, Vars: append(vars, g.intVars(g.size(0, 6), -1, 2)...)}
	})
}

func TestCountOverLargeDomains(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		return model.Constraint{Kind: model.Count, Vars: append(g.intVars(1, 1, 2), g.intVars(g.size(2, 3), -9, 9)...)}
	})
}

func TestGlobalCardinality(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		values := g.numbers(g.size(0, 4), -1, 3)
		vars := append(g.intVars(len(values), g.number(-1, 0), 3), g.intVars(g.size(0, 5), -1, g.number(1, 3))...)
		return model.Constraint{Kind: model.GlobalCardinality, Vars: vars, Ints: values}
	})
}

func TestBinPacking(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		weights, bins, first := g.numbers(g.size(0, 5), 0, 4), g.size(0, 3), g.number(-1, 1)
		vars := append(g.intVars(len(weights), first-g.number(0, 1), first+int64(bins)), g.intVars(bins, -1, 7)...)
		return model.Constraint{Kind: model.BinPacking, Vars: vars, Ints: weights, K: first}
	})
}

func TestTotalsNarrowCountsAndLoads(t *testing.T) {
	x := [2]int64{1, 2}
	counts := rootBounds(t, model.Constraint{Kind: model.GlobalCardinality, Ints: []int64{1, 2}}, [2]int64{0, 1}, [2]int64{0, 9}, x, x, x, x)
	require.Equal(t, [][2]int64{{0, 1}, {3, 4}}, counts[:2])

	// No set of these weighs 8, so the first bin takes at most 7 and the second at least 6.
	loads := rootBounds(t, model.Constraint{Kind: model.BinPacking, Ints: []int64{3, 4, 6}, K: 1}, x, x, x, [2]int64{1, 8}, [2]int64{0, 99})
	require.Equal(t, [][2]int64{{3, 7}, {6, 10}}, loads[3:])
}

func TestNValue(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		return model.Constraint{Kind: model.NValue, Vars: append(g.intVars(1, -1, 5), g.intVars(g.size(0, 5), -1, 3)...)}
	})
}
