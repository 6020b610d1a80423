package scheduling

import (
	"math/bits"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// grid is the room on all resources at each unit of time, packed into one word with a guard bit above each
// field. One subtraction then tests them all. It suits short tasks on a few resources.
type grid struct {
	cells        []uint64
	full, guards uint64
	origin       int64
	used         int // no cell from here on has been touched
	// needs holds, by task and then by mode, the packed demands.
	needs [][]uint64
}

const maxGridDuration = 40

// newGrid returns nil if the schedule does not suit.
func newGrid(s *structure.Schedule) *grid {
	g, shifts, shift := &grid{needs: make([][]uint64, len(s.Tasks))}, make([]int, len(s.Resources)), 0
	for i, r := range s.Resources {
		width := bits.Len64(uint64(r.Capacity))
		if shift+width >= 64 || r.Setups != nil {
			return nil
		}
		g.full, g.guards = g.full|uint64(r.Capacity)<<shift, g.guards|1<<(shift+width)
		shifts[i], shift = shift, shift+width+1
	}
	g.full |= g.guards
	for t, task := range s.Tasks {
		for _, mode := range task.Modes {
			var need uint64
			for i, use := range mode.Uses {
				isOdd := use.Offset != 0 || use.Duration != mode.Uses[0].Duration || i > 0 && use.Resource == mode.Uses[i-1].Resource
				if isOdd || use.Duration > maxGridDuration {
					return nil
				}
				need |= uint64(use.Demand) << shifts[use.Resource]
			}
			g.needs[t] = append(g.needs[t], need)
		}
	}
	return g
}

// reset empties the grid, and makes its first cell stand for a time.
func (g *grid) reset(origin int64) {
	for i := range g.cells[:g.used] {
		g.cells[i] = g.full
	}
	g.origin, g.used = origin, 0
}

func (g *grid) earliest(time, duration int64, need uint64) int64 {
	start := int(max(0, time-g.origin))
	for at := min(start+int(duration), g.used) - 1; at >= start; at-- {
		if (g.cells[at]-need)&g.guards != g.guards {
			start = at + 1
			at = min(start+int(duration), g.used)
		}
	}
	return g.origin + int64(start)
}

func (g *grid) take(time, duration int64, need uint64) {
	first, end := int(max(0, time-g.origin)), int(max(0, time+duration-g.origin))
	for len(g.cells) < end {
		g.cells = append(g.cells, g.full)
	}
	for i := first; i < end; i++ {
		g.cells[i] -= need
	}
	g.used = max(g.used, end)
}
