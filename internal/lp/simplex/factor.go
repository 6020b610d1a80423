package simplex

import (
	"math"
	"slices"
)

// factors is the kernel as a product of a lower and an upper triangle, each stored both ways so that
// every solve can skip zeros.
type factors struct {
	columns, tight         []Index // of the kernel, in the order of elimination
	place                  []Index // of each variable in those, or outside
	diagonal               []float64
	lower, upper           lines // by column
	lowerByRow, upperByRow lines

	// During Gaussian elimination, active holds what is left of each row, and crossing the rows that
	// each column is in, finished ones included. Both are by variable, as is size, which counts the
	// entries left, and is -1 outside the part that is left.
	active           [][]Entry
	crossing         [][]Index
	size             []int32
	singletons, left []Index
	pending          []float64 // all zeros between two subtractions
}

func (f *factors) grow() {
	f.place, f.size, f.pending = append(f.place, outside), append(f.size, 0), append(f.pending, 0)
	f.active, f.crossing = append(f.active, nil), append(f.crossing, nil)
}

const (
	// A pivot must be this share of the largest entry of its column.
	stability = 0.1
	// A column with no entry above this depends on the others.
	singular = 1e-9
	// maxFactorSteps keeps a factorisation to a few milliseconds.
	maxFactorSteps = 4 << 20
)

// factor factors the current basis, and reports whether that was affordable. Columns that depend on
// the others leave the basis.
func (s *Solver) factor() bool {
	start := s.steps
	s.loadKernel()
	for row, column := s.nextPivot(); column != outside; row, column = s.nextPivot() {
		if row == outside {
			s.retire(column)
		} else {
			s.eliminate(row, column)
		}
		if s.steps-start > maxFactorSteps {
			return false
		}
	}
	for i := range Index(len(s.variables)) {
		if v, basic := &s.variables[i], s.isRow(i) == (s.place[i] == outside); v.basic != basic {
			v.basic, s.updates = basic, updatesPerRefresh
		}
	}
	s.renumber(&s.lower)
	s.renumber(&s.upperByRow)
	s.lowerByRow.transpose(&s.lower)
	s.upper.transpose(&s.upperByRow)
	s.inner = append(s.inner[:0], make([]float64, len(s.tight))...)
	s.pivots.reset()
	s.stale, s.pivotSteps, s.factorSteps = false, 0, s.steps-start
	return true
}

func (s *Solver) loadKernel() {
	s.columns, s.tight, s.diagonal = s.columns[:0], s.tight[:0], s.diagonal[:0]
	s.singletons, s.left = s.singletons[:0], s.left[:0]
	s.lower.reset()
	s.upperByRow.reset()
	for i := range Index(len(s.variables)) {
		s.place[i], s.size[i] = outside, -1
		if s.variables[i].basic != s.isRow(i) {
			s.size[i], s.active[i], s.crossing[i] = 0, s.active[i][:0], s.crossing[i][:0]
		}
	}
	for j := range s.numColumns {
		if s.size[j] < 0 {
			continue
		}
		for _, e := range s.links[j] {
			if s.size[e.Index] >= 0 {
				s.insert(e.Index, j, e.Value)
			}
		}
		s.left = append(s.left, j)
		s.steps += int64(10 + 2*len(s.links[j]))
	}
	for i, size := range s.size[:len(s.variables)] {
		if size == 1 {
			s.singletons = append(s.singletons, Index(i))
		}
	}
	s.steps += int64(5 * len(s.variables))
}

func (s *Solver) insert(row, column Index, x float64) {
	s.active[row], s.crossing[column] = append(s.active[row], Entry{column, x}), append(s.crossing[column], row)
	s.size[row]++
	s.size[column]++
	s.steps += 4
}

func (s *Solver) shrink(i Index) {
	s.size[i]--
	if s.size[i] == 1 {
		s.singletons = append(s.singletons, i)
	}
}

// nextPivot takes an entry that is alone in its row or column, since that causes no fill, and else
// one in the shortest column. There is no row if that column is empty.
func (s *Solver) nextPivot() (row, column Index) {
	for len(s.singletons) > 0 {
		i := s.singletons[len(s.singletons)-1]
		s.singletons = s.singletons[:len(s.singletons)-1]
		switch {
		case s.size[i] != 1:
		case !s.isRow(i):
			return s.shortestStableRow(i), i
		case math.Abs(s.active[i][0].Value) > minPivot:
			return i, s.active[i][0].Index
		}
	}
	column = s.shortestColumn()
	if column == outside {
		return outside, outside
	}
	return s.shortestStableRow(column), column
}

