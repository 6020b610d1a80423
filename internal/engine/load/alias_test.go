package load

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// The view narrows x to 0..1, which must not make it a Boolean: 1 is a hole.
func TestAViewDoesNotFillAHole(t *testing.T) {
	for _, reified := range []bool{false, true} {
		m := model.New()
		x, b, y := m.NewVar(0, 3, model.Introduced), m.NewBool(0), m.NewVar(0, 9, 0)
		m.Restrict(x, model.Values(0, 2, 3))
		m.Add(model.Constraint{Kind: model.LinearEQ, Vars: []model.Var{x, b}, Ints: []int64{1, -1}})
		if reified {
			m.Add(model.Constraint{Kind: model.LinearLE, Vars: []model.Var{y}, Ints: []int64{1}, K: 4, Reify: model.Iff, Guard: b})
		}
		s := intvars.NewStore(intvars.Learning, nil)
		l := New(s)
		require.True(t, l.Load(m))
		require.Equal(t, intvars.Stable, s.Propagate())
		assert.Zero(t, s.Max(l.Var(x)))
		assert.Zero(t, s.Max(l.Var(b)))
	}
}
