package load

import (
	"math"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// diffn adds guard → no two boxes overlap. Unless strict, a box with a size of zero is left out.
func (l *Loader) diffn(guard clause.Lit, boxes model.Boxes, strict bool) {
	var xs, ys []task
	for i := range boxes.X {
		x := task{Start: l.Var(boxes.X[i]), Duration: l.Var(boxes.Widths[i])}
		y := task{Start: l.Var(boxes.Y[i]), Duration: l.Var(boxes.Heights[i])}
		if !strict {
			x.Present = l.both(l.nonzero(x.Duration), l.nonzero(y.Duration))
		}
		if !l.s.IsFalse(x.Present) {
			xs, ys = append(xs, x), append(ys, y)
		}
	}
	if pairs, few := l.meetingPairs(xs, l.shared.orderings.budget()); few {
		for _, pair := range pairs {
			i, j := pair[0], pair[1]
			l.separate(guard, xs[i], xs[j], ys[i], ys[j])
		}
	} else {
		l.s.PostIf(guard, propagators.Diffn(xs, ys))
	}
	l.project(guard, xs, ys)
	l.project(guard, ys, xs)
}

func (l *Loader) nonzero(x intvars.Var) clause.Lit {
	if l.s.Min(x) >= 0 {
		return l.presentIf(clause.True, x)
	}
	return l.s.Equals(x, 0).Not()
}

// separate adds guard → two boxes, if both are present, lie apart on some axis.
func (l *Loader) separate(guard clause.Lit, ax, bx, ay, by task) {
	ways := [...][2]task{{ax, bx}, {bx, ax}, {ay, by}, {by, ay}}
	if slices.ContainsFunc(ways[:], func(way [2]task) bool { return l.mustPrecede(way[0], way[1]) }) {
		return
	}
	l.shared.orderings.pairs++
	var lits [len(ways)]clause.Lit
	for i, way := range ways {
		lits[i] = l.precedence(way[0], way[1])
		if lits[i] != clause.False {
			l.atMost(lits[i].Not(), l.overlap(way[0], way[1]).exceeded())
		}
		if i%2 == 1 && l.s.Min(way[0].Duration)+l.s.Min(way[1].Duration) > 0 {
			l.some(lits[i], lits[i-1].Not())
		}
	}
	l.some(guard, append(lits[:], ax.Present.Not(), bx.Present.Not())...)
}

// project adds the cumulative that boxes imply along one axis: those that a line across it cuts
// must fit side by side in the span that they have.
func (l *Loader) project(guard clause.Lit, along, across []task) {
	var tasks []task
	from, to, total := int64(math.MaxInt64), int64(-math.MaxInt64), int64(0)
	for i, t := range along {
		if l.s.Min(t.Duration) >= 0 && l.s.Min(across[i].Duration) >= 0 {
			tasks = append(tasks, task{Start: t.Start, Duration: t.Duration, Demand: across[i].Duration})
			from, to = min(from, l.s.Min(across[i].Start)), max(to, l.latestEnd(across[i]))
			total = checked.Add(total, l.s.Max(across[i].Duration))
		}
	}
	if span := checked.Add(to, -from); len(tasks) > 2 && checked.Add(span, total) <= intvars.Limit {
		l.cumulative(guard, tasks, intvars.Const(span))
	}
}