func (s *Solver) shortestColumn() Index {
	const shortEnough = 2
	best := outside
	for k := len(s.left) - 1; k >= 0 && (best == outside || s.size[best] > shortEnough); k-- {
		if j, last := s.left[k], len(s.left)-1; s.size[j] < 0 {
			s.left[k], s.left = s.left[last], s.left[:last]
		} else if best == outside || s.size[j] < s.size[best] {
			best = j
		}
		s.steps++
	}
	return best
}

func (s *Solver) shortestStableRow(column Index) Index {
	s.given = s.given[:0]
	var largest float64
	for _, i := range s.crossing[column] {
		if s.size[i] >= 0 {
			size := math.Abs(s.active[i][s.find(i, column)].Value)
			s.given, largest = append(s.given, Entry{i, size}), max(largest, size)
		}
	}
	best := outside
	for _, e := range s.given {
		if e.Value >= max(stability*largest, singular) && (best == outside || s.size[e.Index] < s.size[best]) {
			best = e.Index
		}
	}
	return best
}

func (s *Solver) find(row, column Index) int {
	k := slices.IndexFunc(s.active[row], func(e Entry) bool { return e.Index == column })
	s.steps += int64(4 + k/2)
	return k
}

// extract takes an entry out of its row.
func (s *Solver) extract(row, column Index) float64 {
	line := s.active[row]
	k, last := s.find(row, column), len(line)-1
	x := line[k].Value
	line[k], s.active[row] = line[last], line[:last]
	s.shrink(row)
	return x
}

// retire takes a column out of the elimination.
func (s *Solver) retire(column Index) {
	for _, i := range s.crossing[column] {
		if s.size[i] >= 0 {
			s.extract(i, column)
		}
	}
	s.size[column] = -1
}

// eliminate subtracts multiples of a row from the others, to clear a column.
func (s *Solver) eliminate(row, column Index) {
	pivot := s.extract(row, column)
	s.size[row], s.size[column] = -1, -1
	s.place[row], s.place[column] = Index(len(s.tight)), Index(len(s.tight))
	s.tight, s.columns, s.diagonal = append(s.tight, row), append(s.columns, column), append(s.diagonal, pivot)
	for _, i := range s.crossing[column] {
		if s.size[i] >= 0 {
			factor := s.extract(i, column) / pivot
			s.lower.add(i, factor)
			s.subtract(i, factor, s.active[row])
		}
	}
	for _, e := range s.active[row] {
		s.upperByRow.add(e.Index, e.Value)
		s.shrink(e.Index)
	}
	s.lower.end()
	s.upperByRow.end()
	s.steps += int64(30 + 3*len(s.active[row]))
}

// subtract takes a multiple of a line from an active row.
func (s *Solver) subtract(row Index, factor float64, line []Entry) {
	if len(line) == 0 {
		return
	}
	for _, e := range line {
		s.pending[e.Index] = -factor * e.Value
	}
	for k := range s.active[row] {
		e := &s.active[row][k]
		e.Value += s.pending[e.Index]
		s.pending[e.Index] = 0
	}
	for _, e := range line {
		if x := s.pending[e.Index]; x != 0 {
			s.pending[e.Index] = 0
			s.insert(row, e.Index, x)
		}
	}
	s.steps += int64(2*len(line) + len(s.active[row]))
}

// renumber turns the variables in a triangle into places. One that has no place is as good as absent.
func (s *Solver) renumber(m *lines) {
	var kept, next int32
	for k, end := range m.ends {
		for ; next < end; next++ {
			if e := m.entries[next]; s.place[e.Index] != outside {
				m.entries[kept] = Entry{s.place[e.Index], e.Value}
				kept++
			}
		}
		m.ends[k] = kept
	}
	m.entries = m.entries[:kept]
	s.steps += int64(4*len(m.entries) + 3*len(m.ends))
}

// forgetBasis is the last resort against rounding errors: it starts again from the rows.
func (s *Solver) forgetBasis() {
	for i := range Index(len(s.variables)) {
		s.variables[i].basic = s.isRow(i)
	}
	s.stale, s.updates = true, updatesPerRefresh
}
