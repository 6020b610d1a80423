package simplex

// vector is a dense vector that knows which of its numbers have been touched.
type vector struct {
	values  []float64
	listed  []bool
	indices []Index
}

func (v *vector) grow() { v.values, v.listed = append(v.values, 0), append(v.listed, false) }

func (v *vector) add(i Index, x float64) {
	if !v.listed[i] {
		v.listed[i], v.indices = true, append(v.indices, i)
	}
	v.values[i] += x
}

func (v *vector) clear() {
	for _, i := range v.indices {
		v.values[i], v.listed[i] = 0, false
	}
	v.indices = v.indices[:0]
}

// setUnit makes v the ith unit vector.
func (v *vector) setUnit(i Index) {
	v.clear()
	v.add(i, 1)
}
