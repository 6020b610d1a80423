package simplex

import "math"

// refresh factors the basis, and computes the reduced costs and the values afresh, since updates
// gather rounding errors. It reports whether that was affordable.
func (s *Solver) refresh() bool {
	if !s.hasColumns {
		s.columns.transpose(&s.rows, int(s.numColumns))
		s.steps += int64(3*len(s.rows.entries) + int(s.numColumns))
		s.hasColumns, s.byRow = true, filled(s.byRow, s.NumRows(), 0)
	}
	if !s.factorBasis() {
		return false
	}
	start := s.steps + s.lu.steps
	s.bySlot.resize(len(s.basics))
	s.suspects.marks = filled(s.suspects.marks, (len(s.basics)+maxUpdates)/64+1, 0)
	s.computeReducedCosts()
	s.computeValues()
	s.lu.factorSteps += s.steps + s.lu.steps - start
	s.stale, s.drift = false, 0
	return true
}

// factorBasis gives the basic variables their slots. One that depends on the others leaves the basis.
func (s *Solver) factorBasis() bool {
	members, basis := s.spare[:0], &s.lu.basis
	basis.reset()
	for _, b := range s.basics {
		if b.variable == none {
			continue
		}
		v := &s.variables[b.variable]
		members, v.slot, v.value = append(members, Entry{b.variable, b.weight}), none, b.value
		if b.variable < s.numColumns {
			basis.entries = append(basis.entries, s.columns.line(b.variable)...)
		} else {
			basis.add(b.variable-s.numColumns, 1)
		}
		basis.end()
	}
	s.spare = members
	if !s.lu.factor(s.NumRows()) {
		return false
	}
	s.basics = s.basics[:0]
	for slot, place := range s.lu.columnAt {
		member := Entry{s.logical(s.lu.rowAt[slot]), 1}
		if place != none {
			member = members[place]
		}
		s.seat(member.Index, 0, member.Value)
	}
	return true
}

// seat puts a variable in the next slot.
func (s *Solver) seat(j Index, value, weight float64) {
	v := &s.variables[j]
	v.slot = Index(len(s.basics))
	s.basics = append(s.basics, basic{lo: v.lo, hi: v.hi, value: value, cost: v.cost, weight: weight, variable: j})
	s.reduced[j] = 0
	s.setWay(j, 0)
}

func (s *Solver) computeReducedCosts() {
	for slot, b := range s.basics {
		s.bySlot.add(Index(slot), s.variables[b.variable].perturbedCost)
	}
	s.spare = s.lu.solveTransposed(&s.bySlot, s.spare[:0])
	for j := range s.variables {
		s.reduced[j] = s.variables[j].perturbedCost
	}
	for _, e := range s.spare {
		row := s.lu.rowAt[e.Index]
		s.reduced[s.logical(row)] -= e.Value
		for _, entry := range s.rows.line(row) {
			s.reduced[entry.Index] -= e.Value * entry.Value
		}
	}
	s.steps += int64(2*len(s.variables) + len(s.rows.entries))
}

// priceFixed returns the reduced cost of a column, which is not kept up to date while that is fixed.
func (s *Solver) priceFixed(j Index) float64 {
	reduced, line := s.variables[j].perturbedCost, s.columns.line(j)
	for _, e := range line {
		logical := s.logical(e.Index)
		reduced += e.Value * (s.reduced[logical] - s.variables[logical].perturbedCost)
	}
	s.steps += int64(2 * len(line))
	return reduced
}

func (s *Solver) computeValues() {
	clear(s.ways)
	s.moves, s.cost, s.movableEntries = s.moves[:0], 0, 0
	for j := range Index(len(s.variables)) {
		v := &s.variables[j]
		if v.slot != none {
			s.reduced[j] = 0
			continue
		}
		v.value = s.rest(j)
		if v.value != 0 {
			s.moves = append(s.moves, Entry{j, v.value})
		}
	}
	s.followMoves()
	for slot := range s.basics {
		s.judge(Index(slot))
	}
	s.steps += int64(4 * len(s.variables))
}

// rest returns the bound at which a nonbasic variable is dual feasible, and sets its way. A slight
// infeasibility is not worth a move to the other bound, and goes into the perturbation.
func (s *Solver) rest(j Index) float64 {
	v, w := &s.variables[j], way(1)
	if v.lo == v.hi {
		s.setWay(j, 0)
		return v.lo
	}
	if v.hi-v.value < v.value-v.lo {
		w = -1
	}
	switch reduced := s.reduced[j]; {
	case float64(w)*reduced >= 0:
	case math.Abs(reduced) < maxShift:
		v.perturbedCost, s.reduced[j] = v.perturbedCost-reduced, 0
	default:
		w = -w
	}
	s.setWay(j, w)
	if w < 0 {
		return v.hi
	}
	return v.lo
}

func (s *Solver) setWay(j Index, w way) {
	if j < s.numColumns && (w == 0) != (s.ways[j] == 0) {
		size := 3 + len(s.columns.line(j))
		if w == 0 {
			size = -size
		}
		s.movableEntries += size
	}
	s.ways[j] = w
}

// load adds a multiple of a variable's column to s.bySlot.
func (s *Solver) load(j Index, factor float64) {
	if j >= s.numColumns {
		s.bySlot.add(s.lu.slotOfRow[j-s.numColumns], factor)
		return
	}
	line := s.columns.line(j)
	for _, e := range line {
		s.bySlot.add(s.lu.slotOfRow[e.Index], factor*e.Value)
	}
	s.steps += int64(4 + 2*len(line))
}

// followMoves changes the basic variables as the nonbasic ones have changed.
func (s *Solver) followMoves() {
	if len(s.moves) == 0 {
		return
	}
	for _, move := range s.moves {
		s.load(move.Index, move.Value)
		s.cost += move.Value * s.variables[move.Index].cost
		s.drift = max(s.drift, math.Abs(move.Value))
	}
	s.moves, s.spare = s.moves[:0], s.lu.solve(&s.bySlot, s.spare[:0])
	s.moveBasics(s.spare, -1)
}

func (s *Solver) moveBasics(changes []Entry, factor float64) {
	for _, e := range changes {
		b := &s.basics[e.Index]
		b.value += factor * e.Value
		s.cost += factor * e.Value * b.cost
		s.judge(e.Index)
	}
	s.steps += int64(3 * len(changes))
}

// judge notes whether a basic variable is out of bounds.
func (s *Solver) judge(slot Index) {
	b := &s.basics[slot]
	excess := b.lo - b.value
	if b.value > b.hi {
		excess = b.value - b.hi
	}
	b.violation = 0
	if excess > primalTolerance+relativeTolerance*math.Abs(b.value) {
		b.violation = excess * excess
		s.suspects.mark(slot)
	}
}
