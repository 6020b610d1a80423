package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// addResources reads the constraints on resources.
func (s *scheduler) addResources() {
	for _, id := range s.resources {
		s.Poll()
		c := s.Model.Constraint(id)
		tasks, _ := s.tasksOf(&c)
		switch {
		case tasks.Present == nil:
			s.Kept[id] = s.addMachines(tasks)
		case c.Kind == model.Cumulative && s.addLevel(tasks):
			s.Kept[id] = true
		case c.Kind == model.Sequence:
			s.Kept[id] = s.addSequence(tasks, c.Sequence())
		default:
			s.Kept[id] = s.addResource(tasks, func(int) {})
		}
	}
	s.findUnary()
}

func (s *scheduler) newResource(capacity int64) ResourceID {
	s.Resources = append(s.Resources, Resource{Capacity: moderate(capacity)})
	return ResourceID(len(s.Resources) - 1)
}

// addSequence leaves it to the checker whether a set-up time reaches past the next task.
func (s *scheduler) addSequence(tasks model.Tasks, v model.Sequencing) bool {
	var families []int32
	whole := s.addResource(tasks, func(i int) {
		for len(families) < s.Resources[len(s.Resources)-1].Slots {
			families = append(families, int32(v.Families[i]))
		}
	})
	if r := &s.Resources[len(s.Resources)-1]; len(families) > 0 && slices.Max(v.Setups) <= maxMagnitude {
		r.Setups, r.families, r.numFamilies = v.Setups, families, int(v.NumFamilies)
	}
	return whole
}

// addResource reports whether it has understood every task. It calls added after each.
func (s *scheduler) addResource(tasks model.Tasks, added func(i int)) (whole bool) {
	resource := s.newResource(s.Model.Bounds(tasks.Capacity).Hi)
	whole = !s.IsOpen(tasks.Capacity)
	for i, start := range tasks.Starts {
		understood := s.addUses(start, tasks.Durations[i], func(at pick) (ResourceID, int64, bool) {
			demand, knowsDemand := s.sizeUnder(tasks.Demand(i), at)
			present, knowsPresence := s.sizeUnder(tasks.Present[i], at)
			return resource, demand * present, knowsDemand && knowsPresence
		})
		added(i)
		whole = whole && understood
	}
	return whole
}

// addMachines makes a resource for each value of the variables that stand in the place of the demands.
func (s *scheduler) addMachines(tasks model.Tasks) (whole bool) {
	machines := map[int64]ResourceID{}
	whole = true
	for i, start := range tasks.Starts {
		understood := s.addUses(start, tasks.Durations[i], func(at pick) (ResourceID, int64, bool) {
			name, ok := s.valueUnder(tasks.Demands[i], at)
			if !ok {
				return 0, 0, false
			}
			if _, known := machines[name]; !known {
				machines[name] = s.newResource(1)
			}
			return machines[name], 1, true
		})
		whole = whole && understood
	}
	return whole
}

// sizeUnder takes the least value of a variable that a pick does not decide.
func (s *scheduler) sizeUnder(v model.Var, at pick) (int64, bool) {
	if value, ok := s.valueUnder(v, at); ok {
		return moderate(value), true
	}
	return moderate(s.Model.Bounds(v).Lo), false
}

// addUses gives each mode of a task its use, and reports whether the mode decides all of that.
func (s *scheduler) addUses(start, duration model.Var, need func(pick) (ResourceID, int64, bool)) (whole bool) {
	if !s.IsOpen(start) {
		at := moderate(s.Model.Bounds(start).Lo)
		s.Tasks = append(s.Tasks, Task{choice: noChoice, Modes: []Mode{{Release: at, Deadline: at}}, points: []point{{offsets: []int64{-at}}}})
	}
	task, offsets, ok := s.locate(start)
	if !s.IsOpen(start) {
		task, offsets = TaskID(len(s.Tasks)-1), []int64{0}
	} else if !ok {
		return false
	}
	whole = true
	for i, offset := range offsets {
		resource, demand, knowsNeed := need(s.pickOf(task, i))
		length, knowsLength := s.sizeUnder(duration, s.pickOf(task, i))
		whole = whole && knowsNeed && (demand == 0 || knowsLength && offset != Unrelated)
		if demand > 0 && length > 0 && offset != Unrelated {
			s.addUse(&s.Tasks[task].Modes[i], Use{Resource: resource, Offset: offset, Duration: length, Demand: demand})
		}
	}
	return whole
}

func (s *scheduler) addUse(mode *Mode, use Use) {
	r := &s.Resources[use.Resource]
	use.Slot, r.Slots = Slot(r.Slots), r.Slots+1
	mode.Uses = append(mode.Uses, use)
}

// findUnary also closes the window of a mode that demands more than there is.
func (s *scheduler) findUnary() {
	for i := range s.Resources {
		s.Resources[i].IsUnary = true
	}
	for _, task := range s.Tasks {
		for i, mode := range task.Modes {
			for _, use := range mode.Uses {
				r := &s.Resources[use.Resource]
				r.IsUnary = r.IsUnary && 2*use.Demand > r.Capacity
				if use.Demand > r.Capacity {
					task.Modes[i].Deadline, task.Modes[i].Uses = mode.Release-maxMagnitude, nil
				}
			}
		}
	}
}

// addLevel reports whether every task of a Cumulative lasts from the beginning or until the end of time.
// Those are a stock that falls when a task ends, or rises when it starts.
func (s *scheduler) addLevel(tasks model.Tasks) bool {
	room := moderate(s.Model.Bounds(tasks.Capacity).Hi)
	events := make([]Term, len(tasks.Starts))
	for i, start := range tasks.Starts {
		demand := s.Model.Bounds(tasks.Demand(i))
		_, _, endsAtTime := s.locate(tasks.Durations[i])
		_, _, startsAtTime := s.locate(start)
		switch {
		case demand.Lo != demand.Hi || s.Model.Bounds(tasks.Present[i]).Lo == 0:
			return false
		case endsAtTime && !s.IsOpen(start):
			events[i], room = Term{tasks.Durations[i], -moderate(demand.Lo)}, moderate(room-demand.Lo)
		case startsAtTime && s.addUpToConstant(start, tasks.Durations[i]):
			events[i] = Term{start, moderate(demand.Lo)}
		default:
			return false
		}
	}
	for _, event := range events {
		task, _, _ := s.locate(event.Var)
		for i := range s.Tasks[task].Modes {
			mode := &s.Tasks[task].Modes[i]
			mode.Changes = append(mode.Changes, Change{len(s.Rooms), event.Weight})
		}
	}
	s.Rooms = append(s.Rooms, room)
	return true
}

func (s *scheduler) addUpToConstant(x, y model.Var) bool {
	return slices.ContainsFunc(s.Graph().Constraints(y), func(id model.ConstraintID) bool {
		c := s.Model.Constraint(id)
		return c.Kind == model.LinearEQ && c.Reify == model.Always && len(c.Vars) == 2 && c.Ints[0] == c.Ints[1] && slices.Contains(c.Vars, x)
	})
}
