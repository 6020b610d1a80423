package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file finds the tasks of a schedule: which variables are times, which move together, and by which choice.

// scheduler is a schedule while it is being found.
type scheduler struct {
	*unaries
	*Schedule
	differences []difference
	resources   []model.ConstraintID
	// places holds, by variable, its task plus one, and which of the points of that task it is.
	places []place
}

type place struct {
	task  TaskID
	point int32
}

const (
	minTasks = 4
	// maxModes is the widest integer that is taken for a choice of mode.
	maxModes = 128
)

func (o *Structure) findSchedule() *Schedule {
	s := &scheduler{Schedule: &Schedule{m: o.Model}, places: make([]place, o.Model.NumVars())}
	s.Kept = make(ConstraintSet, o.Model.NumConstraints())
	isTime := make([]bool, o.Model.NumVars())
	if !s.findStarts(o, isTime) {
		return nil
	}
	for _, c := range o.Plan().Decisions {
		if c.Literals != nil || c.Size() <= maxModes && !isTime[c.Var] {
			s.Schedule.choices = append(s.Schedule.choices, c)
		}
	}
	s.unaries = o.tabulate(o.Determine(varsOf(s.Schedule.choices)), s.Schedule.choices)
	s.tieSizes()
	s.differences = s.unaries.differences()
	s.makeTasks(s.spreadTimes(isTime), isTime)
	if len(s.Tasks) < minTasks {
		return nil
	}
	s.addResources()
	s.addOrderings()
	if len(s.Resources) == 0 {
		return nil
	}
	s.addCosts()
	if !s.arrange(s.precedences()) {
		return nil
	}
	s.listVars()
	return s.Schedule
}

// findStarts marks the starts on resources, and reports whether there is any sign of a schedule.
func (s *scheduler) findStarts(o *Structure, isTime []bool) bool {
	orderings := 0
	for id, c := range o.Constraints {
		tasks, ok := o.tasksOf(c)
		if ok {
			s.resources = append(s.resources, id)
		}
		for _, v := range tasks.Starts {
			isTime[v.Base()] = o.IsOpen(v) && !v.Negated()
		}
		if c.Kind == model.LinearLE && len(c.Vars) <= 6 && o.countWide(c.Vars) == 2 && (c.Reify != model.Always || len(c.Vars) > 2) {
			orderings++
		}
	}
	return len(s.resources) > 0 || orderings >= minTasks && o.Routes() == nil
}

func (o *Structure) countWide(vars []model.Var) (n int) {
	for _, v := range vars {
		if r := o.Model.Bounds(v); r.Hi-r.Lo >= maxModes {
			n++
		}
	}
	return n
}

// tasksOf reads a constraint on a resource. Boxes that are one unit thick are tasks on the machine that
// their other coordinate names, which it returns in the place of the demands.
func (o *Structure) tasksOf(c *model.Constraint) (model.Tasks, bool) {
	isNotOne := func(v model.Var) bool { return o.Model.Bounds(v) != model.Range{Lo: 1, Hi: 1} }
	switch {
	case c.Reify != model.Always:
	case c.Kind == model.Cumulative || c.Kind == model.Disjunctive || c.Kind == model.DisjunctiveStrict || c.Kind == model.Sequence && c.Strength != model.Redundant:
		return c.Tasks(), true
	case c.Kind != model.Diffn && c.Kind != model.DiffnNonstrict:
	case !slices.ContainsFunc(c.Boxes().Heights, isNotOne):
		return model.Tasks{Starts: c.Boxes().X, Durations: c.Boxes().Widths, Demands: c.Boxes().Y}, true
	case !slices.ContainsFunc(c.Boxes().Widths, isNotOne):
		return model.Tasks{Starts: c.Boxes().Y, Durations: c.Boxes().Heights, Demands: c.Boxes().X}, true
	}
	return model.Tasks{}, false
}

