package simplex

import "math"

// basis is the factors of an earlier basis, and the pivots made since. Only its kernel is factored:
// the square part of the matrix where the basic columns meet the tight rows, which are the nonbasic
// ones. So a row with slack costs little.
type basis struct {
	factors
	inner []float64 // by place in the kernel

	// Each pivot keeps its column of the tableau, with the entry of the leaving variable first.
	pivots lines
	// pivotSteps is what they have cost since the last factorisation, which cost factorSteps.
	pivotSteps, factorSteps int64
	stale                   bool // the factors must be made again
}

// outside is the place of a variable that is not in the kernel, and stands for no variable.
const outside Index = -1

const (
	negligible = 1e-12
	maxPivots  = 100
)

// follow takes changes of nonbasic variables, and adds the changes of basic ones that they cause.
func (s *Solver) follow(v *vector) {
	s.given = s.given[:0]
	for _, j := range v.indices {
		s.given = append(s.given, Entry{j, v.values[j]})
	}
	v.clear()
	for _, e := range s.given {
		switch at := s.place[e.Index]; {
		case s.isRow(e.Index) && at != outside:
			s.inner[at] += e.Value
		case s.isRow(e.Index) || at != outside:
			v.add(e.Index, -e.Value)
		default:
			s.scatter(v, e.Index, e.Value, true)
		}
	}
	s.steps += s.lower.forward(s.inner, nil) + s.upper.backward(s.inner, s.diagonal)
	s.emit(v, s.columns, 1)
	s.applyPivots(v)
	for _, e := range s.given {
		v.add(e.Index, e.Value-v.values[e.Index])
	}
}

// express takes a sum of basic variables, and turns it into that sum in terms of nonbasic ones,
// less the sum itself.
func (s *Solver) express(v *vector) {
	s.undoPivots(v)
	s.given = s.given[:0]
	for _, i := range v.indices {
		if math.Abs(v.values[i]) > negligible {
			s.given = append(s.given, Entry{i, v.values[i]})
		}
	}
	v.clear()
	for _, e := range s.given {
		switch at := s.place[e.Index]; {
		case s.isRow(e.Index) && at == outside:
			v.add(e.Index, -e.Value)
			s.scatter(v, e.Index, e.Value, true)
		case !s.isRow(e.Index) && at != outside:
			v.add(e.Index, -e.Value)
			s.inner[at] -= e.Value
		}
	}
	s.steps += s.upperByRow.forward(s.inner, s.diagonal) + s.lowerByRow.backward(s.inner, nil)
	s.emit(v, s.tight, -1)
}

// scatter adds a multiple of a line of the matrix to v. Its part inside the kernel is left out, and
// if asked, subtracted from inner.
func (s *Solver) scatter(v *vector, line Index, factor float64, withInner bool) {
	for _, e := range s.links[line] {
		if at := s.place[e.Index]; at == outside {
			v.add(e.Index, factor*e.Value)
		} else if withInner {
			s.inner[at] -= factor * e.Value
		}
	}
	s.steps += int64(4 + 2*len(s.links[line]))
}

// emit moves the solution in inner to v, with what it causes outside the kernel.
func (s *Solver) emit(v *vector, variables []Index, sign float64) {
	for at, x := range s.inner {
		if math.Abs(x) > negligible {
			v.add(variables[at], sign*x)
			s.scatter(v, variables[at], x, false)
		}
	}
	clear(s.inner)
	s.steps += int64(len(s.inner) / 2)
}

// applyPivots passes each leaving variable's change on to the variable that took its place.
func (s *Solver) applyPivots(v *vector) {
	steps := int64(s.pivots.count())
	for k := range s.pivots.count() {
		column := s.pivots.line(k)
		if x := v.values[column[0].Index]; math.Abs(x) > negligible {
			factor := -x / column[0].Value
			for _, e := range column[1:] {
				v.add(e.Index, factor*e.Value)
			}
			steps += int64(len(column))
		}
		v.values[column[0].Index] = 0
	}
	s.steps, s.pivotSteps = s.steps+steps, s.pivotSteps+steps
}

// undoPivots is the transpose of applyPivots.
func (s *Solver) undoPivots(v *vector) {
	for k := s.pivots.count() - 1; k >= 0; k-- {
		column, sum := s.pivots.line(k), 0.0
		for _, e := range column[1:] {
			sum += e.Value * v.values[e.Index]
		}
		if leaving := column[0]; sum != 0 || v.values[leaving.Index] != 0 {
			v.add(leaving.Index, -sum/leaving.Value-v.values[leaving.Index])
		}
	}
	steps := int64(len(s.pivots.entries))
	s.steps, s.pivotSteps = s.steps+steps, s.pivotSteps+steps
}

// exchange records a pivot on s.column.
func (s *Solver) exchange(leaving, entering Index) {
	s.variables[leaving].basic, s.variables[entering].basic = false, true
	s.pivots.add(leaving, s.column.values[leaving])
	for _, i := range s.column.indices {
		if x := s.column.values[i]; s.variables[i].basic && math.Abs(x) > negligible {
			s.pivots.add(i, x)
		}
	}
	s.pivots.end()
	s.steps += int64(2 * len(s.column.indices))
	s.stale = s.pivots.count() >= maxPivots || s.pivotSteps > s.factorSteps
}
