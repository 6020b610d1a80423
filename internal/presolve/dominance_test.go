package presolve

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// only leaves out every optional pass but one.
func only(id technique.ID) Options { return Options{Without: technique.Optional() &^ technique.Of(id)} }

// changesOf checks a pass against brute force, and counts how often it does anything.
func changesOf(t *testing.T, id technique.ID, cases uint64, generate func(*generator) *model.Model) (changed int) {
	for seed := range cases {
		m := generate(newGenerator(seed))
		checkRun(t, m, Options{KeepSolutions: seed%2 == 0}, seed)
		with, without := checkRun(t, m, only(id), seed), checkRun(t, m, only(technique.None), seed)
		if with.NumConstraints() != without.NumConstraints() || with.Edits() != without.Edits() {
			changed++
		}
	}
	return changed
}

// covering has columns that are much alike.
func (g *generator) covering() *model.Model {
	m := model.New()
	xs := listOf(4, func() model.Var {
		lo := g.number(-1, 3) / 3
		return m.NewVar(lo, lo+max(1, g.number(-2, 3)), 0)
	})
	if g.IntN(5) == 0 {
		m.Restrict(xs[0], model.Values(2).Complement())
	}
	for range 1 + g.IntN(2) {
		m.Add(sum(model.LinearLE, listOf(len(xs), func() int64 { return g.number(-2, 0) + g.number(0, 6)/6 }), g.number(-5, -1), xs...))
	}
	m.Sense, m.Objective = model.Sense(g.IntN(3)), m.NewVar(g.number(-12, 2), g.number(3, 12), 0)
	m.Add(sum(model.LinearEQ, append(listOf(len(xs), func() int64 { return g.number(0, 2) }), 2*g.number(0, 1)-1), 0, append(xs, m.Objective)...))
	m.Outputs = []model.Output{{Vars: xs}}
	return m
}

func TestDominanceKeepsTheOptimum(t *testing.T) {
	assert.Greater(t, changesOf(t, technique.Dominance, 1500, (*generator).covering), 100)
}

func TestADearerAndSmallerSetIsNotUsed(t *testing.T) {
	m := model.New()
	cheap, dear, cost := m.NewVar(0, 9, 0), m.NewVar(0, 9, 0), m.NewVar(0, 99, 0)
	m.Add(sum(model.LinearLE, []int64{-3, -2}, -10, cheap, dear))
	m.Add(sum(model.LinearEQ, []int64{4, 5, -1}, 0, cheap, dear, cost))
	m.Sense, m.Objective = model.Minimize, cost
	assert.Equal(t, exactly(0), checkRun(t, m, only(technique.Dominance), 0).Bounds(dear))
}
