package propagators

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// valueArc leads from a variable to one of its values, which are numbered from 0.
type valueArc struct {
	to  int32
	lit clause.Lit // true if the variable has that value
}

// valueGraph holds the arcs of each variable, with those not yet seen to be false at the front.
// Backtracking restores only their number, since their order does not matter.
type valueGraph struct {
	arcs  [][]valueArc
	sizes []intvars.Cell
}

// add appends a variable with the given arcs.
func (g *valueGraph) add(s *intvars.Store, arcs []valueArc) {
	g.arcs, g.sizes = append(g.arcs, arcs), append(g.sizes, s.NewCell(int64(len(arcs))))
}

// live returns the arcs of a variable that the last sweep left.
func (g *valueGraph) live(s *intvars.Store, i int32) []valueArc { return g.arcs[i][:s.Get(g.sizes[i])] }

// sweep drops the false arcs of a variable, and reports whether there were any.
func (g *valueGraph) sweep(s *intvars.Store, i int32) bool {
	arcs := g.live(s, i)
	s.Spend(1 + len(arcs)/4)
	size := len(arcs)
	for k := size - 1; k >= 0; k-- {
		if s.IsFalse(arcs[k].lit) {
			size--
			arcs[k], arcs[size] = arcs[size], arcs[k]
		}
	}
	if size == len(arcs) {
		return false
	}
	s.Set(g.sizes[i], int64(size))
	return true
}
