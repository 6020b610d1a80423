package simplex

import "math"

// breakpoint is the dual step at which the reduced cost of a nonbasic variable changes its sign.
type breakpoint struct {
	step, size float64 // size is that of its entry in the pivot row
	index      Index
}

// chooseEntering is the ratio test with bound flipping. While a variable cannot close the gap even at
// its other bound, it goes there, which s.column records, and the dual step goes on past it.
func (s *Solver) chooseEntering(gap float64) Index {
	heap := s.findBreakpoints(gap)
	s.column.clear()
	for gap = math.Abs(gap); len(heap) > 0; heap = s.pop(heap) {
		v := &s.variables[heap[0].index]
		gap -= heap[0].size * (v.hi - v.lo)
		if gap <= primalTolerance {
			return s.largestOfTies(heap)
		}
		if v.isHigh() {
			s.column.add(heap[0].index, v.lo-v.value)
		} else {
			s.column.add(heap[0].index, v.hi-v.value)
		}
	}
	return outside
}

// findBreakpoints returns a heap of the variables that can move the leaving one the right way.
func (s *Solver) findBreakpoints(gap float64) []breakpoint {
	heap, way := s.breakpoints[:0], math.Copysign(1, gap)
	for _, j := range s.row.indices {
		v := &s.variables[j]
		if v.basic || v.lo == v.hi {
			continue
		}
		size, reduced := way*s.row.values[j], v.reduced
		if v.isHigh() {
			size, reduced = -size, -reduced
		}
		if size > minPivot {
			heap = append(heap, breakpoint{reduced / size, size, j})
		}
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		siftDown(heap, i)
	}
	s.steps += int64(3*len(s.row.indices) + 6*len(heap))
	s.breakpoints = heap
	return heap
}

// largestOfTies prefers a large pivot among the first breakpoints, as in Harris's ratio test.
func (s *Solver) largestOfTies(heap []breakpoint) Index {
	best, limit := heap[0], math.Inf(1)
	for ; len(heap) > 0 && heap[0].step <= limit; heap = s.pop(heap) {
		limit = min(limit, heap[0].step+dualTolerance/heap[0].size)
		if heap[0].size > best.size {
			best = heap[0]
		}
	}
	return best.index
}

func (s *Solver) pop(heap []breakpoint) []breakpoint {
	last := len(heap) - 1
	heap[0] = heap[last]
	siftDown(heap[:last], 0)
	s.steps += 20
	return heap[:last]
}

func siftDown(heap []breakpoint, i int) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].step < heap[child].step {
			child++
		}
		if heap[i].step <= heap[child].step {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}
