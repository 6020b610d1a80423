package lp

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// This file writes rows for single values, where those about the variables as numbers are weak.

const (
	maxComparedValues = 32
	maxElementCells   = 64
	maxTuples         = 2000
)

// byValues writes c if holds is set, and else its negation.
func (t *translator) byValues(c *model.Constraint, holds bool) {
	switch c.Kind {
	case model.LinearEQ, model.LinearNE:
		if len(c.Vars) == 2 {
			t.compare(t.l.Var(c.Vars[0]).Times(c.Ints[0]), t.l.Var(c.Vars[1]).Times(-c.Ints[1]).Plus(c.K), (c.Kind == model.LinearEQ) == holds)
		}
		if c.Kind == model.LinearEQ && holds && len(c.Vars) > 2 {
			t.index(c)
		}
	case model.Element2D:
		t.grid(c.Lookup2D())
	case model.Element:
		v := c.Lookup()
		t.chosenCell(t.l.Var(v.Result), t.l.Var(v.Index).Plus(-v.First), v.Cells)
	case model.Table:
		t.tuples(t.l.Vars(c.Vars), c.Ints)
	case model.Regular:
		t.flow(c.Automaton())
	case model.Inverse:
		t.inverse(c.Inversion())
	default: // its rows are all in the other tiers
	}
}

// compare writes x = y or x ≠ y, if they have few values.
func (t *translator) compare(x, y intvars.Var, equal bool) {
	if x.Shares(y) || !t.haveFewValues(x, y) || max(t.s.Size(x), t.s.Size(y)) > maxComparedValues || min(t.s.Size(x), t.s.Size(y)) < 2 {
		return
	}
	for v := range t.values(x) {
		switch a, b := t.s.Equals(x, v), t.s.Equals(y, v); {
		case !equal:
			t.some(a.Not(), b.Not())
		case t.s.Size(x) > 2:
			t.addLit(1, a).addLit(-1, b).equals(0)
		}
	}
}

func (t *translator) chosenCell(z, index intvars.Var, cells []model.Var) {
	if t.s.Min(index) < 0 || t.s.Max(index) >= int64(len(cells)) || !t.haveFewValues(index) || t.s.Size(index) > maxElementCells {
		return
	}
	for i := range t.values(index) {
		if cell := t.l.Var(cells[i]); !t.s.IsFixed(cell) {
			t.under(t.s.Equals(index, i), func() { t.add(1, z).add(-1, cell).equals(0) })
		}
	}
}

// grid writes a look-up of constants by two indices as a table.
func (t *translator) grid(l model.Lookup2D) {
	row, column := t.l.Var(l.Row), t.l.Var(l.Column)
	if !t.haveFewValues(row, column) || t.s.Size(row)*t.s.Size(column) > maxTuples || l.Width <= 0 {
		return
	}
	var cells []int64
	for i := range t.values(row) {
		for j := range t.values(column) {
			if i < l.FirstRow || i-l.FirstRow >= int64(len(l.Cells))/l.Width || j < l.FirstColumn || j-l.FirstColumn >= l.Width {
				continue
			}
			cell := t.l.Var(l.Cells[(i-l.FirstRow)*l.Width+j-l.FirstColumn])
			if !t.s.IsFixed(cell) {
				return
			}
			cells = append(cells, t.s.Min(cell), i, j)
		}
	}
	t.tuples([]intvars.Var{t.l.Var(l.Result), row, column}, cells)
}

// index takes an equation that makes one index of several, as a compiler writes for an array of more dimensions. It
// ties the values of those to the values of that one, where each of these has one meaning.
func (t *translator) index(c *model.Constraint) {
	parts := make([]intvars.Var, len(c.Vars))
	for i, v := range c.Vars {
		parts[i] = t.l.Var(v).Times(c.Ints[i])
	}
	at := slices.IndexFunc(parts, func(x intvars.Var) bool { return t.isIndex[bareOf(x)] })
	if at < 0 {
		return
	}
	whole := parts[at].Neg().Plus(c.K)
	parts = slices.Delete(parts, at, at+1)
	meanings := map[int64][]int64{0: nil}
	for _, x := range parts {
		if !t.s.IsSmall(x) || int64(len(meanings))*t.s.Size(x) > maxTuples {
			return
		}
		longer := map[int64][]int64{}
		for sum, values := range meanings {
			for v := range t.values(x) {
				if _, isTaken := longer[sum+v]; isTaken {
					return
				}
				longer[sum+v] = append(slices.Clip(values), v)
			}
		}
		meanings = longer
	}
	for i, x := range parts {
		by := supports{}
		for v := range t.values(whole) {
			if values, ok := meanings[v]; ok {
				by[values[i]] = append(by[values[i]], t.affineOf(intvars.FromLit(t.s.Equals(whole, v))))
			}
		}
		t.support(x, by)
	}
}

