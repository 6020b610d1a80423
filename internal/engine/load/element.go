package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// options is what an element constraint chooses from. When the guard is true, so is exactly one of
// the literals.
type options struct {
	chosen []clause.Lit
	xs     []intvars.Var
}

func (o *options) add(chosen clause.Lit, x intvars.Var) {
	o.chosen, o.xs = append(o.chosen, chosen), append(o.xs, x)
}

// shared holds what several constraints can use together.
type shared struct {
	magnitudes map[intvars.Var]intvars.Var
	cells      map[grid][]clause.Lit
	orderings  orderings
	encodings  encodings
}

// grid is a pair of indices, counted from 0, and the size of the array that they index.
type grid struct {
	guard         clause.Lit
	row, column   intvars.Var
	height, width int
}

func (l *Loader) element(guard clause.Lit, c model.Constraint) {
	var o options
	z, index := l.Var(c.Vars[0]), l.Var(c.Vars[1])
	switch c.Kind {
	case model.ConstElement:
		for i, chosen := range l.choices(guard, index.Plus(-c.K), len(c.Ints)) {
			if !l.s.IsFalse(chosen) {
				o.add(chosen, intvars.Const(c.Ints[i]))
			}
		}
	case model.Element:
		o = l.optionsOf(l.choices(guard, index.Plus(-c.K), len(c.Vars)-2), c.Vars[2:])
	default:
		g := grid{guard: guard, row: index.Plus(-c.Ints[0]), column: l.Var(c.Vars[2]).Plus(-c.Ints[1]), width: int(c.Ints[2])}
		if g.width > 0 {
			g.height = (len(c.Vars) - 3) / g.width
		}
		o = l.optionsOf(l.cells(g), c.Vars[3:])
	}
	switch {
	case len(o.xs) == 0:
		l.some(guard)
	case !slices.ContainsFunc(o.xs, func(x intvars.Var) bool { return !l.s.IsFixed(x) }):
		l.chooseConstant(guard, z, o)
	default:
		l.chooseVariable(guard, z, o, c.Strength)
	}
}

func (l *Loader) optionsOf(choices []clause.Lit, array []model.Var) options {
	var o options
	for i, chosen := range choices {
		if !l.s.IsFalse(chosen) {
			o.add(chosen, l.Var(array[i]))
		}
	}
	return o
}

// choices confines an index to 0..n-1 under a guard, and returns the literal of each value.
func (l *Loader) choices(guard clause.Lit, index intvars.Var, n int) []clause.Lit {
	l.checkStop()
	l.imply(guard, index.AtLeast(0))
	l.imply(guard, index.AtMost(int64(n-1)))
	lits := make([]clause.Lit, n)
	for i := range lits {
		lits[i] = l.s.Equals(index, int64(i))
	}
	return lits
}

// cells returns, row by row, a literal for each cell that a pair of indices can point to.
func (l *Loader) cells(g grid) []clause.Lit {
	if cells, ok := l.shared.cells[g]; ok {
		return cells
	}
	rows, columns := l.choices(g.guard, g.row, g.height), l.choices(g.guard, g.column, g.width)
	cells := make([]clause.Lit, 0, g.height*g.width)
	inColumn := make([][]clause.Lit, g.width)
	for i, row := range rows {
		for j, column := range columns {
			cells = append(cells, l.both(row, column))
			inColumn[j] = append(inColumn[j], cells[len(cells)-1])
		}
		l.some(g.guard, append(slices.Clone(cells[i*g.width:]), row.Not())...)
	}
	for j, column := range columns {
		l.some(g.guard, append(inColumn[j], column.Not())...)
	}
	if l.shared.cells == nil {
		l.shared.cells = map[grid][]clause.Lit{}
	}
	l.shared.cells[g] = cells
	return cells
}

// chooseConstant is domain consistent: each option implies its value, and each value its options.
func (l *Loader) chooseConstant(guard clause.Lit, z intvars.Var, o options) {
	type option struct {
		value  int64
		chosen clause.Lit
	}
	sorted, values := make([]option, len(o.xs)), make([]int64, len(o.xs))
	for i, x := range o.xs {
		sorted[i], values[i] = option{l.s.Min(x), o.chosen[i]}, l.s.Min(x)
	}
	slices.SortStableFunc(sorted, func(a, b option) int { return cmp.Compare(a.value, b.value) })
	l.within(guard, z, model.Values(values...))
	var supports []clause.Lit
	for len(sorted) > 0 {
		value := sorted[0].value
		equal := l.s.Equals(z, value)
		for supports = append(supports[:0], equal.Not()); len(sorted) > 0 && sorted[0].value == value; sorted = sorted[1:] {
			l.some(guard, sorted[0].chosen.Not(), equal)
			supports = append(supports, sorted[0].chosen)
		}
		l.some(guard, supports...)
	}
}

// Up to this many pairs of an option and a value, an element also passes single values on.
const maxElementPairs = 1000

func (l *Loader) chooseVariable(guard clause.Lit, z intvars.Var, o options, strength model.Strength) {
	if l.s.IsFixed(z) {
		for i, x := range o.xs {
			l.some(guard, o.chosen[i].Not(), l.s.Equals(x, l.s.Min(z)))
		}
		return
	}
	l.mayChase = l.mayChase || l.s.Max(z)-l.s.Min(z) >= minChasedWidth
	l.s.PostIf(guard, propagators.AtLeastChosen(z, o.chosen, o.xs))
	l.s.PostIf(guard, propagators.AtLeastChosen(z.Neg(), o.chosen, negated(o.xs)))
	if !l.s.IsSmall(z) || strength == model.BoundsStrength {
		return
	}
	if size := l.s.Size(z); strength == model.DomainStrength || size*int64(len(o.xs)) <= maxElementPairs && l.affordsValueClauses(size, 2*int64(len(o.xs))) {
		for _, v := range l.values(z) {
			for i, x := range o.xs {
				l.some(guard, o.chosen[i].Not(), l.s.Equals(z, v).Not(), l.s.Equals(x, v))
				if size > 2 {
					l.some(guard, o.chosen[i].Not(), l.s.Equals(z, v), l.s.Equals(x, v).Not())
				}
			}
		}
	}
}
