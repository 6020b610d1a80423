package simplex

import "math"

const (
	primalTolerance   = 1e-7
	dualTolerance     = 1e-10
	minPivot          = 1e-7
	maxPivotError     = 1e-7
	maxWeight         = 1e6
	updatesPerRefresh = 200
)

// iterate takes one basic variable to the bound that it violates.
func (s *Solver) iterate() Status {
	leaving, gap := s.chooseLeaving()
	if leaving == outside {
		return Optimal
	}
	s.row.setUnit(leaving)
	s.express(&s.row)
	entering := s.chooseEntering(gap)
	if entering == outside {
		s.ray = math.Copysign(1, gap)
		return Infeasible
	}
	target := s.variables[leaving].value + gap
	s.shift(&s.column) // the flips
	s.column.setUnit(entering)
	s.follow(&s.column)
	pivot := s.column.values[leaving]
	if s.distrusts(pivot, s.row.values[entering]) {
		return Unfinished
	}
	s.updateReducedCosts(leaving, entering)
	s.exchange(leaving, entering)
	s.updateValues(leaving, (target-s.variables[leaving].value)/pivot)
	s.variables[leaving].value = target
	s.updates++
	return Unfinished
}

// distrusts compares a pivot as computed from its column and from its row. If they differ, it orders
// new factors, or if those are new already, a new basis.
func (s *Solver) distrusts(byColumn, byRow float64) bool {
	switch deviation := math.Abs(byColumn/byRow - 1); {
	case deviation <= maxPivotError:
		return false
	case s.pivots.count() > 0:
		s.stale, s.updates = true, updatesPerRefresh
	case deviation <= math.Sqrt(maxPivotError):
		return false
	default:
		s.forgetBasis()
	}
	return true
}

// chooseLeaving returns the variable whose violation is steepest, and the way to its bound.
func (s *Solver) chooseLeaving() (leaving Index, gap float64) {
	leaving = outside
	best, kept := 0.0, s.suspects[:0]
	for _, i := range s.suspects {
		v := &s.variables[i]
		way := v.violation()
		v.suspect = v.basic && way != 0
		if !v.suspect {
			continue
		}
		kept = append(kept, i)
		if way*way > best*v.weight {
			leaving, gap, best = i, way, way*way/v.weight
		}
	}
	s.steps += int64(40 + 3*len(s.suspects))
	s.suspects = kept
	return leaving, gap
}

func (v *variable) violation() float64 {
	switch tolerance := primalTolerance + negligible*math.Abs(v.value); {
	case v.value < v.lo-tolerance:
		return v.lo - v.value
	case v.value > v.hi+tolerance:
		return v.hi - v.value
	}
	return 0
}

func (s *Solver) suspect(i Index) {
	if v := &s.variables[i]; !v.suspect && v.violation() != 0 {
		v.suspect, s.suspects = true, append(s.suspects, i)
	}
}

func (s *Solver) updateReducedCosts(leaving, entering Index) {
	step := s.variables[entering].reduced / s.row.values[entering]
	for _, j := range s.row.indices {
		s.variables[j].reduced -= step * s.row.values[j]
	}
	s.variables[entering].reduced, s.variables[leaving].reduced = 0, step
	s.steps += int64(2 * len(s.row.indices))
}

// updateValues moves along the pivot column, and updates the Devex weights.
func (s *Solver) updateValues(leaving Index, step float64) {
	pivot := s.column.values[leaving]
	weight := s.variables[leaving].weight / (pivot * pivot)
	s.variables[leaving].weight = 1
	for _, i := range s.column.indices {
		v, x := &s.variables[i], s.column.values[i]
		v.value += step * x
		if v.basic {
			if w := x * x * weight; w > v.weight {
				v.weight = min(w, maxWeight)
			}
			s.suspect(i)
		}
	}
	s.steps += int64(4 * len(s.column.indices))
}

// shift changes nonbasic variables by the given amounts, and the basic ones with them.
func (s *Solver) shift(changes *vector) {
	if len(changes.indices) == 0 {
		return
	}
	s.follow(changes)
	for _, i := range changes.indices {
		s.variables[i].value += changes.values[i]
		s.suspect(i)
	}
	s.steps += int64(4 * len(changes.indices))
}

// restingPlace is the bound at which a nonbasic variable is dual feasible.
func (v *variable) restingPlace() float64 {
	if v.reduced < -dualTolerance || v.reduced <= dualTolerance && v.isHigh() {
		return v.hi
	}
	return v.lo
}

func (v *variable) isHigh() bool { return v.hi-v.value < v.value-v.lo }

// settle puts the variables whose bounds have changed back on a bound.
func (s *Solver) settle() {
	s.column.clear()
	for _, j := range s.moved.indices {
		if v := &s.variables[j]; !v.basic && v.restingPlace() != v.value {
			s.column.add(j, v.restingPlace()-v.value)
		}
	}
	s.steps += int64(4 * len(s.moved.indices))
	s.moved.clear()
	s.shift(&s.column)
	s.updates++
}

// refresh computes the reduced costs and the values afresh, since updates gather rounding errors.
func (s *Solver) refresh() {
	s.row.clear()
	for j := range s.numColumns {
		if v := &s.variables[j]; v.basic {
			s.row.add(j, v.cost)
		}
	}
	s.express(&s.row)
	s.column.clear()
	for i := range Index(len(s.variables)) {
		v := &s.variables[i]
		v.reduced, v.weight = 0, 1
		if !v.basic {
			v.reduced = v.cost + s.row.values[i]
			s.column.add(i, v.restingPlace())
		}
		v.value = 0
	}
	s.shift(&s.column)
	for i := range Index(len(s.variables)) {
		s.suspect(i)
	}
	s.steps += int64(6 * len(s.variables))
	s.moved.clear()
	s.updates = 0
}
