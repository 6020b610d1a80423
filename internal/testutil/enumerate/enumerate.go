// Package enumerate lists the solutions of a small model with nothing but the model's checker.
// The tests of the readers and writers use it, so that they need no engine.
package enumerate

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// reach bounds the values that are tried, so that a variable may be unbounded.
const reach = 200

// Solutions returns every solution of m whose values, constants aside, lie within ±200.
func Solutions(m *model.Model) []model.Solution {
	s := searcher{
		model:   m,
		values:  make(model.Solution, m.NumVars()),
		fixed:   make([]bool, m.NumVars()),
		watches: make([][]model.ConstraintID, m.NumVars()),
		open:    make([]int, m.NumConstraints()),
	}
	for id := range model.ConstraintID(m.NumConstraints()) {
		c := m.Constraint(id)
		for _, v := range append([]model.Var{c.Guard}, c.Vars...) {
			if watches := &s.watches[v.Base()]; !slices.Contains(*watches, id) {
				*watches = append(*watches, id)
				s.open[id]++
			}
		}
	}
	s.search()
	return s.found
}

// Outputs returns the distinct values that the outputs of m take in its solutions, in order.
func Outputs(m *model.Model) [][]int64 {
	var rows [][]int64
	for _, s := range Solutions(m) {
		row := []int64{}
		for _, out := range m.Outputs {
			for _, v := range out.Vars {
				row = append(row, s.Value(v))
			}
		}
		rows = append(rows, row)
	}
	slices.SortFunc(rows, slices.Compare)
	return slices.CompactFunc(rows, slices.Equal)
}

type searcher struct {
	model   *model.Model
	values  model.Solution
	fixed   []bool
	watches [][]model.ConstraintID
	open    []int // the variables of each constraint that are not fixed
	found   []model.Solution
}

// search branches on a variable with at most one candidate, or else on the first that is not fixed.
func (s *searcher) search() {
	next, values := model.Var(-1), []int64(nil)
	for v := range model.Var(len(s.fixed)) {
		if s.fixed[v] {
			continue
		}
		candidates := s.candidates(v)
		if next < 0 || len(candidates) <= 1 {
			next, values = v, candidates
		}
		if len(candidates) <= 1 {
			break
		}
	}
	if next < 0 {
		s.found = append(s.found, slices.Clone(s.values))
		return
	}
	s.setFixed(next, true, -1)
	for _, s.values[next] = range values {
		s.search()
	}
	s.setFixed(next, false, 1)
}

func (s *searcher) setFixed(v model.Var, fixed bool, change int) {
	s.fixed[v] = fixed
	for _, id := range s.watches[v] {
		s.open[id] += change
	}
}

// candidates returns the values of v that break no constraint whose other variables are fixed.
func (s *searcher) candidates(v model.Var) []int64 {
	broken := func(id model.ConstraintID) bool { return s.open[id] == 1 && !s.model.Constraint(id).Holds(s.values) }
	var values []int64
	domain := s.model.Domain(v)
	if _, fixed := s.model.Fixed(v); !fixed {
		domain = domain.Intersect(model.Interval(-reach, reach))
	}
	for _, r := range domain {
		for offset := range r.Hi - r.Lo + 1 {
			s.values[v] = r.Lo + offset
			if !slices.ContainsFunc(s.watches[v], broken) {
				values = append(values, s.values[v])
			}
		}
	}
	return values
}
