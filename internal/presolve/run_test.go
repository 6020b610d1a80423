package presolve

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

// objectives returns the values of the objective, best first.
func objectives(m *model.Model, solutions []model.Solution) []int64 {
	var values []int64
	for _, s := range solutions {
		values = append(values, s.Value(m.Objective)*[]int64{model.Minimize: 1, model.Maximize: -1}[m.Sense])
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// checkRun presolves a copy of m, compares the two by brute force, and returns the copy.
func checkRun(t *testing.T, m *model.Model, o Options, seed uint64) *model.Model {
	t.Helper()
	reduced := m.Clone()
	outcome, err := Run(t.Context(), reduced, o)
	require.NoError(t, err)
	solutions := enumerate.Solutions(reduced)
	for _, s := range solutions {
		searched := s.Value(reduced.Objective)
		outcome.Postsolve.Apply(s)
		if m.Sense != model.Satisfy && searched != s.Value(m.Objective) {
			t.Fatalf("seed %d: postsolve takes the objective from %d to %d", seed, searched, s.Value(m.Objective))
		}
		if err := m.Check(s); err != nil {
			require.NoError(t, err, "seed %d", seed)
		}
	}
	want, got := objectives(m, enumerate.Solutions(m)), objectives(m, solutions)
	if o.KeepSolutions {
		require.Equal(t, enumerate.Outputs(m), enumerate.Outputs(reduced), "seed %d", seed)
	} else {
		want, got = want[:min(1, len(want))], got[:min(1, len(got))]
	}
	require.Equal(t, want, got, "seed %d", seed)
	return reduced
}

func kept(m *model.Model, kind model.Kind) (found []model.Constraint) {
	for id := range model.ConstraintID(m.NumConstraints()) {
		if c := m.Constraint(id); c.Kind == kind && !isDropped(&c) {
			found = append(found, c)
		}
	}
	return found
}

// presolved shows every variable, so that none is fixed for want of use.
func presolved(t *testing.T, m *model.Model) *model.Model {
	t.Helper()
	m.Outputs = []model.Output{{}}
	for v := range model.Var(m.NumVars()) {
		m.Outputs[0].Vars = append(m.Outputs[0].Vars, v)
	}
	checkRun(t, m, Options{KeepSolutions: true}, 0)
	return checkRun(t, m, Options{KeepSolutions: true, Without: technique.Of(technique.Substitution)}, 0)
}

func TestRunKeepsItsPromisesOnRandomModels(t *testing.T) {
	for seed := range uint64(8000) {
		checkRun(t, newGenerator(seed/2).randomModel(), Options{KeepSolutions: seed%2 == 0}, seed)
	}
}

func TestRunKeepsItsPromisesWhenTheObjectiveIsALiteral(t *testing.T) {
	for seed := range uint64(2000) {
		g := newGenerator(seed)
		m := g.randomModel()
		m.Sense, m.Objective = model.Sense(1+g.IntN(2)), g.literal()
		checkRun(t, m, Options{}, seed)
	}
}

func TestRunKeepsItsPromisesOnMachines(t *testing.T) {
	for seed := range uint64(24) {
		g := newGenerator(seed)
		m := g.machine(int64(seed%3) - 1)
		for range g.IntN(6) {
			m.Add(over(model.Clause, g.literal(), g.literal()))
		}
		checkRun(t, m, Options{KeepSolutions: seed%2 == 0}, seed)
	}
}

func TestPairwiseOrdersBecomeADisjunctive(t *testing.T) {
	m := presolved(t, newGenerator(1).machine(1))
	require.Len(t, kept(m, model.Disjunctive), 1)
	require.Len(t, kept(m, model.LinearEQ), 6)
	require.Empty(t, kept(m, model.Clause))
	for _, c := range kept(m, model.LinearLE) {
		require.Equal(t, model.If, c.Reify)
	}
}

func TestValuesPassThroughALookUpAndAnEquation(t *testing.T) {
	m := model.New()
	y, z, index := m.NewVar(-50, 50, 0), m.NewVar(0, 30, 0), m.NewVar(0, 9, 0)
	m.Add(sum(model.LinearEQ, []int64{1, 1}, 3, y, z))
	m.Add(sum(model.ConstElement, []int64{20, 99, 5, 7}, 1, z, index))
	m = presolved(t, m)
	require.Equal(t, model.Values(1, 3, 4), m.Domain(index))
	require.Equal(t, model.Values(-17, -4, -2), m.Domain(y))
}

func TestNestedCommonSubexpressionsMerge(t *testing.T) {
	m := model.New()
	x, y := m.NewVar(-2, 2, 0), m.NewVar(-2, 2, 0)
	for _, factors := range [][2]model.Var{{x, y}, {y, x}} {
		product := m.NewVar(-4, 4, 0)
		m.Add(over(model.Times, product, factors[0], factors[1]))
		c := sum(model.LinearLE, []int64{1, -1}, 0, product, x)
		c.Reify, c.Guard = model.Iff, m.NewBool(0)
		if factors[0] == y {
			c = new(presolver).negation(c)
		}
		m.Add(c)
	}
	m = presolved(t, m)
	require.Len(t, kept(m, model.Times), 1)
	require.Len(t, kept(m, model.LinearLE), 1)
	require.Len(t, kept(m, model.LinearEQ), 2)
}

func TestTheTighterOfTwoSumsStaysWithLighterWeights(t *testing.T) {
	m := model.New()
	x, b := m.NewVar(0, 9, 0), m.NewBool(0)
	m.Add(sum(model.LinearLE, []int64{2, -2000}, 10, x, b))
	m.Add(sum(model.LinearLE, []int64{1, -1000}, 3, x, b))
	require.Equal(t, []model.Constraint{sum(model.LinearLE, []int64{1, -6}, 3, x, b)}, kept(presolved(t, m), model.LinearLE))
}

func TestDualFixingFollowsTheObjective(t *testing.T) {
	m := model.New()
	x, y := m.NewVar(0, 9, 0), m.NewVar(0, 20, 0)
	m.Add(sum(model.LinearLE, []int64{2, -1}, 0, x, y))
	m.Sense, m.Objective = model.Maximize, x
	require.Equal(t, exactly(20), checkRun(t, m, Options{}, 0).Bounds(y))
}

func TestCliquesBecomeGlobals(t *testing.T) {
	m := model.New()
	bs := listOf(8, func() model.Var { return m.NewBool(0) })
	xs := listOf(4, func() model.Var { return m.NewVar(1, 4, 0) })
	bs[3] = bs[3].Not()
	for i := range bs {
		for j := range i {
			m.Add(over(model.Clause, bs[i].Not(), bs[j].Not()))
			if i < len(xs) {
				m.Add(sum(model.LinearNE, []int64{1, -1}, 0, xs[i], xs[j]))
			}
		}
	}
	m = presolved(t, m)
	require.Empty(t, append(kept(m, model.Clause), kept(m, model.LinearNE)...))
	require.ElementsMatch(t, bs, kept(m, model.LinearLE)[0].Vars)
	require.ElementsMatch(t, xs, kept(m, model.AllDifferent)[0].Vars)
}

func TestRandomGraphsOfDifferencesKeepTheirColourings(t *testing.T) {
	for seed := range uint64(20) {
		g, m := newGenerator(seed), model.New()
		xs := listOf(6, func() model.Var { return m.NewVar(0, 4, 0) })
		for range 30 {
			if x, y := xs[g.IntN(6)], xs[g.IntN(6)]; x != y {
				m.Add(sum(model.LinearNE, []int64{1, -1}, 0, x, y))
			}
		}
		presolved(t, m)
	}
}

func TestNestedOneWayGuardsAreHalfReified(t *testing.T) {
	m := model.New()
	x, y := m.NewVar(0, 3, 0), m.NewVar(0, 3, 0)
	below, equal, both, other := m.NewBool(0), m.NewBool(0), m.NewBool(0), m.NewBool(0)
	for guard, c := range map[model.Var]model.Constraint{
		below: sum(model.LinearLE, []int64{1, -2}, 0, x, y),
		equal: sum(model.LinearEQ, []int64{1, 1}, 3, x, y),
		both:  over(model.And, below, equal.Not()),
	} {
		c.Reify, c.Guard = model.Iff, guard
		m.Add(c)
	}
	m.Add(over(model.Clause, both, other))
	m.Outputs = []model.Output{{Vars: []model.Var{x, y, other}}}
	m = checkRun(t, m, Options{KeepSolutions: true}, 0)
	for _, kind := range []model.Kind{model.LinearLE, model.LinearNE} {
		require.Equal(t, model.If, kept(m, kind)[0].Reify, kind)
	}
}
