package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// infer narrows bounds by one constraint. It is safe with infinite and huge numbers.
func (d *domains) infer(c *model.Constraint) {
	switch {
	case c.Reify == model.Always || d.isTrue(c.Guard):
		d.inferFromBody(c)
	case c.Reify == model.If || !d.isFalse(c.Guard):
	case c.Kind == model.LinearLE:
		d.sumAtMost(c, -1, checked.Add(^c.K, 0))
	case c.Kind == model.LinearNE:
		d.sumEquals(c)
	case c.Kind == model.In:
		d.within(c.Vars[0], model.Unflatten(c.Ints).Complement())
	}
}

func (d *domains) inferFromBody(c *model.Constraint) {
	vars := c.Vars
	switch c.Kind {
	case model.LinearLE:
		d.sumAtMost(c, 1, c.K)
	case model.LinearEQ:
		d.sumEquals(c)
	case model.In:
		d.within(vars[0], model.Unflatten(c.Ints))
	case model.Abs:
		d.absolute(vars[0], vars[1])
	case model.Times:
		d.product(vars[0], vars[1], vars[2])
	case model.Div:
		d.quotient(vars[0], vars[1], vars[2])
	case model.Mod:
		limit := checked.Add(d.of(vars[2]).Magnitude(), -1)
		d.narrow(vars[0], meet(hull(d.of(vars[1]), between(0, 0)), between(-limit, limit)))
	case model.Pow:
		d.narrow(vars[0], powerRange(d.of(vars[1]), d.of(vars[2])))
	case model.Maximum, model.Minimum:
		d.extreme(vars[0], vars[1:], c.Kind == model.Maximum)
	case model.ArgMax, model.ArgMin:
		d.narrow(vars[0], indices(c.K, len(vars)-1))
	case model.Element:
		d.element(vars[0], vars[1], c.K, len(vars)-2, func(i int) model.Range { return d.of(vars[2+i]) })
	case model.ConstElement:
		d.element(vars[0], vars[1], c.K, len(c.Ints), func(i int) model.Range { return exactly(c.Ints[i]) })
	case model.Element2D:
		d.element2D(c)
	default:
		d.inferFromGlobal(c)
	}
}

func (d *domains) inferFromGlobal(c *model.Constraint) {
	vars, n := c.Vars, len(c.Vars)
	switch c.Kind {
	case model.Inverse:
		v := c.Inversion()
		d.narrowAll(v.F, indices(v.FirstG, len(v.G)))
		d.narrowAll(v.G, indices(v.FirstF, len(v.F)))
	case model.Circuit, model.Subcircuit:
		d.narrowAll(vars, indices(c.K, n))
	case model.Cumulative:
		d.cumulative(c.Tasks())
	case model.Disjunctive, model.DisjunctiveStrict:
		d.narrowAll(c.Tasks().Durations, between(0, infinity))
	case model.Table:
		d.columnBounds(vars, c.Ints, n, func(row []int64, i int) (model.Range, bool) { return exactly(row[i]), true })
	case model.Regular:
		a := c.Automaton()
		d.narrowAll(vars, indices(a.FirstSymbol, int(a.Symbols)))
	case model.MDD:
		if slices.ContainsFunc(vars, func(v model.Var) bool { return d.of(v).Magnitude() > model.Limit }) {
			d.columnBounds(vars, c.Ints, 5, func(e []int64, i int) (model.Range, bool) { return between(e[3], e[4]), e[0] == int64(i) })
		}
	case model.BinPacking:
		v := c.Packing()
		d.narrowAll(v.Bins, indices(v.First, len(v.Loads)))
		d.narrowAll(v.Loads, between(0, totalWeight(v.Weights)))
	case model.Count:
		d.narrow(vars[0], between(0, int64(n-2)))
	case model.NValue:
		d.narrow(vars[0], between(int64(min(n-1, 1)), int64(n-1)))
	case model.GlobalCardinality:
		v := c.Cardinality()
		d.narrowAll(v.Counts, between(0, int64(len(v.Items))))
	default: // it is always right to infer nothing
	}
}

