package scheduling

import (
	"math"
	"slices"
	"sort"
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
