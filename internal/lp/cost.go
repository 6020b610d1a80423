package lp

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
)

// Many columns are only names for sums: each is in one row, apart from the rows that use it to define
// further names. The simplex solver needs neither such a column nor its row, until a bound is in the way.

// definition is a column that follows from the others of a row.
type definition struct {
	term
	row rowID
}

// costs is the objective as Σ factors·columns + offset, with the names in it replaced by their sums.
type costs struct {
	factors []int64
	offset  int64
	size    int64 // at least the sum of the factors' absolute values
}

// findDefinitions returns them, those that use others first.
func (p *program) findDefinitions() ([]definition, costs) {
	c := costs{factors: make([]int64, len(p.columns))}
	if p.minimizes {
		c.factors[objectiveColumn], c.size = 1, 1
	}
	// For a column in one row, the exclusive or of its rows is that one.
	counts, rowsOf := make([]int32, len(p.columns)), make([]rowID, len(p.columns))
	for i := range p.rows {
		for _, t := range p.rows[i].Terms {
			counts[t.Column]++
			rowsOf[t.Column] ^= rowID(i)
		}
	}
	var queue []column
	for _, binary := range [2]bool{false, true} {
		for j := range column(len(p.columns)) {
			if counts[j] == 1 && p.isBinary(j) == binary {
				queue = append(queue, j)
			}
		}
	}
	var definitions []definition
	for ; len(queue) > 0; queue = queue[1:] {
		j := queue[0]
		if counts[j] != 1 {
			continue
		}
		r := &p.rows[rowsOf[j]]
		d := definition{r.Terms[slices.IndexFunc(r.Terms, func(t term) bool { return t.Column == j })], rowsOf[j]}
		if c.factors[j] != 0 && (p.isBinary(j) || !c.substitute(d.term, r)) {
			continue
		}
		definitions = append(definitions, d)
		for _, t := range r.Terms {
			counts[t.Column]--
			rowsOf[t.Column] ^= d.row
			if counts[t.Column] == 1 {
				queue = append(queue, t.Column)
			}
		}
	}
	return definitions, c
}

// substitute moves the cost of a term to the others of its row, and reports whether that is exact.
func (c *costs) substitute(own term, r *row) bool {
	if r.Lo != r.Hi || c.factors[own.Column]%own.Factor != 0 {
		return false
	}
	times := c.factors[own.Column] / own.Factor
	size := checked.Add(c.size, checked.Mul(checked.Abs(times), int64(r.size)+1))
	offset := checked.Add(c.offset, checked.Mul(times, r.Lo))
	if max(size, checked.Abs(offset)) > maxMagnitude/4 {
		return false
	}
	for _, t := range r.Terms {
		c.factors[t.Column] -= times * t.Factor
	}
	c.size, c.offset = size, offset
	return true
}

// evaluateDefinitions gives each defined column that the simplex solver does not use the value that suits
// its row best.
func (r *Relaxation) evaluateDefinitions() {
	for _, d := range slices.Backward(r.definitions) {
		if r.isLive(d.Column) {
			continue
		}
		row, b := &r.rows[d.row], r.bounds[d.Column]
		sum := r.activity(row.Terms)
		value := r.values[d.Column] + (min(max(sum, float64(row.Lo)), float64(row.Hi))-sum)/float64(d.Factor)
		r.values[d.Column] = min(max(value, float64(b.Lo)), float64(b.Hi))
	}
}
