package model

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
)

// Range is the integers from Lo to Hi. It is empty if Lo > Hi.
type Range struct{ Lo, Hi int64 }

// Contains reports whether value lies in r.
func (r Range) Contains(value int64) bool { return r.Lo <= value && value <= r.Hi }

// Domain is a set of integers: sorted, non-empty ranges with a gap between any two.
type Domain []Range

// Interval returns the domain lo..hi.
func Interval(lo, hi int64) Domain {
	if lo > hi {
		return nil
	}
	return Domain{{lo, hi}}
}

// Values returns the domain that holds the given values.
func Values(values ...int64) Domain {
	ranges := make([]Range, len(values))
	for i, v := range values {
		ranges[i] = Range{v, v}
	}
	return Union(ranges)
}

// Union returns the domain that covers the ranges, reusing their memory.
func Union(ranges []Range) Domain {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	d := Domain(ranges[:0])
	for _, r := range ranges {
		switch last := len(d) - 1; {
		case r.Lo > r.Hi:
		case last >= 0 && (d[last].Hi == math.MaxInt64 || r.Lo <= d[last].Hi+1):
			d[last].Hi = max(d[last].Hi, r.Hi)
		default:
			d = append(d, r)
		}
	}
	return d
}

// Hull returns the smallest range around d.
func (d Domain) Hull() Range {
	if len(d) == 0 {
		return Range{1, 0}
	}
	return Range{d[0].Lo, d[len(d)-1].Hi}
}

// Search returns the index of the first range that ends at or after value.
func (d Domain) Search(value int64) int {
	return sort.Search(len(d), func(i int) bool { return d[i].Hi >= value })
}

// Contains reports whether value is in d.
func (d Domain) Contains(value int64) bool {
	i := d.Search(value)
	return i < len(d) && d[i].Lo <= value
}

// Size returns the number of values, or math.MaxInt64 if there are more.
func (d Domain) Size() int64 {
	var size uint64
	for _, r := range d {
		width := uint64(r.Hi) - uint64(r.Lo)
		if width >= math.MaxInt64-size {
			return math.MaxInt64
		}
		size += width + 1
	}
	return int64(size)
}

// Intersect returns the values that are in both domains.
func (d Domain) Intersect(e Domain) Domain {
	var both Domain
	for len(d) > 0 && len(e) > 0 {
		if r := (Range{max(d[0].Lo, e[0].Lo), min(d[0].Hi, e[0].Hi)}); r.Lo <= r.Hi {
			both = append(both, r)
		}
		if d[0].Hi < e[0].Hi {
			d = d[1:]
		} else {
			e = e[1:]
		}
	}
	return both
}

// Complement returns the 64-bit integers that are not in d.
func (d Domain) Complement() Domain {
	var rest Domain
	next := NoMin
	for _, r := range d {
		if r.Lo > next {
			rest = append(rest, Range{next, r.Lo - 1})
		}
		if r.Hi == NoMax {
			return rest
		}
		next = r.Hi + 1
	}
	return append(rest, Range{next, NoMax})
}

// Map returns the values sign·v + offset, for a sign of 1 or -1. They must fit in 64 bits.
func (d Domain) Map(sign, offset int64) Domain {
	mapped := make(Domain, len(d))
	for i, r := range d {
		if sign > 0 {
			mapped[i] = Range{r.Lo + offset, r.Hi + offset}
		} else {
			mapped[len(d)-1-i] = Range{offset - r.Hi, offset - r.Lo}
		}
	}
	return mapped
}

// Flatten returns the ends of the ranges in order, as the In constraint holds them.
func (d Domain) Flatten() []int64 {
	ends := make([]int64, 0, 2*len(d))
	for _, r := range d {
		ends = append(ends, r.Lo, r.Hi)
	}
	return ends
}

// Unflatten is the inverse of Domain.Flatten.
func Unflatten(ends []int64) Domain {
	d := make(Domain, len(ends)/2)
	for i := range d {
		d[i] = Range{ends[2*i], ends[2*i+1]}
	}
	return d
}

// Magnitude returns the greatest absolute value in r.
func (r Range) Magnitude() int64 { return max(checked.Abs(r.Lo), checked.Abs(r.Hi)) }

// FloatMagnitude is Magnitude, and infinite for a range that lacks a bound.
func (r Range) FloatMagnitude() float64 {
	if r.Magnitude() > Limit {
		return math.Inf(1)
	}
	return float64(r.Magnitude())
}
