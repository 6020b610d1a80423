package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Pairs of tasks or boxes get literals up to these numbers, for one constraint and for the model.
const (
	maxOrderedPairs      = 20_000
	maxOrderedPairsInAll = 300_000
)

// orderings records the pairs of tasks that have order literals.
type orderings struct {
	tasks map[task]int32 // numbers them
	done  map[orderedPair]bool
	pairs int                            // of tasks and of boxes
	ends  map[[2]intvars.Var]intvars.Var // by start and duration
}

type orderedPair struct {
	guard         clause.Lit
	first, second int32
}

// add records a pair, and reports whether it is new.
func (o *orderings) add(guard clause.Lit, a, b task) bool {
	if o.done == nil {
		o.tasks, o.done = map[task]int32{}, map[orderedPair]bool{}
	}
	i, j := o.number(a), o.number(b)
	pair := orderedPair{guard, min(i, j), max(i, j)}
	if o.done[pair] {
		return false
	}
	o.done[pair] = true
	o.pairs++
	return true
}

func (o *orderings) number(t task) int32 {
	t.Demand = intvars.Var{}
	n, ok := o.tasks[t]
	if !ok {
		n = int32(len(o.tasks))
		o.tasks[t] = n
	}
	return n
}

func (o *orderings) budget() int { return min(maxOrderedPairs, maxOrderedPairsInAll-o.pairs) }

// disjunctive adds guard → no two tasks overlap. If strict, that includes those of length zero.
func (l *Loader) disjunctive(guard clause.Lit, tasks []task, strict bool) {
	lasting := l.usefulTasks(tasks)
	for i := range lasting {
		lasting[i].Demand = intvars.Const(1)
	}
	if !strict {
		tasks = lasting
	}
	pairs, few := l.meetingPairs(tasks, l.shared.orderings.budget())
	switch {
	case few && len(pairs) == 0:
		return
	case few:
		l.orderPairs(guard, tasks, pairs, strict)
	case strict && slices.ContainsFunc(tasks, func(t task) bool { return l.s.Min(t.Duration) <= 0 }):
		// These are boxes that share one row.
		l.s.PostIf(guard, propagators.Diffn(tasks, slices.Repeat([]task{{Duration: intvars.Const(1)}}, len(tasks))))
		fallthrough
	default:
		l.s.PostIf(guard, propagators.Cumulative(lasting, intvars.Const(1)))
	}
	l.disjunctiveSets(guard, lasting)
}

// disjunctiveSets adds the reasoning about sets of tasks that pairs cannot do.
func (l *Loader) disjunctiveSets(guard clause.Lit, tasks []task) {
	if len(tasks) > 2 && len(tasks) <= maxSetTasks {
		l.s.PostIf(guard, propagators.Occasional(propagators.Throttled(propagators.DisjunctiveSets(tasks))))
	}
}

// meetingPairs returns the pairs of tasks whose windows overlap, unless there are more than limit.
func (l *Loader) meetingPairs(tasks []task, limit int) (pairs [][2]int, few bool) {
	byStart := make([]int, len(tasks))
	for i := range byStart {
		byStart[i] = i
	}
	slices.SortStableFunc(byStart, func(i, j int) int { return cmp.Compare(l.s.Min(tasks[i].Start), l.s.Min(tasks[j].Start)) })
	for k, i := range byStart {
		for _, j := range byStart[k+1:] {
			if l.s.Min(tasks[j].Start) >= l.latestEnd(tasks[i]) {
				break
			}
			pairs = append(pairs, [2]int{i, j})
			if len(pairs) > limit {
				return nil, false
			}
		}
	}
	return pairs, true
}

func (l *Loader) orderPairs(guard clause.Lit, tasks []task, pairs [][2]int, strict bool) {
	if !strict {
		tasks = slices.Clone(tasks)
		for i, t := range tasks {
			tasks[i] = l.withLength(t)
		}
	}
	for _, pair := range pairs {
		l.order(guard, tasks[pair[0]], tasks[pair[1]])
	}
}

// withLength returns a task that counts as absent while its duration is zero.
func (l *Loader) withLength(t task) task {
	t.Present = l.presentIf(t.Present, t.Duration)
	return t
}

// order adds guard → if both tasks are present, one ends before the other starts.
func (l *Loader) order(guard clause.Lit, a, b task) {
	if l.s.IsFalse(a.Present) || l.s.IsFalse(b.Present) || l.mustPrecede(a, b) || l.mustPrecede(b, a) ||
		!l.shared.orderings.add(guard, a, b) {
		return
	}
	if l.s.IsTrue(guard) && l.s.IsTrue(a.Present) && l.s.IsTrue(b.Present) {
		first := l.s.NewBool()
		l.precede(first, a, b)
		l.precede(first.Not(), b, a)
		return
	}
	// Each literal implies the conditions, so that search has no order to choose for an absent task.
	conditions := []clause.Lit{guard, a.Present, b.Present}
	aFirst, bFirst := l.precedence(a, b), l.precedence(b, a)
	l.all(aFirst, conditions)
	l.all(bFirst, conditions)
	l.some(aFirst, bFirst.Not())
	l.some(guard, a.Present.Not(), b.Present.Not(), aFirst, bFirst)
}

func (l *Loader) mustPrecede(a, b task) bool { return l.latestEnd(a) <= l.s.Min(b.Start) }

// precedence returns a literal, for search to branch on, that makes a end before b starts.
func (l *Loader) precedence(a, b task) clause.Lit {
	if l.s.Min(a.Start)+l.s.Min(a.Duration) > l.s.Max(b.Start) {
		return clause.False
	}
	lit := l.s.NewBool()
	l.precede(lit, a, b)
	return lit
}

// precede adds guard → a ends before b starts.
func (l *Loader) precede(guard clause.Lit, a, b task) {
	l.atMost(guard, l.overlap(a, b))
}

// overlap returns the sum that is at most its right side when a ends before b starts.
func (l *Loader) overlap(a, b task) sum {
	lo, hi := l.s.Min(a.Start)+l.s.Min(a.Duration), l.latestEnd(a)
	if l.s.IsFixed(a.Start) || l.s.IsFixed(a.Duration) || l.s.IsFixed(b.Start) || a.Start.Shares(a.Duration) || max(-lo, hi) >= veryWide {
		return l.newSum(0, a.Start, a.Duration, b.Start.Neg())
	}
	// With a variable for the end, each order is an arc of the difference graph, and not a propagator of its own.
	key := [2]intvars.Var{a.Start, a.Duration}
	end, ok := l.shared.orderings.ends[key]
	if !ok {
		end = l.newVar(lo, hi)
		l.equal(clause.True, l.newSum(0, a.Start, a.Duration, end.Neg()), model.BoundsStrength)
		l.lessEq(clause.True, a.Start.Plus(l.s.Min(a.Duration)), end) // so that the graph sees cycles
		if l.shared.orderings.ends == nil {
			l.shared.orderings.ends = map[[2]intvars.Var]intvars.Var{}
		}
		l.shared.orderings.ends[key] = end
	}
	return l.newSum(0, end, b.Start.Neg())
}
