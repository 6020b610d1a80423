package simplex

import "math"

// elimination is the state of a factorisation. The columns of the basis are known by their place in it.
type elimination struct {
	basis, basisByRow      lines
	rowCounts, colCounts   []int32 // of the entries that are left; done for a line that has had its pivot
	singleRows, singleCols []Index
	columnAt               []Index // by slot
	nucleus                nucleus
}

const done = -1

const (
	// A pivot must be this share of the largest entry of its column.
	stability = 0.1
	// A column with no entry above this depends on the others.
	singular = 1e-9
	// maxFactorSteps keeps a factorisation to a few hundredths of a second.
	maxFactorSteps = 25 << 20
)

// factor factors f.basis, which has one column for each row, and reports whether that was affordable.
// Columns that depend on the others get no slot. Unit columns stand in for them, with a columnAt of none.
func (f *factors) factor(rows int) bool {
	start := f.steps
	f.slotOfRow, f.rowAt, f.columnAt = filled(f.slotOfRow, rows, none), f.rowAt[:0], f.columnAt[:0]
	f.inversePivots, f.updates = f.inversePivots[:0], f.updates[:0]
	f.lower.reset()
	f.upper.reset()
	f.rowEtas.reset()
	f.pivotOnSingletons(rows)
	if len(f.rowAt) < rows && !f.factorNucleus(start+maxFactorSteps) {
		return false
	}
	for row := range Index(rows) {
		if f.slotOfRow[row] == none {
			f.endPivot(row, none, 1)
		}
	}
	for _, triangle := range [2]*lines{&f.lower, &f.upper} {
		for k, e := range triangle.entries {
			triangle.entries[k].Index = f.slotOfRow[e.Index]
		}
	}
	f.lowerByRow.transpose(&f.lower, rows)
	f.upperByRow.transpose(&f.upper, rows)
	f.lastAdded, f.added = filled(f.lastAdded, rows, 0), resized(f.added, 1)
	f.steps += int64(30*rows + 8*len(f.basis.entries) + 5*(len(f.lower.entries)+len(f.upper.entries)))
	f.waste, f.factorSteps = 0, f.steps-start
	return true
}

// endPivot gives a row and a column the next slot. Their entries are in the triangles, by row.
func (f *factors) endPivot(row, column Index, pivot float64) {
	f.slotOfRow[row] = Index(len(f.rowAt))
	f.rowAt, f.columnAt, f.inversePivots = append(f.rowAt, row), append(f.columnAt, column), append(f.inversePivots, 1/pivot)
	f.lower.end()
	f.upper.end()
}

// pivotOnSingletons takes the entries that are alone in their column or row. They change no other
// entry, and in most bases they are nearly all.
func (f *factors) pivotOnSingletons(rows int) {
	f.basisByRow.transpose(&f.basis, rows)
	f.colCounts, f.singleCols = countEntries(&f.basis, f.colCounts, f.singleCols[:0])
	f.rowCounts, f.singleRows = countEntries(&f.basisByRow, f.rowCounts, f.singleRows[:0])
	for nextCol, nextRow := 0, 0; nextCol < len(f.singleCols) || nextRow < len(f.singleRows); {
		if nextCol < len(f.singleCols) {
			column := f.singleCols[nextCol]
			if e, ok := onlyEntry(f.basis.line(column), f.colCounts[column], f.rowCounts); ok {
				f.pivotOnSingleton(e.Index, column, e.Value)
			}
			nextCol++
			continue
		}
		row := f.singleRows[nextRow]
		if e, ok := onlyEntry(f.basisByRow.line(row), f.rowCounts[row], f.colCounts); ok {
			f.pivotOnSingleton(row, e.Index, e.Value)
		}
		nextRow++
	}
}

func countEntries(m *lines, counts []int32, singles []Index) ([]int32, []Index) {
	counts = resized(counts, m.count())
	for k := range counts {
		counts[k] = int32(len(m.line(Index(k))))
		if counts[k] == 1 {
			singles = append(singles, Index(k))
		}
	}
	return counts, singles
}

// onlyEntry returns what is left of a line, if that is one entry that is fit to be a pivot.
func onlyEntry(line []Entry, count int32, crossing []int32) (Entry, bool) {
	for i := 0; count == 1 && i < len(line); i++ {
		if crossing[line[i].Index] != done {
			return line[i], math.Abs(line[i].Value) > singular
		}
	}
	return Entry{}, false
}

func (f *factors) pivotOnSingleton(row, column Index, pivot float64) {
	f.colCounts[column] = done
	for _, e := range f.basis.line(column) {
		switch {
		case e.Index == row:
		case f.rowCounts[e.Index] == done:
			f.upper.add(e.Index, e.Value)
		default:
			f.lower.add(e.Index, e.Value/pivot)
			f.singleRows = countDown(f.rowCounts, e.Index, f.singleRows)
		}
	}
	f.rowCounts[row] = done
	for _, e := range f.basisByRow.line(row) {
		if f.colCounts[e.Index] != done {
			f.singleCols = countDown(f.colCounts, e.Index, f.singleCols)
		}
	}
	f.endPivot(row, column, pivot)
}

func countDown(counts []int32, k Index, singles []Index) []Index {
	counts[k]--
	if counts[k] == 1 {
		return append(singles, k)
	}
	return singles
}
