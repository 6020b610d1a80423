// Package structure finds what a model is about, by the meaning of its constraints: its decisions, the
// terms of its cost, and which variables belong together.
package structure

import (
	"sync"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Structure is what has been found in a model, which must not change afterwards. Workers share it.
type Structure struct {
	Model *model.Model
	// Decisions are the variables of which the rest are mostly functions.
	Decisions []model.Var
	// Costs, if known, are terms whose sum plus Offset is the cost.
	Costs  []Term
	Offset int64
	Graph  func() *Graph
}

// Term is a variable with a weight.
type Term struct {
	Var    model.Var
	Weight int64
}

// Find looks at a model. The dearer parts are found when first asked for.
func Find(m *model.Model) *Structure {
	o := &Structure{Model: m}
	o.Graph = sync.OnceValue(func() *Graph { return newGraph(m, o.Decisions) })
	o.findDecisions()
	if m.Sense != model.Satisfy {
		o.expandObjective()
	}
	return o
}

// findDecisions takes the variables of the model's search; failing that, those that the modeller
// wrote and no constraint defines; failing that, all.
func (o *Structure) findDecisions() {
	m := o.Model
	skip := make([]bool, m.NumVars())
	skip[o.Model.Objective.Base()] = o.Model.Sense != model.Satisfy
	add := func(v model.Var) {
		if _, fixed := m.Fixed(v); !fixed && !skip[v.Base()] {
			skip[v.Base()], o.Decisions = true, append(o.Decisions, v.Base())
		}
	}
	for _, phase := range m.Advice.Phases {
		for _, v := range phase.Vars {
			add(v)
		}
	}
	for _, unwanted := range []model.Traits{model.Introduced | model.Defined, model.Defined, 0} {
		if len(o.Decisions) > 0 {
			return
		}
		for v := range model.Var(m.NumVars()) {
			if !m.Is(v, unwanted) {
				add(v)
			}
		}
	}
}
