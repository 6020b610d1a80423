package simplex

import (
	"math"
	"math/bits"
)

const (
	primalTolerance   = 1e-7
	relativeTolerance = 1e-13
	dualTolerance     = 1e-9
	maxShift          = 1e-7
	minPivot          = 1e-7
	minMultiplier     = 1e-12
	maxPivotError     = 1e-7
	minWeight         = 1e-4
	// After a change this large, updated values are too coarse to end a solve.
	maxDrift = 1e7
)

// iterate takes one basic variable to the bound that it violates.
func (s *Solver) iterate() Status {
	slot := s.chooseLeaving()
	if slot == none {
		return Optimal
	}
	leaving := &s.basics[slot]
	target := min(max(leaving.value, leaving.lo), leaving.hi)
	s.computePivotRow()
	entering := s.chooseEntering(target - leaving.value)
	if entering.Index == none {
		s.ray = math.Copysign(1, target-leaving.value)
		return Infeasible
	}
	s.load(entering.Index, 1)
	s.pivotColumn = s.lu.solveEntering(&s.bySlot, s.pivotColumn[:0])
	pivot := entryAt(s.pivotColumn, slot)
	if s.distrusts(pivot, entering.Value) {
		return Unfinished
	}
	s.flip()
	s.updateWeights(slot, pivot)
	s.updateReducedCosts(leaving.variable, entering)
	s.exchange(slot, entering.Index, pivot, target)
	s.Iterations++
	return Unfinished
}

func entryAt(list []Entry, i Index) float64 {
	for _, e := range list {
		if e.Index == i {
			return e.Value
		}
	}
	return 0
}

// chooseLeaving returns the slot whose violation is steepest, and computes its row of the inverse. That
// gives the true weight, and if the estimate was much too low, another slot may be better after all.
func (s *Solver) chooseLeaving() Index {
	for {
		slot := s.steepest()
		if slot == none {
			return none
		}
		s.bySlot.add(slot, 1)
		s.inverseRow = s.lu.solveTransposed(&s.bySlot, s.inverseRow[:0])
		estimate, weight := s.basics[slot].weight, 0.0
		for _, e := range s.inverseRow {
			weight += e.Value * e.Value
		}
		s.basics[slot].weight = max(weight, minWeight)
		if !(4*estimate < weight) {
			return slot
		}
	}
}

func (s *Solver) steepest() Index {
	chosen, best, seen := none, 0.0, 0
	for w, word := range s.suspects.marks {
		for ; word != 0; word &= word - 1 {
			slot := Index(w<<6 + bits.TrailingZeros64(word))
			if b := &s.basics[slot]; b.violation > best*b.weight {
				chosen, best = slot, b.violation/b.weight
			} else if b.violation == 0 {
				s.suspects.marks[w] &^= 1 << (slot & 63)
			}
			seen++
		}
	}
	s.steps += int64(60 + len(s.suspects.marks)/2 + 3*seen/2)
	return chosen
}

// computePivotRow multiplies the row of the inverse by the columns that can move, and by all nonbasic
// logicals. It goes by row or by column, whichever is shorter.
func (s *Solver) computePivotRow() {
	s.pivotRow = s.pivotRow[:0]
	entries := 0
	for _, e := range s.inverseRow {
		row := s.lu.rowAt[e.Index]
		entries += len(s.rows.line(row))
		if s.IsTight(row) {
			s.pivotRow = append(s.pivotRow, Entry{s.logical(row), e.Value})
		}
	}
	s.steps += int64(6 * len(s.inverseRow))
	if 2*entries > s.movableEntries+int(s.numColumns)/2 {
		s.priceByColumn()
	} else {
		s.priceByRow(entries)
	}
}

func (s *Solver) priceByColumn() {
	for _, e := range s.inverseRow {
		s.byRow[s.lu.rowAt[e.Index]] = e.Value
	}
	for j, w := range s.ways[:s.numColumns] {
		if w == 0 {
			continue
		}
		if x := dot(s.columns.line(Index(j)), s.byRow); math.Abs(x) > negligible {
			s.pivotRow = append(s.pivotRow, Entry{Index(j), x})
		}
	}
	clear(s.byRow)
	s.steps += int64(s.movableEntries + int(s.numColumns)/2)
}

