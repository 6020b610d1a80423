package load

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestLex(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(0, 4)
		total := 2 * n
		if g.oneIn(3) {
			total = n + g.size(0, 4)
		}
		return model.Constraint{Kind: model.LexLess + model.Kind(g.IntN(2)), Vars: g.intVars(total, g.number(-2, 0), 1), K: int64(n)}
	})
}

func TestValuePrecede(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		return model.Constraint{Kind: model.ValuePrecede, Vars: g.intVars(g.size(0, 6), -1, 2), Ints: g.numbers(g.size(0, 4), -1, 3)}
	})
}

func TestValuePrecedeOverConsecutiveValues(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		first := g.number(-2, 1)
		vars := g.intVars(g.size(0, 6), first-g.number(0, 2), first+3)
		return model.Constraint{Kind: model.ValuePrecede, Vars: vars, Ints: span(first, first+g.number(2, 4))}
	})
}

func TestArgMaxAndArgMin(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n, first := g.size(0, 5), g.number(-1, 2)
		vars := append(g.intVars(1, first-1, first+int64(n)), g.intVars(n, -2, 2)...)
		return model.Constraint{Kind: model.ArgMax + model.Kind(g.IntN(2)), Vars: vars, K: first}
	})
}

func TestLexLooksAhead(t *testing.T) {
	type bounds = [][2]int64
	narrowed := rootBounds(t, model.Constraint{Kind: model.LexLessEq, K: 3}, bounds{{0, 5}, {2, 4}, {7, 9}, {0, 5}, {0, 2}, {0, 6}}...)
	require.Equal(t, bounds{{0, 4}, {2, 4}, {7, 9}, {1, 5}, {0, 2}, {0, 6}}, narrowed)
}

func TestArgMaxBreaksTiesToTheLeft(t *testing.T) {
	type bounds = [][2]int64
	narrowed := rootBounds(t, model.Constraint{Kind: model.ArgMax, K: 1}, bounds{{2, 3}, {4, 9}, {0, 4}, {0, 6}}...)
	require.Equal(t, bounds{{3, 3}, {4, 5}, {0, 4}, {5, 6}}, narrowed)
}
