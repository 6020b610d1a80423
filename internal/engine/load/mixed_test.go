package load

import (
	"testing"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Constraints that share variables meet each other's literals, views and half-made narrowings.
func TestSeveralConstraintsOnSharedVariables(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		pool := g.intVars(5, -2, 4)
		pick := func(n int) []model.Var {
			vars := make([]model.Var, n)
			for i := range vars {
				vars[i] = pool[g.IntN(len(pool))]
			}
			return vars
		}
		candidates := []model.Constraint{
			g.linear(pick(2), []int64{1, -1}, g.number(-1, 1)),
			g.linear(pick(4), g.numbers(4, -3, 3), g.number(-3, 3)),
			{Kind: model.Abs, Vars: pick(2)},
			{Kind: model.Times + model.Kind(g.IntN(4)), Vars: pick(3)},
			{Kind: model.Maximum + model.Kind(g.IntN(4)), Vars: pick(4)},
			{Kind: model.Element, Vars: pick(5)},
			{Kind: model.ConstElement, Vars: pick(2), Ints: g.numbers(5, -2, 4)},
			{Kind: model.Count, Vars: pick(5)},
			{Kind: model.NValue, Vars: pick(4)},
			{Kind: model.LexLess, Vars: pick(6), K: 3},
			{Kind: model.ValuePrecede, Vars: pick(4), Ints: span(1, 4)},
		}
		g.Shuffle(len(candidates), func(i, j int) { candidates[i], candidates[j] = candidates[j], candidates[i] })
		for _, c := range candidates[1:g.size(2, 4)] {
			g.add(c)
		}
		return candidates[0]
	})
}
