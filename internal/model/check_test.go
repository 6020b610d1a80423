package model_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// holdsFor checks a constraint whose variables have the given values.
func holdsFor(kind model.Kind, values, ints []int64, k int64) bool {
	c := model.Constraint{Kind: kind, Ints: ints, K: k}
	for i := range values {
		c.Vars = append(c.Vars, model.Var(i+1))
	}
	return c.Holds(append(model.Solution{0}, values...))
}

func TestHoldsAtTheEdges(t *testing.T) {
	const least, most = math.MinInt64, math.MaxInt64
	type list = []int64
	automaton := list{2, 2, 5, 1, 1, 2, 1, 0, 2}
	diagram := list{1, 2, 0, 7, 8, 0, 1, 2, 1, 1, 0, 1, 3, 1, 2, 1, 3, 0, 9, 9}
	for _, c := range []struct {
		kind      model.Kind
		ints      list
		k         int64
		good, bad []list
	}{
		{model.And, nil, 0, []list{{}, {1, 1}}, []list{{1, 0}}},
		{model.Clause, nil, 0, []list{{0, 1}}, []list{{}, {0, 0}}},
		{model.Xor, nil, 0, []list{{1, 1, 1}}, []list{{}, {1, 0, 1}}},
		{model.LinearLE, list{most, most}, 0, []list{{least, least}, {most, -most}}, []list{{2, 2}}},
		{model.LinearEQ, list{least, least, least, least}, 0, []list{{1, -1, 0, 0}}, []list{{least, least, least, least}}},
		{model.LinearNE, list{2}, 4, []list{{least + 2}}, []list{{2}}},
		{model.In, list{1, 1, 4, 6}, 0, []list{{1}, {4}, {5}, {6}}, []list{{0}, {2}, {7}}},
		{model.Abs, nil, 0, []list{{3, -3}}, []list{{-3, -3}, {least, least}}},
		{model.Times, nil, 0, []list{{least, least, 1}}, []list{{0, 1 << 32, 1 << 32}, {least, least, -1}}},
		{model.Div, nil, 0, []list{{-2, -7, 3}}, []list{{0, 0, 0}, {least, least, -1}}},
		{model.Mod, nil, 0, []list{{-1, -7, 3}, {0, least, -1}}, []list{{0, 0, 0}, {2, -7, 3}}},
		{model.Pow, nil, 0, []list{{1, 0, 0}, {-1, -1, -3}, {0, 2, -1}, {least, -2, 63}}, []list{{0, 0, -1}, {0, 2, most}}},
		{model.Maximum, nil, 0, []list{{3, 1, 3}}, []list{{0}, {4, 1, 3}}},
		{model.Minimum, nil, 0, []list{{1, 3, 1}}, []list{{0}, {3, 3, 1}}},
		{model.ArgMax, nil, 5, []list{{6, 1, 3, 3}}, []list{{7, 1, 3, 3}, {5}}},
		{model.ArgMin, nil, 0, []list{{0, 1, 3, 1}}, []list{{2, 1, 3, 1}}},
		{model.Element, nil, -1, []list{{8, 0, 7, 8}}, []list{{8, 1, 7, 8}, {7, most, 7}}},
		{model.ConstElement, list{7, 8}, most, []list{{7, most}}, []list{{8, least}}},
		{model.Element2D, list{0, 1, 2}, 0, []list{{7, 1, 1, 5, 6, 7, 8}}, []list{{7, 0, 3, 5, 6, 7, 8}}},
		{model.AllDifferent, nil, 0, []list{{}, {2, 0, 1}}, []list{{0, 1, 0}}},
		{model.AllDifferentExcept, nil, 4, []list{{4, 1, 4}}, []list{{1, 4, 1}}},
		{model.Inverse, list{0, 5}, 0, []list{{}, {6, 5, 1, 0}}, []list{{5, 5, 0, 1}, {0, 1, 5, 6}}},
		{model.Circuit, nil, 1, []list{{}, {2, 3, 1}}, []list{{1}, {2, 1, 4, 3}, {2, 3, 2}, {2, 1, 2}, {2, 0}}},
		{model.Subcircuit, nil, 1, []list{{1}, {3, 2, 1}}, []list{{2, 1, 4, 3}, {1, 1}, {2, 2}}},
		{model.Cumulative, nil, 0, []list{{0}, {0, 1, 0, 5, 1}, {0, 1, 2, 5, 0}}, []list{{-1}, {0, 1, -1, 0, 0}, {0, most, most, 1, 1}}},
		{model.Disjunctive, nil, 0, []list{{0, 1, 2, 0, 1, 1}}, []list{{0, -1, 0}, {most - 1, most, 5, 1, 1, 1}}},
		{model.DisjunctiveStrict, nil, 0, []list{{0, 0, 2, 0, 1, 1}, {0, 1, 2, 0, 1, 0}}, []list{{0, 1, 2, 0, 1, 1}}},
		{model.Table, list{1, 2, 3, 4}, 0, []list{{3, 4}}, []list{{2, 3}}},
		{model.Regular, automaton, 0, []list{{5, 6}}, []list{{}, {6, 6}, {6, 6, 6}, {7}}},
		{model.MDD, diagram, 0, []list{{1, 8}, {1, 9}, {2, 9}}, []list{{2, 8}, {1}}},
		{model.BinPacking, list{2, 3}, 4, []list{{5, 5, 0, 5}}, []list{{5, 6, 0, 2}, {5, 5, 1, 5}}},
		{model.Count, nil, 0, []list{{0, 1}, {2, 7, 7, 1, 7}}, []list{{1, 7, 7, 7}}},
		{model.NValue, nil, 0, []list{{0}, {2, 7, 1, 7}}, []list{{3, 7, 1, 7}, {1}}},
		{model.GlobalCardinality, list{most, 3, 3}, 0, []list{{1, 2, 2, 3, most, 3, 0}}, []list{{0, 1, 0, 3}}},
		{model.LexLess, nil, 1, []list{{1, 1, 0}, {1, 2}}, []list{{1, 1}, {1}}},
		{model.LexLessEq, nil, 1, []list{{1, 1}}, []list{{2, 1, 9}}},
		{model.ValuePrecede, list{3, 1, 2}, 0, []list{{}, {3, 0, 1, 3, 2}}, []list{{3, 2}, {1, 3}}},
	} {
		for _, values := range c.good {
			assert.True(t, holdsFor(c.kind, values, c.ints, c.k), "%v %v", c.kind, values)
		}
		for _, values := range c.bad {
			assert.False(t, holdsFor(c.kind, values, c.ints, c.k), "%v %v", c.kind, values)
		}
	}
}

