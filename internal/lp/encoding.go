package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// mark is a literal that stands for side = value, or for side ≥ value.
type mark struct {
	side    clause.Side // a positive one
	value   int64
	lit     clause.Lit
	isBound bool
}

// tieLiterals adds the rows that tie each integer to those of its literals that are columns.
func (b *builder) tieLiterals() {
	var marks []mark
	for _, x := range b.columns {
		if m, ok := b.markOf(x); ok {
			marks = append(marks, m)
		}
	}
	slices.SortStableFunc(marks, func(m, n mark) int { return cmp.Or(cmp.Compare(m.side, n.side), cmp.Compare(m.value, n.value)) })
	for len(marks) > 0 {
		n := 1
		for n < len(marks) && marks[n].side == marks[0].side {
			n++
		}
		b.tie(intvars.FromSide(marks[0].side), marks[:n])
		marks = marks[n:]
	}
}

func (b *builder) markOf(x intvars.Var) (mark, bool) {
	l, ok := x.Lit()
	if !ok {
		return mark{}, false
	}
	if of, value, ok := engine.Store(b.s).Equality(l.Var()); ok {
		side, _ := of.Side()
		return mark{side, value, l.Var().Lit(), false}, true
	}
	meaning := engine.Core(b.s).Meaning(l)
	if _, plain := meaning.Lit(); plain {
		return mark{}, false
	}
	if side, _ := meaning.Bound(); sides.IsNegative(side) {
		l, meaning = l.Not(), meaning.Not()
	}
	side, value := meaning.Bound()
	return mark{side, value, l, true}, true
}

// tie adds the rows for one integer. A bound literal at an end of the domain is an equality too.
func (b *builder) tie(x intvars.Var, marks []mark) {
	lo, hi := b.s.Min(x), b.s.Max(x)
	if max(-lo, hi) > maxMagnitude {
		return
	}
	var values, bounds []mark
	for _, m := range marks {
		switch {
		case !m.isBound && b.s.Contains(x, m.value):
			values = append(values, m)
		case m.isBound && lo < m.value && m.value <= hi:
			bounds = append(bounds, m)
		}
	}
	ends := 0
	for _, m := range bounds {
		switch first := b.s.Next(x, m.value-1); {
		case first == b.s.Next(x, lo) && (len(values) == 0 || values[0].value != lo):
			values, ends = slices.Insert(values, 0, mark{value: lo, lit: m.lit.Not()}), ends+1
		case first == hi && (len(values) == 0 || values[len(values)-1].value != hi):
			values, ends = append(values, mark{value: hi, lit: m.lit}), ends+1
		}
	}
	b.tieValues(x, values)
	if ends < len(bounds) {
		b.tieBounds(x, bounds)
		b.tieValuesToBounds(x, values, bounds)
	}
}

// tieValues says that x takes at most one of some rising values, and else lies among its others.
func (b *builder) tieValues(x intvars.Var, values []mark) {
	least, most := b.s.Min(x), -b.s.Max(x)
	for i := range values {
		if values[i].value == least {
			least = b.s.Next(x, least)
		}
		if values[len(values)-1-i].value == -most {
			most = b.s.Next(x.Neg(), most)
		}
	}
	offsets := func(base int64) *builder {
		for _, m := range values {
			b.addLit(base-m.value, m.lit)
		}
		return b.add(1, x)
	}
	for _, m := range values {
		b.addLit(1, m.lit)
	}
	if least > b.s.Max(x) {
		b.equals(1)
		offsets(b.s.Min(x)).equals(b.s.Min(x))
		return
	}
	b.atMost(1)
	offsets(least).atLeast(least)
	offsets(-most).atMost(-most)
}

// tieBounds says that rising bounds imply one another, and that x lies between two of them.
func (b *builder) tieBounds(x intvars.Var, bounds []mark) {
	for i, m := range bounds[1:] {
		b.addLit(1, m.lit).addLit(-1, bounds[i].lit).atMost(0)
	}
	below, above := b.s.Min(x), b.s.Max(x)+1
	for _, m := range bounds {
		b.addLit(below-m.value, m.lit)
		below = m.value
	}
	b.add(1, x).atLeast(b.s.Min(x))
	for _, m := range slices.Backward(bounds) {
		b.addLit(m.value-above, m.lit)
		above = m.value
	}
	b.add(1, x).atMost(above - 1)
}

// tieValuesToBounds says that x lies between two neighbouring bounds if it takes a value there, and only then
// if each of those has a column.
func (b *builder) tieValuesToBounds(x intvars.Var, values, bounds []mark) {
	from := mark{value: b.s.Min(x), lit: clause.True}
	for _, to := range append(bounds, mark{value: b.s.Max(x) + 1, lit: clause.False}) {
		missing, least, inside := b.s.Next(x, from.value-1), int64(0), 0
		for ; inside < len(values) && values[inside].value < to.value; inside++ {
			if m := values[inside]; m.value == missing {
				missing = b.s.Next(x, missing)
			}
			b.addLit(1, values[inside].lit)
		}
		if missing < to.value {
			least = -unbounded
		}
		if inside > 0 {
			b.addLit(-1, from.lit).addLit(1, to.lit).between(least, 0)
		}
		from, values = to, values[inside:]
	}
}
