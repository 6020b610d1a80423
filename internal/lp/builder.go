package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// builder writes the rows of a program, each as a sum that is then ended by its bounds. Columns can
// only be made at the root.
type builder struct {
	program
	s *intvars.Store
	// These hold columns plus one, by Boolean variable and by integer.
	ofBoolean, ofInteger []column
	entries              int
	slab                 []term // the unused end of the memory for rows

	// The sum that is being written is Σ terms + constant. Rows need only hold if all the guards do.
	terms    []term
	constant int64
	guards   []clause.Lit
}

// minimize makes the objective the first column, unless it is constant.
func (b *builder) minimize(objective intvars.Var) {
	if _, bare, _ := objective.Split(); !b.s.IsFixed(objective) {
		*b.place(bare) = b.newColumn(bare, b.s.Min(bare), b.s.Max(bare)) + 1
		b.minimizes = true
	}
}

func (b *builder) newColumn(x intvars.Var, lo, hi int64) column {
	b.columns, b.root = append(b.columns, x), append(b.root, intvars.Range{Lo: lo, Hi: hi})
	return column(len(b.columns) - 1)
}

// newAuxiliary returns a column with the values 0 and 1 that the store does not have.
func (b *builder) newAuxiliary() affine { return affine{b.newColumn(intvars.Var{}, 0, 1), 1, 0} }

func (b *builder) place(x intvars.Var) *column {
	side, isInteger := x.Side()
	places, i := &b.ofInteger, int(sides.Integer(side))
	if l, _ := x.Lit(); !isInteger {
		places, i = &b.ofBoolean, int(l.Var())
	}
	if i >= len(*places) {
		*places = lists.Resize(*places, i+1)
	}
	return &(*places)[i]
}

// find writes x in terms of its column, if it has one.
func (b *builder) find(x intvars.Var) (affine, bool) {
	j := *b.place(x) - 1
	if j < 0 {
		return affine{}, false
	}
	scale, bare, offset := x.Split()
	if bare != b.columns[j] {
		scale, _, offset = x.Neg().Split()
		scale, offset = -scale, -offset
	}
	return affine{j, scale, offset}, true
}

// affineOf is find, but makes the column if need be.
func (b *builder) affineOf(x intvars.Var) affine {
	if b.s.IsFixed(x) {
		return constant(b.s.Min(x))
	}
	if place := b.place(x); *place == 0 {
		bare := bareOf(x)
		*place = b.newColumn(bare, b.s.Min(bare), b.s.Max(bare)) + 1
	}
	a, _ := b.find(x)
	return a
}

func isReversed(x intvars.Var) bool {
	if l, ok := x.Lit(); ok {
		return l.Negated()
	}
	side, _ := x.Side()
	return sides.IsNegative(side)
}

// addAffine adds factor·a to the sum.
func (b *builder) addAffine(factor int64, a affine) *builder {
	b.constant = checked.Add(b.constant, checked.Mul(factor, a.offset))
	if a.scale != 0 {
		b.terms = append(b.terms, term{Column: a.column, Factor: checked.Mul(factor, a.scale)})
	}
	return b
}

func (b *builder) add(factor int64, x intvars.Var) *builder {
	return b.addAffine(factor, b.affineOf(x))
}

func (b *builder) addLit(factor int64, l clause.Lit) *builder {
	return b.add(factor, intvars.FromLit(l))
}

// take ends the sum, and returns it with one term for each column, unless it is too large. The terms
// last until the next sum is begun.
func (b *builder) take() (terms []term, constant int64, ok bool) {
	slices.SortFunc(b.terms, func(x, y term) int { return cmp.Compare(x.Column, y.Column) })
	b.s.Spend(4 + 2*len(b.terms))
	terms, constant = b.terms[:0], b.constant
	for _, t := range b.terms {
		if last := len(terms) - 1; last >= 0 && terms[last].Column == t.Column {
			terms[last].Factor = checked.Add(terms[last].Factor, t.Factor)
		} else {
			terms = append(terms, t)
		}
	}
	b.terms, b.constant = b.terms[:0], 0
	return terms, constant, checked.Abs(constant) <= 2*maxMagnitude
}

// takeRow ends the sum with the row lo ≤ sum ≤ hi, whose terms last until the next sum is begun.
func (b *builder) takeRow(lo, hi int64) (row, bool) {
	terms, constant, ok := b.take()
	if !ok {
		return row{}, false
	}
	return b.normalized(terms, checked.Add(lo, -constant), checked.Add(hi, -constant))
}

// entriesPerRow is what a row costs by itself, in memory.
const entriesPerRow = 4

// unbounded stands for a side that a row does not have.
const unbounded = checked.Infinity

// between ends the sum with lo ≤ sum ≤ hi, under the guards.
func (b *builder) between(lo, hi int64) {
	if len(b.guards) == 0 {
		b.keep(b.takeRow(lo, hi))
		return
	}
	terms, constant, ok := b.take()
	least, most, fits := b.span(terms)
	if !ok || !fits {
		return
	}
	if lo > -unbounded && hi < unbounded {
		terms = slices.Clone(terms)
	}
	b.relax(terms, 1, checked.Add(hi, -constant), most)
	b.relax(terms, -1, checked.Add(-lo, constant), -least)
}

// Beyond this, a guard relaxes its row so much that the row is not worth its rounding errors.
const maxBigM = 1 << 26

// relax writes sign·Σ terms ≤ k, where each false guard lifts k to the greatest value of the left side.
func (b *builder) relax(terms []term, sign, k, most int64) {
	bigM := checked.Add(most, -k)
	if bigM <= 0 || bigM > maxBigM {
		return
	}
	for _, t := range terms {
		b.terms = append(b.terms, term{Column: t.Column, Factor: sign * t.Factor})
	}
	for _, guard := range b.guards {
		b.addLit(-bigM, guard.Not())
	}
	b.keep(b.takeRow(-unbounded, k))
}

const slabSize = 1 << 10

func (b *builder) keep(r row, ok bool) {
	if !ok {
		return
	}
	if len(r.Terms) > len(b.slab) {
		b.slab = make([]term, max(len(r.Terms), slabSize))
	}
	n := copy(b.slab, r.Terms)
	r.Terms, b.slab = b.slab[:n:n], b.slab[n:]
	b.rows, b.entries = append(b.rows, r), b.entries+n+entriesPerRow
}

func (b *builder) atMost(k int64)  { b.between(-unbounded, k) }
func (b *builder) atLeast(k int64) { b.between(k, unbounded) }
func (b *builder) equals(k int64)  { b.between(k, k) }

// under writes rows that need only hold if a literal is true.
func (b *builder) under(guard clause.Lit, write func()) {
	switch {
	case b.s.IsTrue(guard):
		write()
	case !b.s.IsFalse(guard):
		b.guards = append(b.guards, guard)
		write()
		b.guards = b.guards[:len(b.guards)-1]
	}
}
