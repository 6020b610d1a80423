package scheduling

import (
	"cmp"
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

// decoder turns a list of tasks into a timetable: each in turn starts as early as it fits. This is the serial
// schedule generation scheme (Kolisch, 1996). Any list will do, since a task brings its predecessors along.
type decoder struct {
	board
	structure.Timetable
	// sequence lists the tasks in the order in which they were placed.
	sequence []taskID
	isPlaced []bool
	waiting  []taskID // for room in a level
	// stuck counts the tasks for which a level never had room.
	stuck int64
	// floor is a time before which nothing starts, and first the earliest of all.
	floor, first int64
}

func newDecoder(s *structure.Schedule) *decoder {
	d := &decoder{board: newBoard(s), Timetable: s.NewTimetable(), isPlaced: make([]bool, len(s.Tasks)), first: math.MaxInt64}
	for _, task := range s.Tasks {
		for _, mode := range task.Modes {
			d.first = min(d.first, mode.Release)
		}
	}
	return d
}

func (d *decoder) mode(t taskID) *structure.Mode { return &d.Tasks[t].Modes[d.Modes[t]] }

// begin takes all tasks off the board, and puts back those that can only start at one time.
func (d *decoder) begin() {
	d.reset(forwards, d.first)
	clear(d.isPlaced)
	d.sequence, d.waiting, d.stuck, d.floor = d.sequence[:0], d.waiting[:0], 0, d.first
	for t := range taskID(len(d.Tasks)) {
		if isFixed(&d.Tasks[t]) {
			d.put(t, d.Tasks[t].Modes[0].Release)
		}
	}
}

func isFixed(t *structure.Task) bool {
	return len(t.Before) == 0 && len(t.Modes) == 1 && t.Modes[0].Release == t.Modes[0].Deadline && t.Modes[0].Changes == nil
}

func (d *decoder) decode(list []taskID) {
	d.begin()
	for _, t := range list {
		if !d.add(t) {
			d.waiting = append(d.waiting, t)
		} else if len(d.waiting) > 0 {
			d.addWaiting()
		}
	}
	d.addStuck()
}

// add places a task after its predecessors, unless a level has no room for one of them.
func (d *decoder) add(t taskID) bool {
	if d.isPlaced[t] {
		return true
	}
	mode := d.mode(t)
	start := max(mode.Release, d.floor)
	for _, l := range d.Tasks[t].Before {
		if !d.isPlaced[l.Other] && !d.add(l.Other) {
			return false
		}
		start = max(start, d.Starts[l.Other]+l.Lags[d.Modes[l.Other]])
	}
	d.work += 6 + 2*len(d.Tasks[t].Before)
	if mode.Changes != nil && !d.hasRoom(mode) {
		return false
	}
	d.put(t, d.fit(t, d.Modes[t], start))
	return true
}

func (d *decoder) put(t taskID, start int64) {
	d.place(t, d.Modes[t], start)
	d.Starts[t], d.isPlaced[t], d.sequence = start, true, append(d.sequence, t)
}

func (d *decoder) addWaiting() {
	for i := 0; i < len(d.waiting); i++ {
		if d.add(d.waiting[i]) {
			d.waiting, i = slices.Delete(d.waiting, i, i+1), -1
		}
	}
}

// addStuck places the tasks that are left, whatever the levels say.
func (d *decoder) addStuck() {
	for _, t := range d.waiting {
		for i := range d.levels {
			d.levels[i].room = math.MaxInt64 / 2
		}
		d.add(t)
		d.stuck++
	}
}

// ready returns the earliest start that its predecessors allow a task in some mode.
func (d *decoder) ready(t taskID, mode int32) int64 {
	start := d.Tasks[t].Modes[mode].Release
	for _, l := range d.Tasks[t].Before {
		start = max(start, d.Starts[l.Other]+l.Lags[d.Modes[l.Other]])
	}
	d.work += 4 + 2*len(d.Tasks[t].Before)
	return start
}

// justify pushes every task as late as the sinks allow, the last to end first, and decodes them in their
// new order. The cost never rises, and often falls (Valls, Ballestín and Quintanilla, 2005).
func (d *decoder) justify(list []taskID, keys, sinkTimes []int64) {
	horizon := int64(beginning)
	for i, t := range d.sequence {
		end := d.Starts[t]
		if uses := d.mode(t).Uses; len(uses) > 0 {
			end += uses[0].Offset + uses[0].Duration
		}
		list[len(list)-1-i], keys[t], horizon = t, -end, max(horizon, end)
	}
	for i := range d.Sinks {
		sinkTimes[i] = d.Sinks[i].Time(&d.Timetable)
	}
	d.sortBy(list, keys)
	d.reset(backwards, horizon)
	for _, t := range list {
		task, mode := &d.Tasks[t], d.Modes[t]
		latest := min(horizon+keys[t]+d.Starts[t], task.Modes[mode].Deadline)
		for _, l := range task.After {
			latest = min(latest, d.Starts[l.Other]-l.Lags[mode])
		}
		for _, l := range task.Feeds {
			latest = min(latest, sinkTimes[l.Other]-l.Lags[mode])
		}
		d.Starts[t] = d.fit(t, mode, max(latest, d.Starts[t]))
		d.place(t, mode, d.Starts[t])
		d.work += 10 + 2*len(task.After)
	}
	slices.Reverse(list)
	d.sortBy(list, d.Starts)
	d.decode(list)
}

// sortBy sorts a list that is nearly in order, and keeps the order of equals.
func (d *decoder) sortBy(list []taskID, keys []int64) {
	shifts := 0
	for i := 1; i < len(list); i++ {
		t, at := list[i], i
		for ; at > 0 && keys[list[at-1]] > keys[t]; at-- {
			list[at] = list[at-1]
		}
		list[at], shifts = t, shifts+i-at
		if shifts > 64*len(list) {
			slices.SortStableFunc(list, func(a, b taskID) int { return cmp.Compare(keys[a], keys[b]) })
			shifts += 256 * len(list)
			break
		}
	}
	d.work += 2*len(list) + shifts/2
}
