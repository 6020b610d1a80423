// Package setups reasons about tasks that go one at a time, with set-up times between them.
package setups

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Overload fails if the tasks within some window do not fit there with the least set-up that they need together.
// It adds to constraints on the pairs, and does not replace them.
//
// Any order of some tasks is a spanning tree of them, so a least one bounds the set-ups. To find that for every
// window at once, the tasks are clustered by single linkage, and a set-up counts as the height at which its two
// tasks meet. Each task then adds the height at which it meets the others. A run is quadratic. It keeps tasks.
func Overload(tasks []propagators.Task, setup func(earlier, later int) int64) intvars.Propagator {
	p := &overload{tasks: tasks, clusters: slices.Repeat([]cluster{{parent: none}}, len(tasks))}
	var links []link
	for i := range tasks {
		for j := range i {
			links = append(links, link{i, j, min(setup(i, j), setup(j, i))})
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.height, b.height) })
	for _, l := range links {
		if a, b := p.top(l.first), p.top(l.second); a != b {
			p.clusters[a].parent, p.clusters[b].parent = len(p.clusters), len(p.clusters)
			p.clusters = append(p.clusters, cluster{parent: none, height: l.height})
		}
	}
	return p
}

type overload struct {
	tasks    []propagators.Task
	clusters []cluster // the tasks, and then the pairs of clusters
	visit    int64
	jobs     []job
	record   []int64
}

type link struct {
	first, second int
	height        int64
}

type cluster struct {
	parent        int
	height, visit int64
}

const none = -1

// job is a present task, cut to its least duration.
type job struct {
	task                       int
	earliest, deadline, length int64
}

func (p *overload) top(c int) int {
	for p.clusters[c].parent != none {
		c = p.clusters[c].parent
	}
	return c
}

func (p *overload) Attach(s *intvars.Store) intvars.Cost {
	for _, t := range p.tasks {
		s.Watch(t.Start, intvars.BoundsChange)
		s.Watch(t.Duration, intvars.MinRises)
		s.Watch(intvars.FromLit(t.Present), intvars.MinRises)
	}
	return intvars.Cubic
}

func (p *overload) Propagate(s *intvars.Store) bool {
	p.jobs = p.jobs[:0]
	for i, t := range p.tasks {
		if length := s.Min(t.Duration); s.IsTrue(t.Present) && length >= 0 {
			p.jobs = append(p.jobs, job{i, s.Min(t.Start), s.Max(t.Start) + length, length})
		}
	}
	slices.SortFunc(p.jobs, func(a, b job) int { return cmp.Or(cmp.Compare(b.earliest, a.earliest), a.task-b.task) })
	s.Spend(4*len(p.tasks) + len(p.jobs)*len(p.jobs)/2)
	for _, last := range p.jobs {
		if !p.fitsBefore(s, last.deadline) {
			return false
		}
	}
	return true
}

func (p *overload) fitsBefore(s *intvars.Store, deadline int64) bool {
	p.visit++
	p.record = append(p.record[:0], 0, 0)
	var load int64
	for _, j := range p.jobs {
		if j.deadline > deadline {
			continue
		}
		load += j.length + p.join(j.task)
		p.record = append(p.record, int64(j.task))
		if j.earliest+load > deadline {
			p.record[0], p.record[1] = j.earliest, j.earliest+load-1
			return s.Fail(s.Remember(p.record...))
		}
	}
	return true
}

// join returns the height at which a task meets those that have joined in this visit.
func (p *overload) join(c int) int64 {
	for ; c != none; c = p.clusters[c].parent {
		if p.clusters[c].visit == p.visit {
			return p.clusters[c].height
		}
		p.clusters[c].visit = p.visit
	}
	return 0
}

func (p *overload) Explain(e *intvars.Explanation, note intvars.Note) {
	record := e.Recall(note)
	for _, i := range record[2:] {
		t := p.tasks[i]
		length := e.Min(t.Duration)
		e.True(t.Present)
		e.AtLeast(t.Duration, length)
		e.AtLeast(t.Start, record[0])
		e.AtMost(t.Start, record[1]-length)
	}
}
