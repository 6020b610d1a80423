// Package simplex is a dual simplex method for linear programs in which every column and every row
// has two finite bounds. Any basis of such a program is dual feasible once each nonbasic variable
// sits at the right bound, so there is no first phase, and a solve can go on from wherever the last
// one stopped.
//
// It computes in floating point and promises nothing: its results are a guide, for a caller who
// checks them exactly.
package simplex

import (
	"cmp"
	"math"
)

// Index is a column, or a row. A row is a variable too: the value of its sum.
type Index int32

// Entry is one number of a sparse vector.
type Entry struct {
	Index Index
	Value float64
}

// Column is a variable with its bounds and its factor in the cost, which is minimised.
type Column struct{ Lo, Hi, Cost float64 }

// Row is Lo ≤ Σ Entries ≤ Hi, over distinct columns and with no factor of 0.
type Row struct {
	Entries []Entry
	Lo, Hi  float64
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
type Solver struct {
	numColumns Index
	variables  []variable // the columns, and then the rows
	links      [][]Entry  // the rows of each column, and the columns of each row
	priced     []Entry    // the columns that have a cost of their own, with that cost
	costUnit   float64
	basis

	moved    vector // nonbasic variables that may be off their bound
	suspects []Index
	// row and column are the pivot row and the pivot column of the tableau.
	row, column vector
	given       []Entry
	breakpoints []breakpoint
	ray         float64 // after Infeasible: the sign of the way that the variable of the pivot row cannot go

	steps   int64 // of a multiplication or so, in this solve
	updates int   // since values and reduced costs were computed afresh
}

// variable holds scaled numbers: value·unit is what the caller sees.
type variable struct {
	lo, hi, value float64
	reduced       float64
	cost, unit    float64
	weight        float64 // the Devex estimate of the squared length of its tableau row
	basic         bool
	suspect       bool // it is among the suspects, which include all that are out of bounds
}

// New returns a solver whose basis is all the rows.
func New(columns []Column, rows []Row) *Solver {
	s := &Solver{numColumns: Index(len(columns))}
	for j, unit := range columnUnits(len(columns), rows) {
		c := columns[j]
		s.add(variable{lo: c.Lo / unit, hi: c.Hi / unit, unit: unit}, nil)
		s.costUnit = max(s.costUnit, math.Abs(c.Cost*unit))
	}
	s.setCosts(columns)
	for _, r := range rows {
		s.AddRow(r)
	}
	s.updates = updatesPerRefresh
	return s
}

func (s *Solver) add(v variable, links []Entry) {
	v.weight = 1
	s.variables, s.links, s.stale = append(s.variables, v), append(s.links, links), true
	if len(s.place) >= len(s.variables) {
		return // a dropped row has left room
	}
	s.grow()
	for _, w := range [...]*vector{&s.moved, &s.row, &s.column} {
		w.grow()
	}
}

// AddRow adds a row to the program, and keeps the basis.
func (s *Solver) AddRow(r Row) {
	i, unit := Index(len(s.variables)), math.SmallestNonzeroFloat32
	for _, e := range r.Entries {
		unit = max(unit, math.Abs(e.Value)*s.variables[e.Index].unit)
	}
	links, value := make([]Entry, len(r.Entries)), 0.0
	for k, e := range r.Entries {
		column := &s.variables[e.Index]
		links[k] = Entry{e.Index, e.Value * column.unit / unit}
		s.links[e.Index] = append(s.links[e.Index], Entry{i, links[k].Value})
		value += links[k].Value * column.value
	}
	s.add(variable{lo: r.Lo / unit, hi: r.Hi / unit, value: value, unit: unit, basic: true}, links)
	s.suspect(i)
}

// SetBounds changes the bounds of a column.
func (s *Solver) SetBounds(j Index, lo, hi float64) {
	v := &s.variables[j]
	v.lo, v.hi = lo/v.unit, hi/v.unit
	if v.basic {
		s.suspect(j)
	} else {
		s.moved.add(j, 0)
	}
}

// Value returns the value of a column.
func (s *Solver) Value(j Index) float64 { return s.variables[j].value * s.variables[j].unit }

// stepsPerWork converts to the engine's unit of work.
const stepsPerWork = 12

// Solve pivots until it has an answer, or the cost exceeds the cutoff, or it has done about as much
// work as the budget allows. It returns the work done.
func (s *Solver) Solve(cutoff float64, budget int64) (Status, int64) {
	s.steps, s.ray = 0, 0
	status := Unfinished
	for status == Unfinished && s.steps < budget*stepsPerWork {
		switch {
		case s.stale:
			if !s.factor() {
				status = TooLarge
			}
		case s.updates >= updatesPerRefresh:
			s.refresh()
		case len(s.moved.indices) > 0:
			s.settle()
		case s.cost() > cutoff:
			status = TooCostly
		default:
			status = s.iterate()
		}
	}
	return status, 1 + (s.steps+int64(len(s.variables)))/stepsPerWork
}

// cost is a lower bound on the optimum at every step, but for the perturbation.
func (s *Solver) cost() float64 {
	var cost float64
	for _, e := range s.priced {
		cost += e.Value * s.Value(e.Index)
	}
	s.steps += int64(len(s.priced))
	return cost
}

// Multipliers appends a factor for some of the rows, which it numbers from 0. Take the upper bound of
// a row whose factor is positive, and else the lower: the sum is then an inequality that proves the
// last solve's bound on the cost, or its infeasibility.
func (s *Solver) Multipliers(list []Entry) []Entry {
	worth := cmp.Or(s.costUnit, 1)
	add := func(i Index, y float64) {
		if math.Abs(y) > negligible {
			list = append(list, Entry{i - s.numColumns, y * worth / s.variables[i].unit})
		}
	}
	for i := s.numColumns; int(i) < len(s.variables); i++ {
		switch v := &s.variables[i]; {
		case s.ray != 0:
			add(i, s.ray*s.row.values[i])
		case !v.basic:
			add(i, -v.reduced)
		}
	}
	return list
}

func (s *Solver) isRow(i Index) bool { return i >= s.numColumns }
