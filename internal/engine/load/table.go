package load

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/extensional"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// table adds guard → xs equal one of the rows, which lie back to back. It is domain consistent.
func (l *Loader) table(guard clause.Lit, xs []intvars.Var, cells []int64) {
	alphabets := l.tableAlphabets(xs, cells)
	l.addEncoding(guard, xs, alphabets, extensional.Table(alphabets, cells, l.checkStop))
}

// tableAlphabets gives a wide variable a symbol for each value in its column.
func (l *Loader) tableAlphabets(xs []intvars.Var, cells []int64) []extensional.Alphabet {
	return l.alphabets(xs, func(i int) extensional.Alphabet {
		var column []int64
		for k := i; k < len(cells); k += len(xs) {
			if l.isWithinBounds(xs[i], cells[k]) && l.s.Contains(xs[i], cells[k]) {
				column = append(column, cells[k])
			}
		}
		slices.Sort(column)
		return singleSymbols(slices.Compact(column))
	})
}

func (l *Loader) isWithinBounds(x intvars.Var, value int64) bool {
	return l.s.Min(x) <= value && value <= l.s.Max(x)
}

// alphabets gives a small variable a symbol for each of its values, and asks wide for the others.
func (l *Loader) alphabets(xs []intvars.Var, wide func(i int) extensional.Alphabet) []extensional.Alphabet {
	alphabets := make([]extensional.Alphabet, len(xs))
	for i, x := range xs {
		if l.s.IsSmall(x) {
			alphabets[i] = singleSymbols(l.values(x))
		} else {
			alphabets[i] = wide(i)
		}
	}
	return alphabets
}

func singleSymbols(values []int64) extensional.Alphabet {
	alphabet := make(extensional.Alphabet, len(values))
	for i, v := range values {
		alphabet[i] = model.Range{Lo: v, Hi: v}
	}
	return alphabet
}

// addEncoding adds guard → xs are in the relation that e encodes.
func (l *Loader) addEncoding(guard clause.Lit, xs []intvars.Var, alphabets []extensional.Alphabet, e *extensional.Encoding) {
	if !e.Supported[extensional.True] {
		l.some(guard)
		return
	}
	lits := append(make([]clause.Lit, 0, e.NumLits), clause.True)
	for i, x := range xs {
		lits = l.appendSymbols(lits, guard, x, alphabets[i], e.Supported[len(lits):])
	}
	firstAuxiliary := extensional.Lit(len(lits))
	for range e.NumLits - firstAuxiliary {
		lits = append(lits, l.derivedLit())
		l.some(lits[len(lits)-1], guard)
	}
	for premise, consequences := range e.Implications() {
		l.checkStop()
		l.clause = append(l.clause[:0], lits[premise].Not())
		// What follows from an auxiliary literal needs no guard, and so can make the guard false.
		if premise < firstAuxiliary {
			l.clause = append(l.clause, guard.Not())
		}
		for _, c := range consequences {
			if c < 0 {
				l.clause = append(l.clause, lits[^c].Not())
			} else {
				l.clause = append(l.clause, lits[c])
			}
		}
		l.s.AddClause(l.clause...)
	}
}

// appendSymbols confines x to its supported symbols, and appends a literal for each symbol.
func (l *Loader) appendSymbols(lits []clause.Lit, guard clause.Lit, x intvars.Var, alphabet extensional.Alphabet, supported []bool) []clause.Lit {
	if !l.s.IsSmall(x) || slices.Contains(supported[:len(alphabet)], false) {
		var kept []model.Range
		for i, symbol := range alphabet {
			if supported[i] {
				kept = append(kept, symbol)
			}
		}
		l.within(guard, x, model.Union(kept))
	}
	for i, symbol := range alphabet {
		switch {
		case !supported[i]:
			lits = append(lits, clause.False)
		case symbol.Lo == symbol.Hi:
			lits = append(lits, l.s.Equals(x, symbol.Lo))
		default:
			lits = append(lits, l.both(l.s.Literal(x.AtLeast(symbol.Lo)), l.s.Literal(x.AtMost(symbol.Hi))))
		}
	}
	return lits
}
