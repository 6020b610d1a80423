package presolve

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func defineGuardsOf(t *testing.T, m *model.Model) {
	t.Helper()
	p := &presolver{domains: newDomains(m), meter: meter{ctx: t.Context()}, changedIn: make([]round, m.NumVars())}
	p.defineGuards()
}

func halfReified(guard model.Var, vars ...model.Var) model.Constraint {
	return model.Constraint{Kind: model.LinearLE, Vars: vars, Ints: []int64{1, -1}[:len(vars)], K: 3, Reify: model.If, Guard: guard}
}

func TestAGuardBecomesItsBoundOnlyIfItIsFreeToRise(t *testing.T) {
	m := model.New()
	x, free, held, fixed := m.NewVar(0, 9, 0), m.NewBool(0), m.NewBool(0), m.NewVar(0, 0, model.Boolean)
	ids := []model.ConstraintID{m.Add(halfReified(free, x)), m.Add(halfReified(held, x)), m.Add(halfReified(fixed, x))}
	m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{free, held.Not(), fixed}})
	defineGuardsOf(t, m)
	for i, want := range []model.Reification{model.Iff, model.If, model.If} {
		assert.Equal(t, want, m.Constraint(ids[i]).Reify, "guard %d", i)
	}
}

func TestAGuardInOneBinaryClauseBecomesTheOtherLiteralNegated(t *testing.T) {
	m := model.New()
	x, y, a, b := m.NewVar(0, 9, 0), m.NewVar(0, 9, 0), m.NewBool(0), m.NewBool(0)
	m.Add(halfReified(b, x, y))
	id := m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{b, a}})
	defineGuardsOf(t, m)
	assert.Equal(t, model.LinearEQ, m.Kind(id))
	assert.Equal(t, []model.Var{b, a.Not()}, m.Constraint(id).Vars)
}
