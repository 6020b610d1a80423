package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// restrict removes from x every value outside a set.
func (p *presolver) restrict(x model.Var, set model.Domain) {
	if len(set) == 1 {
		p.within(x, set)
		return
	}
	old := p.m.Domain(x)
	p.spend(len(old) + len(set))
	switch kept := old.Intersect(set); {
	case len(kept) == 0:
		p.failed = true
	case !slices.Equal(kept, old):
		p.m.Restrict(x, kept)
		p.bounds[x.Base()] = p.m.Bounds(x.Base())
		p.touch(x)
	}
}

// Punching one hole copies the domain, so a domain with this many ranges gets no more that way.
const maxPunchedRanges = 64

// exclude removes one value if that is cheap, and returns the truth of x ≠ value afterwards.
func (p *presolver) exclude(x model.Var, value int64) truth {
	switch r := p.of(x); {
	case !p.allows(x, value):
	case value == r.Lo:
		p.atLeast(x, value+1)
	case value == r.Hi:
		p.atMost(x, value-1)
	case len(p.m.Domain(x)) < maxPunchedRanges:
		p.restrict(x, model.Domain{between(r.Lo, value-1), between(value+1, r.Hi)})
	default:
		return undecided
	}
	return entailed
}

// excludeTaken moves the bounds of distinct variables off the values of those that are fixed.
func (p *presolver) excludeTaken(xs []model.Var) {
	p.values.reset()
	for _, x := range xs {
		if p.isFixed(x) {
			p.values.add(p.of(x).Lo)
		}
	}
	if len(p.values.items) == 0 {
		return
	}
	free := p.values.domain().Complement()
	for _, x := range xs {
		if !p.isFixed(x) {
			p.within(x, free)
		}
	}
}

// shareHoles gives x the holes of y, where x = sign·y + offset.
func (p *presolver) shareHoles(x, y model.Var, sign, offset int64) {
	if p.m.HasHoles(y) {
		p.restrict(x, p.m.Domain(y).Map(sign, offset))
	}
}

// lookUp leaves the result and the index of a ConstElement only the values that go together.
func (p *presolver) lookUp(c *model.Constraint) {
	z, index := c.Vars[0], c.Vars[1]
	results := p.m.Domain(z)
	var useful model.Domain
	p.values.reset()
	for _, r := range p.m.Domain(index) {
		r = meet(r, indices(c.K, len(c.Ints)))
		for i := r.Lo; i <= r.Hi; i++ {
			if value := c.Ints[i-c.K]; holds(results, value) {
				p.values.add(value)
				useful = appendValue(useful, i)
			}
		}
	}
	p.restrict(index, useful)
	p.restrict(z, p.values.domain())
}

// supportColumns leaves each variable of a Table the values that it has in the rows still possible.
func (p *presolver) supportColumns(c *model.Constraint) {
	width := len(c.Vars)
	rows := p.ints[:0]
	for start := 0; start+width <= len(c.Ints); start += width {
		rows = append(rows, int64(start))
	}
	for i, x := range c.Vars {
		values := p.m.Domain(x)
		rows = slices.DeleteFunc(rows, func(start int64) bool { return !holds(values, c.Ints[int(start)+i]) })
	}
	for i, x := range c.Vars {
		p.values.reset()
		for _, start := range rows {
			p.values.add(c.Ints[int(start)+i])
		}
		p.restrict(x, p.values.domain())
	}
	p.ints = rows
}

func holds(values model.Domain, value int64) bool {
	if len(values) == 1 {
		return values[0].Contains(value)
	}
	return values.Contains(value)
}

// appendValue adds a value that is no less than any in d.
func appendValue(d model.Domain, value int64) model.Domain {
	if last := len(d) - 1; last >= 0 && value <= d[last].Hi+1 {
		d[last].Hi = value
		return d
	}
	return append(d, exactly(value))
}

// valueSet gathers values into a domain, and reuses its memory.
type valueSet struct {
	items  []int64
	seen   []bool
	ranges model.Domain
}

func (s *valueSet) reset() { s.items = s.items[:0] }

func (s *valueSet) add(value int64) { s.items = append(s.items, value) }

// domain returns the values. It lasts until the next call.
func (s *valueSet) domain() model.Domain {
	s.ranges = s.ranges[:0]
	if len(s.items) == 0 {
		return nil
	}
	lo := slices.Min(s.items)
	width := slices.Max(s.items) - lo + 1
	if width > 8*int64(len(s.items)) {
		slices.Sort(s.items)
		for _, value := range s.items {
			s.ranges = appendValue(s.ranges, value)
		}
		return s.ranges
	}
	s.seen = append(s.seen[:0], make([]bool, width)...)
	for _, value := range s.items {
		s.seen[value-lo] = true
	}
	for i, seen := range s.seen {
		if seen {
			s.ranges = appendValue(s.ranges, lo+int64(i))
		}
	}
	return s.ranges
}
