package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Interval is a task in time, or the side of a box in space: it covers the points from its start up
// to, but without, its end. The zero Interval is not valid.
type Interval struct {
	start, size, end Int
	present          Int
}

// NewInterval returns the interval with a start and a size.
func NewInterval[A, B Operand](start A, size B) Interval {
	return Interval{asInt(start), asInt(size), Plus(start, size), Const(1)}
}

// NewOptionalInterval returns an interval that constraints on intervals ignore unless present is true.
// Its start, size and end have values either way.
func NewOptionalInterval[A, B Operand](start A, size B, present Bool) Interval {
	i := NewInterval(start, size)
	i.present = present.Int()
	return i
}

// Start returns the first point of the interval.
func (i Interval) Start() Int { return i.start }

// Size returns the length of the interval.
func (i Interval) Size() Int { return i.size }

// End returns the start plus the size.
func (i Interval) End() Int { return i.end }

func columns(intervals []Interval) (starts, sizes, present []Int) {
	for _, i := range intervals {
		starts, sizes, present = append(starts, i.start), append(sizes, i.size), append(present, i.present)
	}
	return starts, sizes, present
}

// NoOverlap says that no two tasks share a point in time, and that no size is negative. A task of size
// 0 may lie anywhere.
func NoOverlap(tasks ...Interval) Constraint {
	return noOverlap("NoOverlap", model.Disjunctive, tasks)
}

func noOverlap(maker string, kind model.Kind, tasks []Interval) Constraint {
	starts, sizes, present := columns(tasks)
	c := global(maker, kind, starts, sizes, present)
	c.tasks = slices.Clone(tasks)
	return c
}

// NoOverlapStrict is [NoOverlap], except that a task of size 0 may not lie inside another.
func NoOverlapStrict(tasks ...Interval) Constraint {
	return noOverlap("NoOverlapStrict", model.DisjunctiveStrict, tasks)
}

// Cumulative says that at no time do the running tasks demand more than the capacity, and that no size
// or demand is negative.
func Cumulative[D, C Operand](tasks []Interval, demands []D, capacity C) Constraint {
	starts, sizes, present := columns(tasks)
	c := global("Cumulative", model.Cumulative, Ints(capacity), starts, sizes, Ints(demands...), present)
	c.tasks = slices.Clone(tasks)
	return c.matching(len(tasks), "tasks", len(demands), "demands")
}

// NoOverlap2D says that no two boxes share a point, where box i has the sides xs[i] and ys[i]. A box
// with a side that is absent, or of size 0, may lie anywhere.
func NoOverlap2D(xs, ys []Interval) Constraint {
	return boxes("NoOverlap2D", model.DiffnNonstrict, xs, ys)
}

// NoOverlap2DStrict is [NoOverlap2D], except that a flat box may not lie inside another. It takes no
// optional intervals.
func NoOverlap2DStrict(xs, ys []Interval) Constraint {
	c := boxes("NoOverlap2DStrict", model.Diffn, xs, ys)
	return c.unless(slices.ContainsFunc(c.present, func(p Int) bool { return p.m != nil }), "an interval is optional")
}

func boxes(maker string, kind model.Kind, xs, ys []Interval) Constraint {
	starts, sizes, present := columns(slices.Concat(xs, ys))
	c := global(maker, kind, starts, sizes)
	c.present, c.tasks = present, slices.Concat(xs, ys)
	return c.matching(len(xs), "horizontal sides", len(ys), "vertical ones")
}