// spreadTimes lists the starts, the integers that a guard may put in order, and all that differences tie to those.
func (s *scheduler) spreadTimes(isTime []bool) (times []model.Var) {
	for _, id := range s.resources {
		if c := s.Model.Constraint(id); c.Kind == model.Cumulative {
			for i, start := range c.Tasks().Starts {
				if end := c.Tasks().Durations[i]; !s.IsOpen(start) && s.isQuantity(end) {
					isTime[end] = true
				}
			}
		}
	}
	linked := newPartition(len(isTime))
	for i := range s.differences {
		switch d := &s.differences[i]; {
		case d.greater == model.False || d.lesser == model.False:
		case len(d.guards) > 0 && !d.exact && len(s.resources) == 0:
			isTime[d.greater], isTime[d.lesser] = true, true
		default:
			linked.join(int32(d.greater), int32(d.lesser))
		}
	}
	reached := make([]bool, len(isTime))
	for v, is := range isTime {
		reached[linked.find(int32(v))] = reached[linked.find(int32(v))] || is && !s.has(model.Var(v))
	}
	for v := range model.Var(len(isTime)) {
		if reached[linked.find(int32(v))] {
			times = append(times, v)
		}
	}
	return times
}

// soleChoice returns the choice that the guards and the terms of a difference depend on, if there is at most one.
func (s *scheduler) soleChoice(d *difference) (choice int32, ok bool) {
	choice = noChoice
	if len(d.terms) > 0 {
		choice = s.choiceBehind(d.terms[0].Var)
	} else if len(d.guards) > 0 {
		choice = s.choiceBehind(d.guards[0])
	}
	isForeign := func(v model.Var) bool { return choice == noChoice || s.choiceBehind(v) != choice }
	return choice, !slices.ContainsFunc(d.guards, isForeign) && !slices.ContainsFunc(d.terms, func(t Term) bool { return isForeign(t.Var) })
}

// holdsUnder reports whether some picks make all the guards of a difference true.
func (s *scheduler) holdsUnder(d *difference, picks ...pick) bool {
	return !slices.ContainsFunc(d.guards, func(guard model.Var) bool {
		value, _ := s.valueUnder(guard, picks...)
		return value == 0
	})
}

// makeTasks groups the times that equations link.
func (s *scheduler) makeTasks(times []model.Var, isStart []bool) {
	equations := map[model.Var][]*difference{} // by their lesser variable
	for i := range s.differences {
		d := &s.differences[i]
		if _, ok := s.soleChoice(d); ok && d.exact && d.greater != model.False {
			equations[d.lesser] = append(equations[d.lesser], d)
		}
	}
	// A time with many equations is likely to be the one that holds in every mode. The searches order tasks by
	// the time that is taken, so a start is better than an end.
	claim := func(v model.Var) int {
		if isStart[v] {
			return 2*len(equations[v]) + 1
		}
		return 2 * len(equations[v])
	}
	slices.SortStableFunc(times, func(a, b model.Var) int { return claim(b) - claim(a) })
	wanted := s.choicesOfSizes()
	for _, v := range times {
		s.Poll()
		if s.places[v].task == 0 {
			s.makeTask(v, equations, wanted)
		}
	}
}

// choicesOfSizes returns, for a time, the choice on which its uses depend, or failing that, what follows it.
func (s *scheduler) choicesOfSizes() map[model.Var]int32 {
	wanted := map[model.Var]int32{}
	for i := range s.differences {
		if d := &s.differences[i]; len(d.guards) == 0 && len(d.terms) > 0 && d.greater != model.False {
			wanted[d.lesser] = s.choiceBehind(d.terms[0].Var)
		}
	}
	for _, id := range s.resources {
		tasks, _ := s.tasksOf(new(s.Model.Constraint(id)))
		for _, sizes := range [3][]model.Var{tasks.Durations, tasks.Demands, tasks.Present} {
			for i, v := range sizes {
				if choice := s.choiceBehind(v); choice != noChoice && s.IsOpen(v) {
					wanted[tasks.Starts[i]] = choice
				}
			}
		}
	}
	return wanted
}

func (s *scheduler) makeTask(root model.Var, equations map[model.Var][]*difference, wanted map[model.Var]int32) {
	id := TaskID(len(s.Tasks))
	task := Task{choice: noChoice, points: []point{{v: root}}}
	s.places[root].task = id + 1
	var links []*difference
	for i := 0; i < len(task.points); i++ {
		if choice, ok := wanted[task.points[i].v]; ok && task.choice == noChoice {
			task.choice = choice
		}
		for _, d := range equations[task.points[i].v] {
			choice, _ := s.soleChoice(d)
			if choice != noChoice && task.choice != noChoice && choice != task.choice {
				continue
			}
			if s.places[d.greater].task == 0 {
				s.places[d.greater], task.points = place{id + 1, int32(len(task.points))}, append(task.points, point{v: d.greater})
			}
			if s.places[d.greater].task == id+1 {
				task.choice, links = max(task.choice, choice), append(links, d)
			}
		}
	}
	s.addModes(&task, links)
	s.Tasks = append(s.Tasks, task)
}

