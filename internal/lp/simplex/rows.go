package simplex

import "slices"

// Isolate appends factors for rows, as Multipliers does, whose sum has the given basic column and no
// other. It returns the work done too. The last solve must have been optimal.
func (s *Solver) Isolate(list []Entry, j Index) ([]Entry, int64) {
	s.steps = 0
	if s.stale && !s.factor() || !s.variables[j].basic {
		return list, s.steps / stepsPerWork
	}
	s.row.setUnit(j)
	s.express(&s.row)
	for _, i := range s.row.indices {
		if s.isRow(i) && !s.variables[i].basic {
			list = append(list, Entry{i - s.numColumns, s.row.values[i] / s.variables[i].unit})
		}
	}
	return list, s.steps / stepsPerWork
}

// DropSlackRows removes the rows, from the given one on, that are not tight. It returns the numbers
// that the others of those had.
func (s *Solver) DropSlackRows(first int) (kept []int) {
	start := s.numColumns + Index(first)
	for j := range s.numColumns {
		s.links[j] = slices.DeleteFunc(s.links[j], func(e Entry) bool { return e.Index >= start })
	}
	end := start
	for i := start; int(i) < len(s.variables); i++ {
		if s.variables[i].basic {
			continue
		}
		for _, e := range s.links[i] {
			s.links[e.Index] = append(s.links[e.Index], Entry{end, e.Value})
		}
		s.variables[end], s.links[end] = s.variables[i], s.links[i]
		s.variables[end].suspect = false
		kept, end = append(kept, int(i-s.numColumns)), end+1
	}
	s.suspects = slices.DeleteFunc(s.suspects, func(i Index) bool { return i >= start })
	s.variables, s.links, s.stale = s.variables[:end], s.links[:end], true
	return kept
}
