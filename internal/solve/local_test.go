package solve

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/localsearch/evaluate"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/internal/structure"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

func localTechniques() (list []technique.ID) {
	for _, row := range localSubsolvers() {
		list = append(list, row.id)
	}
	return list
}

// searchWith gives one subsolver many slices in a row, which in a whole solve of a small model it would never
// get. The engine supplies a first solution near the planted one, if the subsolver waits for one.
func searchWith(t *testing.T, id technique.ID, g *generator, request Request) (Result, bool) {
	var planted []model.Hint
	for v, value := range g.planted {
		planted = append(planted, model.Hint{Var: model.Var(v), Value: value})
	}
	r := newRun(t.Context(), g.m, request)
	require.NoError(t, r.prepare(t.Context()))
	w := r.workers[0]
	w.link = alone{r, w}
	w.beginSearch()
	rows := slices.Concat(localSubsolvers(), engineSubsolvers())
	made := func(id technique.ID) subsolver.Subsolver {
		return rows[slices.IndexFunc(rows, func(row subsolverRow) bool { return row.id == id })].make(w)
	}
	sub, result := made(id), subsolver.Nothing
	for slice := 0; sub != nil && result != subsolver.Spent && slice < 14 && !w.isOver(); slice++ {
		if !sub.Ready() {
			w.Propose(planted)
			continue
		}
		w.ledger.Run(id, func() { result = sub.Run() })
	}
	r.note(w.progress())
	last, err := r.finish(t.Context(), nil)
	require.NoError(t, err)
	return last, w.ledger.Tallies[id].Solutions > 0
}

// Every solution is checked on its way out, so this looks for panics, false bounds, and searches that find nothing.
func TestLocalSearchesAreRightOnRandomModels(t *testing.T) {
	found := map[technique.ID]int{}
	eachCase(t, 2, func(t *testing.T, seed uint64) {
		g, objective := structured(seed)
		if seed%5 == 0 {
			g = newGenerator(seed, 12, 8)
			g.constrain(4 + g.IntN(12))
			objective = g.objective()
		}
		r := Request{Sense: model.Minimize + model.Sense(g.IntN(8)/7), Objective: objective, Mode: intvars.Learning, Search: search.Config{VarOrder: search.VSIDS}}
		r.Assumptions = listOf(g.IntN(8)/7, g.literal)
		plain, err := Once(t.Context(), g.m, r)
		require.NoError(t, err)
		require.True(t, plain.Complete)
		r.Search, r.Presolve = freeSearch(seed).Search, g.IntN(4) > 0
		for _, id := range localTechniques() {
			result, hasFound := searchWith(t, id, g, r)
			if plain.Solution != nil && result.HasBound {
				beyond := result.Bound - plain.Solution.Value(objective)
				require.True(t, beyond == 0 || beyond > 0 == (r.Sense == model.Maximize), "%v: the bound passes the optimum", id)
			}
			found[id] += int(truthOf(hasFound))
		}
		r.stressed = technique.Of(localTechniques()...)
		whole, err := Once(t.Context(), g.m, r)
		require.NoError(t, err)
		require.True(t, whole.Complete)
		require.Equal(t, plain.Solution == nil, whole.Solution == nil)
		if plain.Solution != nil {
			require.Equal(t, plain.Solution.Value(objective), whole.Solution.Value(objective))
		}
	})
	for _, id := range localTechniques() {
		assert.True(t, found[id] > 0 || *numCases < 60, "%v has found nothing", id)
	}
}

// After any moves, the evaluator agrees with the checker, and with an evaluator that starts there.
func TestTheEvaluatorFollowsTheChecker(t *testing.T) {
	eachCase(t, 1, func(t *testing.T, seed uint64) {
		g := newGenerator(seed, 5, 3)
		g.constrain(1 + g.IntN(4))
		g.m.Sense, g.m.Objective = model.Minimize, g.objective()
		_, err := presolve.Bound(t.Context(), g.m, 0, 0)
		require.NoError(t, err)
		o := structure.Find(g.m, interrupt.Never)
		e := evaluate.New(o, o.Plan(), o.Start(), evaluate.Options{})
		for step := 0; step < 200 && len(e.Choices) > 0; step++ {
			if move := e.RandomMove(evaluate.Decision(g.IntN(len(e.Choices))), g.Rand); e.Allows(move) {
				e.Make(move)
			}
			e.Propagate()
			if g.IntN(3) == 0 {
				e.Undo()
			}
			e.Commit()
			values := e.Solution(e.Values)
			if g.m.Check(values) == nil {
				require.Zero(t, e.Broken(), "step %d", step)
				require.Equal(t, o.Cost(values), e.Cost())
			}
			require.Len(t, evaluate.New(o, o.Plan(), values, evaluate.Options{}).Violated(), e.Broken(), "step %d", step)
		}
	})
}

func TestAScheduleIsFoundBesideAComparisonWithoutTerms(t *testing.T) {
	m := model.New()
	starts := listOf(4, func() model.Var { return m.NewVar(0, 500, 0) })
	durations := listOf(4, func() model.Var { return m.NewVar(3, 3, 0) })
	m.Add(model.Constraint{Kind: model.Disjunctive, Vars: slices.Concat(starts, durations, slices.Repeat([]model.Var{model.True}, 4))})
	mode, isZero := m.NewVar(0, 5, 0), m.NewBool(0)
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{mode}, Ints: []int64{0}, Reify: model.Iff, Guard: isZero})
	m.Sense, m.Objective = model.Minimize, starts[0]
	schedule := structure.Find(m, interrupt.Never).Schedule()
	require.NotNil(t, schedule)
	assert.Len(t, schedule.Tasks, 4)
}
