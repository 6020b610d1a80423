package lcg

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// WithSetups gives a [NoOverlap] set-up times: a task of family g starts at least times[f][g] after the end of each
// earlier task of family f. If families is nil, each task is a family of its own. A task of size 0 counts like any other.
func (c Constraint) WithSetups(families []int, times [][]int64) Constraint {
	c = c.unless(c.kind != model.Disjunctive && c.kind != model.DisjunctiveStrict, "only a NoOverlap takes set-up times, and only once")
	n := len(c.args) / 3
	byTask := make([]int64, n)
	if families == nil {
		c = c.matching(n, "tasks", len(times), "rows of set-up times")
	} else {
		c = c.matching(n, "tasks", len(families), "families")
	}
	for i := 0; i < n && c.err == nil; i++ {
		byTask[i] = int64(i)
		if families != nil {
			byTask[i] = int64(families[i])
		}
		c = c.unless(byTask[i] < 0 || byTask[i] >= int64(len(times)), "a family has no set-up times")
	}
	for _, row := range times {
		c = c.matching(len(times), "rows of set-up times", len(row), "columns").unless(hull(row...).Lo < 0, "a set-up time is negative")
	}
	if c.err == nil {
		c.kind, c.numbers = model.Sequence, numbersOf(model.Sequence, byTask, byTask, byTask, byTask, []int64{int64(len(times))}, slices.Concat(times...))
	}
	return c
}

// Period is the times from Start up to, but without, End, in which a resource has some capacity: 0 if it is closed.
type Period struct{ Start, End, Capacity int64 }

