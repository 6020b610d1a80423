package propagators

import (
	"math"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// taskBounds is what was known of a task when it was last read.
type taskBounds struct {
	earliest, latest int64 // start
	length, demand   int64 // at least
	present          bool  // for sure
	rigid            bool  // only its start can change
	listed           bool  // in the profile's begins and ends
}

// segment is a stretch of time, from ≤ t < to, over which a resource's use is at least height.
type segment struct{ from, to, height int64 }

// part returns the compulsory part: what the task uses wherever it starts. It may be the zero segment.
func (b *taskBounds) part() segment {
	if end := b.earliest + b.length; b.latest < end && b.present && b.demand > 0 {
		return segment{b.latest, end, b.demand}
	}
	return segment{}
}

// isIn reports whether the task is counted in a segment of the profile.
func (b *taskBounds) isIn(g *segment) bool {
	return b.latest <= g.from && g.to <= b.earliest+b.length && b.present
}

// resourceProfile is the sum of the compulsory parts of some tasks. Its size depends on the number
// of those parts, and not on the horizon.
type resourceProfile struct {
	tasks        []Task
	bounds       []taskBounds
	begins, ends []timedTask // of the parts; kept between runs, so that sorting is cheap
	segments     []segment   // in order; the same tasks are counted all through each
	peak         segment
}

func newResourceProfile(s *intvars.Store, tasks []Task) resourceProfile {
	p := resourceProfile{tasks: tasks, bounds: make([]taskBounds, len(tasks))}
	for i, t := range tasks {
		p.read(s, taskID(i))
		p.bounds[i].rigid = s.IsFixed(t.Duration) && s.IsFixed(t.Demand) && s.IsTrue(t.Present)
	}
	return p
}

// read brings the bounds of a task up to date, and reports whether its compulsory part has changed.
func (p *resourceProfile) read(s *intvars.Store, id taskID) bool {
	t, b := &p.tasks[id], &p.bounds[id]
	old := b.part()
	b.earliest, b.latest = s.Min(t.Start), s.Max(t.Start)
	if !b.rigid {
		b.length, b.demand, b.present = s.Min(t.Duration), s.Min(t.Demand), s.IsTrue(t.Present)
	}
	part := b.part()
	if part.height > 0 && !b.listed {
		b.listed = true
		p.begins, p.ends = append(p.begins, timedTask{task: id}), append(p.ends, timedTask{task: id})
	}
	return part != old
}

func (p *resourceProfile) readAll(s *intvars.Store) {
	for id := range taskID(len(p.tasks)) {
		p.read(s, id)
	}
}

// build finds the peak, and the segments that are higher than floor, which must not be negative.
func (p *resourceProfile) build(floor int64) {
	p.sortParts()
	p.segments, p.peak = p.segments[:0], segment{}
	begins, g := p.begins, segment{to: math.MinInt64}
	for ends := p.ends; len(ends) > 0; {
		g.from, g.to = g.to, ends[0].time
		var rise int64
		if len(begins) > 0 && begins[0].time < g.to {
			g.to, rise, begins = begins[0].time, p.bounds[begins[0].task].demand, begins[1:]
		} else {
			rise, ends = -p.bounds[ends[0].task].demand, ends[1:]
		}
		if g.from < g.to {
			if g.height > floor {
				p.segments = append(p.segments, g)
			}
			if g.height > p.peak.height {
				p.peak = g
			}
		}
		g.height += rise
	}
}

// sortParts drops the parts that backtracking has emptied, and puts the rest in order.
func (p *resourceProfile) sortParts() {
	begins, ends := p.begins[:0], p.ends[:0]
	for _, at := range p.begins {
		b := &p.bounds[at.task]
		b.listed = b.part().height > 0
		if b.listed {
			begins = append(begins, timedTask{b.latest, at.task})
		}
	}
	for _, at := range p.ends {
		if b := &p.bounds[at.task]; b.listed {
			ends = append(ends, timedTask{b.earliest + b.length, at.task})
		}
	}
	sortByTime(begins)
	sortByTime(ends)
	p.begins, p.ends = begins, ends
}

// after returns the index of the first segment that holds a time or lies after it.
func (p *resourceProfile) after(time int64) int {
	lo, hi := 0, len(p.segments)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); p.segments[mid].to > time {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}
