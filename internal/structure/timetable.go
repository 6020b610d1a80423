package structure

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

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
