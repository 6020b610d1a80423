package structure

import (
	"cmp"
	"slices"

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
}

// Setup returns the gap that one use needs after another.
func (r *Resource) Setup(earlier, later Slot) int64 {
	if r.Setups == nil {
		return 0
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

// Timetable is a start and a mode for each task.
type Timetable struct {
	Starts []int64
	Modes  []int32
}

// NewTimetable returns one in which every task starts at 0.
func (s *Schedule) NewTimetable() Timetable {
	return Timetable{make([]int64, len(s.Tasks)), make([]int32, len(s.Tasks))}
}

// CopyFrom makes t like another.
func (t *Timetable) CopyFrom(other *Timetable) {
	copy(t.Starts, other.Starts)
	copy(t.Modes, other.Modes)
}

// Time returns the earliest time of a sink.
func (k *Sink) Time(t *Timetable) int64 {
	time := k.Release
	for _, l := range k.Before {
		time = max(time, t.Starts[l.Other]+l.Lags[t.Modes[l.Other]])
	}
	return time
}

// Write gives Vars their values.
func (s *Schedule) Write(values model.Solution, t *Timetable) {
	for i := range s.Tasks {
		task, mode := &s.Tasks[i], t.Modes[i]
		s.writePoints(values, task.points, t.Starts[i], mode)
		if task.choice != noChoice && task.Leader == TaskID(i) {
			s.choices[task.choice].Take(values, int64(task.Modes[mode].option))
		}
	}
	for i := range s.Sinks {
		s.writePoints(values, s.Sinks[i].points, s.Sinks[i].Time(t), 0)
	}
	for _, tie := range s.ties {
		values[tie.v] = tie.values[s.choices[tie.choice].Option(values)]
	}
}

func (s *Schedule) writePoints(values model.Solution, points []point, start int64, mode int32) {
	for _, p := range points {
		offset, bounds := p.offsets[mode], s.m.Bounds(p.v)
		if offset == Unrelated {
			offset = slices.Max(p.offsets)
		}
		values[p.v] = min(max(start+offset, bounds.Lo), bounds.Hi)
		if p.offsets[mode] == Unrelated && p.idle != nil {
			values[p.v] = *p.idle
		}
	}
}

// Read fills a timetable from a solution.
func (s *Schedule) Read(values model.Solution, t *Timetable) {
	for i := range s.Tasks {
		task := &s.Tasks[i]
		t.Modes[i] = 0
		if task.choice != noChoice {
			option := int32(s.choices[task.choice].Option(values))
			t.Modes[i] = int32(max(0, slices.IndexFunc(task.Modes, func(m Mode) bool { return m.option == option })))
		}
		t.Starts[i] = moderate(values[task.points[0].v]) - task.points[0].offsets[0]
	}
}

// Owner is the task that a variable belongs to.
type Owner struct {
	Task   TaskID
	IsMode bool // the variable is about its mode, not its time
}

// Owners returns the owner of each variable that has one.
func (s *Schedule) Owners() map[model.Var]Owner {
	owners, leaders := map[model.Var]Owner{}, map[int32]TaskID{}
	for i, task := range s.Tasks {
		for _, p := range task.points {
			owners[p.v] = Owner{Task: TaskID(i)}
		}
		if task.choice != noChoice {
			leaders[task.choice] = task.Leader
			for _, v := range s.choices[task.choice].Vars() {
				owners[v.Base()] = Owner{task.Leader, true}
			}
		}
	}
	for _, t := range s.ties {
		owners[t.v] = Owner{leaders[t.choice], true}
	}
	return owners
}

// Sequels returns the literals by which the model, if it has such, says which use of a resource is next.
func (s *Schedule) Sequels(t *Timetable) (hints []model.Hint) {
	if len(s.sequels) == 0 {
		return nil
	}
	last := slices.Repeat([]Slot{-1}, len(s.Resources))
	for _, task := range t.ByStart(nil) {
		for _, use := range s.Tasks[task].Modes[t.Modes[task]].Uses {
			if l, ok := s.sequels[sequel{use.Resource, last[use.Resource], use.Slot}]; ok {
				hints = append(hints, model.Hint{Var: l, Value: 1})
			}
			last[use.Resource] = use.Slot
		}
	}
	return hints
}

// ByStart lists the tasks by their starts, in the memory of a given list.
func (t *Timetable) ByStart(list []TaskID) []TaskID {
	list = list[:0]
	for task := range t.Starts {
		list = append(list, TaskID(task))
	}
	slices.SortFunc(list, func(a, b TaskID) int { return cmp.Or(cmp.Compare(t.Starts[a], t.Starts[b]), cmp.Compare(a, b)) })
	return list
}
