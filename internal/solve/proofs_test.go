package solve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// The models of this file are small, and resolution alone takes ages over each.

const proofWork = 5e7

func ones(n int) []int64 { return slices.Repeat([]int64{1}, n) }

func settle(t *testing.T, m *model.Model, r Request) Result {
	t.Helper()
	r.WorkLimit = proofWork
	result, err := Once(t.Context(), m, r)
	require.NoError(t, err)
	require.True(t, result.Complete || r.Sense == model.Satisfy && result.Solution != nil)
	return result
}

func leastOf(t *testing.T, m *model.Model, cost model.Var) Result {
	t.Helper()
	r := freeSearch(1)
	r.Sense, r.Objective = model.Minimize, cost
	return settle(t, m, r)
}

// shortage wants one more shift than its people can work. Each day's demand has a guard.
func shortage() (m *model.Model, demands []model.Var) {
	const people, days, most = 11, 14, 7
	m = model.New()
	works := listOf(people, func() []model.Var { return listOf(days, func() model.Var { return m.NewBool(0) }) })
	for _, shifts := range works {
		m.Add(linear(model.LinearLE, ones(days), most, shifts...))
	}
	for day := range days {
		c := linear(model.LinearLE, slices.Repeat([]int64{-1}, people), -int64(people*most+1+day)/days)
		for _, shifts := range works {
			c.Vars = append(c.Vars, shifts[day])
		}
		c.Reify, c.Guard = model.If, m.NewBool(0)
		m.Add(c)
		demands = append(demands, c.Guard)
	}
	return m, demands
}

func TestAShortageIsCountedAlsoUnderAssumptions(t *testing.T) {
	m, demands := shortage()
	r := freeSearch(1)
	r.Assumptions, r.WorkLimit = demands, proofWork
	result, err := NewSession(m).Solve(t.Context(), r)
	require.NoError(t, err)
	assert.ElementsMatch(t, demands, result.Failed)
	m.Add(model.Constraint{Kind: model.And, Vars: demands})
	assert.Nil(t, settle(t, m, freeSearch(1)).Solution)
}

func TestAFairSplitIsProved(t *testing.T) {
	const shares, total = 12, 1000
	m := model.New()
	xs := listOf(shares, func() model.Var { return m.NewVar(0, total, 0) })
	m.Add(linear(model.LinearEQ, ones(shares), total, xs...))
	var squares []model.Var
	for _, x := range xs {
		squares = append(squares, m.NewVar(0, total*total, model.Defined))
		m.Add(model.Constraint{Kind: model.Times, Vars: []model.Var{squares[len(squares)-1], x, x}})
	}
	cost := sumOf(m, ones(shares), squares)
	assert.EqualValues(t, 8*83*83+4*84*84, leastOf(t, m, cost).Solution.Value(cost))
}

func TestSumsThatChaseEachOtherFailAtOnce(t *testing.T) {
	m := model.New()
	xs := listOf(4, func() model.Var { return m.NewVar(0, 1e15, 0) })
	m.Add(linear(model.LinearLE, []int64{2, 1, -3}, -1, xs[0], xs[1], xs[2]))
	m.Add(linear(model.LinearLE, []int64{3, 1, -2}, 0, xs[2], xs[3], xs[0]))
	r := freeSearch(1)
	r.Presolve = false
	assert.Nil(t, settle(t, m, r).Solution)
}

func TestDenseParitiesAreSolved(t *testing.T) {
	const bits = 70
	random, m := rand.New(rand.NewPCG(1, 2)), model.New()
	bs, planted := listOf(bits, func() model.Var { return m.NewBool(0) }), model.Solution{0}
	planted = append(planted, listOf(bits, func() int64 { return random.Int64N(2) })...)
	for range bits {
		c := model.Constraint{Kind: model.Xor, Vars: slices.DeleteFunc(slices.Clone(bs), func(model.Var) bool { return random.IntN(2) == 0 })}
		if !c.Holds(planted) {
			c.Vars[0] = c.Vars[0].Not()
		}
		m.Add(c)
	}
	assert.NotNil(t, settle(t, m, freeSearch(1)).Solution)
}

func TestTheOrderOfOneMachineIsProved(t *testing.T) {
	k := machine(rand.New(rand.NewPCG(1, 3)), 16)
	result := leastOf(t, k.m, k.cost)
	assert.Equal(t, k.optimum, result.Solution.Value(k.cost))
	assert.Positive(t, result.Tallies[technique.CompletionCuts].Changes)
}

// colouring has symmetric colours, and a cost that does not tell them apart or one that does.
func colouring(random *rand.Rand) (*model.Model, model.Var) {
	m := model.New()
	xs := listOf(6, func() model.Var { return m.NewVar(0, 2, 0) })
	var clashes []model.Var
	for i, x := range xs {
		for _, y := range xs[:i] {
			c := linear(model.LinearNE, []int64{1, -1}, 0, x, y)
			if random.IntN(4) > 0 {
				c.Reify, c.Guard = model.Iff, m.NewBool(0)
				clashes = append(clashes, c.Guard.Not())
			}
			m.Add(c)
		}
	}
	if random.IntN(3) == 0 {
		clashes = append(clashes, xs[random.IntN(len(xs))])
	}
	return m, sumOf(m, listOf(len(clashes), func() int64 { return 1 + random.Int64N(5)/4 }), clashes)
}

func TestLeadersAndProbingKeepTheOptimum(t *testing.T) {
	for _, id := range []technique.ID{technique.Symmetry, technique.Probing} {
		var changes int64
		for seed := range *numCases {
			m, cost := colouring(rand.New(rand.NewPCG(*firstCase+seed, 6)))
			q, r := question{objective: cost}, freeSearch(seed)
			r.stressed, r.Presolve = technique.Of(id), seed%2 == 0
			changes += q.checkOne(t, onceOn(t, m), r, model.Minimize, q.answer(bruteForce(m))).Tallies[id].Changes
		}
		assert.Positive(t, changes, id)
	}
}
