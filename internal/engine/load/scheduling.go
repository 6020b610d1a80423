package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

type task = propagators.Task

const (
	// The quadratic propagators are left out beyond these numbers of tasks.
	maxEnergyTasks = 500
	maxSetTasks    = 500
	// A cumulative's tasks that exclude each other also form a disjunctive, if they are this many
	// percent of its tasks.
	minCliquePercent = 50
)

// resource loads a cumulative or a disjunctive.
func (l *Loader) resource(guard clause.Lit, c model.Constraint) {
	view := c.Tasks()
	tasks := make([]task, len(view.Starts))
	for i := range tasks {
		tasks[i] = task{Start: l.Var(view.Starts[i]), Duration: l.Var(view.Durations[i]), Demand: intvars.Const(1), Present: l.Lit(view.Present[i])}
		l.imply(guard, tasks[i].Duration.AtLeast(0))
	}
	for i, demand := range l.Vars(view.Demands) {
		tasks[i].Demand = demand
		l.imply(guard, demand.AtLeast(0))
	}
	switch {
	case c.Kind == model.Cumulative:
		l.cumulative(guard, tasks, l.Var(view.Capacity))
	case c.Strength == model.Redundant:
		l.disjunctiveSets(guard, l.usefulTasks(tasks))
	default:
		l.disjunctive(guard, tasks, c.Kind == model.DisjunctiveStrict)
	}
}

// usefulTasks returns the tasks that may use the resource. A size that is either zero or one other
// value becomes that value, and a condition of presence.
func (l *Loader) usefulTasks(tasks []task) []task {
	var useful []task
	for _, t := range tasks {
		if l.s.IsFalse(t.Present) || l.s.Max(t.Duration) <= 0 || l.s.Max(t.Demand) <= 0 {
			continue
		}
		for _, size := range [...]*intvars.Var{&t.Duration, &t.Demand} {
			if lit, ok := size.Lit(); ok && l.s.Min(*size) <= 0 {
				*size, t.Present = intvars.Const(l.s.Max(*size)), l.both(t.Present, lit)
			}
		}
		useful = append(useful, t)
	}
	return useful
}

// presentIf returns the literal that says a task is present, and a size of it positive.
func (l *Loader) presentIf(present clause.Lit, size intvars.Var) clause.Lit {
	if l.s.Min(size) > 0 {
		return present
	}
	return l.both(present, l.s.Literal(size.AtLeast(1)))
}

// cumulative adds guard → the tasks never demand more than the capacity.
func (l *Loader) cumulative(guard clause.Lit, tasks []task, capacity intvars.Var) {
	l.imply(guard, capacity.AtLeast(0))
	tasks = l.usefulTasks(tasks)
	var total int64
	for _, t := range tasks {
		total = checked.Add(total, l.s.Max(t.Demand))
		if l.s.Max(t.Demand) > l.s.Min(capacity) {
			l.lessEq(l.both(guard, l.presentIf(t.Present, t.Duration)), t.Demand, capacity)
		}
	}
	if total <= l.s.Min(capacity) || len(tasks) <= 1 {
		return
	}
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(l.s.Min(b.Demand), l.s.Min(a.Demand)) })
	exclusive := func(i, j int) bool { return l.s.Min(tasks[i].Demand)+l.s.Min(tasks[j].Demand) > l.s.Max(capacity) }
	clique := 1
	for clique < len(tasks) && l.s.Min(tasks[clique].Demand) > 0 && exclusive(clique-1, clique) {
		clique++
	}
	if clique == len(tasks) {
		l.disjunctive(guard, tasks, false)
		return
	}
	if clique > 2 && 100*clique >= minCliquePercent*len(tasks) {
		l.disjunctive(guard, tasks[:clique], false)
	}
	l.s.PostIf(guard, propagators.Cumulative(tasks, capacity))
	if len(tasks) <= maxEnergyTasks && checked.Mul(checked.Add(total, checked.Abs(l.s.Max(capacity))), l.horizon(tasks)) <= intvars.Limit {
		l.s.PostIf(guard, propagators.Occasional(propagators.Throttled(propagators.CumulativeEnergy(tasks, capacity))))
	}
}

// horizon returns the length of a time span that holds zero and all the tasks.
func (l *Loader) horizon(tasks []task) int64 {
	var from, to int64
	for _, t := range tasks {
		from, to = min(from, l.s.Min(t.Start)), max(to, l.latestEnd(t))
	}
	return checked.Add(to, -from)
}

func (l *Loader) latestEnd(t task) int64 { return l.s.Max(t.Start) + l.s.Max(t.Duration) }
