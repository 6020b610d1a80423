package scheduling

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// profile is the room on a resource over time, as steps. The first starts at the beginning of time, and the
// last has all the room.
type profile []step

type step struct{ time, room int64 }

const beginning = math.MinInt64 / 4

func (p *profile) reset(capacity int64) { *p = append((*p)[:0], step{beginning, capacity}) }

// at returns the step that a time lies in. Tasks come roughly by time, so it looks at the end first.
func (p profile) at(time int64) int {
	i := len(p) - 1
	for range 8 {
		if p[i].time <= time {
			return i
		}
		i--
	}
	return sort.Search(i+1, func(k int) bool { return p[k].time > time }) - 1
}

// earliest returns the first time, from a given one, at which there is room for long enough, and the steps
// that it has looked at.
func (p profile) earliest(time, duration, demand int64) (int64, int) {
	first := p.at(time)
	i := first
	for ; i < len(p)-1 && p[i].time < time+duration; i++ {
		if p[i].room < demand {
			time = p[i+1].time
		}
	}
	return time, i - first
}

func (p *profile) take(time, duration, demand int64) {
	first := p.split(p.at(time), time)
	last := first
	for last+1 < len(*p) && (*p)[last+1].time <= time+duration {
		last++
	}
	last = p.split(last, time+duration)
	steps := *p
	for i := first; i < last; i++ {
		steps[i].room -= demand
	}
	if steps[last].room == steps[last-1].room {
		steps = slices.Delete(steps, last, last+1)
	}
	if steps[first].room == steps[first-1].room {
		steps = slices.Delete(steps, first, first+1)
	}
	*p = steps
}

// split makes a step start at a time within the ith, and returns its index.
func (p *profile) split(i int, time int64) int {
	if (*p)[i].time == time {
		return i
	}
	*p = append(*p, step{})
	copy((*p)[i+2:], (*p)[i+1:])
	(*p)[i+1] = step{time, (*p)[i].room}
	return i + 1
}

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
