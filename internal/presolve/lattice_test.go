package presolve

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestRemaindersMeet(t *testing.T) {
	m := model.New()
	x := m.NewVar(0, 1e12, 0)
	for prime, remainder := range map[int64]int64{1009: 5, 1013: 17, 1019: 300, 1021: 44} {
		m.Add(over(model.Mod, m.Const(remainder), x, m.Const(prime)))
	}
	_, err := Run(t.Context(), m, Options{KeepSolutions: true})
	require.NoError(t, err)
	assert.Equal(t, exactly(41058436868), m.Bounds(x))
}

func TestAnOddTotalHasNoEqualHalves(t *testing.T) {
	m := model.New()
	xs := listOf(4, func() model.Var { return m.NewVar(0, 1e17, 0) })
	m.Add(sum(model.LinearEQ, []int64{1, 1, 1, 1}, 1e17+1, xs...))
	m.Add(sum(model.LinearEQ, []int64{1, 1, -1, -1}, 0, xs...))
	_, err := Run(t.Context(), m, Options{})
	require.NoError(t, err)
	assert.Empty(t, kept(m, model.Clause)[0].Vars)
}

func TestEquationsKeepAPlantedSolution(t *testing.T) {
	var strides int
	for seed := range uint64(3000) {
		g, m := newGenerator(seed), model.New()
		size := []int64{5, 1000, 1 << 30}[seed%3]
		top, planted := model.Limit/size/16>>g.IntN(25), model.Solution{0}
		xs := listOf(2+g.IntN(4), func() model.Var {
			planted = append(planted, g.number(-top, top))
			return m.NewVar(-top, top, 0)
		})
		m.Outputs = []model.Output{{Vars: xs}}
		for range 1 + g.IntN(len(xs)) {
			c := sum(model.LinearEQ, listOf(len(xs), func() int64 { return g.number(-size, size) * g.number(0, 1) }), 0, xs...)
			for i, x := range xs {
				c.K += c.Ints[i] * planted[x]
			}
			if x, d := xs[g.IntN(len(xs))], g.number(2, size); g.IntN(3) == 0 {
				c, planted = over(model.Mod, m.NewVar(planted[x]%d, planted[x]%d, 0), x, m.NewVar(d, d, 0)), append(planted, planted[x]%d, d)
			}
			m.Add(c)
		}
		own := m.NumConstraints()
		_, err := Run(t.Context(), m, Options{KeepSolutions: true, Without: technique.Optional() &^ technique.Of(technique.Equations)})
		require.NoError(t, err)
		planted = append(planted, make([]int64, m.NumVars()-len(planted))...)
		for id := own; id < m.NumConstraints(); id++ {
			if c := m.Constraint(model.ConstraintID(id)); c.Kind == model.LinearEQ {
				planted[c.Vars[1]], strides = (c.K-planted[c.Vars[0]])/c.Ints[1], strides+1
			}
		}
		for v := range planted {
			if value, fixed := m.Fixed(model.Var(v)); fixed && m.Is(model.Var(v), model.Introduced) {
				planted[v] = value
			}
		}
		require.NoError(t, m.Check(planted), "seed %d", seed)
	}
	assert.Greater(t, strides, 1000)
}

func TestEvenSumsOfBooleansBecomeParities(t *testing.T) {
	found := 0
	for seed := range uint64(30) {
		g, m := newGenerator(seed), model.New()
		bs := listOf(5, func() model.Var { return m.NewBool(0) })
		total, half := m.NewVar(-9, 9, 0), m.NewVar(-9, 9, 0)
		odd := func() []int64 { return listOf(len(bs), func() int64 { return 2*g.number(-1, 1) + 1 }) }
		m.Add(sum(model.LinearEQ, append(odd(), -1), g.number(0, 1), append(bs, total)...))
		m.Add(over(model.Mod, m.Const(g.number(0, 1)), total, m.Const(2)))
		m.Add(sum(model.LinearEQ, append(odd()[:3], -2), g.number(0, 1), bs[0].Not(), bs[1], bs[2], half))
		found += len(kept(presolved(t, m), model.Xor))
	}
	assert.Greater(t, found, 40)
}
