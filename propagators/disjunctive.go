package propagators

import (
	"math"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// DisjunctiveSets reasons about sets of tasks of which no two may overlap; demands are ignored, and
// so are tasks whose durations may be zero. It adds to constraints on the pairs, or to [Cumulative],
// and does not replace them. Its rules are the overload check, edge finding (Carlier and Pinson,
// 1994) and detectable precedences (Vilím, 2004). They move a present task, and remove an optional
// one that has nowhere to go. A run is quadratic, so it suits Occasional. Any
// start plus all durations must stay within the limit. It keeps tasks.
func DisjunctiveSets(tasks []Task) intvars.Propagator { return &disjunctiveSets{tasks: tasks} }

type disjunctiveSets struct {
	tasks    []Task
	orders   [2][]timedTask // by direction: all tasks, by earliest start
	jobs     []job          // in the current direction, by earliest start
	elastic  []timedTask    // the tasks with variable durations, and their lengths in jobs
	resized  bool           // a narrowing of this run has changed one of those
	finishes []int64        // by job
	chosen   []timedTask
}

// job is a task that may be present and has a positive length, as seen in one direction.
type job struct {
	earliest, deadline, length int64
	task                       taskID
	present                    bool
}

// A note recalls one of these rules, a direction, a task and a window.
const (
	windowOverloaded = iota
	edgeFound
	precedencesDetected
)

const beforeAllTime = math.MinInt64 / 2

func (p *disjunctiveSets) Attach(s *intvars.Store) intvars.Cost {
	n := len(p.tasks)
	p.orders, p.finishes = [2][]timedTask{tasksInOrder(n), tasksInOrder(n)}, make([]int64, n)
	for i := range p.tasks {
		p.tasks[i].watchTagged(s, taskID(i))
		if !s.IsFixed(p.tasks[i].Duration) {
			p.elastic = append(p.elastic, timedTask{task: taskID(i)})
		}
	}
	return intvars.Cubic
}

func (p *disjunctiveSets) Propagate(s *intvars.Store) bool {
	ok := true
	for d := forwards; d <= backwards && ok; d++ {
		p.listJobs(s, d)
		ok = p.findEdges(s, d) && p.detectPrecedences(s, d)
	}
	s.Spend(4*len(p.tasks) + 2*len(p.jobs)*len(p.jobs))
	return ok
}

func (p *disjunctiveSets) listJobs(s *intvars.Store, d direction) {
	order := p.orders[d]
	for i := range order {
		t := &p.tasks[order[i].task]
		order[i].time = s.Min(t.start(d, s.Min(t.Duration)))
	}
	sortByTime(order)
	p.jobs, p.resized = p.jobs[:0], false
	for _, at := range order {
		t := &p.tasks[at.task]
		if length := s.Min(t.Duration); length > 0 && !s.IsFalse(t.Present) {
			p.jobs = append(p.jobs, job{at.time, s.Max(t.start(d, length)) + length, length, at.task, s.IsTrue(t.Present)})
		}
	}
	for i, at := range p.elastic {
		p.elastic[i].time = s.Min(p.tasks[at.task].Duration)
	}
}

// findEdges takes each deadline in turn, with the set of present jobs that must end by then.
func (p *disjunctiveSets) findEdges(s *intvars.Store, d direction) bool {
	for k := range p.jobs {
		if !p.jobs[k].present {
			continue
		}
		end, load, finish := p.jobs[k].deadline, int64(0), int64(beforeAllTime)
		var longest int64 // of the jobs outside the set
		for i := len(p.jobs) - 1; i >= 0; i-- {
			j := &p.jobs[i]
			if j.present && j.deadline <= end {
				load += j.length
				finish = max(finish, j.earliest+load)
				if finish > end {
					return p.resized || s.Fail(s.Remember(windowOverloaded, int64(d), int64(noTask), j.earliest, end))
				}
			} else if j.earliest < end {
				longest = max(longest, j.length)
			}
			p.finishes[i] = finish
		}
		if !p.putLast(s, d, end, load, longest) {
			return false
		}
	}
	return true
}

// putLast moves behind the set each other job that cannot be done by the end along with it.
func (p *disjunctiveSets) putLast(s *intvars.Store, d direction, end, load, longest int64) bool {
	// Of the windows that open before job i, the one at from finishes last.
	from, finish := int64(0), int64(beforeAllTime)
	for i := range p.jobs {
		switch j := &p.jobs[i]; {
		case j.earliest >= p.finishes[0] || longest == 0:
			return true
		case j.present && j.deadline <= end:
			if j.earliest+load > finish {
				from, finish = j.earliest, j.earliest+load
			}
			load -= j.length
		case finish+j.length > end:
			if !p.delay(s, j, max(finish, p.finishes[i]), edgeFound, d, from, end) {
				return false
			}
		case j.earliest+load+j.length > end:
			if !p.delay(s, j, p.finishes[i], edgeFound, d, j.earliest, end) {
				return false
			}
		}
	}
	return true
}

// detectPrecedences moves each job behind all those that must start before it can end.
func (p *disjunctiveSets) detectPrecedences(s *intvars.Store, d direction) bool {
	for i := range p.jobs {
		end, finish := p.jobs[i].earliest+p.jobs[i].length, int64(beforeAllTime)
		for k := range p.jobs {
			j := &p.jobs[k]
			if j.earliest >= end {
				break
			}
			if j.deadline-j.length < end && j.present && k != i {
				finish = max(finish, j.earliest) + j.length
			}
		}
		if !p.delay(s, &p.jobs[i], finish, precedencesDetected, d, 0, end) {
			return false
		}
	}
	return true
}

// delay makes a job start at a time or later, if it is present.
func (p *disjunctiveSets) delay(s *intvars.Store, j *job, time, rule int64, d direction, from, to int64) bool {
	if time <= j.earliest || p.resized {
		return true
	}
	t := &p.tasks[j.task]
	x := t.start(d, j.length)
	var ok bool
	switch {
	case s.IsTrue(t.Present) && time > s.Min(x):
		ok = s.SetMin(x, time, s.Remember(rule, int64(d), int64(j.task), from, to))
	case time > s.Max(x) && !s.IsFalse(t.Present):
		ok = s.SetTrue(t.Present.Not(), s.Remember(rule, int64(d), int64(j.task), from, to))
	default:
		return true
	}
	// Explanations look the lengths up. If one shares a variable with x, the rest waits for a new run.
	for _, at := range p.elastic {
		p.resized = p.resized || at.time != s.Min(p.tasks[at.task].Duration)
	}
	return ok
}

func (p *disjunctiveSets) Explain(e *intvars.Explanation, note intvars.Note) {
	record := e.Recall(note)
	rule, d, id, from, to := record[0], direction(record[1]), taskID(record[2]), record[3], record[4]
	p.choose(e, rule, d, id, from, to)
	if rule == windowOverloaded {
		load := p.keepLast(e, func(_, load int64) bool { return from+load > to })
		p.explainWindow(e, d, from, from+load-1, 0, from)
		return
	}
	t := &p.tasks[id]
	length := e.Min(t.Duration)
	x := t.start(d, length)
	e.AtLeast(t.Duration, length)
	need := e.Max(x) + 1
	if e.WasTrue(t.Present) {
		need = e.NeededMin(x)
		e.True(t.Present)
	} else {
		e.AtMost(x, need-1)
	}
	if rule == edgeFound {
		p.explainEdge(e, d, x, length, need, from, to)
	} else {
		p.explainPrecedences(e, d, x, length, need)
	}
}

// choose lists by earliest start the present tasks, other than one, that lay within a window, or for
// precedences, that had to start before its end.
func (p *disjunctiveSets) choose(e *intvars.Explanation, rule int64, d direction, except taskID, from, to int64) {
	p.chosen = p.chosen[:0]
	for _, at := range p.orders[d] {
		t := &p.tasks[at.task]
		length := e.Min(t.Duration)
		if at.task == except || length <= 0 || !e.WasTrue(t.Present) {
			continue
		}
		x := t.start(d, length)
		if latest := e.Max(x); latest < to && (rule == precedencesDetected || latest+length <= to && e.Min(x) >= from) {
			p.chosen = append(p.chosen, timedTask{e.Min(x), at.task})
		}
	}
	sortByTime(p.chosen)
}

// lastFew returns how many of the chosen tasks, from the last, it takes for their earliest start and
// total length to be enough, and that length.
func (p *disjunctiveSets) lastFew(e *intvars.Explanation, enough func(earliest, load int64) bool) (n int, load int64) {
	for n < len(p.chosen) {
		n++
		at := p.chosen[len(p.chosen)-n]
		load += e.Min(p.tasks[at.task].Duration)
		if enough(at.time, load) {
			break
		}
	}
	return n, load
}

// keepLast drops all chosen tasks but the last few that are enough, and returns their total length.
func (p *disjunctiveSets) keepLast(e *intvars.Explanation, enough func(earliest, load int64) bool) int64 {
	n, load := p.lastFew(e, enough)
	p.chosen = append(p.chosen[:0], p.chosen[len(p.chosen)-n:]...)
	return load
}

// explainEdge names a window too short for the chosen tasks and x, which must then come last, and
// among those tasks some that cannot finish before need.
func (p *disjunctiveSets) explainEdge(e *intvars.Explanation, d direction, x intvars.Var, length, need, from, to int64) {
	late, lateLoad := p.lastFew(e, func(earliest, load int64) bool { return earliest+load >= need })
	load := p.keepLast(e, func(_, load int64) bool { return load >= lateLoad && from+load+length > to })
	e.AtLeast(x, from)
	p.explainWindow(e, d, from, from+load+length-1, late, max(from, need-lateLoad))
}

// explainWindow says that the chosen tasks lie in a window, and the last few start from lateFrom.
func (p *disjunctiveSets) explainWindow(e *intvars.Explanation, d direction, from, to int64, late int, lateFrom int64) {
	for i, at := range p.chosen {
		if i == len(p.chosen)-late {
			from = lateFrom
		}
		t := &p.tasks[at.task]
		length := e.Min(t.Duration)
		t.explainPlace(e, d, length, from, to-length)
	}
}

// explainPrecedences names tasks that start before x ends, and cannot all finish before need.
func (p *disjunctiveSets) explainPrecedences(e *intvars.Explanation, d direction, x intvars.Var, length, need int64) {
	load := p.keepLast(e, func(earliest, load int64) bool { return earliest+load >= need })
	last := e.Min(x) + length - 1
	e.AtLeast(x, e.Min(x))
	for _, at := range p.chosen {
		t := &p.tasks[at.task]
		t.explainPlace(e, d, e.Min(t.Duration), need-load, last)
	}
}

func (t *Task) explainPlace(e *intvars.Explanation, d direction, length, earliest, latest int64) {
	x := t.start(d, length)
	e.AtLeast(x, earliest)
	e.AtMost(x, latest)
	e.AtLeast(t.Duration, length)
	e.True(t.Present)
}
