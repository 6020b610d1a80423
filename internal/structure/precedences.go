package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// precedence is a link between two tasks, before they are put in order.
type precedence struct {
	earlier, later TaskID
	lags           []int64
	id             model.ConstraintID
}

// precedences reads the differences that need no more than the mode of the earlier task. Those on one time
// narrow its window.
func (s *scheduler) precedences() (list []precedence) {
	for i := range s.differences {
		s.Poll()
		d := &s.differences[i]
		a, from, hasEarlier := s.locate(d.lesser)
		b, to, hasLater := s.locate(d.greater)
		switch {
		case hasEarlier && hasLater && a != b && s.isGuardedBy(d, a):
			latest := slices.Min(slices.DeleteFunc(slices.Clone(to), func(offset int64) bool { return offset == Unrelated }))
			p := precedence{a, b, slices.Repeat([]int64{Unrelated}, len(from)), d.id}
			for mode, offset := range from {
				if at := s.pickOf(a, mode); offset != Unrelated && s.holdsUnder(d, at) {
					p.lags[mode] = moderate(offset + s.gapAt(d, at) - latest)
				}
			}
			list = append(list, p)
		case hasEarlier && d.greater == model.False && s.isGuardedBy(d, a):
			s.narrow(a, from, d, func(m *Mode, offset, gap int64) { m.Deadline = min(m.Deadline, -gap-offset) })
		case hasLater && d.lesser == model.False && s.isGuardedBy(d, b):
			s.narrow(b, to, d, func(m *Mode, offset, gap int64) { m.Release = max(m.Release, gap-offset) })
		}
	}
	return list
}

func (s *scheduler) isGuardedBy(d *difference, task TaskID) bool {
	choice := s.Tasks[task].choice
	return !slices.ContainsFunc(d.guards, func(guard model.Var) bool { return choice == noChoice || s.choiceBehind(guard) != choice })
}

func (s *scheduler) narrow(task TaskID, offsets []int64, d *difference, bound func(m *Mode, offset, gap int64)) {
	if choice, ok := s.soleChoice(d); !ok || choice != s.Tasks[task].choice {
		return
	}
	for mode, offset := range offsets {
		if at := s.pickOf(task, mode); offset != Unrelated && s.holdsUnder(d, at) {
			bound(&s.Tasks[task].Modes[mode], offset, s.gapAt(d, at))
		}
	}
}

// arrange sorts the tasks, links them, and takes the sinks out. Where precedences form cycles, it leaves
// out those with negative lags, which are limits on waiting. It reports whether that was enough.
func (s *scheduler) arrange(precedences []precedence) bool {
	order := s.topologicalOrder(precedences)
	if len(order) < len(s.Tasks) {
		isSorted := make([]bool, len(s.Tasks))
		for _, task := range order {
			isSorted[task] = true
		}
		precedences = slices.DeleteFunc(precedences, func(p precedence) bool {
			return !isSorted[p.earlier] && slices.Max(p.lags) <= 0 && !s.isIdle(p.later)
		})
		order = s.topologicalOrder(precedences)
	}
	if len(order) < len(s.Tasks) {
		return false
	}
	isSink := make([]bool, len(s.Tasks))
	for task := range s.Tasks {
		isSink[task] = s.isIdle(TaskID(task)) && s.Tasks[task].choice == noChoice && s.Tasks[task].Starts == nil
	}
	for _, p := range precedences {
		isSink[p.earlier] = false
	}
	renamed := s.renumber(order, isSink)
	for _, p := range precedences {
		s.link(renamed[p.earlier], renamed[p.later], isSink[p.later], p.lags)
		s.Kept[p.id] = s.Kept[p.id] || s.Model.Kind(p.id) == model.LinearLE
	}
	return len(s.Tasks) > 0
}

func (s *scheduler) isIdle(task TaskID) bool {
	return !slices.ContainsFunc(s.Tasks[task].Modes, func(m Mode) bool { return m.Uses != nil || m.Changes != nil })
}

func (s *scheduler) topologicalOrder(precedences []precedence) (order []TaskID) {
	waiting, followers := make([]int, len(s.Tasks)), make([][]TaskID, len(s.Tasks))
	for _, p := range precedences {
		waiting[p.later]++
		followers[p.earlier] = append(followers[p.earlier], p.later)
	}
	for task, n := range waiting {
		if n == 0 {
			order = append(order, TaskID(task))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, later := range followers[order[i]] {
			waiting[later]--
			if waiting[later] == 0 {
				order = append(order, later)
			}
		}
	}
	return order
}

// renumber returns the new place of each task, among the tasks or among the sinks.
func (s *scheduler) renumber(order []TaskID, isSink []bool) []TaskID {
	old, renamed, leaders := s.Tasks, make([]TaskID, len(s.Tasks)), map[int32]TaskID{}
	s.Tasks = nil
	for _, id := range order {
		task := old[id]
		if mode := task.Modes[0]; isSink[id] {
			renamed[id], s.View.Offset = TaskID(len(s.Sinks)), s.View.Offset+mode.Cost
			s.Sinks = append(s.Sinks, Sink{Release: mode.Release, Deadline: mode.Deadline, Weight: task.Weight, points: task.points})
			continue
		}
		renamed[id], task.Leader = TaskID(len(s.Tasks)), TaskID(len(s.Tasks))
		if leader, ok := leaders[task.choice]; ok && task.choice != noChoice {
			task.Leader, task.IsTied, s.Tasks[leader].IsTied = leader, true, true
		}
		leaders[task.choice], s.Tasks = task.Leader, append(s.Tasks, task)
	}
	return renamed
}

func (s *scheduler) link(earlier, later TaskID, toSink bool, lags []int64) {
	from := &s.Tasks[earlier]
	forward := &from.After
	if toSink {
		forward = &from.Feeds
	}
	if last := len(*forward) - 1; last >= 0 && (*forward)[last].Other == later {
		for mode, lag := range lags {
			(*forward)[last].Lags[mode] = max((*forward)[last].Lags[mode], lag)
		}
		return
	}
	*forward = append(*forward, Link{later, lags})
	if toSink {
		s.Sinks[later].Before = append(s.Sinks[later].Before, Link{earlier, lags})
	} else {
		s.Tasks[later].Before = append(s.Tasks[later].Before, Link{earlier, lags})
	}
}
