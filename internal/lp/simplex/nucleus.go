package simplex

import (
	"math"
	"slices"
)

// nucleus is what the singletons leave of a basis. It is factored by Gaussian elimination, with pivots
// that cause little fill (Markowitz, 1957).
type nucleus struct {
	// A column starts with its entries in rows that are done. Its count says how many follow them.
	columns [][]Entry
	// crossing lists the columns of each row, some of which may be done.
	crossing             [][]Index
	rowsByCount, byCount buckets
	multipliers          []float64 // by row; all zeros between two pivots
	visits               []int32   // by row: the last visit that met it
	visit                int32
}

// buckets files lines by their counts, in doubly linked lists.
type buckets struct{ first, next, previous []Index }

func (b *buckets) reset(n int) {
	b.first, b.next, b.previous = filled(b.first, n+1, none), resized(b.next, n), resized(b.previous, n)
}

func (b *buckets) insert(k Index, count int32) {
	b.next[k], b.previous[k] = b.first[count], none
	if b.first[count] != none {
		b.previous[b.first[count]] = k
	}
	b.first[count] = k
}

func (b *buckets) remove(k Index, count int32) {
	if b.previous[k] == none {
		b.first[count] = b.next[k]
	} else {
		b.next[b.previous[k]] = b.next[k]
	}
	if b.next[k] != none {
		b.previous[b.next[k]] = b.previous[k]
	}
}

func (f *factors) factorNucleus(deadline int64) bool {
	f.loadNucleus()
	for f.steps < deadline {
		row, column := f.nextPivot()
		if column == none {
			return true
		}
		f.eliminate(row, column)
	}
	return false
}

func (f *factors) loadNucleus() {
	n, rows := &f.nucleus, len(f.rowCounts)
	for len(n.columns) < rows {
		n.columns, n.crossing = append(n.columns, nil), append(n.crossing, nil)
	}
	n.multipliers, n.visits, n.visit = filled(n.multipliers, rows, 0), filled(n.visits, rows, 0), 0
	n.rowsByCount.reset(rows)
	n.byCount.reset(rows)
	for row, count := range f.rowCounts {
		if count != done {
			n.crossing[row] = n.crossing[row][:0]
			n.rowsByCount.insert(Index(row), count)
		}
	}
	for column := range Index(rows) {
		if f.colCounts[column] == done {
			continue
		}
		line := append(n.columns[column][:0], f.basis.line(column)...)
		finished := 0
		for k, e := range line {
			if f.rowCounts[e.Index] == done {
				line[k], line[finished] = line[finished], e
				finished++
			} else {
				n.crossing[e.Index] = append(n.crossing[e.Index], column)
			}
		}
		n.columns[column] = line
		n.byCount.insert(column, f.colCounts[column])
		f.steps += int64(10 + 4*len(line))
	}
}

// left returns the entries of a column in rows that are not done.
func (f *factors) left(column Index) []Entry {
	line := f.nucleus.columns[column]
	return line[len(line)-int(f.colCounts[column]):]
}

// candidate is a pivot, and the most fill that it can cause.
type candidate struct {
	row, column Index
	fill        int64
}

// linesSearched is how many of the shortest lines are searched for a pivot.
const linesSearched = 4

// nextPivot returns a column of none if nothing but negligible entries is left.
func (f *factors) nextPivot() (row, column Index) {
	n, best, searched := &f.nucleus, candidate{none, none, math.MaxInt64}, 0
	isEnough := func(count int64) bool {
		searched++
		return best.fill <= (count-1)*(count-1) || best.column != none && searched >= linesSearched
	}
	for count := int64(1); count <= int64(len(f.rowCounts)-len(f.rowAt)); count++ {
		for column := n.byCount.first[count]; column != none; column = n.byCount.next[column] {
			f.consider(column, none, &best)
			if isEnough(count) {
				return best.row, best.column
			}
		}
		for row := n.rowsByCount.first[count]; row != none; row = n.rowsByCount.next[row] {
			n.crossing[row] = slices.DeleteFunc(n.crossing[row], func(column Index) bool { return f.colCounts[column] == done })
			for _, column := range n.crossing[row] {
				f.consider(column, row, &best)
			}
			if isEnough(count) {
				return best.row, best.column
			}
		}
		f.steps++
	}
	return best.row, best.column
}

// consider looks at the entries of a column that are large enough, or at the one in a given row.
func (f *factors) consider(column, row Index, best *candidate) {
	line, least := f.left(column), singular
	if row != none && int64(f.rowCounts[row]-1)*int64(len(line)-1) >= best.fill {
		return
	}
	for _, e := range line {
		least = max(least, stability*math.Abs(e.Value))
	}
	for _, e := range line {
		fill := int64(f.rowCounts[e.Index]-1) * int64(len(line)-1)
		if fill < best.fill && (row == none || e.Index == row) && math.Abs(e.Value) >= least {
			*best = candidate{e.Index, column, fill}
		}
	}
	f.steps += int64(8 + 2*len(line))
}

// finish moves the entry of a row to the part of its column that is done, and returns it.
func (f *factors) finish(row, column Index) float64 {
	line, k := f.left(column), 0
	for line[k].Index != row {
		k++
	}
	line[0], line[k] = line[k], line[0]
	f.nucleus.byCount.remove(column, f.colCounts[column])
	f.colCounts[column]--
	f.steps += int64(15 + k/2)
	return line[0].Value
}

// eliminate clears a column, by subtracting multiples of a row from the others.
func (f *factors) eliminate(row, column Index) {
	n, pivot := &f.nucleus, f.finish(row, column)
	below := f.left(column)
	f.upper.entries = append(f.upper.entries, n.columns[column][:len(n.columns[column])-len(below)-1]...)
	n.rowsByCount.remove(row, f.rowCounts[row])
	f.rowCounts[row], f.colCounts[column] = done, done
	for _, e := range below {
		n.multipliers[e.Index] = e.Value / pivot
		f.lower.add(e.Index, e.Value/pivot)
		n.rowsByCount.remove(e.Index, f.rowCounts[e.Index])
		f.rowCounts[e.Index]--
	}
	for _, other := range n.crossing[row] {
		if f.colCounts[other] != done {
			f.subtract(other, below, f.finish(row, other))
			n.byCount.insert(other, f.colCounts[other])
		}
	}
	for _, e := range below {
		n.multipliers[e.Index] = 0
		n.rowsByCount.insert(e.Index, f.rowCounts[e.Index])
	}
	f.steps += int64(20 + 10*len(below))
	f.endPivot(row, column, pivot)
}

// subtract takes a multiple of the multipliers, which are in the given rows, from a column.
func (f *factors) subtract(column Index, rows []Entry, factor float64) {
	if len(rows) == 0 {
		return
	}
	n, line := &f.nucleus, f.left(column)
	n.visit++
	for k, e := range line {
		line[k].Value -= factor * n.multipliers[e.Index]
		n.visits[e.Index] = n.visit
	}
	for _, e := range rows {
		if n.visits[e.Index] != n.visit {
			n.columns[column] = append(n.columns[column], Entry{e.Index, -factor * n.multipliers[e.Index]})
			n.crossing[e.Index] = append(n.crossing[e.Index], column)
			f.colCounts[column]++
			f.rowCounts[e.Index]++
			f.steps += 4
		}
	}
	f.steps += int64(len(line) + len(rows))
}
