package lcg

import "github.com/lcgsolve/lcgsolve/internal/model"

// Sense says what a model asks for.
type Sense uint8

// The senses of a model.
const (
	Satisfy Sense = iota
	Minimize
	Maximize
)

// String returns "satisfy", "minimize" or "maximize".
func (s Sense) String() string { return nameOf(uint8(s), "satisfy", "minimize", "maximize") }

func nameOf(value uint8, names ...string) string {
	if int(value) >= len(names) {
		return "invalid"
	}
	return names[value]
}

type objective struct {
	sense model.Sense
	v     model.Var
	scale model.Scale
}

// improves reports whether a is strictly better than b.
func (o objective) improves(a, b model.Solution) bool {
	if o.sense == model.Maximize {
		a, b = b, a
	}
	return a.Value(o.v) < b.Value(o.v)
}

// Minimize makes the least x the model's objective, in place of any earlier ones.
func (m *Model) Minimize(x Int) {
	m.ClearObjectives()
	m.ThenMinimize(x)
}

// Maximize makes the greatest x the model's objective, in place of any earlier ones.
func (m *Model) Maximize(x Int) {
	m.ClearObjectives()
	m.ThenMaximize(x)
}

// ThenMinimize adds an objective that decides between solutions that tie on all earlier ones.
func (m *Model) ThenMinimize(x Int) { m.addObjective(model.Minimize, x) }

// ThenMaximize adds an objective that decides between solutions that tie on all earlier ones.
func (m *Model) ThenMaximize(x Int) { m.addObjective(model.Maximize, x) }

// ClearObjectives makes any solution as good as another.
func (m *Model) ClearObjectives() {
	if m.Err() == nil {
		givenUp := len(m.objectives)
		m.objectives = nil
		m.tidy(givenUp)
	}
}

func (m *Model) addObjective(sense model.Sense, x Int) {
	if m.Err() != nil {
		return
	}
	if v, err := m.variable(x); m.check("the objective", err) {
		m.objectives = append(m.objectives, objective{sense: sense, v: v})
	}
}

// Sense returns the sense of the model's first objective.
func (m *Model) Sense() Sense { return Sense(m.firstObjective().sense) }

func (m *Model) firstObjective() objective {
	if m.Err() != nil || len(m.objectives) == 0 {
		return objective{}
	}
	return m.objectives[0]
}
