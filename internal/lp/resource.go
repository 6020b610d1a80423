package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// resource is tasks that share a capacity.
type resource struct {
	capacity affine
	tasks    []task
	isProbed bool
}

type task struct {
	start, duration, demand, present affine
	// The bounds that those have if it is present.
	starts, durations, demands intvars.Range
	// tail is the least by which the makespan is above the start, or noTail.
	tail int64
}

const noTail = -4 * maxTime

func (t *translator) noteResource(v model.Tasks) {
	if len(t.guards) > 0 || len(v.Starts) < 3 || !t.hasRoom(int64(len(v.Starts))) {
		return
	}
	r := resource{capacity: t.affineOf(t.l.Var(v.Capacity))}
	for i := range v.Starts {
		of := func(x model.Var) (affine, intvars.Range) {
			a := t.affineOf(t.l.Var(x))
			return a, t.boundsOf(a)
		}
		next := task{tail: noTail}
		next.start, next.starts = of(v.Starts[i])
		next.duration, next.durations = of(v.Durations[i])
		next.demand, next.demands = of(v.Demand(i))
		next.present, _ = of(v.Present[i])
		if max(-next.starts.Lo, next.starts.Hi, next.durations.Hi, next.demands.Hi) <= maxTime && min(next.durations.Lo, next.demands.Lo) >= 0 {
			r.tasks = append(r.tasks, next)
		}
	}
	t.resources = append(t.resources, r)
}

// learnWindows finds, once, what the presence of each optional task implies for it. It reports whether it has.
func (r *Relaxation) learnWindows() (learnt bool) {
	r.extendDeadline(workPerSeparator * 8)
	for i := range r.resources {
		resource := &r.resources[i]
		for k := 0; k < len(resource.tasks) && !resource.isProbed && !r.isLate(); k++ {
			if t := &resource.tasks[k]; t.present.scale != 0 {
				r.suppose(r.atomOf(t.present), func() { t.narrow(r.currentBounds) })
				learnt = true
			}
		}
		resource.isProbed = true
	}
	r.optimal = r.optimal && !learnt
	return learnt
}

// atomOf returns the atom that a value of 0 or 1 is 1.
func (r *Relaxation) atomOf(a affine) clause.Atom {
	return r.columns[a.column].Times(a.scale).Plus(a.offset).AtLeast(1)
}

func (r *Relaxation) currentBounds(a affine) intvars.Range {
	x := r.columns[a.column].Times(a.scale).Plus(a.offset)
	return intvars.Range{Lo: r.s.Min(x), Hi: r.s.Max(x)}
}

func (t *task) narrow(boundsOf func(affine) intvars.Range) {
	meet := func(old *intvars.Range, a affine) {
		b := boundsOf(a)
		old.Lo, old.Hi = max(old.Lo, b.Lo), min(old.Hi, b.Hi)
	}
	meet(&t.starts, t.start)
	meet(&t.durations, t.duration)
	meet(&t.demands, t.demand)
}

// usefulTasks returns those that may use a resource, by falling earliest start.
func (r *Relaxation) usefulTasks(of *resource) (tasks []*task) {
	for i := range of.tasks {
		t := &of.tasks[i]
		t.narrow(r.boundsOf)
		if r.boundsOf(t.present).Hi > 0 && t.starts.Lo <= t.starts.Hi && t.durations.Hi > 0 && t.demands.Hi > 0 {
			tasks = append(tasks, t)
		}
	}
	slices.SortStableFunc(tasks, func(a, b *task) int { return cmp.Compare(b.starts.Lo, a.starts.Lo) })
	r.s.Spend(6 * len(of.tasks))
	return tasks
}

// maxReleases is how many earliest starts are tried as the beginning of a window.
const maxReleases = 8

// byRelease yields some sets of tasks that are all those from some time on, with that time. It may reorder a set.
func (r *Relaxation) byRelease(tasks []*task) func(func(int64, []*task) bool) {
	return func(yield func(int64, []*task) bool) {
		var set []*task
		for n := len(tasks); n > 1 && !r.isLate(); {
			release := tasks[n-1].starts.Lo
			set = append(set[:0], tasks[:n]...)
			r.s.Spend(8 * n)
			if !yield(release, set) {
				return
			}
			for n -= 1 + len(tasks)/maxReleases; n > 0 && tasks[n-1].starts.Lo == release; n-- {
			}
		}
	}
}

// findTails takes the dearest integer for the makespan, and follows precedences back from it.
func (r *Relaxation) findTails(links shortRows) {
	r.makespan = noColumn
	for j, cost := range r.costs.factors {
		if cost > 0 && !r.isBinary(column(j)) && (r.makespan == noColumn || cost > r.costs.factors[r.makespan]) {
			r.makespan = column(j)
		}
	}
	if r.makespan == noColumn || len(r.resources) == 0 {
		return
	}
	tails := slices.Repeat([]int64{noTail}, len(r.columns))
	tails[r.makespan] = 0
	// Each tail on the way is true, so this may stop anywhere.
	for queue, left := []column{r.makespan}, 10*r.entries; len(queue) > 0 && left > 0; queue = queue[1:] {
		later := queue[0]
		for _, id := range links[later] {
			for _, t := range r.rows[id].Terms {
				gap, ok := r.gapIn(&r.rows[id], t.Column, later, constant(1))
				if tail := tails[later] + gap; ok && tail > tails[t.Column] && checked.Abs(tail) <= maxTime && !r.isBinary(t.Column) {
					tails[t.Column], queue = tail, append(queue, t.Column)
				}
			}
		}
		left -= len(links[later])
		r.s.Spend(len(links[later]))
	}
	for _, resource := range r.resources {
		for i := range resource.tasks {
			if t := &resource.tasks[i]; t.start.scale == 1 && tails[t.start.column] != noTail && checked.Abs(t.start.offset) <= maxTime {
				t.tail = tails[t.start.column] - t.start.offset
			}
		}
	}
}