// indices returns the n integers from first on.
func indices(first int64, n int) model.Range { return between(first, checked.Add(first, int64(n-1))) }

func (d *domains) within(x model.Var, values model.Domain) {
	d.narrow(x, hullWithin(values, d.of(x)))
}

func (d *domains) sumEquals(c *model.Constraint) {
	d.sumAtMost(c, 1, c.K)
	d.sumAtMost(c, -1, checked.Mul(-1, c.K))
}

// least returns the least value of a·x, which is infinite if it is unknown or too large.
func (d *domains) least(a int64, x model.Var) int64 {
	if a < 0 {
		return checked.Mul(a, d.of(x).Hi)
	}
	return checked.Mul(a, d.of(x).Lo)
}

// sumAtMost narrows by sign·Σ ≤ k. If one term has no least value, only that term gains a bound.
func (d *domains) sumAtMost(c *model.Constraint, sign, k int64) {
	slack, open := k, -1
	for i, x := range c.Vars {
		switch least := d.least(sign*c.Ints[i], x); {
		case !isFinite(c.Ints[i]) || !isFinite(least) && open >= 0:
			return
		case isFinite(least):
			slack = checked.Add(slack, -least)
		default:
			open = i
		}
	}
	switch {
	case !isFinite(slack):
	case open >= 0:
		d.termAtMost(sign*c.Ints[open], c.Vars[open], slack)
	case slack < 0:
		d.failed = true
	default:
		// A variable that occurs twice may have a greater least value by now, which only weakens this.
		for i, x := range c.Vars {
			a := sign * c.Ints[i]
			if r := d.of(x); checked.Mul(checked.Abs(a), checked.Add(r.Hi, -r.Lo)) > slack {
				d.termAtMost(a, x, checked.Add(slack, d.least(a, x)))
			}
		}
	}
}

func (d *domains) termAtMost(a int64, x model.Var, k int64) {
	switch {
	case !isFinite(k):
	case a > 0:
		d.atMost(x, checked.FloorDiv(k, a))
	case a < 0:
		d.atLeast(x, checked.CeilDiv(k, a))
	}
}

// leastMagnitude returns the least |x| in r.
func leastMagnitude(r model.Range) int64 { return max(r.Lo, -r.Hi, 0) }

func (d *domains) absolute(z, x model.Var) {
	d.narrow(z, between(leastMagnitude(d.of(x)), d.of(x).Magnitude()))
	d.narrow(x, between(-d.of(z).Hi, d.of(z).Hi))
}

func (d *domains) product(z, x, y model.Var) {
	a, b := d.of(x), d.of(y)
	p, q, r, s := checked.Mul(a.Lo, b.Lo), checked.Mul(a.Lo, b.Hi), checked.Mul(a.Hi, b.Lo), checked.Mul(a.Hi, b.Hi)
	d.narrow(z, between(min(p, q, r, s), max(p, q, r, s)))
	if x == y {
		d.atLeast(z, 0)
		d.magnitudeAtMost(x, squareRoot(d.of(z).Hi))
	}
	d.factor(z, x, y)
	d.factor(z, y, x)
}

// squareRoot rounds down, and keeps infinity.
func squareRoot(n int64) int64 {
	if n <= 0 || n == infinity {
		return n
	}
	root := n
	for next := (n + 1) / 2; next < root; next = (root + n/root) / 2 {
		root = next
	}
	return root
}

func (d *domains) magnitudeAtMost(x model.Var, limit int64) { d.narrow(x, between(-limit, limit)) }

// factor bounds x in z = x·y, unless y can be 0.
func (d *domains) factor(z, x, y model.Var) {
	size, divisor := d.of(z).Magnitude(), leastMagnitude(d.of(y))
	if isFinite(size) && (divisor > 0 || !d.of(z).Contains(0)) {
		d.magnitudeAtMost(x, size/max(divisor, 1))
	}
}

