package load

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// The step between the two values of x is nearly twice the limit, so a sum with z leaves 64 bits.
func TestTwoValuesFarApartStayInOrder(t *testing.T) {
	const far = 4e18
	m := model.New()
	x, z := m.NewVar(-far, far, 0), m.NewVar(-far, far, 0)
	m.Restrict(x, model.Values(-far, far))
	m.Add(model.Constraint{Kind: model.LexLessEq, Vars: []model.Var{x, z}, K: 1})
	s := intvars.NewStore(intvars.Learning, nil)
	l := New(s)
	require.True(t, l.Load(m))
	s.Require(l.Var(x).AtLeast(0))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.Equal(t, int64(far), s.Min(l.Var(z)))
}

// The quotient is small, but the offset of its view times the divisor is not.
func TestAQuotientThatIsAShiftedView(t *testing.T) {
	const shift, divisor = 1e9, 1e10
	m := model.New()
	u, z, x := m.NewVar(-2*shift, 2*shift, 0), m.NewVar(-3*shift, 3*shift, 0), m.NewVar(0, 9*divisor, 0)
	m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{z, u}, Ints: []int64{1, -1}, K: shift})
	m.Add(model.Constraint{Kind: model.Div, Vars: []model.Var{z, x, m.Const(divisor)}})
	s := intvars.NewStore(intvars.Learning, nil)
	l := New(s)
	require.True(t, l.Load(m))
	s.Require(l.Var(x).AtLeast(3 * divisor))
	s.Require(l.Var(x).AtMost(5 * divisor))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.Equal(t, []int64{3, 5}, []int64{s.Min(l.Var(z)), s.Max(l.Var(z))})
}

func TestTasksWithTwoStartsFarApartDoNotOverlap(t *testing.T) {
	const far = 4e18
	m := model.New()
	a, b, duration := m.NewVar(-far, far, 0), m.NewVar(-far, far, 0), m.NewVar(1, 2, 0)
	m.Restrict(a, model.Values(-far, far))
	m.Restrict(b, model.Values(-far, far))
	m.Add(model.Constraint{Kind: model.Disjunctive, Vars: []model.Var{a, b, duration, duration, model.True, model.True}})
	s := intvars.NewStore(intvars.Learning, nil)
	l := New(s)
	require.True(t, l.Load(m))
	s.Require(l.Var(a).AtLeast(0))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.Equal(t, int64(-far), s.Max(l.Var(b)))
}

// x ≤ -x is 2·x ≤ 0, and twice the step between the two values of x leaves 64 bits.
func TestTwoValuesFarApartInOneSumTwice(t *testing.T) {
	const low, high = -2e18, 4e18
	for _, value := range []int64{low, high} {
		m := model.New()
		x, guard := m.NewVar(low, high, 0), m.NewBool(0)
		m.Restrict(x, model.Values(low, high))
		m.Add(model.Constraint{Kind: model.Abs, Vars: []model.Var{x, x}, Reify: model.If, Guard: guard})
		s := intvars.NewStore(intvars.Learning, nil)
		l := New(s)
		require.True(t, l.Load(m))
		s.AddClause(l.Lit(guard))
		s.AddClause(s.Equals(l.Var(x), value))
		assert.Equal(t, value == high, s.Propagate() == intvars.Stable)
	}
}

func TestCrowdedLiteralsKeepTheirMeaning(t *testing.T) {
	const n, value = crowdedLiterals + 100, 3000
	m := model.New()
	x := m.NewVar(0, 1<<30, 0)
	for i := range int64(n) {
		sign := 1 - i%2*2
		m.Add(model.Constraint{Kind: model.LinearLE + model.Kind(i%3), Vars: []model.Var{x}, Ints: []int64{2 * sign}, K: sign * (i * 7919 % n * 2), Reify: model.Iff, Guard: m.NewBool(0)})
	}
	s := intvars.NewStore(intvars.Learning, nil)
	l := New(s)
	require.True(t, l.Load(m))
	s.AddClause(s.Equals(l.Var(x), value))
	require.Equal(t, intvars.Stable, s.Propagate())
	solution := make(model.Solution, m.NumVars())
	for v := range solution {
		solution[v] = s.Min(l.Var(model.Var(v)))
	}
	assert.NoError(t, m.Check(solution))
}

func TestAChainInAnyOrderSettlesInLinearWork(t *testing.T) {
	const n = 3001
	m := model.New()
	xs := make([]model.Var, n)
	for i := range xs {
		xs[i] = m.NewVar(0, 1<<30, 0)
	}
	for i := range n - 1 {
		link := i * 7 % (n - 1)
		m.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{xs[link], xs[link+1]}, Ints: []int64{1, -1}, K: -1})
	}
	s := intvars.NewStore(intvars.Learning, nil)
	l := New(s)
	require.True(t, l.Load(m))
	require.Equal(t, intvars.Stable, s.Propagate())
	assert.Equal(t, []int64{n - 1, 1<<30 - n + 1}, []int64{s.Min(l.Var(xs[n-1])), s.Max(l.Var(xs[0]))})
	assert.Less(t, engine.Core(s).Stats.Work, int64(20*n))
}
