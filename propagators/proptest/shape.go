package proptest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lcgsolve/lcgsolve/intvars"
)

// base is what lies under the view of a variable.
type base uint8

const (
	dense base = iota
	wide
	wideWithHoles // the holes are declared, where those of a plain wide integer are clauses
	literal
	constant
	numBases
)

// shape is one way to make a variable with some values: as scale·base + offset.
type shape struct {
	values        []int64
	base          base
	scale, offset int64
}

// newShape chooses a shape for some of the sorted values. The first two rounds keep them all.
func newShape(random *rand.Rand, values []int64, round int) shape {
	p := shape{values: values, base: base(round), scale: 1}
	if p.base <= wide {
		return p
	}
	p.base, p.offset = base(random.IntN(int(numBases)+3)%int(numBases)), values[random.IntN(len(values))]
	other := values[random.IntN(len(values))]
	switch {
	case p.base == constant || p.base == literal && other == p.offset:
		p.base, p.values = constant, []int64{p.offset}
	case p.base == literal:
		p.scale, p.values = other-p.offset, []int64{min(p.offset, other), max(p.offset, other)}
	default:
		p.scale = []int64{1, 1, -1, -1, 2, -3}[random.IntN(6)]
		p.values = slices.DeleteFunc(values, func(v int64) bool {
			return v != p.offset && ((v-p.offset)%p.scale != 0 || random.IntN(6) == 0)
		})
	}
	return p
}

func (p shape) make(s *intvars.Store) intvars.Var {
	x := intvars.Const(0)
	switch p.base {
	case dense:
		x = s.NewVarIn(p.ranges()...)
	case wide, wideWithHoles:
		x = newWide(s, p.ranges(), p.base == wideWithHoles)
	case literal:
		x = intvars.FromLit(s.NewBool())
	case constant, numBases:
	}
	return x.Times(p.scale).Plus(p.offset)
}

// ranges returns the domain of the base.
func (p shape) ranges() []intvars.Range {
	values := make([]int64, len(p.values))
	for i, v := range p.values {
		values[i] = (v - p.offset) / p.scale
	}
	slices.Sort(values)
	var ranges []intvars.Range
	for _, v := range values {
		if last := len(ranges) - 1; last >= 0 && ranges[last].Hi == v-1 {
			ranges[last].Hi = v
		} else {
			ranges = append(ranges, intvars.Range{Lo: v, Hi: v})
		}
	}
	return ranges
}

// newWide declares an integer over a huge range, and then narrows it to the given ones.
func newWide(s *intvars.Store, ranges []intvars.Range, declareHoles bool) intvars.Var {
	const margin = 1 << 30
	lo, hi := ranges[0].Lo, ranges[len(ranges)-1].Hi
	declared := []intvars.Range{{}}
	if declareHoles {
		declared = slices.Clone(ranges)
	}
	declared[0].Lo, declared[len(declared)-1].Hi = max(lo-margin, -intvars.Limit), min(hi+margin, intvars.Limit)
	x := s.NewVarIn(declared...)
	s.Require(x.AtLeast(lo))
	s.Require(x.AtMost(hi))
	for i := 1; i < len(ranges) && !declareHoles; i++ {
		s.AddClause(s.Literal(x.AtMost(ranges[i-1].Hi)), s.Literal(x.AtLeast(ranges[i].Lo)))
	}
	return x
}

func (p shape) String() string {
	names := [numBases]string{"dense", "wide", "wide", "literal", "0"}
	return fmt.Sprintf("%d·%s%+d∈%v", p.scale, names[p.base], p.offset, p.values)
}
