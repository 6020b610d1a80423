package presolve

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// functionsOfOne has a chain of definitions that all follow from one variable, and a sum of them.
func (g *generator) functionsOfOne() *model.Model {
	m := model.New()
	source, other := m.NewVar(-1, g.number(0, 2), 0), m.NewBool(0)
	known := []model.Var{source}
	pick := func() model.Var { return known[g.IntN(len(known))] }
	for range 3 {
		result := m.NewVar(g.number(-1, 0), g.number(1, 2), model.Introduced|model.Defined)
		c := sum(model.LinearEQ, []int64{g.number(-1, 1), g.number(-1, 1), -1}, g.number(-1, 1), pick(), pick(), result)
		switch g.IntN(4) {
		case 0:
			c = over([]model.Kind{model.Times, model.Div, model.Mod, model.Maximum}[g.IntN(4)], result, pick(), pick())
		case 1:
			c = sum(model.ConstElement, listOf(4, func() int64 { return g.number(-1, 2) }), -1, result, pick())
		case 2:
			m.Narrow(result, 0, 1)
			c = sum(model.LinearLE, g.numbers(2), g.number(-1, 1), pick(), pick())
			c.Reify, c.Guard = model.Iff, result^-model.Var(g.IntN(2))
		}
		m.Add(c)
		known = append(known, result)
	}
	m.Add(sum(model.LinearLE, g.numbers(4), g.number(0, 3), pick(), pick(), pick(), other))
	m.Sense, m.Objective = model.Sense(g.IntN(3)), pick()
	m.Outputs = []model.Output{{Vars: []model.Var{pick(), other}}}
	return m
}

func TestTabulationKeepsTheSolutions(t *testing.T) {
	assert.Greater(t, changesOf(t, technique.Tabulation, 1000, (*generator).functionsOfOne), 200)
}

// mostlyClauses has a sum and a guarded clause among its clauses.
func (g *generator) mostlyClauses() *model.Model {
	g.bools = append(g.bools, listOf(3, func() model.Var { return g.m.NewBool(0) })...)
	for range 8 {
		g.m.Add(over(model.Clause, listOf(2+g.IntN(2), g.literal)...))
	}
	g.m.Add(g.guarded(over(model.Clause, g.literal(), g.literal())))
	g.m.Add(sum(model.LinearLE, g.numbers(3), g.number(0, 3), g.literal(), g.literal(), g.ints[0]))
	for _, x := range g.ints[1:] {
		g.m.Narrow(x, g.m.Bounds(x).Lo, g.m.Bounds(x).Lo)
	}
	g.m.Sense, g.m.Objective = model.Sense(g.IntN(3)), g.integer()
	g.m.Outputs = []model.Output{{Vars: listOf(2, g.literal)}}
	return g.m
}

func TestEliminationAmongOtherConstraintsKeepsTheSolutions(t *testing.T) {
	assert.Greater(t, changesOf(t, technique.ClauseElimination, 600, (*generator).mostlyClauses), 200)
}

// priceTable has a table that is mostly a function of two columns, with rows that are missing or out of range.
func (g *generator) priceTable() *model.Model {
	m := model.New()
	xs, at := listOf(3, func() model.Var { return m.NewVar(g.number(-1, 0), g.number(7, 8), 0) }), g.IntN(3)
	var cells []int64
	for pair := range int64(100) {
		for range 1 + g.IntN(400)/399 - g.IntN(10)/9 {
			row := make([]int64, 3)
			row[at], row[(at+1)%3], row[(at+2)%3] = g.number(-2, 9), pair/10-1, pair%10-1
			cells = append(cells, row...)
		}
	}
	m.Add(sum(model.Table, cells, 0, xs...))
	m.Add(over(model.AllDifferent, xs[(at+1)%3], xs[(at+2)%3]))
	m.Sense, m.Objective, m.Outputs = model.Sense(g.IntN(3)), xs[at], []model.Output{{Vars: xs}}
	return m
}

func TestLookingUpPricesKeepsTheSolutions(t *testing.T) {
	assert.Greater(t, changesOf(t, technique.Tabulation, 100, (*generator).priceTable), 50)
}
