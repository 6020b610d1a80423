package structure

import (
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Schedule is tasks that take resources and follow each other, where earlier is never worse.
type Schedule struct {
	Tasks     []Task // each after those that it follows
	Sinks     []Sink
	Resources []Resource
	// Rooms holds how far each level may rise. A level is a stock that tasks change as they start.
	Rooms []int64
	View

	m       *model.Model
	choices []Choice
	ties    []tie
	sequels map[sequel]model.Var
}

// Handles.
type (
	TaskID     int32
	ResourceID int32
	// Slot is one use of a resource among all of them.
	Slot int32
)

// Task is some times that move together, and the ways to do it.
type Task struct {
	Modes []Mode
	// Leader is the first task that has the same choice of mode, and IsTied says that there are several.
	Leader TaskID
	IsTied bool
	// Before and After link it to other tasks, and Feeds to sinks.
	Before, After, Feeds []Link
	Weight               int64 // of its start in the cost
	// Starts holds the starts that it may have, if they have gaps.
	Starts model.Domain

	choice int32
	points []point
}

// point is a variable that is the start of its task plus an offset, which depends on the mode.
type point struct {
	v       model.Var
	offsets []int64 // Unrelated where the mode says nothing of it
	// idle, if set, is the value that it must have then.
	idle *int64
}

// Mode is one way to do a task.
type Mode struct {
	Release, Deadline int64 // the earliest and the latest start
	Cost              int64
	Uses              []Use
	Changes           []Change
	option            int32
}

// Use takes some of a resource for a time, which is counted from the start of the task.
type Use struct {
	Resource                 ResourceID
	Slot                     Slot
	Offset, Duration, Demand int64
}

// Change raises a level, or lowers it.
type Change struct {
	Level  int
	Amount int64
}

// Link says that the later of two tasks starts at least a lag after the earlier, by the mode of the earlier.
type Link struct {
	Other TaskID // or the index of a sink
	Lags  []int64
}

// Sink is a time that only the cost looks at: a makespan, or a tardiness.
type Sink struct {
	Release, Deadline, Weight int64
	Before                    []Link
	points                    []point
}

// Resource is something that tasks share.
type Resource struct {
	Capacity int64
	// IsUnary says that no two uses fit at once.
	IsUnary bool
	Slots   int
	// Setups, unless nil, holds the gaps between uses of a unary resource: by the earlier slot, then the later.
	Setups []int64
	// families, unless nil, holds that of each slot, and Setups is by those.
	families    []int32
	numFamilies int
}

// Setup returns the gap that one use needs after another.
func (r *Resource) Setup(earlier, later Slot) int64 {
	if r.Setups == nil {
		return 0
	}
	if r.families != nil {
		return r.Setups[int(r.families[earlier])*r.numFamilies+int(r.families[later])]
	}
	return r.Setups[int(earlier)*r.Slots+int(later)]
}

// tie is a variable, such as a duration, that the constraints fix for each option of a choice.
type tie struct {
	v      model.Var
	choice int32
	values []int64
}

// sequel is one use of a resource right after another.
type sequel struct {
	resource       ResourceID
	earlier, later Slot
}
