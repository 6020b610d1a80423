package symmetry

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/structure"
)

type vertex int32

// graph has coloured vertices, and labelled edges that are listed at both ends.
type graph struct {
	colours []int32
	edges   [][]edge
}

type edge struct {
	to    vertex
	label int64
}

// hash is never 0, and small enough to add up without wrapping.
func (e edge) hash() uint64 { return (uint64(e.label)*0x9e3779b97f4a7c15+0x632be59bd9b4e019)>>28 + 1 }

// drawing is the graph of a model, whose symmetries are some of the model's. The first vertices are the variables.
// A variable whose values are only names has edges to vertices for those, so that they can be exchanged too.
type drawing struct {
	graph
	*structure.Structure
	names     families
	palette   map[colour]int32
	constants map[int64]vertex
	runs      map[run]int64
	lists     map[string]int64
	values    map[value]vertex
	valueAt   map[vertex]int64
}

type colour struct {
	role    role
	kind    model.Kind
	reify   model.Reification
	lo, hi  int64
	details string
}

type role uint8

const (
	unused role = iota
	number
	objective
	named
	valueName
	constraint
	port
)

// value is one of a family.
type value struct {
	family model.Var
	value  int64
}

// The labels of edges, but for those that are weights or positions.
const (
	toGuard int64 = 1<<62 + 2*iota
	toValue
	toPort
	toMember
	toResult
)

func draw(o *structure.Structure) *drawing {
	d := &drawing{Structure: o, names: findFamilies(o), palette: map[colour]int32{}, constants: map[int64]vertex{}, values: map[value]vertex{}, valueAt: map[vertex]int64{}}
	d.runs, d.lists = map[run]int64{}, map[string]int64{}
	m := o.Model
	for v := range model.Var(m.NumVars()) {
		c := colour{role: number, lo: m.Bounds(v).Lo, hi: m.Bounds(v).Hi}
		switch {
		case !o.IsOpen(v) || o.Graph().Degree(v) == 0:
			c = colour{role: unused, lo: int64(v)}
		case v == m.Objective.Base() && m.Sense != model.Satisfy:
			c.role = objective
		case d.names.has(v):
			c = colour{role: named}
		case m.HasHoles(v):
			c.details = spell(m.Domain(v).Flatten())
		}
		d.add(c)
	}
	for v := range model.Var(m.NumVars()) {
		for x := m.Bounds(v).Lo; d.names.has(v) && x <= m.Bounds(v).Hi; x++ {
			if m.Allows(v, x) {
				d.link(vertex(v), d.valueOf(v, x), toValue)
			}
		}
	}
	for _, c := range o.Constraints {
		if c.Strength != model.Redundant {
			d.drawConstraint(c)
		}
	}
	for _, edges := range d.edges {
		slices.SortFunc(edges, compareEdges)
	}
	return d
}

func (d *drawing) add(c colour) vertex {
	if _, ok := d.palette[c]; !ok {
		d.palette[c] = int32(len(d.palette))
	}
	d.colours, d.edges = append(d.colours, d.palette[c]), append(d.edges, nil)
	return vertex(len(d.colours) - 1)
}

// run is where a list of constants is stored. The model stores a long one once, however often it is used.
type run struct {
	first *int64
	size  int
}

// numberOf is the same for equal lists, and differs between others.
func (d *drawing) numberOf(ints []int64) int64 {
	if len(ints) == 0 {
		return 0
	}
	key := run{&ints[0], len(ints)}
	if d.runs[key] == 0 {
		text := spell(ints)
		d.lists[text] = cmp.Or(d.lists[text], int64(len(d.lists)+1))
		d.runs[key] = d.lists[text]
	}
	return d.runs[key]
}

func spell(ints []int64) string {
	var text []byte
	for _, n := range ints {
		text = binary.AppendVarint(text, n)
	}
	return string(text)
}

func (d *drawing) link(a, b vertex, label int64) {
	d.edges[a], d.edges[b] = append(d.edges[a], edge{b, label}), append(d.edges[b], edge{a, label})
}

// linkVar makes an even label odd for a negation.
func (d *drawing) linkVar(from vertex, v model.Var, label int64) {
	switch {
	case !d.IsOpen(v):
		d.link(from, d.constant(d.Model.Bounds(v).Lo), label)
	case v.Negated():
		d.link(from, vertex(v.Not()), label+1)
	default:
		d.link(from, vertex(v), label)
	}
}

func (d *drawing) constant(x int64) vertex {
	if _, ok := d.constants[x]; !ok {
		d.constants[x] = d.add(colour{role: number, lo: x, hi: x})
	}
	return d.constants[x]
}

// valueOf returns the vertex for a value of a variable that has names for values.
func (d *drawing) valueOf(v model.Var, x int64) vertex {
	key := value{d.names.find(v), x}
	if _, ok := d.values[key]; !ok {
		d.values[key] = d.add(colour{role: valueName})
		d.valueAt[d.values[key]] = x
	}
	return d.values[key]
}

// newPort returns a vertex that ties some arguments of a constraint together.
func (d *drawing) newPort(of vertex, weight int64, vars ...model.Var) vertex {
	p := d.add(colour{role: port, lo: weight})
	d.link(of, p, toPort)
	for i, v := range vars {
		d.linkVar(p, v, 2*int64(i))
	}
	return p
}
