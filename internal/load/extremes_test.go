package load

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
