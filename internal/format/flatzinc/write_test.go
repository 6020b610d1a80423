package flatzinc_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

func written(t *testing.T, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, flatzinc.Write(&text, m))
	return text.String()
}

func everyKind(t testing.TB) []string {
	text, err := os.ReadFile("testdata/every_kind.txt")
	require.NoError(t, err)
	return strings.Fields(string(text))
}

func TestWriteKeepsTheSolutionsOfEveryKind(t *testing.T) {
	const y, a, c = 2, 4, 6
	seen := map[model.Kind]bool{}
	for _, call := range everyKind(t) {
		m := read(t, withConstraint(call))
		plain := m.Constraint(0)
		seen[plain.Kind] = true
		assert.NotEmpty(t, enumerate.Solutions(m), call)

		guarded, negated := plain, plain
		guarded.Reify, guarded.Guard = model.If, model.Var(c).Not()
		negated.Vars = slices.Clone(plain.Vars)
		if plain.Kind.Is(model.Negatable) {
			negated.Reify, negated.Guard = model.Iff, c
		}
		for i, v := range plain.Vars {
			if v == y || v == a {
				negated.Vars[i] = model.Var(a).Not()
			}
		}
		for _, constraint := range []model.Constraint{plain, guarded, negated} {
			m.Replace(0, constraint)
			text := written(t, m)
			require.Equal(t, enumerate.Outputs(m), enumerate.Outputs(read(t, text)), text)
		}
	}
	assert.Len(t, seen, int(model.NumKinds))
}

func TestWriteKeepsAdviceLabelsAndOutputs(t *testing.T) {
	m := read(t, annotated)
	back := read(t, written(t, m))
	assert.Equal(t, m.Outputs, back.Outputs)
	assert.Equal(t, m.Label(1), back.Label(1))
	assert.Equal(t, model.BoundsStrength, back.Constraint(0).Strength)
	assert.Equal(t, m.Advice.Restart, back.Advice.Restart)
	assert.Equal(t, m.Advice.Hints, back.Advice.Hints)
	assert.Equal(t, m.Advice.Phases[1], back.Advice.Phases[1])
	assert.Equal(t, m.Advice.Relax, back.Advice.Relax)
	assert.Equal(t, m.Sense, back.Sense)
	assert.Equal(t, m.Objective, back.Objective)
}

func TestWriteMakesNamesSafe(t *testing.T) {
	m := model.New()
	for _, name := range []string{"a b", "a_b", "var", "", "3größe", "a b"} {
		v := m.NewVar(0, 1, 0)
		m.SetName([]byte(name))
		m.Outputs = append(m.Outputs, model.Output{Name: name, Vars: []model.Var{v}})
	}
	m.Outputs = append(m.Outputs, model.Output{Name: "off", Vars: []model.Var{model.Var(1).Not()}, Boolean: true})
	back := read(t, written(t, m))
	var names []string
	for _, out := range back.Outputs {
		names = append(names, out.Printed())
	}
	assert.Equal(t, []string{"a_b", "a_b_2", "var_2", "v", "v3gr__e", "a_b_3", "off"}, names)
	assert.Equal(t, enumerate.Outputs(m), enumerate.Outputs(back))
}

func TestWriteDoesNotListAWideDomain(t *testing.T) {
	m := model.New()
	m.Restrict(m.NewVar(model.NoMin, model.NoMax, 0), model.Values(5).Complement())
	back := read(t, written(t, m))
	assert.NoError(t, back.Check(model.Solution{0, 6}))
	assert.Error(t, back.Check(model.Solution{0, 5}))
}
