package propagators

import "github.com/lcgsolve/lcgsolve/intvars"

// CumulativeEnergy adds to [Cumulative], and does not replace it. It compares the energy, duration
// times demand, that must be spent in a window of time with what the capacity offers there. It fails
// on an overload, and moves a task that would cause one: time-table edge finding (Vilím, 2011;
// Schutt, Feydy and Stuckey, 2013). A run is quadratic in the tasks whose starts are open, so it
// suits Occasional. The capacity plus all demands, times the horizon, must
// stay within the limit. It keeps tasks.
func CumulativeEnergy(tasks []Task, capacity intvars.Var) intvars.Propagator {
	return &energyCheck{resourceProfile: resourceProfile{tasks: tasks}, capacity: capacity}
}

type energyCheck struct {
	resourceProfile
	capacity intvars.Var
	limit    int64
	before   []int64        // by segment: the energy of the profile before it
	orders   [2][]timedTask // by direction: all tasks, by earliest start
	loose    [2][]looseTask // likewise: the tasks with energy outside the profile
	steps    int
}

// looseTask is a present task whose start is open, as seen in one direction.
type looseTask struct {
	earliest, latest, length, demand int64
	free                             int64 // the length outside its compulsory part
	before                           int64 // the profile's energy before its earliest start, plus a constant
	task                             taskID
}

func (p *energyCheck) Attach(s *intvars.Store) intvars.Cost {
	p.resourceProfile = newResourceProfile(s, p.tasks)
	p.orders = [2][]timedTask{tasksInOrder(len(p.tasks)), tasksInOrder(len(p.tasks))}
	for i := range p.tasks {
		p.tasks[i].watchTagged(s, taskID(i))
	}
	s.Watch(p.capacity, intvars.MaxFalls)
	return intvars.Cubic
}

func (p *energyCheck) Propagate(s *intvars.Store) bool {
	p.limit, p.steps = s.Max(p.capacity), 8*len(p.tasks)
	p.readAll(s)
	p.build(0)
	p.before = append(p.before[:0], 0)
	for k, g := range p.segments {
		p.before = append(p.before, p.before[k]+g.height*(g.to-g.from))
	}
	p.listLoose(forwards)
	p.listLoose(backwards)
	ok := p.sweep(s, forwards) && p.sweep(s, backwards)
	s.Spend(p.steps / 2)
	return ok
}

func (p *energyCheck) energyBefore(time int64) int64 {
	k := p.after(time)
	if k == len(p.segments) {
		return p.before[k]
	}
	return p.before[k] + p.segments[k].height*max(0, time-p.segments[k].from)
}

func (p *energyCheck) listLoose(d direction) {
	order, loose := p.orders[d], p.loose[d][:0]
	for i := range order {
		b := &p.bounds[order[i].task]
		order[i].time = b.earliest
		if d == backwards {
			order[i].time = -b.latest - b.length
		}
	}
	sortByTime(order)
	for _, at := range order {
		b := &p.bounds[at.task]
		play := b.latest - b.earliest
		if play == 0 || !b.present || b.length <= 0 || b.demand <= 0 {
			continue
		}
		t := looseTask{at.time, at.time + play, b.length, b.demand, min(b.length, play), 0, at.task}
		if d == forwards {
			t.before = p.energyBefore(at.time)
		} else {
			t.before = -p.energyBefore(-at.time)
		}
		loose = append(loose, t)
	}
	p.loose[d] = loose
}

// sweep checks the windows that end where a loose task does: at its start in the other direction.
func (p *energyCheck) sweep(s *intvars.Store, d direction) bool {
	tasks, mirrored := p.loose[d], p.loose[1-d]
	for i, m := range mirrored {
		if i > 0 && m.earliest == mirrored[i-1].earliest {
			continue
		}
		end := -m.earliest
		for len(tasks) > 0 && tasks[len(tasks)-1].earliest >= end {
			tasks = tasks[:len(tasks)-1]
		}
		p.steps += len(tasks)
		if !p.checkWindows(s, d, tasks, end, -m.before) {
			return false
		}
	}
	return true
}

