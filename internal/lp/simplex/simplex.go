// Package simplex is a dual simplex method for linear programs in which every column and every row
// has two finite bounds. Any basis of such a program is dual feasible once each nonbasic variable
// sits at the right bound, so there is no first phase, and a solve can go on from wherever the last
// one stopped. The parts follow Koberstein, "The dual simplex method" (2005).
//
// It computes in floating point and promises nothing: its results are a guide, for a caller who
// checks them exactly.
package simplex

import "math"

// Index is a column or a row.
type Index int32

// Entry is one number of a sparse vector.
type Entry struct {
	Index Index
	Value float64
}

// Column is a variable with its bounds and its factor in the cost, which is minimised.
type Column struct{ Lo, Hi, Cost float64 }

// Term is a multiple of a column.
type Term struct {
	Column Index
	Factor int64
}

// Row is Lo ≤ Σ Terms ≤ Hi, over distinct columns and with no factor of 0.
type Row struct {
	Terms  []Term
	Lo, Hi int64
}

// Status is how a solve ended.
type Status uint8

// The endings of a solve.
const (
	Optimal    Status = iota
	Infeasible        // the multipliers add the rows up to a contradiction
	TooCostly         // the cost is above the cutoff
	Unfinished        // the budget is spent; another solve goes on from here
	TooLarge          // the basis takes too long to factor; the solver is of no further use
)

// Solver holds a program and a basis. Make one with New.
//
// Inside, each row has a logical variable, with which its terms add up to 0. The variables are the
// columns and then those. All numbers are scaled.
type Solver struct {
	// Iterations counts the pivots of all solves.
	Iterations int64

	matrix
	variables []variable
	// These two are by variable too, and apart because the ratio test reads nothing else.
	reduced []float64
	ways    []way

	basics   []basic // by slot of the factors
	suspects vector  // its marks include the slots that are out of bounds
	lu       factors

	costUnit float64
	cost     float64 // of the current values, without the perturbation
	// movableEntries counts those of the columns that can enter the basis.
	movableEntries int

	// inverseRow is a row of the basis's inverse, by slot, and pivotRow that of the tableau, by variable.
	inverseRow, pivotRow []Entry
	pivotColumn, spare   []Entry
	bySlot, byColumn     vector
	byRow                []float64 // all zeros between two uses
	breakpoints          []breakpoint
	flips                []Index // that the ratio test has passed
	moves                []Entry // of nonbasic variables, which the basic ones have yet to follow
	ray                  float64 // after Infeasible: the sign of the way that the leaving variable cannot go

	steps int64   // of a multiplication or so, since they were last taken
	drift float64 // the largest change since the values were computed afresh
	stale bool    // the factors and the values must be made again
}

// way is the direction in which a variable can move: 0 if it is basic or fixed.
type way int8

// variable holds scaled numbers: value·unit is what the caller sees.
type variable struct {
	lo, hi, value       float64 // the value of a basic one is in its slot
	cost, perturbedCost float64
	unit                float64
	slot                Index
}

// basic is a variable in the basis.
type basic struct {
	lo, hi, value, cost float64
	violation           float64 // squared
	weight              float64 // the squared length of its row of the inverse
	variable            Index
}

// none stands for no slot and for no variable.
const none Index = -1

// New returns a solver with no rows. It scales the columns to suit the given ones.
func New(columns []Column, likely []Row) *Solver {
	n := len(columns)
	s := &Solver{variables: make([]variable, n), reduced: make([]float64, n), ways: make([]way, n), stale: true}
	s.numColumns = Index(n)
	s.byColumn.resize(n)
	for j, unit := range columnUnits(n, likely) {
		c := columns[j]
		s.variables[j] = variable{lo: c.Lo / unit, hi: c.Hi / unit, value: c.Lo / unit, cost: c.Cost * unit, unit: unit, slot: none}
	}
	s.scaleCosts()
	return s
}

// SetBounds changes the bounds of a column.
func (s *Solver) SetBounds(j Index, lo, hi float64) {
	v := &s.variables[j]
	v.lo, v.hi = lo/v.unit, hi/v.unit
	switch {
	case s.stale:
	case v.slot != none:
		s.basics[v.slot].lo, s.basics[v.slot].hi = v.lo, v.hi
		s.judge(v.slot)
	default:
		if s.ways[j] == 0 {
			s.reduced[j] = s.priceFixed(j)
		}
		if target := s.rest(j); target != v.value {
			s.moves, v.value = append(s.moves, Entry{j, target - v.value}), target
		}
	}
	s.steps += 8
}

// Value returns the value of a column.
func (s *Solver) Value(j Index) float64 {
	v := &s.variables[j]
	if v.slot != none {
		return s.basics[v.slot].value * v.unit
	}
	return v.value * v.unit
}

// IsBasic reports whether a column is in the basis.
func (s *Solver) IsBasic(j Index) bool { return s.variables[j].slot != none }

// Cost returns that of the current values. It is about a lower bound on the optimum, and rises to it.
func (s *Solver) Cost() float64 { return s.cost * s.costUnit }

// stepsPerWork converts to the engine's unit of work.
const stepsPerWork = 10

// TakeWork returns the work done since it was last called.
func (s *Solver) TakeWork() int {
	work := (s.steps + s.lu.steps) / stepsPerWork
	s.steps, s.lu.steps = 0, 0
	return int(work)
}

// Solve pivots until it has an answer, or the cost exceeds the cutoff, or the work that has not been
// taken reaches the budget.
func (s *Solver) Solve(cutoff float64, budget int64) Status {
	s.ray = 0
	for s.steps+s.lu.steps < budget*stepsPerWork {
		if s.stale && !s.refresh() {
			return TooLarge
		}
		s.followMoves()
		status := TooCostly
		if s.Cost() <= cutoff {
			status = s.iterate()
		}
		switch {
		case status == Unfinished:
		case s.drift > maxDrift:
			s.stale, s.ray = true, 0
		default:
			return status
		}
	}
	return Unfinished
}

// Multipliers appends a factor for some of the rows. Take the upper bound of a row whose factor is
// positive, and else the lower: the sum is then an inequality that proves the last solve's
// infeasibility, or together with the cost, a bound on that.
func (s *Solver) Multipliers(list []Entry) []Entry {
	if s.ray != 0 {
		return s.appendByRow(list, s.inverseRow, s.ray)
	}
	if s.stale && !s.refresh() {
		return list
	}
	for slot := range s.basics {
		if cost := s.basics[slot].cost; cost != 0 {
			s.bySlot.add(Index(slot), cost)
		}
	}
	s.steps += int64(len(s.basics))
	s.spare = s.lu.solveTransposed(&s.bySlot, s.spare[:0])
	return s.appendByRow(list, s.spare, -s.costUnit)
}

// Isolate appends factors for rows whose sum has the given basic column once, and no other basic one.
func (s *Solver) Isolate(list []Entry, j Index) []Entry {
	if s.stale && !s.refresh() || !s.IsBasic(j) {
		return list
	}
	s.bySlot.add(s.variables[j].slot, 1)
	s.spare = s.lu.solveTransposed(&s.bySlot, s.spare[:0])
	return s.appendByRow(list, s.spare, s.variables[j].unit)
}

// appendByRow appends a multiple of a vector by slot, in the caller's terms.
func (s *Solver) appendByRow(list, bySlot []Entry, factor float64) []Entry {
	for _, e := range bySlot {
		if row := s.lu.rowAt[e.Index]; math.Abs(e.Value) > minMultiplier {
			list = append(list, Entry{row, e.Value * factor / s.variables[s.logical(row)].unit})
		}
	}
	return list
}
