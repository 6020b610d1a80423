package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// A wide variable keeps its literals in sorted lists. Past this many, to make them in any order but
// a rising one takes quadratic time.
const crowdedLiterals = 1 << 12

// comparison is a term of one variable against a constant.
type comparison struct {
	x        intvars.Var
	k        int64
	equality bool
	place    int64 // among the values of the integer under x
}

// makeCrowdedLiterals makes, in rising order, the literals of each variable that very many of the
// constraints from first to end compare with constants.
func (l *Loader) makeCrowdedLiterals(first, end model.ConstraintID) {
	counts := map[model.Var]int{}
	l.eachComparison(first, end, func(v model.Var, _ model.Constraint) { counts[v]++ })
	var comparisons []comparison
	l.eachComparison(first, end, func(v model.Var, c model.Constraint) {
		if counts[v] < crowdedLiterals {
			return
		}
		x, k := l.sumOf(c).single()
		side, place := x.AtLeast(k).Bound()
		if sides.IsNegative(side) {
			place = -place
		}
		comparisons = append(comparisons, comparison{x, k, c.Kind != model.LinearLE, place})
	})
	slices.SortFunc(comparisons, func(a, b comparison) int { return cmp.Compare(a.place, b.place) })
	for _, c := range comparisons {
		switch {
		case l.s.Stopped():
			return
		case c.equality:
			l.s.Equals(c.x, c.k)
		default:
			l.s.Literal(c.x.AtMost(c.k))
		}
	}
}

// eachComparison visits the constraints that need a literal of one wide variable.
func (l *Loader) eachComparison(first, end model.ConstraintID, visit func(model.Var, model.Constraint)) {
	for id := first; id < end && end-first >= crowdedLiterals; id++ {
		if !l.m.Kind(id).Is(model.Linear) {
			continue
		}
		c := l.m.Constraint(id)
		if c.Reify == model.Always && c.Kind != model.LinearNE || !l.isUnary(c) {
			continue
		}
		for _, v := range c.Vars {
			if r := l.m.Bounds(v); r.Hi-r.Lo >= crowdedLiterals {
				visit(v, c)
			}
		}
	}
}