func randomValues(random *rand.Rand, n int, lo, hi int64) []int64 {
	values := make([]int64, n)
	for i := range values {
		values[i] = lo + random.Int64N(hi-lo+1)
	}
	return values
}

func TestSweepsAgreeWithPlainDefinitions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		n := random.IntN(7)
		x, y := randomValues(random, n, 0, 6), randomValues(random, n, 0, 6)
		w, h := randomValues(random, n, -2, 5), randomValues(random, n, -2, 5)
		strict, nonstrict := true, true
		for i := range n {
			for j := range i {
				apart := x[i]+w[i] <= x[j] || x[j]+w[j] <= x[i] || y[i]+h[i] <= y[j] || y[j]+h[j] <= y[i]
				strict, nonstrict = strict && apart, nonstrict && (apart || w[i]*h[i]*w[j]*h[j] == 0)
			}
		}
		boxes := append(append(append(x[:n:n], y...), w...), h...)
		require.Equal(t, strict, holdsFor(model.Diffn, boxes, nil, 0), boxes)
		require.Equal(t, nonstrict, holdsFor(model.DiffnNonstrict, boxes, nil, 0), boxes)

		length, demand, present := randomValues(random, n, 0, 3), randomValues(random, n, 0, 3), randomValues(random, n, 0, 1)
		fits := true
		for time := range int64(10) {
			var used int64
			for i := range n {
				if x[i] <= time && time < x[i]+length[i] {
					used += demand[i] * present[i]
				}
			}
			fits = fits && used <= 3
		}
		tasks := append(append(append(append([]int64{3}, x...), length...), demand...), present...)
		require.Equal(t, fits, holdsFor(model.Cumulative, tasks, nil, 0), tasks)
	}
}

func TestSumsAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	anyInt := func() int64 { return int64(random.Uint64()) >> (random.IntN(3) * 31) }
	for range 5000 {
		weights, values, k := []int64{anyInt(), anyInt(), anyInt()}, []int64{anyInt(), anyInt(), anyInt()}, anyInt()
		sum := new(big.Int)
		for i := range weights {
			sum.Add(sum, new(big.Int).Mul(big.NewInt(weights[i]), big.NewInt(values[i])))
		}
		require.Equal(t, sum.Cmp(big.NewInt(k)) <= 0, holdsFor(model.LinearLE, values, weights, k))
	}
}

func TestCheckNamesWhatIsBroken(t *testing.T) {
	m := model.New()
	x := m.NewVar(1, 5, 0)
	m.SetName([]byte("x"))
	m.Restrict(x, model.Values(1, 2, 5))
	b := m.NewBool(0)
	m.Add(model.Constraint{Kind: model.In, Vars: []model.Var{x}, Ints: []int64{2, 5}, Reify: model.Iff, Guard: b})
	id := m.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{x}, Ints: []int64{-1}, K: -2, Reify: model.If, Guard: b.Not(), Line: 7})
	m.SetLabel(id, "not one")

	assert.NoError(t, m.Check(model.Solution{0, 5, 1}))
	assert.EqualError(t, m.Check(model.Solution{0, 3, 1}), "the value 3 is outside the domain of x")
	assert.EqualError(t, m.Check(model.Solution{0, 2, 0}), "constraint 0 (in) does not hold")
	assert.EqualError(t, m.Check(model.Solution{0}), "the solution has 1 values for 3 variables")
	err := m.Check(model.Solution{0, 1, 0})
	assert.Equal(t, &model.Violation{Constraint: id, Kind: model.LinearLE, Line: 7, Label: "not one"}, err)
	assert.EqualError(t, err, `constraint 1 (linear_le "not one", line 7) does not hold`)

	m.Add(model.Constraint{Kind: model.AllDifferent, Vars: []model.Var{x, b}})
	m.Add(model.Constraint{Kind: model.Cumulative, Vars: []model.Var{x, x, x, b, b}})
	s := model.Solution{0, 5, 1}
	assert.Zero(t, testing.AllocsPerRun(10, func() { err = m.Check(s) }))
	assert.NoError(t, err)
}
