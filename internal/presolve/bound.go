// Package presolve rewrites a model before an engine sees it. Bound makes a model fit the engine's
// integers, and Run makes it smaller and tighter. Both work in place and keep the numbers of the
// variables. Run is a list of passes, and returns the postsolve steps that undo them.
package presolve

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Bound gives every variable bounds and rules out overflow, or returns an *OverflowError or the
// context's error, after which m is of no use. It leaves alone the variables before firstVar and the
// constraints before firstConstraint, which an earlier call has bounded.
//
// A variable that lacks a bound takes the one that its constraints imply. If there is none, Bound
// assumes a range and lists the variable in assumed: m may then have lost solutions.
func Bound(ctx context.Context, m *model.Model, firstVar model.Var, firstConstraint model.ConstraintID) (assumed []model.Var, err error) {
	b := &bounder{domains: newDomains(m), meter: meter{ctx: ctx}, firstVar: firstVar, firstConstraint: firstConstraint}
	b.update = b.store
	// The steps grow dearer, and most models need none.
	for _, step := range []func(){b.deriveMissing, b.deriveAll, b.assumeRanges} {
		if b.failed || b.overflow() == nil {
			return b.finish(nil)
		}
		step()
	}
	if b.failed {
		return b.finish(nil)
	}
	return b.finish(b.overflow())
}

// bounder propagates bounds until they stop shrinking fast.
type bounder struct {
	domains
	meter
	firstVar        model.Var
	firstConstraint model.ConstraintID

	// movable says which bounds of each variable may change.
	movable []sides
	// active lists the constraints on variables with such a bound, and size is their total size.
	active []model.ConstraintID
	size   int64
	uses   lists.Lists[model.Var, model.ConstraintID]
	queue  []model.ConstraintID
	queued []bool

	assumed []model.Var
}

// sides is a set of directions, or of the bounds that lie that way.
type sides uint8

const (
	below sides = 1 << iota
	above
	// pinned marks an assumed range, which stays as it is so that it is the documented one.
	pinned
	bothSides = below | above
)

// openSides returns the ends of r that are missing.
func openSides(r model.Range) (s sides) {
	if r.Lo == -infinity {
		s |= below
	}
	if r.Hi == infinity {
		s |= above
	}
	return s
}

func (b *bounder) finish(overflow *OverflowError) ([]model.Var, error) {
	switch {
	case b.err != nil:
		return nil, b.err
	case overflow != nil:
		return nil, overflow
	case b.failed:
		refute(b.m, b.firstConstraint)
		for v := b.firstVar; int(v) < len(b.bounds); v++ {
			if b.m.Bounds(v).Magnitude() > model.Limit {
				b.m.Restrict(v, nil)
			}
		}
	case b.movable != nil:
		b.commit()
	}
	return b.assumed, nil
}

// overflow returns the first thing that does not fit. It returns nil once the context has ended.
func (b *bounder) overflow() *OverflowError {
	for v := b.firstVar; int(v) < len(b.bounds) && b.err == nil; v++ {
		if b.bounds[v].Magnitude() > model.Limit {
			return b.blame(v)
		}
	}
	for id := b.firstConstraint; int(id) < b.m.NumConstraints(); id++ {
		if b.m.Kind(id).Is(model.OnBooleans) {
			continue
		}
		c := b.m.Constraint(id)
		if !b.spend(sizeOf(&c)) {
			break
		}
		if !b.fits(&c) {
			return b.errorAt(id)
		}
	}
	return nil
}

func (b *bounder) errorAt(id model.ConstraintID) *OverflowError {
	c := b.m.Constraint(id)
	return &OverflowError{Constraint: id, Kind: c.Kind, Line: c.Line, Label: b.m.Label(id)}
}

