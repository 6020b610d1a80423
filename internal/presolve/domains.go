package presolve

import (
	"context"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

const infinity = checked.Infinity

// between returns the range lo..hi.
func between(lo, hi int64) model.Range { return model.Range{Lo: lo, Hi: hi} }

func exactly(n int64) model.Range { return between(max(n, -infinity), max(n, -infinity)) }

func isFinite(n int64) bool { return -infinity < n && n < infinity }

func hull(a, b model.Range) model.Range { return between(min(a.Lo, b.Lo), max(a.Hi, b.Hi)) }

func meet(a, b model.Range) model.Range { return between(max(a.Lo, b.Lo), min(a.Hi, b.Hi)) }

func opposite(r model.Range) model.Range { return between(-r.Hi, -r.Lo) }

// domains holds working bounds for the variables of a model, with ±infinity for a missing one.
// Holes stay in the model. No domain ever becomes empty: failed is set instead.
type domains struct {
	m      *model.Model
	bounds []model.Range
	failed bool
	// update is told of tighter bounds for a variable that is not negated, and may store them.
	update func(v model.Var, r model.Range)
}

func newDomains(m *model.Model) domains {
	d := domains{m: m, bounds: make([]model.Range, m.NumVars())}
	for v := range d.bounds {
		r := m.Bounds(model.Var(v))
		d.bounds[v] = between(max(r.Lo, -infinity), max(r.Hi, -infinity))
		d.failed = d.failed || r.Lo > r.Hi
	}
	return d
}

func (d *domains) of(v model.Var) model.Range {
	r := d.bounds[v.Base()]
	if v.Negated() {
		return between(1-r.Hi, 1-r.Lo)
	}
	return r
}

func (d *domains) isFixed(v model.Var) bool { return d.bounds[v.Base()].Lo == d.bounds[v.Base()].Hi }

func (d *domains) isTrue(b model.Var) bool { return d.of(b).Lo > 0 }

func (d *domains) isFalse(b model.Var) bool { return d.of(b).Hi <= 0 }

func (d *domains) allows(v model.Var, value int64) bool {
	return d.of(v).Contains(value) && (!d.m.HasHoles(v) || d.m.Allows(v, value))
}

// narrow confines v to r. An infinite end, of either sign, says nothing: it may be an overflow.
func (d *domains) narrow(v model.Var, r model.Range) {
	old := d.of(v)
	if r.Lo <= old.Lo || r.Lo == infinity {
		r.Lo = old.Lo
	}
	if r.Hi >= old.Hi || r.Hi <= -infinity {
		r.Hi = old.Hi
	}
	if r == old {
		return
	}
	if r.Lo <= r.Hi && d.m.HasHoles(v) {
		r = hullWithin(d.m.Domain(v), r)
	}
	switch {
	case r.Lo > r.Hi:
		d.failed = true
	case v.Negated():
		d.update(v.Not(), between(1-r.Hi, 1-r.Lo))
	default:
		d.update(v, r)
	}
}

func (d *domains) narrowAll(vars []model.Var, r model.Range) {
	for _, v := range vars {
		d.narrow(v, r)
	}
}

func (d *domains) atLeast(v model.Var, lo int64) { d.narrow(v, between(lo, infinity)) }

func (d *domains) atMost(v model.Var, hi int64) { d.narrow(v, between(-infinity, hi)) }

// hullWithin returns the least and the greatest value of a domain inside r.
func hullWithin(values model.Domain, r model.Range) model.Range {
	first, last := values.Search(r.Lo), values.Search(r.Hi)
	if last == len(values) || values[last].Lo > r.Hi {
		last--
	}
	if first > last {
		return between(1, 0)
	}
	return meet(r, between(values[first].Lo, values[last].Hi))
}

// commit writes the bounds to the model.
func (d *domains) commit() {
	for v, r := range d.bounds {
		d.m.Narrow(model.Var(v), r.Lo, r.Hi)
	}
}

// refute replaces the constraints from first on by one that never holds.
func refute(m *model.Model, first model.ConstraintID) {
	for id := first; int(id) < m.NumConstraints(); id++ {
		m.Drop(id)
	}
	m.Add(model.Constraint{Kind: model.Clause})
}

// pollInterval is the work between two looks at the context.
const pollInterval = 1 << 14

// meter counts work, in arguments looked at, and watches the context.
type meter struct {
	ctx            context.Context
	work, nextPoll int64
	err            error
}

// spend adds work, and reports whether to go on.
func (t *meter) spend(work int) bool {
	t.work += int64(work)
	if t.work >= t.nextPoll {
		t.nextPoll, t.err = t.work+pollInterval, t.ctx.Err()
	}
	return t.err == nil
}

func sizeOf(c *model.Constraint) int { return 1 + len(c.Vars) + len(c.Ints) }
