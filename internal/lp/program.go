package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// program is a linear program in integers that every solution satisfies.
type program struct {
	columns   []intvars.Var   // distinct bare integers and literals
	root      []intvars.Range // their bounds when the program was made
	rows      []row
	minimizes bool // the first column
}

// row is lo ≤ Σ terms ≤ hi.
type row struct {
	terms  []term
	lo, hi int64
	// magnitude is at least the sum of the terms' greatest absolute values.
	magnitude int64
}

type term struct {
	column simplex.Index
	factor int64
}

func (r *row) approximate() simplex.Row {
	entries := make([]simplex.Entry, len(r.terms))
	for k, t := range r.terms {
		entries[k] = simplex.Entry{Index: t.column, Value: float64(t.factor)}
	}
	return simplex.Row{Entries: entries, Lo: float64(r.lo), Hi: float64(r.hi)}
}

// A row larger than this leaves too few bits for its multiplier.
const maxRowMagnitude = 1 << 52

// span returns the least and the greatest value of some terms, and their magnitude. The first two
// mean nothing if that is above maxMagnitude.
func (p *program) span(terms []term) (lo, hi, magnitude int64) {
	for _, t := range terms {
		b := p.root[t.column]
		magnitude = checked.Add(magnitude, checked.Mul(checked.Abs(t.factor), max(1, -b.Lo, b.Hi)))
		lo, hi = lo+min(t.factor*b.Lo, t.factor*b.Hi), hi+max(t.factor*b.Lo, t.factor*b.Hi)
	}
	return lo, hi, magnitude
}

// builder collects the rows of a program. The store must be at the root.
type builder struct {
	program
	s       *intvars.Store
	index   map[intvars.Var]simplex.Index
	entries int

	// The sum that is being written is Σ terms + constant.
	terms    []term
	constant int64
}

// minimize makes the objective the first column, unless it is constant.
func (b *builder) minimize(objective intvars.Var) {
	if _, bare, _ := objective.Split(); !b.s.IsFixed(objective) {
		b.column(bare)
		b.minimizes = true
	}
}

// column returns the column of a bare variable, and makes it if need be.
func (b *builder) column(x intvars.Var) simplex.Index {
	j, ok := b.index[x]
	if !ok {
		j = simplex.Index(len(b.columns))
		b.index[x], b.columns = j, append(b.columns, x)
		b.root = append(b.root, intvars.Range{Lo: b.s.Min(x), Hi: b.s.Max(x)})
	}
	return j
}

// add adds factor·x to the sum.
func (b *builder) add(factor int64, x intvars.Var) *builder {
	if b.s.IsFixed(x) {
		b.constant = checked.Add(b.constant, checked.Mul(factor, b.s.Min(x)))
		return b
	}
	if b.isReversed(x) {
		factor, x = checked.Mul(factor, -1), x.Neg()
	}
	scale, bare, offset := x.Split()
	b.constant = checked.Add(b.constant, checked.Mul(factor, offset))
	b.terms = append(b.terms, term{b.column(bare), checked.Mul(factor, scale)})
	return b
}

// isReversed reports whether x falls as its column rises. The objective is its own column.
func (b *builder) isReversed(x intvars.Var) bool {
	if _, bare, _ := x.Split(); b.minimizes && x.Shares(b.columns[objectiveColumn]) {
		return bare != b.columns[objectiveColumn]
	}
	if l, ok := x.Lit(); ok {
		return l.Negated()
	}
	side, _ := x.Side()
	return sides.IsNegative(side)
}

func (b *builder) addLit(factor int64, l clause.Lit) *builder {
	return b.add(factor, intvars.FromLit(l))
}