// addModes works out the offsets of the points, and from their domains the window of the task.
func (s *scheduler) addModes(task *Task, equations []*difference) {
	task.Modes = []Mode{{}}
	if task.choice != noChoice {
		task.Modes = nil
		for c, option := &s.Schedule.choices[task.choice], int64(0); option < c.Size(); option++ {
			if c.Allows(s.Model, option) {
				task.Modes = append(task.Modes, Mode{option: int32(option)})
			}
		}
	}
	for i := range task.points {
		task.points[i].offsets = slices.Repeat([]int64{Unrelated}, len(task.Modes))
	}
	for i := range task.Modes {
		mode, at := &task.Modes[i], pick{task.choice, task.Modes[i].option}
		task.points[0].offsets[i] = 0
		for _, d := range equations {
			from, to := task.points[s.places[d.lesser].point].offsets, task.points[s.places[d.greater].point].offsets
			if from[i] != Unrelated && to[i] == Unrelated && s.holdsUnder(d, at) {
				to[i], s.Kept[d.id] = moderate(from[i]+s.gapAt(d, at)), true
			}
		}
		mode.Release, mode.Deadline = -maxMagnitude, maxMagnitude
		for _, p := range task.points {
			if bounds := s.Model.Bounds(p.v); p.offsets[i] != Unrelated {
				mode.Release, mode.Deadline = max(mode.Release, moderate(bounds.Lo)-p.offsets[i]), min(mode.Deadline, moderate(bounds.Hi)-p.offsets[i])
			}
		}
	}
	for i := range task.points {
		s.findIdleValue(&task.points[i], task.choice)
	}
	if root := task.points[0].v; s.Model.HasHoles(root) {
		task.Starts = s.Model.Domain(root)
	}
}

// locate returns the task of a time, and the offsets of that time by mode.
func (s *scheduler) locate(v model.Var) (TaskID, []int64, bool) {
	if v.Negated() || s.places[v].task == 0 {
		return 0, nil, false
	}
	at := s.places[v]
	return at.task - 1, s.Tasks[at.task-1].points[at.point].offsets, true
}

func (s *scheduler) pickOf(task TaskID, mode int) pick {
	return pick{s.Tasks[task].choice, s.Tasks[task].Modes[mode].option}
}

// addCosts gives the terms of the cost to the tasks and their modes.
func (s *scheduler) addCosts() {
	byChoice, offset, rest := s.splitCosts()
	s.View.Offset, s.WholeCost = offset, true
	for _, t := range rest {
		task, offsets, ok := s.locate(t.Var)
		if !ok || t.Weight < 0 || t.Weight > maxWeight || slices.Contains(offsets, Unrelated) {
			s.WholeCost = false
			continue
		}
		s.Tasks[task].Weight += t.Weight
		for mode, offset := range offsets {
			s.Tasks[task].Modes[mode].Cost += t.Weight * offset
		}
	}
	for i := range s.Tasks {
		if task := &s.Tasks[i]; task.choice != noChoice && byChoice[task.choice] != nil {
			for mode := range task.Modes {
				task.Modes[mode].Cost += moderate(byChoice[task.choice][task.Modes[mode].option])
			}
			byChoice[task.choice] = nil
		}
	}
	s.WholeCost = s.WholeCost && !slices.ContainsFunc(byChoice, func(costs []int64) bool { return costs != nil })
}

// maxWeight is the most that a unit of time may cost.
const maxWeight = 1 << 20

// listVars lists first the modes and one time of each task.
func (s *scheduler) listVars() {
	isUsed := make([]bool, len(s.Schedule.choices))
	for i, task := range s.Tasks {
		if task.choice != noChoice && task.Leader == TaskID(i) {
			s.Vars, isUsed[task.choice] = append(s.Vars, s.Schedule.choices[task.choice].Vars()...), true
		}
	}
	for _, task := range s.Tasks {
		s.Vars = append(s.Vars, task.points[0].v)
	}
	s.Telling = len(s.Vars)
	s.ties = slices.DeleteFunc(s.ties, func(t tie) bool { return !isUsed[t.choice] })
	for _, t := range s.ties {
		s.Vars = append(s.Vars, t.v)
	}
	for v, at := range s.places {
		if at.task != 0 {
			s.Vars = append(s.Vars, model.Var(v))
		}
	}
}
