package intvars

import (
	"math"
	"slices"
	"sort"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// Range is the integers from Lo to Hi.
type Range struct{ Lo, Hi int64 }

// A domain up to this wide finds its equality literals by arithmetic; a wider one, by search.
const denseWidth = 1024

// A domain with few values has all its bound literals from the start, unless the store is huge.
const (
	eagerEncodingSize = 64
	maxEagerLiterals  = 1 << 19
)

// noLiteral marks a value that has no equality literal yet. No value needs the constant True.
const noLiteral = clause.True

// integer is what the store knows of an integer beyond its current bounds.
type integer struct {
	lo, hi int64   // as declared
	values *values // nil while the bounds tell all
}

// values tracks the single values of an integer.
type values struct {
	ranges []Range      // the declared domain, if it has holes
	dense  []clause.Lit // by value - lo, with False in the holes; nil for a wide domain
	sparse []valueLit   // by rising value, for a wide domain
}

type valueLit struct {
	value int64
	lit   clause.Lit
}

// equality says that a Boolean variable stands for side = value, on a positive side.
type equality struct {
	value int64
	side  clause.Side
}

func size(ranges []Range) int64 {
	var total int64
	for _, r := range ranges {
		total += r.Hi - r.Lo + 1
	}
	return total
}

func (s *Store) valuesOf(n *integer) *values {
	if n.values == nil {
		n.values = &values{}
		if n.hi-n.lo < denseWidth {
			n.values.dense = make([]clause.Lit, n.hi-n.lo+1)
		}
	}
	return n.values
}

func (v *values) setHoles(n *integer, ranges []Range) {
	v.ranges = slices.Clone(ranges)
	for i := 1; i < len(ranges) && v.dense != nil; i++ {
		for hole := ranges[i-1].Hi + 1; hole < ranges[i].Lo; hole++ {
			v.dense[hole-n.lo] = clause.False
		}
	}
}

func (v *values) search(value int64) int {
	return sort.Search(len(v.sparse), func(i int) bool { return v.sparse[i].value >= value })
}

// searchRanges returns the first range that does not end before a value.
func (v *values) searchRanges(value int64) int {
	return sort.Search(len(v.ranges), func(i int) bool { return v.ranges[i].Hi >= value })
}

// literal returns the literal for a value within the declared bounds: False in a hole, and
// noLiteral if none is made yet.
func (n *integer) literal(value int64) clause.Lit {
	if n.values == nil {
		return noLiteral
	}
	if n.values.dense != nil {
		return n.values.dense[value-n.lo]
	}
	return n.sparseLiteral(value)
}

func (n *integer) sparseLiteral(value int64) clause.Lit {
	v := n.values
	if i := v.search(value); i < len(v.sparse) && v.sparse[i].value == value {
		return v.sparse[i].lit
	}
	if n.next(value) != value {
		return clause.False
	}
	return noLiteral
}

// next returns value, or the end of the declared hole that it lies in.
func (n *integer) next(value int64) int64 {
	if n.values == nil || n.values.ranges == nil || value > n.hi {
		return value
	}
	return max(value, n.values.ranges[n.values.searchRanges(value)].Lo)
}

// previous returns value, or the value before the declared hole that it lies in.
func (n *integer) previous(value int64) int64 {
	if n.values == nil || n.values.ranges == nil || value < n.lo {
		return value
	}
	ranges := n.values.ranges
	return min(value, ranges[sort.Search(len(ranges), func(i int) bool { return ranges[i].Lo > value })-1].Hi)
}

// round is next, for the values of either side.
func (n *integer) round(side clause.Side, value int64) int64 {
	if sides.IsNegative(side) {
		return -n.previous(-value)
	}
	return n.next(value)
}

// firstLeft returns the least value of a side, from the given one on, that is neither a hole nor
// removed. It is above the upper bound if there is none.
func (s *Store) firstLeft(side clause.Side, value int64) int64 {
	n, top := &s.integers[sides.Integer(side)], -s.core.Lower(side.Opposite())
	if value <= top && n.values != nil && n.values.dense == nil {
		return s.firstLeftSparse(side, n.values, value, top)
	}
	for value <= top && s.core.IsFalse(n.literal(sides.Signed(side, value))) {
		value++
	}
	return value
}

// firstLeftSparse walks along the literals and the declared ranges together, so that it searches each only once.
func (s *Store) firstLeftSparse(side clause.Side, v *values, value, top int64) int64 {
	step, at, within := int(sides.Signed(side, 1)), v.search(sides.Signed(side, value)), v.searchRanges(sides.Signed(side, value))
	at, within = min(at, max(0, len(v.sparse)-1)), min(within, len(v.ranges)-1)
	for value <= top {
		if v.ranges != nil {
			one, other := sides.Signed(side, v.ranges[within].Lo), sides.Signed(side, v.ranges[within].Hi)
			if max(one, other) < value {
				within += step
				continue
			}
			value = max(value, min(one, other))
		}
		for 0 <= at && at < len(v.sparse) && sides.Signed(side, v.sparse[at].value) < value {
			at += step
		}
		if at < 0 || at >= len(v.sparse) || sides.Signed(side, v.sparse[at].value) != value || !s.core.IsFalse(v.sparse[at].lit) {
			break
		}
		s.Spend(1)
		value++
	}
	return value
}

// Contains reports whether value is in the domain of x.
func (s *Store) Contains(x Var, value int64) bool {
	if x.ref < 0 {
		return value == s.Min(x) || value == s.Max(x)
	}
	side := sides.Positive(x.side())
	raw, ok := x.unview(value)
	return ok && s.core.Lower(side) <= raw && s.core.Lower(side.Opposite()) <= -raw &&
		!s.core.IsFalse(s.integers[sides.Integer(side)].literal(raw))
}

// Next returns the least value of x above the given one, or math.MaxInt64 if there is none. So a
// domain is visited by: for v := s.Min(x); v <= s.Max(x); v = s.Next(x, v).
func (s *Store) Next(x Var, value int64) int64 {
	switch lo, hi := s.Min(x), s.Max(x); {
	case value >= hi:
		return math.MaxInt64
	case value < lo:
		return lo
	case x.ref < 0:
		return hi
	}
	side, raw := x.AtLeast(value + 1).Bound()
	raw = s.firstLeft(side, raw)
	if raw > -s.core.Lower(side.Opposite()) {
		return math.MaxInt64
	}
	return x.offset + x.scale*raw
}

// Size returns the number of values of x.
func (s *Store) Size(x Var) int64 {
	if s.IsFixed(x) {
		return 1
	}
	if x.ref < 0 {
		return 2
	}
	side := sides.Positive(x.side())
	n, lo, hi := &s.integers[sides.Integer(side)], s.core.Lower(side), -s.core.Lower(side.Opposite())
	count := hi - lo + 1
	if n.values == nil {
		return count
	}
	if n.values.dense != nil {
		s.Spend(int(count / 16))
		for _, l := range n.values.dense[lo-n.lo : hi-n.lo+1] {
			if s.core.IsFalse(l) {
				count--
			}
		}
		return count
	}
	for i := 1; i < len(n.values.ranges); i++ {
		count -= max(0, min(hi, n.values.ranges[i].Lo-1)-max(lo, n.values.ranges[i-1].Hi+1)+1)
	}
	tracked := n.values.sparse[n.values.search(lo):n.values.search(hi+1)]
	s.Spend((len(tracked) + len(n.values.ranges)) / 16) // a search that removes values one by one makes ever more of them
	for _, e := range tracked {
		if s.core.IsFalse(e.lit) {
			count--
		}
	}
	return count
}

// IsSmall reports whether x was declared with so few values that a literal for each is cheap.
// Removing inner values from other variables costs memory with every new value.
func (s *Store) IsSmall(x Var) bool {
	if x.ref < 0 {
		return true
	}
	n := &s.integers[sides.Integer(x.ref)]
	return n.hi-n.lo < denseWidth ||
		n.values != nil && n.values.ranges != nil && len(n.values.ranges) <= denseWidth && size(n.values.ranges) <= denseWidth
}

// Equals returns the literal x = value, and makes it if need be. Away from the root, a literal can be
// made only while x has that value and another.
func (s *Store) Equals(x Var, value int64) clause.Lit {
	if x.ref < 0 {
		switch value {
		case x.offset:
			return x.lit().Not()
		case x.offset + x.scale:
			return x.lit()
		}
		return clause.False
	}
	side := sides.Positive(x.side())
	raw, ok := x.unview(value)
	lo, hi := s.core.RootLower(side), -s.core.RootLower(side.Opposite())
	if s.core.Level() == 0 {
		lo, hi = s.core.Lower(side), -s.core.Lower(side.Opposite())
	}
	if !ok || raw < lo || raw > hi {
		return clause.False
	}
	n := &s.integers[sides.Integer(side)]
	if l := n.literal(raw); l != noLiteral || lo == hi {
		return l
	}
	l := s.newEquality(side, raw, lo, hi)
	if v := s.valuesOf(n); v.dense != nil {
		v.dense[raw-n.lo] = l
	} else {
		at := v.search(raw)
		s.Spend((len(v.sparse) - at) / 16)
		v.sparse = slices.Insert(v.sparse, at, valueLit{raw, l})
	}
	return l
}

// newEquality makes the literal side = value. At either end of the root domain lo..hi, that is a
// bound literal.
func (s *Store) newEquality(side clause.Side, value, lo, hi int64) clause.Lit {
	switch value {
	case lo:
		return s.core.Literal(side.AtLeast(value + 1)).Not()
	case hi:
		return s.core.Literal(side.AtLeast(value))
	}
	v := s.core.NewDerivedVar()
	s.equalityOf = lists.Resize(s.equalityOf, int(v)+1)
	s.equalityOf[v] = int32(len(s.equalities))
	s.equalities = append(s.equalities, equality{value, side})
	return v.Lit()
}

// Toward returns a decision that takes an unfixed x closer to one of its values: the equality if it
// has a literal, and else a bound.
func (s *Store) Toward(x Var, value int64) clause.Atom {
	if equal := s.existingEquals(x, value); equal != noLiteral {
		return equal.Atom()
	}
	if s.Min(x) < value {
		return x.AtLeast(value)
	}
	return x.AtMost(value)
}