// take ends the sum, and returns it with one term for each column, unless it is too large.
func (b *builder) take() (terms []term, constant int64, ok bool) {
	slices.SortFunc(b.terms, func(x, y term) int { return cmp.Compare(x.column, y.column) })
	b.s.Spend(4 + 4*len(b.terms))
	terms, constant = b.terms[:0], b.constant
	for _, t := range b.terms {
		if last := len(terms) - 1; last >= 0 && terms[last].column == t.column {
			terms[last].factor = checked.Add(terms[last].factor, t.factor)
		} else {
			terms = append(terms, t)
		}
	}
	terms = slices.DeleteFunc(terms, func(t term) bool { return t.factor == 0 })
	b.terms, b.constant = b.terms[:0], 0
	_, _, magnitude := b.span(terms)
	return terms, constant, max(magnitude, checked.Abs(constant)) <= maxRowMagnitude
}

// entriesPerRow is what a row costs by itself, in memory.
const entriesPerRow = 5

// unbounded stands for a side that a row does not have.
const unbounded = checked.Infinity

// between ends the sum with the row lo ≤ sum ≤ hi. It leaves out a row that tells nothing, and one
// that cannot hold, since the constraint's own propagator will see that.
func (b *builder) between(lo, hi int64) {
	terms, constant, ok := b.take()
	if !ok || len(terms) == 0 {
		return
	}
	least, most, magnitude := b.span(terms)
	var gcd int64
	for _, t := range terms {
		gcd = checked.GCD(gcd, t.factor)
	}
	lo, hi = max(least, checked.Add(lo, -constant)), min(most, checked.Add(hi, -constant))
	r := row{lo: checked.CeilDiv(lo, gcd), hi: checked.FloorDiv(hi, gcd), magnitude: magnitude / gcd}
	if r.lo > r.hi || lo == least && hi == most {
		return
	}
	r.terms = slices.Clone(terms)
	for k := range r.terms {
		r.terms[k].factor /= gcd
	}
	b.rows, b.entries = append(b.rows, r), b.entries+len(terms)+entriesPerRow
}

func (b *builder) atMost(k int64)  { b.between(-unbounded, k) }
func (b *builder) atLeast(k int64) { b.between(k, unbounded) }
func (b *builder) equals(k int64)  { b.between(k, k) }

// Beyond this, a guard relaxes its row so much that the row is not worth its rounding errors.
const maxBigM = 1 << 20

// atMostIf ends the sum with guard → sum ≤ k: a false guard lifts k to the greatest value of the sum.
func (b *builder) atMostIf(guard clause.Lit, k int64) {
	if b.s.IsTrue(guard) {
		b.atMost(k)
		return
	}
	terms, constant, ok := b.take()
	_, most, _ := b.span(terms)
	if bigM := checked.Add(most+constant, checked.Mul(k, -1)); ok && bigM > 0 && bigM <= maxBigM && !b.s.IsFalse(guard) {
		b.terms, b.constant = terms, constant
		b.addLit(bigM, guard).atMost(k + bigM)
	}
}

// connected returns the part of the program that rows tie to the first column.
func (p *program) connected() program {
	rowsOf := make([][]int, len(p.columns))
	for i, r := range p.rows {
		for _, t := range r.terms {
			rowsOf[t.column] = append(rowsOf[t.column], i)
		}
	}
	part := program{minimizes: p.minimizes}
	renamed, taken := slices.Repeat([]simplex.Index{noColumn}, len(p.columns)), make([]bool, len(p.rows))
	renamed[0] = 0
	for queue := []simplex.Index{0}; len(part.columns) < len(queue); {
		j := queue[len(part.columns)]
		part.columns, part.root = append(part.columns, p.columns[j]), append(part.root, p.root[j])
		for _, i := range rowsOf[j] {
			if taken[i] {
				continue
			}
			taken[i], part.rows = true, append(part.rows, p.rows[i])
			for k, t := range p.rows[i].terms {
				if renamed[t.column] == noColumn {
					renamed[t.column], queue = simplex.Index(len(queue)), append(queue, t.column)
				}
				p.rows[i].terms[k].column = renamed[t.column]
			}
		}
	}
	return part
}
