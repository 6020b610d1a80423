package load

import (
	"slices"
	"testing"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// taskSizes returns n sizes up to hi: all constant, or else now and then variable, from lo.
func (g *gen) taskSizes(n int, lo, hi int64) []model.Var {
	sizes, rigid := make([]model.Var, n), g.oneIn(2)
	for i := range sizes {
		switch {
		case !rigid && g.oneIn(2):
			sizes[i] = g.intVar(g.number(lo, 1), hi)
		case g.oneIn(8):
			sizes[i] = g.m.Const(0)
		default:
			sizes[i] = g.m.Const(g.number(1, hi))
		}
	}
	return sizes
}

func (g *gen) presences(n int) []model.Var {
	present, optional := make([]model.Var, n), g.oneIn(2)
	for i := range present {
		if present[i] = model.False.Not(); optional && g.oneIn(2) {
			present[i] = g.boolVar()
		}
	}
	return present
}

func TestCumulative(t *testing.T) {
	checkKind(t, func(g *gen) model.Constraint {
		n, capacity := g.size(0, 5), g.m.Const(g.number(2, 5))
		if g.oneIn(3) {
			capacity = g.intVar(-1, 5)
		}
		return model.Constraint{Kind: model.Cumulative, Vars: slices.Concat(
			[]model.Var{capacity}, g.intVars(n, -2, 3), g.taskSizes(n, -1, 3), g.taskSizes(n, -1, 3), g.presences(n))}
	})
}

func TestDisjunctive(t *testing.T) {
	for _, kind := range []model.Kind{model.Disjunctive, model.DisjunctiveStrict} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				n := g.size(0, 5)
				return model.Constraint{Kind: kind, Vars: slices.Concat(g.intVars(n, -2, 5), g.taskSizes(n, -1, 3), g.presences(n))}
			})
		})
	}
}

func TestDiffn(t *testing.T) {
	for _, kind := range []model.Kind{model.Diffn, model.DiffnNonstrict} {
		t.Run(kind.String(), func(t *testing.T) {
			checkKind(t, func(g *gen) model.Constraint {
				n := g.size(0, 4)
				return model.Constraint{Kind: kind, Vars: slices.Concat(
					g.intVars(n, -1, 2), g.intVars(n, 0, 2), g.taskSizes(n, -2, 3), g.taskSizes(n, -2, 2))}
			})
		})
	}
}
