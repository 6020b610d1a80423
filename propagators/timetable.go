package propagators

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Cumulative enforces that the tasks running at any one time demand no more than the capacity. A
// negative duration or demand counts as zero. The capacity must not be negative. It keeps tasks.
//
// It sums the compulsory parts of the tasks into a time-table, and keeps each task out of the times
// where it does not fit: by its start, or else its presence, demand or duration. A start moves in
// steps, each explained by a single point in time (Schutt, Feydy, Stuckey and Wallace, 2011). A run
// that changes no compulsory part looks only at the tasks that woke it. Any other run is linear in
// the tasks, plus a search of the table for each task near the change.
func Cumulative(tasks []Task, capacity intvars.Var) intvars.Propagator {
	return &timeTable{resourceProfile: resourceProfile{tasks: tasks}, capacity: capacity}
}

type timeTable struct {
	resourceProfile
	capacity intvars.Var
	limit    int64 // the capacity's upper bound
	tallest  int64 // the greatest demand there can be

	// The bounds outlive a run. They are out of date if backtracking has put lastRun behind runs.
	runs    int64
	lastRun intvars.Cell

	core    *engine.Solver // to tell how old a fact is
	record  []int64
	holders []holder
}

// A note recalls one of these rules, a task, and some times.
const (
	blockRaisedStart   = iota // the first time of the segment in the way, from the earliest start
	blockLoweredStart         // its last time, from the latest start
	peakRaisedCapacity        // a time
	blockCutDuration          // the first and last time of a stretch that the task cannot meet
	blockCutDemand            // likewise
	blocksRemovedTask         // likewise, for one or more stretches
)

// A task crosses a segment in one leap if it would take more steps than this.
const maxPointwiseSteps = 8

func (p *timeTable) Attach(s *intvars.Store) intvars.Cost {
	p.resourceProfile = newResourceProfile(s, p.tasks)
	p.core, p.lastRun = engine.Core(s), s.NewCell(-1)
	for i := range p.tasks {
		p.tasks[i].watchTagged(s, taskID(i))
		p.tallest = max(p.tallest, s.Max(p.tasks[i].Demand))
	}
	s.Watch(p.capacity, intvars.MaxFalls)
	return intvars.Quadratic
}

func (p *timeTable) Propagate(s *intvars.Store) bool {
	woken := s.Woken()
	from, to := p.catchUp(s, woken)
	if from < to {
		p.build(max(0, p.limit-p.tallest))
		s.Spend(len(p.begins) + len(p.tasks)/4)
		if !p.raiseCapacity(s) || !p.fitTasksNear(s, from, to) {
			return false
		}
	}
	if from == math.MinInt64 || len(p.segments) == 0 {
		return true
	}
	s.Spend(2 * len(woken))
	for _, tag := range woken {
		if b := &p.bounds[tag]; !b.isNear(from, to) && !p.fit(s, taskID(tag)) {
			return false
		}
	}
	return true
}

// catchUp reads what has changed, and returns a stretch of time outside which there is as much room
// as in the last run.
func (p *timeTable) catchUp(s *intvars.Store, woken []intvars.Tag) (from, to int64) {
	current := s.Get(p.lastRun) == p.runs && p.limit == s.Max(p.capacity)
	p.runs++
	s.Set(p.lastRun, p.runs)
	if !current || slices.Contains(woken, intvars.Everything) {
		p.limit = s.Max(p.capacity)
		p.readAll(s)
		s.Spend(len(p.tasks))
		return math.MinInt64, math.MaxInt64
	}
	from, to = math.MaxInt64, math.MinInt64
	for _, tag := range woken {
		if p.read(s, taskID(tag)) {
			part := p.bounds[tag].part()
			from, to = min(from, part.from), max(to, part.to)
		}
	}
	return from, to
}

func (p *timeTable) raiseCapacity(s *intvars.Store) bool {
	if p.peak.height <= s.Min(p.capacity) {
		return true
	}
	middle := p.peak.from + (p.peak.to-p.peak.from-1)/2
	return s.SetMin(p.capacity, p.peak.height, s.Remember(peakRaisedCapacity, int64(noTask), middle))
}

// isNear reports whether less room between two times could narrow the task.
func (b *taskBounds) isNear(from, to int64) bool {
	if !b.rigid {
		return b.earliest < to
	}
	return b.earliest < b.latest &&
		(b.earliest < to && from < b.earliest+b.length || b.latest < to && from < b.latest+b.length)
}

func (p *timeTable) fitTasksNear(s *intvars.Store, from, to int64) bool {
	if len(p.segments) == 0 {
		return true
	}
	from, to = max(from, p.segments[0].from), min(to, p.segments[len(p.segments)-1].to)
	for i := range p.bounds {
		if p.bounds[i].isNear(from, to) && !p.fit(s, taskID(i)) {
			return false
		}
	}
	return true
}

