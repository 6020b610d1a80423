package load

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/setups"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// sequence adds guard → of two present tasks, one ends a set-up time before the other starts.
func (l *Loader) sequence(guard clause.Lit, c model.Constraint) {
	view := c.Sequence()
	tasks := make([]task, len(view.Starts))
	for i := range tasks {
		tasks[i] = task{Start: l.Var(view.Starts[i]), Duration: l.Var(view.Durations[i]), Demand: intvars.Const(1), Present: l.Lit(view.Present[i])}
		l.imply(guard, tasks[i].Duration.AtLeast(0))
	}
	switch n := len(tasks); {
	case c.Strength == model.Redundant:
	case n*(n-1)/2 > l.shared.orderings.budget():
		l.s.PostIf(guard, setups.Pairs(tasks, view.Setup))
		l.disjunctiveSets(guard, l.usefulTasks(tasks))
	default:
		for i, a := range tasks {
			for j, b := range tasks[:i] {
				longerA, longerB := a, b
				longerA.Duration, longerB.Duration = a.Duration.Plus(view.Setup(i, j)), b.Duration.Plus(view.Setup(j, i))
				l.order(guard, longerA, longerB)
			}
		}
		l.disjunctiveSets(guard, l.usefulTasks(tasks))
	}
	if len(tasks) > 2 && len(tasks) <= maxSetTasks {
		l.s.PostIf(guard, propagators.Occasional(setups.Overload(tasks, view.Setup)))
	}
}
