package simplex

import (
	"math"
	"math/bits"
)

// vector is a dense vector with a mark on each number that has been touched. A walk over the marks
// visits them in order, 64 zeros at a step, so that one code serves sparse and dense vectors.
type vector struct {
	values []float64
	marks  []uint64
}

// negligible is the size below which a result is taken for a rounding error.
const negligible = 1e-14

// resize needs a vector of zeros.
func (v *vector) resize(n int) {
	if n > cap(v.values) {
		v.values, v.marks = make([]float64, n, 2*n), make([]uint64, n/32+1)
	}
	v.values, v.marks = v.values[:n], v.marks[:(n+63)/64]
}

func (v *vector) mark(i Index) { v.marks[i>>6] |= 1 << (i & 63) }

func (v *vector) add(i Index, x float64) {
	v.values[i] += x
	v.mark(i)
}

// addLine adds a multiple of a sparse vector.
func (v *vector) addLine(line []Entry, factor float64) {
	values, marks := v.values, v.marks
	for _, e := range line {
		values[e.Index] += factor * e.Value
		marks[e.Index>>6] |= 1 << (e.Index & 63)
	}
}

// drain appends the numbers that are not negligible, and leaves zeros.
func (v *vector) drain(list []Entry) []Entry {
	for w, word := range v.marks {
		for ; word != 0; word &= word - 1 {
			i := Index(w<<6 + bits.TrailingZeros64(word))
			if x := v.values[i]; math.Abs(x) > negligible {
				list = append(list, Entry{i, x})
			}
			v.values[i] = 0
		}
	}
	clear(v.marks)
	return list
}

// lowest and highest return a marked index of a word, and unmark it.

func (v *vector) lowest(w int) Index {
	bit := bits.TrailingZeros64(v.marks[w])
	v.marks[w] &^= 1 << bit
	return Index(w<<6 + bit)
}

func (v *vector) highest(w int) Index {
	bit := bits.Len64(v.marks[w]) - 1
	v.marks[w] &^= 1 << (bit & 63)
	return Index(w<<6 + bit)
}

func (v *vector) take(i Index) float64 {
	x := v.values[i]
	v.values[i] = 0
	return x
}

func dot(line []Entry, values []float64) (sum float64) {
	for _, e := range line {
		sum += e.Value * values[e.Index]
	}
	return sum
}
