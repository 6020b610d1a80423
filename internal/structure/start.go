package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Start returns values for a search to start from: the hints, or else 0, or else the least.
// The variables of an AllDifferent take different values as far as that is easy.
func (o *Structure) Start() model.Solution {
	m, values := o.Model, o.Lowest()
	for v := range values {
		if m.Allows(model.Var(v), 0) {
			values[v] = 0
		}
	}
	for _, c := range o.Constraints {
		if c.Reify == model.Always && (c.Kind == model.AllDifferent || c.Kind == model.Circuit || c.Kind == model.Inverse) {
			o.spread(c, values)
		}
	}
	for _, hint := range slices.Backward(m.Advice.Hints) {
		if m.Allows(hint.Var, hint.Value) {
			values.Set(hint.Var, hint.Value)
		}
	}
	return values
}

// spread gives each variable the value after that of the one before, if it has that.
func (o *Structure) spread(c *model.Constraint, values model.Solution) {
	for i := 1; i < len(c.Vars); i++ {
		if next := values.Value(c.Vars[i-1]) + 1; o.Model.Allows(c.Vars[i], next) {
			values.Set(c.Vars[i], next)
		}
	}
}

// Switches returns the Booleans of the cost that open up room in a sum, such as that a bin is in use. A
// search does better to close one and then empty it, than to wait until it is empty.
func (o *Structure) Switches() (switches []model.Var) {
	for _, t := range o.Costs {
		d := o.Plan().DefinitionOf(t.Var)
		if d == nil || !o.isBoolean(t.Var) || d.Rule != ByTruth && d.Rule != ByLeast && d.Rule != ByGreatest {
			continue
		}
		c := o.Model.Constraint(d.Constraints[0])
		if len(d.Constraints) > 3 || c.Kind == model.LinearLE && (len(c.Vars) > 2 || slices.ContainsFunc(c.Vars, o.isTotal)) {
			switches = append(switches, t.Var)
		}
	}
	return switches
}

func (o *Structure) isTotal(v model.Var) bool {
	d := o.Plan().DefinitionOf(v)
	return d != nil && (d.Rule == ByTotal || d.Rule == ByEquation && len(o.Model.Constraint(d.Constraints[0]).Vars) > 3)
}
