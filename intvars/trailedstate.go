package intvars

import "github.com/lcgsolve/lcgsolve/internal/engine/seam"

// Cell is an integer that backtracking restores, for a propagator or brancher that works
// incrementally.
type Cell int32

type cell struct {
	value   int64
	savedAt seam.Level   // a cell is saved once a level
	owner   propagatorID // whom a countdown wakes
}

type savedCell struct {
	value            int64
	cell             Cell
	savedAt, atLevel seam.Level
}

type trailedState struct {
	cells        []cell
	saved        []savedCell
	notebook     []int64
	notebookSize Cell
}

// NewCell adds a cell.
func (s *Store) NewCell(value int64) Cell {
	s.cells = append(s.cells, cell{value: value})
	return Cell(len(s.cells) - 1)
}

// Get returns the value of a cell.
func (s *Store) Get(c Cell) int64 { return s.cells[c].value }

// Set gives a cell a value until the current level is undone.
func (s *Store) Set(c Cell, value int64) { s.writable(c).value = value }

func (s *Store) writable(c Cell) *cell {
	p := &s.cells[c]
	if level := s.core.Level(); p.savedAt != level {
		s.saved = append(s.saved, savedCell{p.value, c, p.savedAt, level})
		p.savedAt = level
	}
	return p
}

func (s *Store) restoreCells(level seam.Level) {
	n := len(s.saved)
	for ; n > 0 && s.saved[n-1].atLevel > level; n-- {
		old := &s.saved[n-1]
		s.cells[old.cell].value, s.cells[old.cell].savedAt = old.value, old.savedAt
	}
	s.saved = s.saved[:n]
}

// Remember keeps numbers for as long as the current level lasts, and returns a note from which
// Explanation.Recall gets them back. The note is never negative.
func (s *Store) Remember(numbers ...int64) Note {
	if s.mode == NoLearning || s.core.Level() == 0 {
		return 0 // nobody will ask
	}
	start := s.Get(s.notebookSize)
	s.notebook = append(append(s.notebook[:start], int64(len(numbers))), numbers...)
	s.Set(s.notebookSize, int64(len(s.notebook)))
	return Note(start)
}