// bareOf is the same for all views of an integer.
func bareOf(x intvars.Var) intvars.Var {
	_, bare, _ := x.Split()
	if isReversed(bare) {
		_, bare, _ = bare.Neg().Split()
	}
	return bare
}

// supports holds, for each value of a variable, some columns of which one is 1 if it takes that value.
type supports map[int64][]affine

func (t *translator) support(x intvars.Var, by supports) {
	if !t.s.IsSmall(x) {
		for _, value := range slices.Sorted(maps.Keys(by)) {
			for _, a := range by[value] {
				t.addAffine(value, a)
			}
		}
		t.add(-1, x).equals(0)
		return
	}
	for value := range t.values(x) {
		for _, a := range by[value] {
			t.addAffine(1, a)
		}
		t.addLit(-1, t.s.Equals(x, value)).equals(0)
	}
}

// tuples writes the convex hull of a table, with a column for each of its rows.
func (t *translator) tuples(xs []intvars.Var, cells []int64) {
	if len(cells) > maxTuples*len(xs) || !t.hasRoom(2*int64(len(cells))) {
		return
	}
	byPosition := make([]supports, len(xs))
	for i := range xs {
		byPosition[i] = supports{}
	}
	for tuple := range slices.Chunk(cells, len(xs)) {
		if !t.allows(xs, tuple) {
			continue
		}
		taken := t.newAuxiliary()
		for i, value := range tuple {
			byPosition[i][value] = append(byPosition[i][value], taken)
		}
		t.addAffine(1, taken)
	}
	t.equals(1)
	for i, x := range xs {
		t.support(x, byPosition[i])
	}
}

func (t *translator) allows(xs []intvars.Var, tuple []int64) bool {
	for i, x := range xs {
		if tuple[i] < t.s.Min(x) || tuple[i] > t.s.Max(x) || !t.s.Contains(x, tuple[i]) {
			return false
		}
	}
	return true
}

// flow writes the convex hull of an automaton's words: one unit flows through its states, letter by letter.
func (t *translator) flow(a model.Automaton) {
	if size := int64(len(a.Word)) * int64(len(a.Transitions)); size > 10*maxTuples || !t.hasRoom(4*size) || len(a.Word) == 0 || a.Start < 1 || a.Start > a.States {
		return
	}
	entering := supports{a.Start: {constant(1)}}
	for i, x := range t.l.Vars(a.Word) {
		next, bySymbol := supports{}, supports{}
		for _, state := range slices.Sorted(maps.Keys(entering)) {
			for k, to := range a.Transitions[(state-1)*a.Symbols:][:a.Symbols] {
				symbol := a.FirstSymbol + int64(k)
				if to < 1 || to > a.States || !t.allows([]intvars.Var{x}, []int64{symbol}) || i == len(a.Word)-1 && !slices.Contains(a.Accepting, to) {
					continue
				}
				arc := t.newAuxiliary()
				next[to], bySymbol[symbol] = append(next[to], arc), append(bySymbol[symbol], arc)
				t.addAffine(1, arc)
			}
			for _, arc := range entering[state] {
				t.addAffine(-1, arc)
			}
			t.equals(0)
		}
		t.support(x, bySymbol)
		entering = next
	}
}

func (t *translator) inverse(v model.Inversion) {
	f, g := t.l.Vars(v.F), t.l.Vars(v.G)
	if !t.haveFewValues(slices.Concat(f, g)...) {
		return
	}
	for i, x := range f {
		for j, y := range g {
			t.addLit(1, t.s.Equals(x, v.FirstG+int64(j))).addLit(-1, t.s.Equals(y, v.FirstF+int64(i))).equals(0)
		}
	}
}

// lookup is result = option(index), where the options may all be constants.
type lookup struct {
	result, index intvars.Var
	option        func(int64) intvars.Var
	size          int
	isConstant    bool
}

// tieLookups ties the values of a result that are columns to those of its index. It starts from the
// last lookup, whose index may be the result of an earlier one.
func (t *translator) tieLookups() {
	for _, l := range slices.Backward(t.lookups) {
		if !l.isConstant || !t.s.IsSmall(l.result) || !t.hasValueColumn(l.result) || !t.hasRoom(4*t.s.Size(l.index)) {
			continue
		}
		by := supports{}
		for i := range t.values(l.index) {
			value := t.s.Min(l.option(i))
			by[value] = append(by[value], t.affineOf(intvars.FromLit(t.s.Equals(l.index, i))))
		}
		t.support(l.result, by)
	}
}

// hasValueColumn needs a variable whose values all have literals, as the result of a lookup has.
func (t *translator) hasValueColumn(x intvars.Var) bool {
	for v := range t.values(x) {
		if l := t.s.Equals(x, v); l != clause.True && *t.place(intvars.FromLit(l)) != 0 {
			return t.s.Size(x) > 2
		}
	}
	return false
}
