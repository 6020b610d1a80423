package lcg

import (
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Inside is for the readers of this module that build on this package. A program cannot name its argument, and
// nothing about it is promised.
type Inside[_ seam.Key] = inside

type inside struct{ *Model }

// Declare adds an output with some values, which is printed by an identifier.
func (m inside) Declare(name, identifier string, d model.Domain) Int {
	var traits model.Traits
	if d.Hull() == (model.Range{Lo: 0, Hi: 1}) {
		traits = model.Boolean
	}
	v := m.declare(name, d.Hull().Lo, d.Hull().Hi, traits)
	if len(d) > 1 {
		m.data.Restrict(v, d)
	}
	out := &m.data.Outputs[len(m.data.Outputs)-1]
	out.Identifier, out.Boolean, m.fileVars = identifier, false, v+1
	return m.integer(v)
}

// Direct returns a constraint of a kind that is not linear, in the layout of the model.
func (inside) Direct(kind model.Kind, args []Int, numbers []int64) Constraint {
	return Constraint{maker: kind.String(), kind: kind, args: args, numbers: numbers}
}

// BoundsOf returns a range around the values of x.
func (m inside) BoundsOf(x Int) model.Range { return m.boundsOf(x) }

// ScaleObjective gives the objective the units of its file.
func (m inside) ScaleObjective(s model.Scale) {
	if len(m.objectives) > 0 {
		m.objectives[0].scale = s
	}
}

// Suggest makes a hint part of the model, for a variable that Declare has made.
func (m inside) Suggest(x Int, value int64) {
	m.data.Advice.Hints = append(m.data.Advice.Hints, model.Hint{Var: x.v, Value: value})
}
