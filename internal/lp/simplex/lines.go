package simplex

import "math"

// lines is a sparse matrix, stored line after line.
type lines struct {
	entries []Entry
	ends    []int32
}

func (m *lines) reset()                 { m.entries, m.ends = m.entries[:0], m.ends[:0] }
func (m *lines) add(i Index, x float64) { m.entries = append(m.entries, Entry{i, x}) }
func (m *lines) end()                   { m.ends = append(m.ends, int32(len(m.entries))) }
func (m *lines) count() int             { return len(m.ends) }

func (m *lines) line(k int) []Entry {
	if k == 0 {
		return m.entries[:m.ends[0]]
	}
	return m.entries[m.ends[k-1]:m.ends[k]]
}

// transpose makes m the transpose of a square matrix.
func (m *lines) transpose(of *lines) {
	m.entries = append(m.entries[:0], of.entries...)
	m.ends = append(m.ends[:0], make([]int32, of.count())...)
	for _, e := range of.entries {
		m.ends[e.Index]++
	}
	var start int32
	for k, size := range m.ends {
		m.ends[k], start = start, start+size
	}
	for k := range of.count() {
		for _, e := range of.line(k) {
			m.entries[m.ends[e.Index]] = Entry{Index(k), e.Value}
			m.ends[e.Index]++
		}
	}
}

// forward solves, in place, a triangular system whose lines point to later ones. A nil diagonal is all
// ones. It returns the steps taken.
func (m *lines) forward(x, diagonal []float64) int64 {
	steps := len(x) / 2
	for k := range x {
		if x[k] != 0 {
			steps += m.eliminate(k, x, diagonal)
		}
	}
	return int64(steps)
}

// backward is forward for lines that point to earlier ones.
func (m *lines) backward(x, diagonal []float64) int64 {
	steps := len(x) / 2
	for k := len(x) - 1; k >= 0; k-- {
		if x[k] != 0 {
			steps += m.eliminate(k, x, diagonal)
		}
	}
	return int64(steps)
}

func (m *lines) eliminate(k int, x, diagonal []float64) int {
	if math.Abs(x[k]) <= negligible {
		x[k] = 0
		return 2
	}
	if diagonal != nil {
		x[k] /= diagonal[k]
	}
	line, factor := m.line(k), x[k]
	for _, e := range line {
		x[e.Index] -= factor * e.Value
	}
	return 4 + len(line)
}