// WithCalendar gives a [NoOverlap] or a [Cumulative] another capacity in some periods, which must not overlap. No task
// is interrupted. For a NoOverlap the capacities are 0 or 1; a Cumulative needs a constant as its usual one.
func (c Constraint) WithCalendar(periods ...Period) Constraint {
	c = c.unless(c.calendar != nil || !c.isResource(), "only a NoOverlap or a Cumulative takes a calendar, and only one")
	c.calendar = append([]Period{}, periods...)
	slices.SortFunc(c.calendar, func(a, b Period) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	for i, p := range c.calendar {
		c = c.unless(p.End < p.Start || p.Capacity < 0, "a period ends before it starts, or has a negative capacity")
		c = c.unless(i > 0 && p.Start < c.calendar[i-1].End, "two periods overlap")
		c = c.unless(c.kind != model.Cumulative && p.Capacity > 1, "a NoOverlap has no capacity above 1")
	}
	return c.unless(c.err == nil && c.kind == model.Cumulative && !c.args[0].isConst(), "with a calendar, the capacity must be a constant")
}

func (c *Constraint) isResource() bool {
	return slices.Contains([]model.Kind{model.Cumulative, model.Disjunctive, model.DisjunctiveStrict, model.Sequence}, c.kind)
}

// withBlocks turns a calendar into fixed tasks that take what is missing of the greatest capacity.
func (c Constraint) withBlocks(m *Model) []Constraint {
	tasks, periods := slices.Clone(c.tasks), c.calendar
	c.calendar, c.guards = nil, nil
	if c.kind != model.Cumulative {
		for _, p := range periods {
			if p.Capacity == 0 {
				tasks = append(tasks, NewInterval(p.Start, Minus(p.End, p.Start)))
			}
		}
		if len(tasks) == len(c.tasks) {
			return []Constraint{c}
		} else if c.kind == model.Disjunctive {
			return []Constraint{NoOverlap(tasks...)}
		}
		return []Constraint{c, NoOverlap(tasks...)}
	}
	demands, usual := slices.Clone(c.args[1+2*len(tasks):][:len(tasks)]), c.args[0].offset
	greatest := usual
	for _, p := range periods {
		greatest = max(greatest, p.Capacity)
	}
	block := func(start, end, capacity int64) {
		if start < end && capacity < greatest {
			tasks, demands = append(tasks, NewInterval(start, Minus(end, start))), append(demands, Minus(greatest, capacity))
		}
	}
	var horizon model.Range
	for i := 0; i < len(c.tasks) && greatest > usual; i++ {
		horizon = hull(horizon.Lo, horizon.Hi, m.boundsOf(c.tasks[i].start).Lo, m.boundsOf(c.tasks[i].end).Hi)
	}
	if horizon.Magnitude() > model.Limit {
		return []Constraint{c.unless(true, "a period above the usual capacity needs tasks with bounds")}
	}
	from := horizon.Lo
	for _, p := range periods {
		block(from, p.Start, usual)
		block(p.Start, p.End, p.Capacity)
		from = max(from, p.End)
	}
	block(from, horizon.Hi, usual)
	return []Constraint{Ge(usual, 0), Cumulative(tasks, demands, greatest)}
}

// Alternative says that a task, if it is present, is done in exactly one of some modes, which are optional intervals:
// that one is present, and has the start and the size of the task. If the task is absent, so are they all.
func Alternative(task Interval, modes ...Interval) Constraint {
	modes = slices.Clone(modes)
	return compoundOfTasks("Alternative", append([]Interval{task}, modes...), func(m *Model) []Constraint {
		_, _, present := columns(modes)
		parts := []Constraint{Eq(Sum(present...), task.present)}
		for _, mode := range modes {
			if mode.start != task.start {
				parts = append(parts, m.ifPresent(mode, Eq(mode.start, task.start)))
			}
			if mode.size != task.size {
				parts = append(parts, m.ifPresent(mode, Eq(mode.size, task.size)))
			}
		}
		return parts
	})
}

// Span says that whole lasts from the first start to the last end of the parts that are present, and is present exactly
// if one of them is.
func Span(whole Interval, parts ...Interval) Constraint {
	parts = slices.Clone(parts)
	return compoundOfTasks("Span", append([]Interval{whole}, parts...), func(m *Model) []Constraint {
		starts, _, present := columns(parts)
		list, ends := []Constraint{Le(whole.present, Sum(present...))}, []Int{}
		var isFirst, isLast []Bool
		for _, part := range parts {
			list, ends = append(list, Le(part.present, whole.present)), append(ends, part.end)
		}
		if len(parts) > 0 && !slices.ContainsFunc(present, func(p Int) bool { return !p.isConst() }) {
			return append(list, Eq(whole.start, m.Min(starts...)), Eq(whole.end, m.Max(ends...)))
		}
		for _, part := range parts {
			list = append(list, m.ifPresent(part, Le(whole.start, part.start)), m.ifPresent(part, Le(part.end, whole.end)))
			isFirst = append(isFirst, m.Reify(And(m.presence(part), m.Reify(Le(part.start, whole.start)))))
			isLast = append(isLast, m.Reify(And(m.presence(part), m.Reify(Le(whole.end, part.end)))))
		}
		return append(list, m.ifPresent(whole, Or(isFirst...)), m.ifPresent(whole, Or(isLast...)))
	})
}

func compoundOfTasks(maker string, tasks []Interval, parts func(*Model) []Constraint) Constraint {
	starts, sizes, present := columns(tasks)
	return Constraint{maker: maker, tasks: tasks, args: slices.Concat(starts, sizes, present), parts: parts}
}

func (m *Model) presence(task Interval) Bool {
	if task.present.isConst() {
		return m.boolean(model.True)
	}
	return Bool{task.present.m, task.present.v}
}

func (m *Model) ifPresent(task Interval, c Constraint) Constraint {
	if task.present.isConst() {
		return c
	}
	return c.OnlyIf(m.presence(task))
}

// Event changes the level of a [Reservoir] at some time. To make it optional, let the change be a multiple of a Boolean.
type Event struct{ Time, Change Int }

// Reservoir says that a level, which starts at initial, is always from lo to hi. Events at one time count together.
// Their times and changes need bounds.
func Reservoir(events []Event, initial, lo, hi int64) Constraint {
	c := Constraint{maker: "Reservoir"}
	for _, e := range events {
		c.args = append(c.args, e.Time, e.Change)
	}
	events = slices.Clone(events)
	c.parts = func(m *Model) []Constraint {
		falling := slices.Clone(events)
		for i := range falling {
			falling[i].Change = Times(-1, falling[i].Change)
		}
		return slices.Concat([]Constraint{Le(lo, initial), Le(initial, hi)}, m.riseAtMost(events, initial, hi), m.riseAtMost(falling, lo, initial))
	}
	return c
}

// riseAtMost makes a task of each rise, until the end of time, and of each fall, from the beginning. The level is then
// their load less all the falls. It may rise by as much as from one number to another.
func (m *Model) riseAtMost(events []Event, from, to int64) []Constraint {
	var times model.Range
	var most []Int
	for _, e := range events {
		times = hull(times.Lo, times.Hi, m.boundsOf(e.Time).Lo, m.boundsOf(e.Time).Hi)
		most = append(most, Const(max(0, m.boundsOf(e.Change).Hi)))
	}
	total := Sum(most...)
	if times.Magnitude() > model.Limit || !total.isConst() {
		return []Constraint{And().unless(true, "the times and changes of events need bounds")}
	}
	if from > to || uint64(total.offset) <= uint64(to-from) {
		return nil
	}
	var tasks []Interval
	var demands []Int
	room := []Int{Minus(to, from)}
	for _, e := range events {
		if rise := m.positivePart(e.Change); rise != Const(0) {
			tasks, demands = append(tasks, NewInterval(e.Time, Minus(times.Hi+1, e.Time))), append(demands, rise)
		}
		if fall := m.positivePart(Times(-1, e.Change)); fall != Const(0) {
			tasks, demands, room = append(tasks, NewInterval(times.Lo, Minus(e.Time, times.Lo))), append(demands, fall), append(room, fall)
		}
	}
	return []Constraint{Cumulative(tasks, demands, Sum(room...))}
}

func (m *Model) positivePart(x Int) Int {
	switch r := m.boundsOf(x); {
	case r.Hi <= 0:
		return Const(0)
	case r.Lo >= 0:
		return x
	}
	return m.Max(x, Const(0))
}