// blame names the constraint that made v too large, or v itself if it was declared so.
func (b *bounder) blame(v model.Var) *OverflowError {
	if r := b.m.Bounds(v); b.movable != nil && (r.Lo == model.NoMin || r.Hi == model.NoMax) {
		for _, id := range b.uses.Get(v) {
			if c := b.m.Constraint(id); !b.fits(&c) {
				return b.errorAt(id)
			}
		}
	}
	return &OverflowError{Constraint: model.NoConstraint, Label: b.m.Name(v), Var: v}
}

// deriveMissing looks only at the constraints on variables that lack a bound.
func (b *bounder) deriveMissing() {
	b.watch(openSides)
	b.propagateAll()
}

// deriveAll also tightens declared bounds, and then makes the numbers in sums smaller.
func (b *bounder) deriveAll() {
	b.watch(func(model.Range) sides { return bothSides })
	b.propagateAll()
	if b.shrinkSums() {
		b.watch(func(model.Range) sides { return bothSides })
		b.propagateAll()
	}
}

// shrinkSums rewrites the sums that do not fit, and reports whether there were any.
func (b *bounder) shrinkSums() (found bool) {
	for id := b.firstConstraint; int(id) < b.m.NumConstraints() && !b.failed; id++ {
		c := b.m.Constraint(id)
		if !b.spend(sizeOf(&c)) {
			break
		}
		if !c.Kind.Is(model.Linear) || b.fits(&c) {
			continue
		}
		if small, ok := b.shrink(c); ok {
			b.m.Replace(id, small)
			found = true
		}
	}
	return found
}

// watch chooses the bounds that may change, and indexes the constraints on them.
func (b *bounder) watch(choose func(model.Range) sides) {
	b.movable, b.queued = make([]sides, len(b.bounds)), make([]bool, b.m.NumConstraints())
	b.active, b.queue, b.size = nil, nil, 0
	b.uses = lists.Lists[model.Var, model.ConstraintID]{}
	b.uses.Extend(len(b.bounds))
	for v := b.firstVar; int(v) < len(b.bounds); v++ {
		if !b.isFixed(v) {
			b.movable[v] = choose(b.bounds[v])
		}
	}
	for id := b.firstConstraint; int(id) < b.m.NumConstraints() && b.spend(1); id++ {
		if b.m.Kind(id).Is(model.OnBooleans) {
			continue
		}
		c, isActive := b.m.Constraint(id), false
		for _, v := range c.Vars {
			if b.movable[v.Base()] != 0 {
				b.uses.Push(v.Base(), id)
				isActive = true
			}
		}
		if isActive {
			b.active, b.size = append(b.active, id), b.size+int64(sizeOf(&c))
		}
	}
}

// store takes the movable part of new bounds. Only a large gain wakes constraints, so that bounds
// do not chase each other round a cycle.
func (b *bounder) store(v model.Var, r model.Range) {
	if b.movable[v]&pinned != 0 {
		return
	}
	old := b.bounds[v]
	if b.movable[v]&below == 0 {
		r.Lo = old.Lo
	}
	if b.movable[v]&above == 0 {
		r.Hi = old.Hi
	}
	b.bounds[v] = r
	if size := old.Magnitude(); openSides(r) != openSides(old) || r.Magnitude() < size-size/8 {
		for _, id := range b.uses.Get(v) {
			b.wake(id)
		}
	}
}

func (b *bounder) wake(id model.ConstraintID) {
	if !b.queued[id] {
		b.queued[id], b.queue = true, append(b.queue, id)
	}
}

// deadline returns the amount of work at which a propagation that starts now gives up.
func (b *bounder) deadline() int64 { return b.work + 1<<20 + 16*b.size }

func (b *bounder) propagateAll() {
	for _, id := range b.active {
		b.wake(id)
	}
	b.propagate(b.deadline())
}

func (b *bounder) propagate(deadline int64) {
	for len(b.queue) > 0 && b.work < deadline && b.err == nil {
		id := b.queue[0]
		b.queue, b.queued[id] = b.queue[1:], false
		c := b.m.Constraint(id)
		b.infer(&c)
		b.spend(sizeOf(&c))
	}
}
