package simplex

import "math"

// factors is the basis as a lower times an upper triangle, kept up to date after Forrest and Tomlin (1972).
//
// Vectors are by slot, which is the place of a pivot in the order of the triangles. An update gives the
// entering variable a new last slot. The slot that it leaves is dead: entries may still point to it,
// but its inverse pivot of 0 wipes out what they put there.
type factors struct {
	slotOfRow, rowAt []Index
	lower, upper     lines // by column, without the diagonal
	lowerByRow       lines
	upperByRow       lines // as first factored
	inversePivots    []float64
	updates          []update
	rowEtas          lines // by update
	// The entries that updates have added to each row of the upper triangle are a linked list.
	lastAdded []int32
	added     []link

	// spike and eta are half-way results of the last solves, from which an update is made.
	spike, eta []Entry

	elimination
	// steps is as in Solver. waste is the part that new factors would have saved, which cost factorSteps.
	steps, waste, factorSteps int64
}

type update struct{ dead, born Index }

type link struct {
	value float64
	slot  Index
	next  int32 // 0 ends a list
}

// solve appends the solution of basis·x = v, and leaves v zero.
func (f *factors) solve(v *vector, list []Entry) []Entry {
	f.solveLower(v)
	return f.solveUpper(v, list)
}

// solveEntering is solve for the column of the next update.
func (f *factors) solveEntering(v *vector, list []Entry) []Entry {
	f.solveLower(v)
	f.spike = v.drain(f.spike[:0])
	v.addLine(f.spike, 1)
	f.steps += int64(2 * len(f.spike))
	return f.solveUpper(v, list)
}

func (f *factors) solveLower(v *vector) {
	steps := len(v.marks) / 2
	for w := range (len(f.rowAt) + 63) / 64 {
		var done uint64
		for v.marks[w] != 0 {
			slot := v.lowest(w)
			done |= 1 << (slot & 63)
			if line, x := f.lower.line(slot), v.values[slot]; len(line) > 0 && math.Abs(x) > negligible {
				v.addLine(line, -x)
				steps += len(line)
			}
			steps += 3
		}
		v.marks[w] = done
	}
	for k, u := range f.updates {
		if x := v.take(u.dead) - dot(f.rowEtas.line(Index(k)), v.values); x != 0 {
			v.add(u.born, x)
		}
	}
	late := int64(len(f.rowEtas.entries)/2 + 2*len(f.updates))
	f.steps, f.waste = f.steps+int64(steps)+late, f.waste+late
}

func (f *factors) solveUpper(v *vector, list []Entry) []Entry {
	steps, late := len(v.marks)/2, 0
	for w := len(v.marks) - 1; w >= 0; w-- {
		for v.marks[w] != 0 {
			slot := v.highest(w)
			x := v.take(slot) * f.inversePivots[slot]
			steps += 4
			if math.Abs(x) <= negligible {
				continue
			}
			line := f.upper.line(slot)
			v.addLine(line, -x)
			list, steps = append(list, Entry{slot, x}), steps+len(line)
			if int(slot) >= len(f.rowAt) {
				late += len(line)
			}
		}
	}
	f.steps, f.waste = f.steps+int64(steps), f.waste+int64(late)
	return list
}

// solveTransposed appends the solution of y·basis = v, and leaves v zero. If v is the unit vector of a
// slot, the next update may be of that slot.
func (f *factors) solveTransposed(v *vector, list []Entry) []Entry {
	f.solveUpperTransposed(v)
	v.addLine(f.eta, 1)
	steps, late := len(v.marks)/2+len(f.eta), len(f.updates)
	for k := len(f.updates) - 1; k >= 0; k-- {
		if x := v.take(f.updates[k].born); math.Abs(x) > negligible {
			line := f.rowEtas.line(Index(k))
			v.add(f.updates[k].dead, x)
			v.addLine(line, -x)
			late += len(line)
		}
	}
	for w := len(v.marks) - 1; w >= 0; w-- {
		for v.marks[w] != 0 {
			slot := v.highest(w)
			steps += 4
			if x := v.take(slot); math.Abs(x) > negligible {
				line := f.lowerByRow.line(slot)
				v.addLine(line, -x)
				list, steps = append(list, Entry{slot, x}), steps+len(line)
			}
		}
	}
	f.steps, f.waste = f.steps+int64(steps+late), f.waste+int64(late)
	return list
}

// solveUpperTransposed moves its result to f.eta.
func (f *factors) solveUpperTransposed(v *vector) {
	steps, late := len(v.marks)/2, 0
	f.eta = f.eta[:0]
	for w := range v.marks {
		for v.marks[w] != 0 {
			slot := v.lowest(w)
			x := v.take(slot) * f.inversePivots[slot]
			steps += 4
			if math.Abs(x) <= negligible {
				continue
			}
			f.eta = append(f.eta, Entry{slot, x})
			if int(slot) < len(f.rowAt) {
				line := f.upperByRow.line(slot)
				v.addLine(line, -x)
				steps += len(line)
			}
			for k := f.lastAdded[slot]; k != 0; k = f.added[k].next {
				v.add(f.added[k].slot, -x*f.added[k].value)
				late += 2
			}
		}
	}
	f.steps, f.waste = f.steps+int64(steps+late), f.waste+int64(late)
}

// replace puts the column of the last solveEntering in the place of that of the last solveTransposed.
// They meet in the given pivot of the tableau. It returns the new slot.
func (f *factors) replace(dead Index, pivot float64) Index {
	born, diagonal := Index(len(f.inversePivots)), 1/f.inversePivots[dead]
	for _, e := range f.eta[1:] {
		f.rowEtas.add(e.Index, -e.Value*diagonal)
	}
	f.rowEtas.end()
	for _, e := range f.spike {
		if e.Index != dead {
			f.upper.add(e.Index, e.Value)
			f.added = append(f.added, link{e.Value, born, f.lastAdded[e.Index]})
			f.lastAdded[e.Index] = int32(len(f.added) - 1)
		}
	}
	f.upper.end()
	f.inversePivots[dead] = 0
	f.inversePivots, f.lastAdded = append(f.inversePivots, 1/(diagonal*pivot)), append(f.lastAdded, 0)
	f.updates = append(f.updates, update{dead, born})
	f.steps += int64(len(f.eta) + 3*len(f.spike))
	return born
}

// maxUpdates bounds the rounding errors that updates gather.
const maxUpdates = 500

// isWorn reports whether new factors would soon pay for themselves.
func (f *factors) isWorn() bool { return len(f.updates) >= maxUpdates || f.waste > f.factorSteps }
