package propagators

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Task uses Demand units of a resource from Start up to, but not including, Start + Duration. It
// does so only if Present is true, as the zero literal is.
type Task struct {
	Start, Duration, Demand intvars.Var
	Present                 clause.Lit
}

// taskID is the position of a task in its constraint.
type taskID int32

const noTask taskID = -1

// watchTagged wakes the propagator that is being attached whenever more is known of the task's use.
func (t *Task) watchTagged(s *intvars.Store, id taskID) {
	s.WatchTagged(t.Start, intvars.BoundsChange, intvars.Tag(id))
	for _, x := range [...]intvars.Var{t.Duration, t.Demand, intvars.FromLit(t.Present)} {
		s.WatchTagged(x, intvars.MinRises, intvars.Tag(id))
	}
}

// direction is the way that time runs. A rule that raises starts lowers ends when run backwards.
type direction int64

const (
	forwards direction = iota
	backwards
)

// start returns where the first length units of the task begin, as seen in a direction.
func (t *Task) start(d direction, length int64) intvars.Var {
	if d == backwards {
		return t.Start.Neg().Plus(-length)
	}
	return t.Start
}

// timedTask is a task at one of its times.
type timedTask struct {
	time int64
	task taskID
}

func tasksInOrder(n int) []timedTask {
	order := make([]timedTask, n)
	for i := range order {
		order[i].task = taskID(i)
	}
	return order
}

// sortByTime is linear when the order has changed little since the last run, and never quadratic.
func sortByTime(order []timedTask) {
	moves := 16 * len(order)
	for i := 1; i < len(order); i++ {
		next, j := order[i], i
		for ; j > 0 && order[j-1].time > next.time; j-- {
			order[j] = order[j-1]
		}
		order[j] = next
		moves -= i - j
		if moves < 0 {
			slices.SortFunc(order, func(a, b timedTask) int {
				return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.task, b.task))
			})
			return
		}
	}
}
