package model

import (
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
)

// span is a run of a pool.
type span struct{ start, size uint32 }

// pool stores the arguments of all constraints back to back. It keeps one copy of a long run that
// repeats, since thousands of constraints often share a table or an array.
type pool[T Var | int64] struct {
	items  []T
	shared map[uint64]span
}

const minSharedRun = 16

func (p *pool[T]) get(s span) []T { return p.items[s.start : s.start+s.size : s.start+s.size] }

func (p *pool[T]) add(run []T) span {
	s := span{uint32(len(p.items)), uint32(len(run))}
	if len(run) >= minSharedRun {
		var hash uint64
		for _, item := range run {
			hash = (hash+1)*0x9e3779b97f4a7c15 ^ uint64(item)
		}
		if old, ok := p.shared[hash]; ok && slices.Equal(p.get(old), run) {
			return old
		}
		if p.shared == nil {
			p.shared = map[uint64]span{}
		}
		p.shared[hash] = s
	}
	p.items = append(lists.Reserve(p.items, len(run)), run...)
	return s
}

// names stores a text for each index, set in rising order.
type names struct {
	text []byte
	ends []uint32
}

func (n *names) set(index int, name []byte) {
	for len(n.ends) < index {
		n.ends = append(lists.Reserve(n.ends, 1), uint32(len(n.text)))
	}
	n.text = append(lists.Reserve(n.text, len(name)), name...)
	n.ends = append(lists.Reserve(n.ends, 1), uint32(len(n.text)))
}

func (n *names) get(index int) string {
	if index == 0 || index >= len(n.ends) {
		return ""
	}
	return string(n.text[n.ends[index-1]:n.ends[index]])
}

// Clone returns a model that can be narrowed, added to and have constraints replaced without
// changing m. The two share what neither can change.
func (m *Model) Clone() *Model {
	c := *m
	c.bounds, c.traits = slices.Clone(m.bounds), slices.Clone(m.traits)
	c.holed, c.constants, c.labels = maps.Clone(m.holed), maps.Clone(m.constants), maps.Clone(m.labels)
	c.varNames = names{slices.Clip(m.varNames.text), slices.Clip(m.varNames.ends)}
	c.constraints = slices.Clone(m.constraints)
	c.vars = pool[Var]{items: slices.Clip(m.vars.items)}
	c.ints = pool[int64]{items: slices.Clip(m.ints.items)}
	c.Outputs = slices.Clip(m.Outputs)
	return &c
}
