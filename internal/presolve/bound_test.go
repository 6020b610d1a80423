package presolve

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/testutil/enumerate"
)

func unbounded(m *model.Model) model.Var { return m.NewVar(model.NoMin, model.NoMax, 0) }

func sum(kind model.Kind, weights []int64, k int64, vars ...model.Var) model.Constraint {
	return model.Constraint{Kind: kind, Ints: weights, Vars: vars, K: k}
}

func over(kind model.Kind, vars ...model.Var) model.Constraint {
	return model.Constraint{Kind: kind, Vars: vars}
}

func mustBound(t *testing.T, m *model.Model) []model.Var {
	t.Helper()
	assumed, err := Bound(t.Context(), m, 0, 0)
	require.NoError(t, err)
	b := bounder{domains: newDomains(m), meter: meter{ctx: t.Context()}}
	require.True(t, b.failed || b.overflow() == nil)
	return assumed
}

func TestBoundDerivesWhatConstraintsImply(t *testing.T) {
	m := model.New()
	z, y, x := unbounded(m), unbounded(m), m.NewVar(-3, 5, 0)
	m.Add(over(model.Times, z, y, x))
	m.Add(sum(model.LinearEQ, []int64{2, -1}, 1, x, y))
	require.Empty(t, mustBound(t, m))
	require.Equal(t, between(-7, 9), m.Bounds(y))
	require.Equal(t, between(-35, 45), m.Bounds(z))
}

func TestBoundAssumesEachGroupAsWideAsFits(t *testing.T) {
	m := model.New()
	product, x, y, alone := unbounded(m), unbounded(m), unbounded(m), unbounded(m)
	base, scaled := m.NewVar(5, model.NoMax, 0), unbounded(m)
	m.Add(over(model.Times, product, x, y))
	m.Add(sum(model.LinearEQ, []int64{1000, -1}, 0, base, scaled))
	require.Equal(t, []model.Var{x, y, alone, base}, mustBound(t, m))
	require.Equal(t, between(-1<<30, 1<<30), m.Bounds(x))
	require.Equal(t, between(-1<<60, 1<<60), m.Bounds(product))
	require.Equal(t, between(-1<<61, 1<<61), m.Bounds(alone))
	require.Equal(t, between(5000, 1000*(1<<52+5)), m.Bounds(scaled))
}

func TestBoundNeverNarrowsADeclaredBoundToFit(t *testing.T) {
	m := model.New()
	z, x := unbounded(m), m.NewVar(1, 1<<40, 0)
	c := over(model.Times, z, x, x)
	c.Line = 7
	id := m.Add(c)
	_, err := Bound(t.Context(), m, 0, 0)
	var overflow *OverflowError
	require.ErrorAs(t, err, &overflow)
	require.Equal(t, id, overflow.Constraint)
	require.ErrorContains(t, err, "overflow")
	require.ErrorContains(t, err, "line 7")
}

func TestBoundNamesAVariableDeclaredTooWide(t *testing.T) {
	m := model.New()
	m.NewVar(0, model.Limit+1, 0)
	m.SetName([]byte("cost"))
	_, err := Bound(t.Context(), m, 0, 0)
	require.ErrorContains(t, err, "overflow: cost")
}

func TestBoundUsesImpliedBoundsBeforeRefusing(t *testing.T) {
	m := model.New()
	x, y := m.NewVar(0, 1<<62, 0), m.NewVar(0, 1<<40, 0)
	m.Add(sum(model.LinearEQ, []int64{1 << 20, -3}, 0, x, y))
	require.Empty(t, mustBound(t, m))
	require.Equal(t, between(0, 3<<20), m.Bounds(x))
}

func TestBoundLeavesTheEarlierPartAlone(t *testing.T) {
	m := model.New()
	old := m.NewVar(0, 100, 0)
	x := unbounded(m)
	m.Add(sum(model.LinearLE, []int64{1}, 5, old))
	m.Add(sum(model.LinearEQ, []int64{1, -1}, 0, x, old))
	_, err := Bound(t.Context(), m, x, 0)
	require.NoError(t, err)
	require.Equal(t, between(0, 100), m.Bounds(old))
	require.Equal(t, between(0, 100), m.Bounds(x))
}

func TestBoundDoesNotChaseBoundsRoundACycle(t *testing.T) {
	m := model.New()
	x, y := unbounded(m), unbounded(m)
	m.Add(sum(model.LinearLE, []int64{1, -1}, -1, x, y))
	m.Add(sum(model.LinearLE, []int64{1, -1}, -1, y, x))
	require.Equal(t, []model.Var{x}, mustBound(t, m))
}

func TestBoundKeepsTheSolutionsOfHugeSums(t *testing.T) {
	accepted := 0
	for seed := range uint64(3000) {
		g := newGenerator(seed)
		c := g.linear()
		for i := range c.Ints {
			c.Ints[i] = c.Ints[i]<<60 + g.number(0, 3)/3
		}
		c.K = c.K<<60 + g.number(-1, 1)
		g.m.Add(g.guarded(c))
		bounded := g.m.Clone()
		if _, err := Bound(t.Context(), bounded, 0, 0); err == nil {
			accepted++
			require.Equal(t, enumerate.Solutions(g.m), enumerate.Solutions(bounded), "seed %d", seed)
		}
	}
	require.Greater(t, accepted, 1500)
}

// A solution of the model with small domains must survive when some of its bounds are taken away.
func TestBoundKeepsSmallSolutions(t *testing.T) {
	for seed := range uint64(3000) {
		small := newGenerator(seed).randomModel()
		r, m := rand.New(rand.NewPCG(seed, 1)), model.New()
		for v := model.Var(1); int(v) < small.NumVars(); v++ {
			b := small.Bounds(v)
			if !small.Is(v, model.Boolean) && r.IntN(2) == 0 {
				b.Lo = model.NoMin
			}
			if !small.Is(v, model.Boolean) && r.IntN(2) == 0 {
				b.Hi = model.NoMax
			}
			m.NewVar(b.Lo, b.Hi, 0)
		}
		for id := range model.ConstraintID(small.NumConstraints()) {
			m.Add(small.Constraint(id))
		}
		if _, err := Bound(t.Context(), m, 0, 0); err != nil {
			require.ErrorAs(t, err, new(*OverflowError))
			continue
		}
		for _, s := range enumerate.Solutions(small) {
			require.NoError(t, m.Check(s), "seed %d", seed)
		}
	}
}

func TestAnEndedContextIsReported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := model.New()
	m.Add(sum(model.LinearLE, []int64{1}, 5, m.NewVar(0, 9, 0)))
	_, err := Bound(ctx, m, 0, 0)
	require.ErrorIs(t, err, context.Canceled)
	_, err = Run(ctx, m, Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func TestBoundLeavesNoVariableUnboundedInAnInfeasibleModel(t *testing.T) {
	m := model.New()
	x := unbounded(m)
	m.Add(sum(model.LinearLE, []int64{1}, 5, x))
	m.Add(sum(model.LinearLE, []int64{-1}, 0, x))
	m.Add(sum(model.LinearLE, []int64{-1}, -7, x))
	mustBound(t, m)
	require.LessOrEqual(t, m.Bounds(x).Magnitude(), int64(model.Limit))
}
