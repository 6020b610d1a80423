package load

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators/proptest"
)

// taskSizes returns n sizes up to hi: all constant, or else now and then variable, from lo.
func (g *gen) taskSizes(n int, lo, hi int64) []model.Var {
	sizes, rigid := make([]model.Var, n), g.oneIn(2)
	for i := range sizes {
		switch {
		case !rigid && g.oneIn(2):
			sizes[i] = g.intVar(g.number(lo, 1), hi)
		case g.oneIn(8):
			sizes[i] = g.m.Const(0)
		default:
			sizes[i] = g.m.Const(g.number(1, hi))
		}
	}
	return sizes
}

func (g *gen) presences(n int) []model.Var {
	present, optional := make([]model.Var, n), g.oneIn(2)
	for i := range present {
		present[i] = model.False.Not()
		if optional && g.oneIn(2) {
			present[i] = g.boolVar()
		}
	}
	return present
}

func TestCumulative(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n, capacity := g.size(0, 5), g.m.Const(g.number(2, 5))
		if g.oneIn(3) {
			capacity = g.intVar(-1, 5)
		}
		return model.Constraint{Kind: model.Cumulative, Vars: slices.Concat(
			[]model.Var{capacity}, g.intVars(n, -2, 3), g.taskSizes(n, -1, 3), g.taskSizes(n, -1, 3), g.presences(n))}
	})
}

func (g *gen) unaryResource(kind model.Kind) model.Constraint {
	n := g.size(0, 5)
	return model.Constraint{Kind: kind, Vars: slices.Concat(g.intVars(n, -2, 5), g.taskSizes(n, -1, 3), g.presences(n))}
}

func (g *gen) boxes(kind model.Kind) model.Constraint {
	n := g.size(0, 4)
	return model.Constraint{Kind: kind, Vars: slices.Concat(
		g.intVars(n, -1, 2), g.intVars(n, 0, 2), g.taskSizes(n, -2, 3), g.taskSizes(n, -2, 2))}
}

func TestNonOverlap(t *testing.T) {
	for kind, generate := range map[model.Kind]func(*gen, model.Kind) model.Constraint{
		model.Disjunctive: (*gen).unaryResource, model.DisjunctiveStrict: (*gen).unaryResource,
		model.Diffn: (*gen).boxes, model.DiffnNonstrict: (*gen).boxes,
	} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint { return generate(g, kind) })
		})
		t.Run(kind.String()+" with no literals left for pairs", func(t *testing.T) {
			for seed := *firstCase; seed < *firstCase+*numCases; seed++ {
				g := newGen(seed)
				g.add(generate(g, kind))
				solutions := g.fit()
				require.NoError(t, proptest.CheckSolutions(g.loadWithoutPairs, solutions, seed), "seed %d\n%s", seed, g)
			}
		})
	}
}

func (g *gen) loadWithoutPairs(s *intvars.Store) []intvars.Var {
	l := New(s)
	l.shared.orderings.pairs = maxOrderedPairsInAll
	l.Load(g.m)
	var xs []intvars.Var
	for _, f := range g.free {
		xs = append(xs, l.Var(f.v))
	}
	return xs
}

func TestResourcesShareOrderLiterals(t *testing.T) {
	m := model.New()
	a, b, far := m.NewVar(0, 1000, 0), m.NewVar(0, 1000, 0), m.NewVar(2000, 3000, 0)
	two, three, yes := m.Const(2), m.Const(3), model.False.Not()
	m.Add(model.Constraint{Kind: model.Disjunctive, Vars: []model.Var{a, b, far, two, three, two, yes, yes, yes}})
	m.Add(model.Constraint{Kind: model.Cumulative, Vars: []model.Var{three, b, a, three, two, two, two, yes, yes}})
	l := New(intvars.NewStore(intvars.Learning, nil))
	require.True(t, l.Load(m))
	require.Equal(t, 1, l.shared.orderings.pairs)
}
