package neighbourhood

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// partialOrder is the neighbourhood for schedules. To fix start times would leave no room to finish
// earlier, so the tasks that are kept keep only their order on each resource (Godard, Laborie and
// Nuijten, 2005). It is also the propagator of those precedences.
type partialOrder struct {
	s         *tree.Search
	resources []problem.Resource
	starts    []intvars.Var // of all tasks, once each
	tasks     [][]int       // for each resource, the indices of its tasks in starts
	free      []bool

	precedences []precedence
	touching    [][]int32    // by tag: the precedences that a bound can push
	enforced    intvars.Cell // the literal of the open scope, or True
	wake        func()
}

// precedence is starts[before] + gap ≤ starts[after].
type precedence struct {
	before, after int
	gap           int64
}

func newPartialOrder(s *tree.Search, resources []problem.Resource) *partialOrder {
	p := &partialOrder{s: s, resources: resources, tasks: make([][]int, len(resources))}
	index := map[intvars.Var]int{}
	for r, resource := range resources {
		for _, start := range resource.Starts {
			if _, ok := index[start]; !ok {
				index[start], p.starts = len(p.starts), append(p.starts, start)
			}
			p.tasks[r] = append(p.tasks[r], index[start])
		}
	}
	p.free, p.touching = make([]bool, len(p.starts)), make([][]int32, 2*len(p.starts))
	s.Store.Post(p)
	return p
}

func (p *partialOrder) freeingRandomTasks(c *tree.Scope, share float64) {
	for i := range p.free {
		p.free[i] = p.s.Random.Float64() < share
	}
	p.keepOrder(c)
}

// freeingWindow frees tasks that follow each other in time, in one or two windows.
func (p *partialOrder) freeingWindow(c *tree.Scope, share float64) {
	byStart := p.s.Random.Perm(len(p.starts))
	slices.SortFunc(byStart, p.byBestStart)
	clear(p.free)
	windows := 1 + p.s.Random.IntN(2)
	n := max(1, count(share, len(byStart))/windows)
	for range windows {
		first := min(max(0, p.s.Random.IntN(len(byStart))-n/2), len(byStart)-n)
		for _, i := range byStart[first : first+n] {
			p.free[i] = true
		}
	}
	p.keepOrder(c)
}

func (p *partialOrder) byBestStart(i, j int) int {
	return cmp.Compare(p.s.Best.Value(p.starts[i]), p.s.Best.Value(p.starts[j]))
}

// release is an amount of a resource that a task hands on when it ends.
type release struct {
	task             int // -1 for capacity that nothing has used
	duration, amount int64
	end              int64
}

// keepOrder lets each kept task take its demand from the tasks that ended earliest before it, and
// makes it follow those. Any schedule in that order respects the capacity.
func (p *partialOrder) keepOrder(c *tree.Scope) {
	best := &p.s.Best
	c.OnOpen, p.precedences = p.enforce, p.precedences[:0]
	for i := range p.touching {
		p.touching[i] = p.touching[i][:0]
	}
	for r, resource := range p.resources {
		tasks := p.tasks[r]
		var kept []int
		for k, task := range tasks {
			if !p.free[task] && best.Holds(resource.Present[k].Atom()) && best.Value(resource.Durations[k]) > 0 {
				kept = append(kept, k)
			}
			if !p.free[task] {
				c.Fixed = append(c.Fixed, resource.Durations[k], resource.Demands[k], intvars.FromLit(resource.Present[k]))
			}
		}
		slices.SortFunc(kept, func(a, b int) int { return p.byBestStart(tasks[a], tasks[b]) })
		releases := []release{{task: -1, amount: best.Value(resource.Capacity), end: -intvars.Limit}}
		for _, k := range kept {
			start, duration, demand := best.Value(resource.Starts[k]), best.Value(resource.Durations[k]), best.Value(resource.Demands[k])
			if demand <= 0 {
				continue
			}
			releases = p.take(releases, tasks[k], start, demand)
			at, _ := slices.BinarySearchFunc(releases, start+duration, func(r release, end int64) int { return cmp.Compare(r.end, end) })
			releases = slices.Insert(releases, at, release{tasks[k], duration, demand, start + duration})
		}
		p.s.Store.Spend(8 * len(tasks))
	}
}

func (p *partialOrder) take(releases []release, task int, start, demand int64) []release {
	for demand > 0 && len(releases) > 0 && releases[0].end <= start {
		from := &releases[0]
		if from.task >= 0 {
			index := int32(len(p.precedences))
			p.precedences = append(p.precedences, precedence{from.task, task, from.duration})
			p.touching[2*from.task] = append(p.touching[2*from.task], index)
			p.touching[2*task+1] = append(p.touching[2*task+1], index)
		}
		taken := min(demand, from.amount)
		demand, from.amount = demand-taken, from.amount-taken
		if from.amount == 0 {
			releases = releases[1:]
		}
	}
	return releases
}

// enforce turns the precedences on until the current level is undone.
func (p *partialOrder) enforce(scope clause.Lit) {
	p.s.Store.Set(p.enforced, int64(scope))
	p.wake()
}

func (p *partialOrder) Attach(s *intvars.Store) intvars.Cost {
	p.enforced, p.wake = s.NewCell(int64(clause.True)), engine.Store(s).Waker()
	retire := engine.Store(s).Retirer()
	p.s.OnEnd = append(p.s.OnEnd, func() { retire(p.starts) })
	for i, start := range p.starts {
		s.WatchTagged(start, intvars.MinRises, intvars.Tag(2*i))
		s.WatchTagged(start, intvars.MaxFalls, intvars.Tag(2*i+1))
	}
	return intvars.Constant
}

func (p *partialOrder) Propagate(s *intvars.Store) bool {
	if s.Get(p.enforced) == int64(clause.True) {
		return true
	}
	for _, tag := range s.Woken() {
		first, end := int(tag), int(tag)+1
		if tag == intvars.Everything {
			first, end = 0, len(p.touching)
		}
		for t := first; t < end; t++ {
			for _, index := range p.touching[t] {
				note := intvars.Note(2*index) + intvars.Note(t%2)
				if from, to, gap := p.arc(note); !s.SetMin(to, s.Min(from)+gap, note) {
					return false
				}
			}
		}
	}
	return true
}

// arc returns a precedence as from + gap ≤ to; for an odd note, mirrored to push upper bounds.
func (p *partialOrder) arc(note intvars.Note) (from, to intvars.Var, gap int64) {
	d := p.precedences[note/2]
	if note%2 == 1 {
		return p.starts[d.after].Neg(), p.starts[d.before].Neg(), d.gap
	}
	return p.starts[d.before], p.starts[d.after], d.gap
}

func (p *partialOrder) Explain(e *intvars.Explanation, note intvars.Note) {
	from, to, gap := p.arc(note)
	e.True(clause.Lit(p.s.Store.Get(p.enforced)))
	e.AtLeast(from, e.NeededMin(to)-gap)
}
