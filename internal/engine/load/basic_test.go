package load

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

func TestBooleans(t *testing.T) {
	for _, kind := range []model.Kind{model.And, model.Clause, model.Xor} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint { return model.Constraint{Kind: kind, Vars: g.boolVars(g.size(0, 8))} })
		})
	}
}

func (g *gen) linear(vars []model.Var, weights []int64, k int64) model.Constraint {
	return model.Constraint{Kind: model.LinearLE + model.Kind(g.IntN(3)), Vars: vars, Ints: weights, K: k}
}

func TestShortSums(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(0, 3)
		return g.linear(g.intVars(n, -4, 4), g.numbers(n, -3, 3), g.number(-5, 5))
	})
}

func TestLongSums(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(4, 7)
		return g.linear(g.intVars(n, -2, 2), g.numbers(n, -4, 4), g.number(-8, 8))
	})
}

func TestSteepSums(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		weights := g.numbers(5, -3, 3)
		weights[0], weights[1] = weights[0]<<32, weights[1]<<30
		return g.linear(g.intVars(5, -1, 2), weights, g.number(-2, 2))
	})
}

func TestSumsOfBooleans(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(2, 9)
		if g.oneIn(2) {
			return g.linear(g.boolVars(n), slices.Repeat([]int64{1}, n), g.number(0, 2))
		}
		return g.linear(g.boolVars(n), g.numbers(n, g.number(-5, 3), 5), g.number(0, 7))
	})
}

func TestSumsOfTwoLargeDomains(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		g.maxSolutions = 1000
		return g.linear(g.intVars(2, -12, 12), []int64{1, []int64{1, -1, 2}[g.IntN(3)]}, g.number(-3, 3))
	})
}

func TestSumsWithABigM(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(2, 3)
		return g.linear(append(g.boolVars(1), g.intVars(n-1, -3, 4)...), []int64{g.number(-9, 9), 1, -1}[:n], g.number(-3, 6))
	})
}

func TestDifferences(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		xs := g.intVars(g.size(2, 4), -2, 3)
		for i, x := range xs {
			g.add(g.linear([]model.Var{x, xs[(i+1)%len(xs)]}, []int64{1, -1}, g.number(-1, 1)))
		}
		return g.linear([]model.Var{xs[0], xs[len(xs)-1]}, []int64{1, g.number(-1, 1)}, g.number(-1, 1))
	})
}

// The domains are long enough for bounds to chase each other until the graph looks for a cycle.
func TestDifferenceCycles(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		g.maxSolutions = 1000
		xs := make([]model.Var, g.size(2, 3))
		for i := range xs {
			xs[i] = g.varOf(span(0, 30-8*int64(len(xs)))...)
		}
		precedence := func(i int) model.Constraint {
			return model.Constraint{
				Kind: model.LinearLE, Vars: []model.Var{xs[i], xs[(i+1)%len(xs)]}, Ints: []int64{1, -1}, K: g.number(-1, 0),
				Reify: model.If, Guard: g.boolVar(),
			}
		}
		for i := 1; i < len(xs); i++ {
			g.add(precedence(i))
		}
		return precedence(0)
	})
}

// The difference graph does not see this cycle, so its bounds chase each other to the end.
func TestALongChaseKeepsTheTrailShort(t *testing.T) {
	const width = 1 << 20
	m, s := model.New(), intvars.NewStore(intvars.Learning, nil)
	x, y, gap, guard := m.NewVar(0, width, 0), m.NewVar(0, width, 0), m.NewVar(1, 5, 0), m.NewBool(0)
	for _, vars := range [][]model.Var{{x, gap, y}, {y, gap, x}} {
		m.Add(model.Constraint{Kind: model.LinearLE, Vars: vars, Ints: []int64{1, 1, -1}, Reify: model.If, Guard: guard})
	}
	l := New(s)
	require.True(t, l.Load(m))
	require.Equal(t, intvars.Stable, s.Propagate())
	engine.Core(s).Decide(l.Lit(guard).Atom())
	require.Equal(t, intvars.Conflict, s.Propagate())
	require.Less(t, int(engine.Core(s).Now()), width/2)
	require.True(t, engine.Core(s).Learn())
	require.True(t, s.IsFalse(l.Lit(guard)))
}

func TestIn(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		return model.Constraint{Kind: model.In, Vars: g.intVars(1, -6, 6), Ints: model.Values(g.numbers(g.size(0, 9), -7, 7)...).Flatten()}
	})
}

func TestMaximumAndMinimum(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		return model.Constraint{Kind: model.Maximum + model.Kind(g.IntN(2)), Vars: g.intVars(g.size(1, 6), -2, 3)}
	})
}

func TestWideMaximum(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		vars := []model.Var{g.wideVar(-2, 3), g.wideVar(-3, 2)}
		return model.Constraint{Kind: model.Maximum + model.Kind(g.IntN(2)), Vars: append(vars, g.intVars(g.size(0, 2), -2, 3)...)}
	})
}

func TestElement(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n, first := g.size(0, 4), g.number(-2, 2)
		vars := []model.Var{g.intVar(-2, 2), g.intVar(first-1, first+int64(n))}
		return model.Constraint{Kind: model.Element, Vars: append(vars, g.intVars(n, -2, 2)...), K: first}
	})
}

func TestConstElement(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n, first := g.size(0, 9), g.number(-2, 2)
		vars := []model.Var{g.intVar(-4, 4), g.intVar(first-1, first+int64(n))}
		return model.Constraint{Kind: model.ConstElement, Vars: vars, Ints: g.numbers(n, -4, 5), K: first}
	})
}

func TestElement2D(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		height, width, first := g.number(0, 3), g.number(0, 3), g.numbers(2, -1, 1)
		vars := []model.Var{g.intVar(-1, 2), g.intVar(first[0]-1, first[0]+height), g.intVar(first[1]-1, first[1]+width)}
		constants := g.oneIn(2)
		for range height * width {
			if constants {
				vars = append(vars, g.m.Const(g.number(-1, 3)))
			} else {
				vars = append(vars, g.intVar(-1, 2))
			}
		}
		return model.Constraint{Kind: model.Element2D, Vars: vars, Ints: append(first, width)}
	})
}