func (d *domains) quotient(z, x, y model.Var) {
	dividend, divisor := d.of(x), d.of(y)
	r := hull(dividend, between(0, 0))
	if least := max(leastMagnitude(divisor), 1); isFinite(r.Magnitude()) {
		r = between(r.Lo/least, r.Hi/least)
	}
	switch {
	case divisor.Hi <= 0:
		r = opposite(r)
	case divisor.Lo < 0:
		r = hull(r, opposite(r))
	}
	d.narrow(z, r)
	d.magnitudeAtMost(x, checked.Mul(checked.Add(d.of(z).Magnitude(), 1), divisor.Magnitude()))
}

func powerRange(base, exponent model.Range) model.Range {
	most := int64(1)
	for range min(exponent.Hi, 64) {
		most = checked.Mul(most, max(base.Magnitude(), 1))
	}
	if base.Lo >= 0 {
		return between(0, most)
	}
	return between(-most, most)
}

func (d *domains) extreme(z model.Var, xs []model.Var, greatest bool) {
	if len(xs) == 0 {
		d.failed = true
		return
	}
	r := d.of(xs[0])
	for _, x := range xs {
		if s := d.of(x); greatest {
			r = between(max(r.Lo, s.Lo), max(r.Hi, s.Hi))
		} else {
			r = between(min(r.Lo, s.Lo), min(r.Hi, s.Hi))
		}
	}
	d.narrow(z, r)
	if greatest {
		d.narrowAll(xs, between(-infinity, d.of(z).Hi))
	} else {
		d.narrowAll(xs, between(d.of(z).Lo, infinity))
	}
}

// element narrows by z = cell(index - first), for n cells.
func (d *domains) element(z, index model.Var, first int64, n int, cell func(int) model.Range) {
	if checked.Abs(first) > model.Limit {
		return
	}
	tried, result := meet(d.of(index), indices(first, n)), d.of(z)
	values, useful := between(infinity, -infinity), between(infinity, -infinity)
	for i := tried.Lo; i <= tried.Hi; i++ {
		if r := meet(cell(int(i-first)), result); r.Lo <= r.Hi {
			values, useful = hull(values, r), hull(useful, between(i, i))
		}
	}
	d.failed = d.failed || useful.Lo > useful.Hi
	d.narrow(index, useful)
	d.narrow(z, values)
}

func (d *domains) element2D(c *model.Constraint) {
	cells, width := c.Vars[3:], c.Ints[2]
	if width <= 0 || width > int64(len(cells)) {
		d.failed = true
		return
	}
	d.narrow(c.Vars[1], indices(c.Ints[0], len(cells)/int(width)))
	d.narrow(c.Vars[2], indices(c.Ints[1], int(width)))
	values := d.of(cells[0])
	for _, x := range cells {
		values = hull(values, d.of(x))
	}
	d.narrow(c.Vars[0], values)
}

func (d *domains) cumulative(t model.Tasks) {
	capacity, durations, demands, present := t.Capacity, t.Durations, t.Demands, t.Present
	d.atLeast(capacity, 0)
	d.narrowAll(durations, between(0, infinity))
	d.narrowAll(demands, between(0, infinity))
	for i, demand := range demands {
		if d.isTrue(present[i]) && d.of(durations[i]).Lo > 0 {
			d.atMost(demand, d.of(capacity).Hi)
			d.atLeast(capacity, d.of(demand).Lo)
		}
	}
}

// columnBounds confines each variable to the hull of what the rows of a list offer it.
func (d *domains) columnBounds(vars []model.Var, list []int64, width int, offer func(row []int64, i int) (model.Range, bool)) {
	for i, x := range vars {
		values := between(infinity, -infinity)
		for row := range slices.Chunk(list, width) {
			if r, ok := offer(row, i); ok {
				values = hull(values, r)
			}
		}
		d.failed = d.failed || values.Lo > values.Hi
		d.narrow(x, values)
	}
}
