package cpmodel

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/lcg"
)

type interval struct {
	lcg.Interval
	conditions []lcg.Bool
}

// interval ties the parts only while it is present. Its size may be negative while it is absent, which
// the constraints of package lcg do not allow.
func (t *translator) interval(index int32, i *schema.Interval) {
	t.require(i.GetStart() != nil && i.GetSize() != nil && i.GetEnd() != nil, "it lacks a start, a size or an end")
	start, size, end := t.affine(i.GetStart()), t.affine(i.GetSize()), t.affine(i.GetEnd())
	t.within(lcg.Minus(lcg.Plus(start, size), end), model.Values(0))
	if t.BoundsOf(size).Lo < 0 {
		t.require(len(t.enforcement) > 0, "its size can be negative")
		t.add(lcg.Ge(size, 0))
		size = t.Max(size, lcg.Const(0))
	}
	task := lcg.NewInterval(start, size)
	switch len(t.enforcement) {
	case 0:
	case 1:
		task = lcg.NewOptionalInterval(start, size, t.enforcement[0])
	default:
		task = lcg.NewOptionalInterval(start, size, t.Reify(lcg.And(t.enforcement...)))
	}
	t.intervals[index] = interval{task, t.enforcement}
}

func (t *translator) intervalAt(index int32) interval {
	i, ok := t.intervals[index]
	t.require(ok, "constraint %d is no interval", index)
	return i
}

func tasksOf(intervals []interval) []lcg.Interval {
	return each(intervals, func(i interval) lcg.Interval { return i.Interval })
}

// maxFlatPairs bounds the pairs of boxes that get a clause of their own.
const maxFlatPairs = 1 << 22

// boxes keeps even a flat box out of the inside of another.
func (t *translator) boxes(xs, ys []interval) {
	if !t.require(len(xs) == len(ys), "it has %d intervals on one axis and %d on the other", len(xs), len(ys)) || t.fault != nil {
		return
	}
	if !slices.ContainsFunc(slices.Concat(xs, ys), func(i interval) bool { return len(i.conditions) > 0 }) {
		t.add(lcg.NoOverlap2DStrict(tasksOf(xs), tasksOf(ys)))
		return
	}
	t.add(lcg.NoOverlap2D(tasksOf(xs), tasksOf(ys)))
	mayBeFlat, pairs := make([]bool, len(xs)), 0
	for i := range xs {
		mayBeFlat[i] = t.BoundsOf(xs[i].Size()).Lo <= 0 || t.BoundsOf(ys[i].Size()).Lo <= 0
		if mayBeFlat[i] {
			pairs += len(xs)
		}
	}
	t.require(pairs <= maxFlatPairs, "it has too many boxes that may be flat beside optional ones")
	precedes := func(a, b interval) lcg.Bool { return t.Reify(lcg.Le(a.End(), b.Start())) }
	for i := 0; i < len(xs) && t.fault == nil; i++ {
		for j := 0; j < len(xs) && mayBeFlat[i]; j++ {
			if j < i || !mayBeFlat[j] {
				apart := lcg.Or(precedes(xs[i], xs[j]), precedes(xs[j], xs[i]), precedes(ys[i], ys[j]), precedes(ys[j], ys[i]))
				t.add(apart.OnlyIf(slices.Concat(xs[i].conditions, ys[i].conditions, xs[j].conditions, ys[j].conditions)...))
			}
		}
	}
}

func (t *translator) cumulative(c *schema.Cumulative) {
	demands := each(c.GetDemands(), t.affine)
	for _, demand := range demands {
		t.require(t.BoundsOf(demand).Lo >= 0, "a demand can be negative")
	}
	t.add(lcg.Cumulative(tasksOf(each(c.GetIntervals(), t.intervalAt)), demands, t.affine(c.GetCapacity())))
}

func (t *translator) reservoir(r *schema.Reservoir) {
	times, changes, active := each(r.GetTimeExprs(), t.expression), each(r.GetLevelChanges(), t.expression), each(r.GetActiveLiterals(), t.literal)
	t.require(len(changes) == len(times) && (len(active) == 0 || len(active) == len(times)), "its events lack a time, a change or a literal")
	t.require(r.GetMinLevel() <= 0 && r.GetMaxLevel() >= 0, "its levels do not include 0, where it starts")
	if t.fault != nil {
		return
	}
	events := make([]lcg.Event, len(times))
	for i := range events {
		events[i] = lcg.Event{Time: times[i], Change: changes[i]}
		if len(active) > 0 {
			if b := t.BoundsOf(active[i].Int()); b.Lo == b.Hi {
				events[i].Change = lcg.Times(b.Lo, changes[i])
			} else {
				events[i].Change = t.Product(changes[i], active[i].Int())
			}
		}
	}
	t.add(lcg.Reservoir(events, 0, max(r.GetMinLevel(), -maxMagnitude+1), min(r.GetMaxLevel(), maxMagnitude-1)))
}