// fit narrows one task to the room that the others leave.
func (p *timeTable) fit(s *intvars.Store, id taskID) bool {
	b := &p.bounds[id]
	blockable := b.demand > 0 && p.peak.height+b.demand > p.limit
	if !b.present {
		return !blockable || b.length <= 0 || s.IsFalse(p.tasks[id].Present) || p.removeIfBlocked(s, id)
	}
	if blockable && b.length > 0 && b.earliest < b.latest && (!p.raiseStart(s, id) || !p.lowerStart(s, id)) {
		return false
	}
	return b.rigid || (!blockable || p.cutDuration(s, id)) && p.cutDemand(s, id)
}

func (p *timeTable) blocks(g *segment, b *taskBounds) bool {
	return g.height+b.demand > p.limit && !b.isIn(g)
}

// lastBlock returns the last segment, from index k on, that is in the way of the task if it starts at
// a given time, or nil. It also returns the index to go on from.
func (p *timeTable) lastBlock(b *taskBounds, start int64, k int) (block *segment, next int) {
	for ; k < len(p.segments) && p.segments[k].from < start+b.length; k++ {
		if g := &p.segments[k]; p.blocks(g, b) {
			block = g
		}
	}
	return block, k
}

func (p *timeTable) raiseStart(s *intvars.Store, id taskID) bool {
	b, x := &p.bounds[id], p.tasks[id].Start
	s.Spend(2)
	for start, k := b.earliest, p.after(b.earliest); ; {
		var g *segment
		g, k = p.lastBlock(b, start, k)
		if g == nil {
			return true
		}
		start = min(g.to, start+stride(b.length, g.to-start))
		if !s.SetMin(x, start, stepNote(s, blockRaisedStart, id, g.from-s.Min(x))) {
			return false
		}
		if start < g.to {
			k--
		}
	}
}

func (p *timeTable) lowerStart(s *intvars.Store, id taskID) bool {
	b, x := &p.bounds[id], p.tasks[id].Start
	end := b.latest + b.length
	for k := p.after(end - 1); ; {
		var g *segment
		for k = min(k, len(p.segments)-1); k >= 0 && p.segments[k].to > end-b.length; k-- {
			if next := &p.segments[k]; next.from < end && p.blocks(next, b) {
				g = next
			}
		}
		if g == nil {
			return true
		}
		end = max(g.from, end-stride(b.length, end-g.from))
		if !s.SetMax(x, end-b.length, stepNote(s, blockLoweredStart, id, g.to-1-s.Max(x))) {
			return false
		}
		if end > g.from {
			k++
		}
	}
}

// stride returns how far a task moves in one step, if it has a distance to go.
func stride(length, distance int64) int64 {
	if distance > length && distance/maxPointwiseSteps > length {
		return distance
	}
	return length
}

// removeIfBlocked makes an optional task absent if it fits nowhere.
func (p *timeTable) removeIfBlocked(s *intvars.Store, id taskID) bool {
	b := &p.bounds[id]
	s.Spend(2)
	p.record = append(p.record[:0], blocksRemovedTask, int64(id))
	for start, k := b.earliest, p.after(b.earliest); start <= b.latest; {
		var g *segment
		g, k = p.lastBlock(b, start, k)
		if g == nil {
			return true
		}
		first := min(start+b.length, g.to) - 1
		p.record = append(p.record, first, min(g.to-1, max(first, b.latest)))
		start = g.to
	}
	return s.SetTrue(p.tasks[id].Present.Not(), s.Remember(p.record...))
}

// cutDuration stops a task short of the first segment in its way that it cannot start after.
func (p *timeTable) cutDuration(s *intvars.Store, id taskID) bool {
	b, x := &p.bounds[id], p.tasks[id].Duration
	longest := s.Max(x)
	if longest <= max(0, b.length) {
		return true
	}
	for k := p.after(b.latest); k < len(p.segments) && p.segments[k].from < b.earliest+longest; k++ {
		if g := &p.segments[k]; p.blocks(g, b) {
			first, last := max(g.from, b.earliest), max(g.from, b.latest)
			return s.SetMax(x, first-b.earliest, s.Remember(blockCutDuration, int64(id), first, last))
		}
	}
	return true
}

// cutDemand limits a task's demand to the room in each segment that it cannot avoid.
func (p *timeTable) cutDemand(s *intvars.Store, id taskID) bool {
	b, x := &p.bounds[id], p.tasks[id].Demand
	if b.length <= 0 || s.Max(x) <= max(0, b.demand) {
		return true
	}
	end := b.earliest + b.length
	for k := p.after(b.latest); k < len(p.segments) && p.segments[k].from < end; k++ {
		g := &p.segments[k]
		room := p.limit - g.height
		if b.isIn(g) {
			room += max(0, b.demand)
		}
		last := max(g.from, b.latest)
		if room < s.Max(x) && !s.SetMax(x, room, s.Remember(blockCutDemand, int64(id), min(last, end-1), last)) {
			return false
		}
	}
	return true
}
