package solve

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
	"github.com/lcgsolve/lcgsolve/search"
)

// pigeons is a formula that puts n + 1 pigeons in n holes.
func pigeons(n int) *model.Model {
	m := model.New()
	var earlier [][]model.Var
	for range n + 1 {
		holes := listOf(n, func() model.Var { return m.NewBool(0) })
		m.Add(model.Constraint{Kind: model.Clause, Vars: holes})
		for _, other := range earlier {
			for h := range holes {
				m.Add(model.Constraint{Kind: model.Clause, Vars: []model.Var{holes[h].Not(), other[h].Not()}})
			}
		}
		earlier = append(earlier, holes)
	}
	return m
}

func TestAFormulaIsRefutedWithModeSwitchingAndVivification(t *testing.T) {
	r := freeSearch(1)
	r.Search.Without = "lp,symmetry" // either would refute it at once
	result, err := Once(t.Context(), pigeons(8), r)
	require.NoError(t, err)
	require.True(t, result.Complete && result.Solution == nil)
	for _, id := range []technique.ID{technique.ClauseElimination, technique.ModeSwitching, technique.Vivification} {
		assert.Positive(t, result.Tallies[id].Runs, id)
	}
}

// Each technique runs on a model that suits it, gains something there, and leaves the optimum to be proved.
func TestEachTechniqueRunsAndKeepsTheSearchComplete(t *testing.T) {
	random := func() *rand.Rand { return rand.New(rand.NewPCG(1, 9)) }
	advised := func(k known) known {
		decisions := structure.Find(k.m, interrupt.Never).Decisions
		k.m.Advice = model.Advice{Phases: []model.Phase{{Vars: decisions}}, Relax: decisions, KeepPercent: 70}
		return k
	}
	for id, k := range map[technique.ID]known{
		technique.ModelSearch: advised(knapsack(random())), technique.VSIDS: knapsack(random()),
		technique.PartialAssignment: knapsack(random()), technique.Cores: cover(random()),
		technique.ObjectiveSteps: cover(random()), technique.LinearRelaxation: assignment(random()),

		technique.RandomNeighbourhood: knapsack(random()), technique.AdjacentNeighbourhood: knapsack(random()),
		technique.AlikeNeighbourhood: tour(random()), technique.RelatedNeighbourhood: cover(random()),
		technique.CostlyNeighbourhood: cover(random()), technique.ModellersNeighbourhood: advised(knapsack(random())),
		technique.TaskNeighbourhood: machine(random(), 8), technique.WindowNeighbourhood: machine(random(), 8),
		technique.SegmentNeighbourhood: tour(random()),
	} {
		t.Run(id.String(), func(t *testing.T) {
			r := freeSearch(1)
			needed := technique.Of(id, id.Family())
			r.Search.Without, r.Search.Emphasis = (technique.Optional() &^ needed).String(), search.Techniques(needed.Bits())
			r.stressed = technique.Of(id) &^ technique.Families
			tally := k.check(t, onceOn(t, k.m), r).Tallies[id]
			assert.Positive(t, tally.Runs)
			assert.Positive(t, tally.Solutions+tally.Bounds)
		})
	}
}

func TestATechniqueThatIsOffDoesNotRun(t *testing.T) {
	k, r := knapsack(rand.New(rand.NewPCG(1, 9))), freeSearch(1)
	r.Search.Without = technique.Optional().String()
	for id, tally := range k.check(t, onceOn(t, k.m), r).Tallies {
		assert.False(t, technique.Optional().Has(technique.ID(id)) && tally.Runs > 0, technique.ID(id))
	}
}
