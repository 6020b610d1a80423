package flatzinc

import "github.com/lcgsolve/lcgsolve/internal/model"

type valueKind uint8

const (
	noValue valueKind = iota
	intConst
	boolConst
	intVar
	boolVar
	floatConst
	floatVar
	setConst
	floatSet
	arrayValue
)

// value is what a name or an expression stands for. It holds no pointer, so that millions of them
// cost the garbage collector nothing.
type value struct {
	// n is a constant, the bits of a float, a model.Var, the number of a float variable, or where a set or array starts in its store.
	n    int64
	size int32 // of a set, in ranges, or of an array
	kind valueKind
}

func (v value) isConst() bool  { return v.kind == intConst || v.kind == boolConst }
func (v value) isScalar() bool { return intConst <= v.kind && v.kind <= boolVar }
func (v value) isBool() bool   { return v.kind == boolConst || v.kind == boolVar }

// store holds the content of arrays and sets. It is a stack: what a constraint pushes is popped
// once the constraint is in the model, and what a declaration pushes stays.
type store struct {
	items  []value
	ranges []model.Range
}

type storeMark struct{ items, ranges int }

func (s *store) mark() storeMark { return storeMark{len(s.items), len(s.ranges)} }

func (s *store) release(m storeMark) { s.items, s.ranges = s.items[:m.items], s.ranges[:m.ranges] }

func (s *store) push(v value) { s.items = append(roomForOne(s.items), v) }

// arrayFrom returns the array of the items pushed since there were start of them.
func (s *store) arrayFrom(start int) value {
	return value{int64(start), int32(len(s.items) - start), arrayValue}
}

// setFrom returns the union of the ranges pushed since there were start of them. A single range
// is kept as it is written, since the ends of an empty index range are printed.
func (s *store) setFrom(start int) value {
	if len(s.ranges)-start > 1 {
		s.ranges = s.ranges[:start+len(model.Union(s.ranges[start:]))]
	}
	return value{int64(start), int32(len(s.ranges) - start), setConst}
}

func (s *store) array(v value) []value { return s.items[v.n : v.n+int64(v.size)] }

func (s *store) domain(set value) model.Domain {
	d := s.ranges[set.n : set.n+int64(set.size)]
	if len(d) == 1 && d[0].Lo > d[0].Hi {
		return nil
	}
	return d
}

// roomForOne doubles a full slice, where append would copy a large one far more often.
func roomForOne[T value | symbol](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+16), s...)
}