// checkWindows widens a window to the earliest start of each task in turn, last first. Of the tasks
// that may end after it, the one at risk is the one that adds most energy by starting early.
func (p *energyCheck) checkWindows(s *intvars.Store, d direction, tasks []looseTask, end, profileBeforeEnd int64) bool {
	var atRisk *looseTask
	var extra int64
	used := profileBeforeEnd
	for i := len(tasks) - 1; i >= 0; i-- {
		t := &tasks[i]
		if overhang := t.latest + t.length - end; overhang <= 0 {
			used += t.demand * t.free
		} else {
			used += t.demand * max(0, t.free-overhang)
			if more := t.demand * (min(t.length, end-t.earliest) - max(0, end-t.latest)); more > extra {
				atRisk, extra = t, more
			}
		}
		room := p.limit*(end-t.earliest) - (used - t.before)
		if room >= extra {
			continue
		}
		if room < 0 {
			return s.Fail(s.Remember(int64(d), t.earliest, end, int64(noTask), 0))
		}
		x := p.tasks[atRisk.task].start(d, atRisk.length)
		bound := min(end, atRisk.latest) - room/atRisk.demand
		if bound > s.Min(x) && !s.SetMin(x, bound, s.Remember(int64(d), t.earliest, end, int64(atRisk.task), atRisk.length)) {
			return false
		}
	}
	return true
}

// Explain names tasks that overload a window, if the task that was moved overlaps it any further.
func (p *energyCheck) Explain(e *intvars.Explanation, note intvars.Note) {
	record := e.Recall(note)
	d, from, to, moved, length := direction(record[0]), record[1], record[2], taskID(record[3]), record[4]
	limit := e.Max(p.capacity)
	e.AtMost(p.capacity, limit)
	energy := limit*(to-from) + 1
	if moved != noTask {
		t := &p.tasks[moved]
		x, demand := t.start(d, length), e.Min(t.Demand)
		overlap := min(to+1-e.NeededMin(x), length, to-from, e.Min(x)+length-from)
		e.AtLeast(x, from+overlap-length)
		t.explainSize(e, length, demand)
		energy -= overlap * demand
	}
	if d == backwards {
		from, to = -to, -from
	}
	p.explainEnergy(e, moved, from, to, energy)
}

// explainEnergy names tasks, other than one, that spend some energy in a window. What they spend
// beyond that goes to leave tasks out, and then to widen the bounds of the rest.
func (p *energyCheck) explainEnergy(e *intvars.Explanation, except taskID, from, to, energy int64) {
	overlaps, spare := e.Scratch(len(p.tasks)), -energy
	for i := range p.tasks {
		t := &p.tasks[i]
		overlaps[i] = 0
		if demand := e.Min(t.Demand); taskID(i) != except && demand > 0 && e.WasTrue(t.Present) {
			overlaps[i] = leastOverlap(e.Min(t.Start), e.Max(t.Start), e.Min(t.Duration), from, to)
			spare += overlaps[i] * demand
		}
	}
	for i, overlap := range overlaps {
		if overlap == 0 {
			continue
		}
		t := &p.tasks[i]
		if loss := overlap*e.Min(t.Demand) - t.rootEnergy(e, from, to); loss <= spare {
			overlaps[i], spare = 0, spare-loss
		}
	}
	for i, overlap := range overlaps {
		if overlap == 0 {
			continue
		}
		t := &p.tasks[i]
		length, demand := e.Min(t.Duration), e.Min(t.Demand)
		overlap, spare = overlap-spare/demand, spare%demand
		e.AtLeast(t.Start, from+overlap-length)
		e.AtMost(t.Start, to-overlap)
		t.explainSize(e, length, demand)
	}
}

// leastOverlap returns how long a task runs within a window, wherever it starts.
func leastOverlap(earliest, latest, length, from, to int64) int64 {
	return max(0, min(length, to-from, earliest+length-from, to-latest))
}

// rootEnergy returns the energy that the task spends in a window without any explanation.
func (t *Task) rootEnergy(e *intvars.Explanation, from, to int64) int64 {
	overlap := leastOverlap(e.RootMin(t.Start), e.RootMax(t.Start), e.RootMin(t.Duration), from, to)
	return overlap * max(0, e.RootMin(t.Demand)) * e.RootMin(intvars.FromLit(t.Present))
}

func (t *Task) explainSize(e *intvars.Explanation, length, demand int64) {
	e.AtLeast(t.Duration, length)
	e.AtLeast(t.Demand, demand)
	e.True(t.Present)
}
