package simplex

import "math"

// breakpoint is the dual step at which the reduced cost of a nonbasic variable changes its sign.
type breakpoint struct {
	step  float64
	Entry // of the pivot row
}

// chooseEntering is the ratio test with bound flipping. While a variable cannot close the gap even at
// its other bound, it is to go there, and the dual step goes on past it.
func (s *Solver) chooseEntering(gap float64) Entry {
	heap := s.findBreakpoints(gap)
	s.flips = s.flips[:0]
	for gap = math.Abs(gap); len(heap) > 0; heap = s.pop(heap) {
		v := &s.variables[heap[0].Index]
		gap -= math.Abs(heap[0].Value) * (v.hi - v.lo)
		if gap <= primalTolerance {
			return s.largestOfTies(heap)
		}
		s.flips = append(s.flips, heap[0].Index)
	}
	return Entry{Index: none}
}

// findBreakpoints returns a heap of the variables that can move the leaving one the right way. It leaves
// out those beyond one that can close the gap alone.
func (s *Solver) findBreakpoints(gap float64) []breakpoint {
	heap, sign, limit := s.breakpoints[:0], -math.Copysign(1, gap), math.MaxFloat32
	for _, e := range s.pivotRow {
		w := float64(s.ways[e.Index])
		size, reduced := sign*w*e.Value, w*s.reduced[e.Index]
		if reduced > limit*size || size <= minPivot {
			continue
		}
		heap = append(heap, breakpoint{reduced / size, e})
		if v := &s.variables[e.Index]; size*(v.hi-v.lo) >= math.Abs(gap) {
			limit = min(limit, (max(reduced, 0)+dualTolerance)/size)
		}
	}
	for i := len(heap)/2 - 1; i >= 0; i-- {
		siftDown(heap, i)
	}
	s.steps += int64(2*len(s.pivotRow) + 10*len(heap))
	s.breakpoints = heap
	return heap
}

// largestOfTies prefers a large pivot among the first breakpoints, as in Harris's ratio test.
func (s *Solver) largestOfTies(heap []breakpoint) Entry {
	best, limit := heap[0].Entry, math.Inf(1)
	for ; len(heap) > 0 && heap[0].step <= limit; heap = s.pop(heap) {
		size := math.Abs(heap[0].Value)
		limit = min(limit, max(heap[0].step, 0)+dualTolerance/size)
		if size > math.Abs(best.Value) {
			best = heap[0].Entry
		}
	}
	return best
}

// flip takes the variables that the ratio test has passed to their other bounds.
func (s *Solver) flip() {
	for _, j := range s.flips {
		v, target := &s.variables[j], s.variables[j].hi
		if s.ways[j] < 0 {
			target = v.lo
		}
		s.moves, v.value, s.ways[j] = append(s.moves, Entry{j, target - v.value}), target, -s.ways[j]
	}
	s.followMoves()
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
