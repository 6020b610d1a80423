package presolve

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestLiteralsThatImplyEachOtherBecomeOne(t *testing.T) {
	m := model.New()
	a, b, c, x := m.NewBool(0), m.NewBool(0), m.NewBool(0), m.NewVar(0, 9, 0)
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{b}, Ints: []int64{1}, Reify: model.If, Guard: a})
	m.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{a, b, m.Const(2)}, Ints: []int64{-1, -1, 1}, K: 1})
	m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{a.Not(), c}})
	id := m.Add(model.Constraint{Kind: model.Element, Vars: []model.Var{x, a, b, c}})
	_, err := Run(t.Context(), m, Options{})
	require.NoError(t, err)
	assert.Equal(t, []model.Var{x, a, a.Not(), c}, m.Constraint(id).Vars)
}

func TestAGuardedRowGoesOnlyIfAnUnguardedOneSaysAsMuch(t *testing.T) {
	m := model.New()
	xs, b := []model.Var{m.NewVar(0, 9, 0), m.NewVar(0, 9, 0)}, m.NewBool(0)
	weaker := m.Add(model.Constraint{Kind: model.LinearLE, Vars: xs, Ints: []int64{1, 1}, K: 12, Reify: model.If, Guard: b})
	stronger := m.Add(model.Constraint{Kind: model.LinearLE, Vars: xs, Ints: []int64{1, 1}, K: 10, Reify: model.If, Guard: b.Not()})
	m.Add(model.Constraint{Kind: model.LinearLE, Vars: xs, Ints: []int64{1, 1}, K: 11})
	m.Add(model.Constraint{Kind: model.Times, Vars: append(xs, b)})
	m.Outputs = []model.Output{{Vars: append(xs, b)}}
	_, err := Run(t.Context(), m, Options{KeepSolutions: true})
	require.NoError(t, err)
	assert.True(t, isDropped(new(m.Constraint(weaker))))
	assert.Equal(t, model.LinearLE, m.Kind(stronger))
}
