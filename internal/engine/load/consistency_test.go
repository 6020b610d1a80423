package load

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

func TestDomainConsistency(t *testing.T) {
	for kind, fill := range map[model.Kind]func(g *gen, c *model.Constraint){
		model.AllDifferent:       func(g *gen, c *model.Constraint) { c.Vars = g.around(span(0, 5), 0, g.number(5, 7), 4) },
		model.AllDifferentExcept: func(g *gen, c *model.Constraint) { c.Vars, c.K = g.around(span(0, 6), 0, 5, 3), 3 },
		model.Regular:            func(g *gen, c *model.Constraint) { c.Vars, c.Ints = g.intVars(5, 0, 3), g.automaton(0) },
		model.MDD:                func(g *gen, c *model.Constraint) { c.Vars, c.Ints = g.intVars(4, -2, 2), g.diagram(4) },
		model.Table: func(g *gen, c *model.Constraint) {
			n := g.size(2, 4)
			c.Vars, c.Ints = g.intVars(n, 0, 3), g.numbers(n*g.size(4, 8*n*n), 0, 3)
		},
	} {
		t.Run(kind.String(), func(t *testing.T) {
			for seed := range 2 * *numCases {
				g, c := newGen(seed), model.Constraint{Kind: kind, Strength: model.DomainStrength}
				g.plain, g.maxSolutions = true, 2000
				fill(g, &c)
				g.m.Add(c)
				g.checkDomainConsistency(t, seed)
			}
		})
	}
}

// checkDomainConsistency removes values at random, and requires that those left all have a solution.
func (g *gen) checkDomainConsistency(t *testing.T, seed uint64) {
	t.Helper()
	solutions, s := g.fit(), intvars.NewStore(intvars.Learning, nil)
	l := New(s)
	require.True(t, l.Load(g.m))
	require.Equal(t, len(solutions) > 0, s.Propagate() == intvars.Stable, "seed %d", seed)
	for len(solutions) > 1 {
		i := g.IntN(len(g.free))
		x, value := l.Var(g.free[i].v), solutions[g.IntN(len(solutions))][i]
		if s.IsFixed(x) {
			continue
		}
		engine.Core(s).Decide(s.Equals(x, value).Not().Atom())
		require.Equal(t, intvars.Stable, s.Propagate(), "seed %d", seed)
		solutions = slices.DeleteFunc(solutions, func(solution []int64) bool { return solution[i] == value })
		for i, f := range g.free {
			var supported []int64
			for _, solution := range solutions {
				supported = append(supported, solution[i])
			}
			slices.Sort(supported)
			require.Equal(t, slices.Compact(supported), l.values(l.Var(f.v)), "seed %d", seed)
		}
	}
}