func (s *Solver) priceByRow(entries int) {
	sums := &s.byColumn
	for _, e := range s.inverseRow {
		sums.addLine(s.rows.line(s.lu.rowAt[e.Index]), e.Value)
	}
	for w, word := range sums.marks {
		for ; word != 0; word &= word - 1 {
			j := Index(w<<6 + bits.TrailingZeros64(word))
			if x := sums.take(j); s.ways[j] != 0 && math.Abs(x) > negligible {
				s.pivotRow = append(s.pivotRow, Entry{j, x})
			}
		}
	}
	clear(sums.marks)
	s.steps += int64(2*entries + len(sums.marks)/2)
}

// distrusts compares a pivot as computed from its column and from its row. If they differ, it orders
// new factors, or if those are new already, a new basis.
func (s *Solver) distrusts(byColumn, byRow float64) bool {
	switch deviation := math.Abs(byColumn/byRow - 1); {
	case deviation <= maxPivotError:
		return false
	case len(s.lu.updates) > 0:
	case deviation <= math.Sqrt(maxPivotError):
		return false
	default:
		s.forgetBasis()
	}
	s.stale = true
	return true
}

// forgetBasis is the last resort against rounding errors: it starts again from the logicals.
func (s *Solver) forgetBasis() {
	for j := range s.variables {
		s.variables[j].slot = none
	}
	s.basics = s.basics[:0]
	for row := range Index(s.NumRows()) {
		s.seat(s.logical(row), 0, 1)
	}
}

// updateWeights keeps the weights of the dual steepest edge (Forrest and Goldfarb, 1992).
func (s *Solver) updateWeights(slot Index, pivot float64) {
	s.bySlot.addLine(s.inverseRow, 1)
	s.spare = s.lu.solve(&s.bySlot, s.spare[:0])
	products, weight := s.bySlot.values, s.basics[slot].weight
	for _, e := range s.spare {
		products[e.Index] = e.Value
	}
	for _, e := range s.pivotColumn {
		b, ratio := &s.basics[e.Index], e.Value/pivot
		b.weight += ratio * (ratio*weight - 2*products[e.Index])
		if b.weight < minWeight {
			b.weight = minWeight
		}
	}
	for _, e := range s.spare {
		products[e.Index] = 0
	}
	s.basics[slot].weight = max(weight/(pivot*pivot), minWeight)
	s.steps += int64(len(s.inverseRow) + len(s.spare) + 3*len(s.pivotColumn))
}

func (s *Solver) updateReducedCosts(leaving Index, entering Entry) {
	step := s.reduced[entering.Index] / entering.Value
	if float64(s.ways[entering.Index])*s.reduced[entering.Index] < 0 { // the step would go backwards
		s.variables[entering.Index].perturbedCost -= s.reduced[entering.Index]
		step = 0
	}
	for _, e := range s.pivotRow {
		s.reduced[e.Index] -= step * e.Value
	}
	s.reduced[leaving] = -step
	s.steps += int64(len(s.pivotRow))
}

// exchange moves along the pivot column until the leaving variable is at its target, and changes the basis.
func (s *Solver) exchange(slot, entering Index, pivot, target float64) {
	step := (s.basics[slot].value - target) / pivot
	s.moveBasics(s.pivotColumn, -step)
	s.cost, s.drift = s.cost+step*s.variables[entering].cost, max(s.drift, math.Abs(step))

	old := s.basics[slot]
	leaving := &s.variables[old.variable]
	leaving.slot, leaving.value, s.basics[slot] = none, target, basic{variable: none}
	switch {
	case leaving.lo == leaving.hi:
	case target == leaving.lo:
		s.setWay(old.variable, 1)
	default:
		s.setWay(old.variable, -1)
	}
	s.seat(entering, s.variables[entering].value+step, old.weight)
	s.judge(s.lu.replace(slot, pivot))
	s.bySlot.resize(len(s.basics))
	s.stale = s.lu.isWorn()
}
