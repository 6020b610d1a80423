package cnf

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

func TestArrangePutsNeighboursTogetherUnlessStopped(t *testing.T) {
	m := model.New()
	a, b, c, d, e := m.NewBool(0), m.NewBool(0), m.NewBool(0), m.NewBool(0), m.NewBool(0)
	for i, lits := range [][]model.Var{{a, b}, {d, e}, {c, d.Not()}, {b.Not(), c}, {a, b.Not()}} {
		m.Add(model.Constraint{Kind: model.Clause, Vars: lits, Line: int32(i)})
	}
	lines := func() (lines []int32) {
		for id := range model.ConstraintID(m.NumConstraints()) {
			lines = append(lines, m.Constraint(id).Line)
		}
		return lines
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	Arrange(stopped, m)
	assert.Equal(t, []int32{0, 1, 2, 3, 4}, lines())
	Arrange(t.Context(), m)
	assert.Equal(t, []int32{0, 4, 3, 2, 1}, lines())
}
