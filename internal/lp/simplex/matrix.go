package simplex

import (
	"math"
	"slices"
)

// matrix holds the scaled rows, and a copy by column that is made when the factors are.
type matrix struct {
	numColumns Index
	rows       lines
	columns    lines
	hasColumns bool
}

func (m *matrix) logical(row Index) Index { return m.numColumns + row }

// NumRows returns the number of rows.
func (s *Solver) NumRows() int { return s.rows.count() }

// AddRow adds a row to the program, and keeps the basis.
func (s *Solver) AddRow(r Row) {
	var unit float64
	for _, t := range r.Terms {
		unit = max(unit, math.Abs(float64(t.Factor))*s.variables[t.Column].unit)
	}
	unit = powerOfTwoNear(unit)
	var sum float64
	for _, t := range r.Terms {
		s.rows.add(t.Column, float64(t.Factor)*s.variables[t.Column].unit/unit)
		sum += float64(t.Factor) * s.Value(t.Column)
	}
	s.rows.end()
	s.basics = append(s.basics, basic{variable: Index(len(s.variables)), value: -sum / unit, weight: 1})
	s.variables = append(s.variables, variable{lo: -float64(r.Hi) / unit, hi: -float64(r.Lo) / unit, unit: unit, slot: Index(len(s.basics) - 1)})
	s.reduced, s.ways = append(s.reduced, 0), append(s.ways, 0)
	s.steps += int64(20 + 4*len(r.Terms))
	s.stale, s.hasColumns = true, false
}

// IsTight reports whether a row holds the values where they are.
func (s *Solver) IsTight(row Index) bool { return !s.IsBasic(s.logical(row)) }

// RemoveRows removes some rows, none of which may be tight. The others keep their order.
func (s *Solver) RemoveRows(goes []bool) {
	var kept lines
	end := s.numColumns
	for row, gone := range goes {
		v := s.variables[s.logical(Index(row))]
		if gone {
			s.basics[v.slot].variable = none
			continue
		}
		if v.slot != none {
			s.basics[v.slot].variable = end
		}
		s.variables[end], end = v, end+1
		kept.entries = append(kept.entries, s.rows.line(Index(row))...)
		kept.end()
	}
	s.steps += int64(2*len(s.rows.entries) + 10*len(goes))
	s.rows, s.variables, s.reduced, s.ways = kept, s.variables[:end], s.reduced[:end], s.ways[:end]
	s.stale, s.hasColumns = true, false
}

// lines is a sparse matrix, stored line after line.
type lines struct {
	entries []Entry
	ends    []int32
}

func (m *lines) reset()                 { m.entries, m.ends = m.entries[:0], m.ends[:0] }
func (m *lines) add(i Index, x float64) { m.entries = append(m.entries, Entry{i, x}) }
func (m *lines) end()                   { m.ends = append(m.ends, int32(len(m.entries))) }
func (m *lines) count() int             { return len(m.ends) }

func (m *lines) line(k Index) []Entry {
	if k == 0 {
		return m.entries[:m.ends[0]]
	}
	return m.entries[m.ends[k-1]:m.ends[k]]
}

// transpose makes m the transpose of a matrix whose indices are below n.
func (m *lines) transpose(of *lines, n int) {
	m.entries, m.ends = resized(m.entries, len(of.entries)), filled(m.ends, n, 0)
	for _, e := range of.entries {
		m.ends[e.Index]++
	}
	var start int32
	for k, size := range m.ends {
		m.ends[k], start = start, start+size
	}
	for k := range Index(of.count()) {
		for _, e := range of.line(k) {
			m.entries[m.ends[e.Index]] = Entry{k, e.Value}
			m.ends[e.Index]++
		}
	}
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func filled[T any](s []T, n int, item T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = item
	}
	return s
}
