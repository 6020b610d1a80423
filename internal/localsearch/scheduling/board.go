// Package scheduling searches schedules. Lists builds them task by task, on any resources. Tabu reorders
// the critical path, where resources take one task at a time and the cost is the makespan.
package scheduling

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/structure"
)

type taskID = structure.TaskID

// direction says which way time runs. Backwards, a task is put as late as it fits.
type direction int64

const forwards, backwards direction = 1, -1

// board holds what the tasks that have been placed take of the resources.
type board struct {
	*structure.Schedule
	way      direction
	profiles []profile
	grid     *grid // in their place, if not nil
	// A resource with set-ups, and a level, only take a task after all that they have.
	lasts  []lastUse
	levels []level
	work   int
}

type lastUse struct {
	slot structure.Slot
	end  int64
}

type level struct{ room, time int64 }

// maxGridSpan bounds the times that a grid must cover.
const maxGridSpan = 1 << 16

func newBoard(s *structure.Schedule) board {
	b := board{Schedule: s, profiles: make([]profile, len(s.Resources)), lasts: make([]lastUse, len(s.Resources)), levels: make([]level, len(s.Rooms))}
	if longestPossible(s) <= maxGridSpan {
		b.grid = newGrid(s)
	}
	return b
}

// longestPossible bounds the time from the first start to the last end in any schedule without needless waits.
func longestPossible(s *structure.Schedule) (length int64) {
	first, last := int64(math.MaxInt64), int64(math.MinInt64)
	for t := range s.Tasks {
		for _, mode := range s.Tasks[t].Modes {
			first, last = min(first, mode.Release), max(last, mode.Release)
		}
		if starts := s.Tasks[t].Starts; starts != nil {
			last = max(last, min(starts.Hull().Hi, math.MaxInt64/2))
		}
		length += reach(&s.Tasks[t])
	}
	return length + last - first
}

// reach returns the most time after its start in which a task can hold up another.
func reach(t *structure.Task) (most int64) {
	for _, mode := range t.Modes {
		for _, use := range mode.Uses {
			most = max(most, use.Offset+use.Duration)
		}
	}
	for _, l := range t.After {
		most = max(most, slices.Max(l.Lags))
	}
	return most
}

// reset empties the board. Nothing will be asked of it before a given time.
func (b *board) reset(way direction, from int64) {
	b.way = way
	for i, room := range b.Rooms {
		b.levels[i] = level{room, beginning}
	}
	if b.grid != nil {
		b.work += b.grid.used / 4
		b.grid.reset(int64(way)*from - maxGridDuration)
		return
	}
	for i, r := range b.Resources {
		b.profiles[i].reset(r.Capacity)
		b.lasts[i].end = beginning
	}
	b.work += len(b.Resources)
}

// begin returns when a use begins, in the time of the board, if its task starts at 0.
func (b *board) begin(use *structure.Use) int64 {
	if b.way == forwards {
		return use.Offset
	}
	return -use.Offset - use.Duration
}

// fit returns the start nearest to a given one, in the direction of the board, at which a task fits.
func (b *board) fit(t taskID, m int32, start int64) int64 {
	task := &b.Tasks[t]
	mode, time := &task.Modes[m], int64(b.way)*start
	for _, change := range mode.Changes {
		time = max(time, b.levels[change.Level].time)
	}
	for {
		time = b.fitUses(t, m, mode.Uses, time)
		if task.Starts == nil || b.way == backwards {
			return int64(b.way) * time
		}
		at := task.Starts.Search(time)
		if at == len(task.Starts) || task.Starts[at].Lo <= time || task.Starts[at].Lo > math.MaxInt64/4 {
			return time
		}
		time = task.Starts[at].Lo
	}
}

func (b *board) fitUses(t taskID, m int32, uses []structure.Use, time int64) int64 {
	if b.grid != nil && len(uses) > 0 {
		begin := b.begin(&uses[0])
		fit := b.grid.earliest(time+begin, uses[0].Duration, b.grid.needs[t][m]) - begin
		b.work += int(fit-time+uses[0].Duration)/2 + 4
		return fit
	}
	for i, agreed := 0, 0; agreed < len(uses); i, agreed = i+1, agreed+1 {
		if i == len(uses) {
			i = 0
		}
		begin := b.begin(&uses[i])
		if fit := b.fitUse(&uses[i], time+begin) - begin; fit > time {
			time, agreed = fit, 0
		}
	}
	return time
}

func (b *board) fitUse(use *structure.Use, time int64) int64 {
	if r, last := &b.Resources[use.Resource], b.lasts[use.Resource]; r.Setups != nil {
		b.work += 4
		return max(time, last.end+r.Setup(last.slot, use.Slot))
	}
	time, steps := b.profiles[use.Resource].earliest(time, use.Duration, use.Demand)
	b.work += 8 + steps
	return time
}

// setupFor returns the time that a mode would lose to set-ups if it were next.
func (b *board) setupFor(mode *structure.Mode) (time int64) {
	for _, use := range mode.Uses {
		if r, last := &b.Resources[use.Resource], b.lasts[use.Resource]; r.Setups != nil && last.end != beginning {
			time += r.Setup(last.slot, use.Slot)
		}
	}
	return time
}

// hasRoom reports whether the levels allow a task to be next.
func (b *board) hasRoom(mode *structure.Mode) bool {
	for _, change := range mode.Changes {
		if change.Amount > 0 && change.Amount > b.levels[change.Level].room {
			return false
		}
	}
	return true
}

func (b *board) place(t taskID, m int32, start int64) {
	mode, time := &b.Tasks[t].Modes[m], int64(b.way)*start
	for _, change := range mode.Changes {
		b.levels[change.Level] = level{b.levels[change.Level].room - change.Amount, time}
	}
	if b.grid != nil && len(mode.Uses) > 0 {
		b.grid.take(time+b.begin(&mode.Uses[0]), mode.Uses[0].Duration, b.grid.needs[t][m])
		b.work += 4 + int(mode.Uses[0].Duration)/2
		return
	}
	for i := range mode.Uses {
		use := &mode.Uses[i]
		if begin := time + b.begin(use); b.Resources[use.Resource].Setups != nil {
			b.lasts[use.Resource] = lastUse{use.Slot, begin + use.Duration}
		} else {
			b.profiles[use.Resource].take(begin, use.Duration, use.Demand)
		}
		b.work += 14
	}
}
