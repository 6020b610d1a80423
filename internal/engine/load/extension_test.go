package load

import (
	"slices"
	"testing"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestTables(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(1, 5)
		return model.Constraint{Kind: model.Table, Vars: g.intVars(n, -1, 2), Ints: g.numbers(n*g.size(0, 30), -1, 3)}
	})
}

func TestDenseTables(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(2, 4)
		return model.Constraint{Kind: model.Table, Vars: g.intVars(n, 0, 3), Ints: g.numbers(n*g.size(4, 5*n*n), 0, 2)}
	})
}

func TestTablesWithExtremeValues(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		cells := g.numbers(3*12, 0, 2)
		cells[g.IntN(len(cells))], cells[g.IntN(len(cells))] = model.NoMin, model.NoMax
		return model.Constraint{Kind: model.Table, Vars: g.intVars(3, -1, 2), Ints: cells}
	})
}

func (g *gen) automaton(firstSymbol int64) []int64 {
	states, symbols := g.number(1, 5), g.number(0, 8)/2
	return slices.Concat([]int64{states, symbols, firstSymbol, g.number(1, states)},
		g.numbers(int(states*symbols), g.number(0, 1), states), g.numbers(g.size(0, 4), 1, states))
}

func TestRegular(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		first := g.number(-2, 2)
		return model.Constraint{Kind: model.Regular, Vars: g.intVars(g.size(0, 6), first-g.number(0, 1), first+2), Ints: g.automaton(first)}
	})
}

// diagram returns edges whose labels overlap, are empty or have no end, and of which some lead nowhere.
func (g *gen) diagram(layers int) []int64 {
	var edges []int64
	for layer := range int64(layers) {
		for range g.size(2, 8) {
			from, to, lo := g.number(1, 3), g.number(1, 3), g.number(-2, 2)
			hi := lo + g.number(-1, 3)
			if layer == int64(layers-1) {
				to /= 3
			}
			if g.oneIn(10) {
				lo = model.NoMin
			}
			if g.oneIn(10) {
				hi = model.NoMax
			}
			edges = append(edges, layer, from, to, lo, hi)
		}
	}
	return edges
}

func TestMDD(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n := g.size(0, 5)
		return model.Constraint{Kind: model.MDD, Vars: g.intVars(n, -2, 2), Ints: g.diagram(n)}
	})
}

func TestConstraintsThatShareARelation(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		c := []model.Constraint{
			{Kind: model.Table, Ints: g.numbers(3*20, 0, 2)},
			{Kind: model.Regular, Ints: g.automaton(0)},
			{Kind: model.MDD, Ints: g.diagram(3)},
		}[g.IntN(3)]
		vars := g.intVars(5, 0, 2)
		for i := range 2 {
			c.Vars = vars[i : i+3]
			g.add(c)
		}
		c.Vars = vars[2:]
		return c
	})
}
