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
