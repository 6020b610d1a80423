package lcg

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// extension is a custom constraint, or a custom brancher.
type extension struct {
	vars []model.Var

	name          string
	guard         model.Var
	holds         func([]int64) bool
	newPropagator func([]intvars.Var) intvars.Propagator

	newBrancher func([]intvars.Var) search.Brancher
}

// Branch adds a step to the model's own search: once the earlier steps are done, it fixes xs in the
// given way. The orders must be among those that MiniZinc has. Unless [Options.FreeSearch] is set, a
// model's own search is followed exactly.
func (m *Model) Branch(xs []Int, varOrder search.VarOrder, valueOrder search.ValueOrder) {
	if varOrder < search.InputOrder || varOrder > search.RandomVar || valueOrder < search.MinValue || valueOrder > search.ExcludeRandom {
		m.check("Branch", invalid("an order is not one of MiniZinc's; Options.Configure sets the others"))
	}
	if m.Err() != nil {
		return
	}
	if vars, err := m.variables(xs); m.check("Branch", err) {
		m.data.Advice.Phases = append(m.data.Advice.Phases, model.Phase{
			Vars:       vars,
			VarOrder:   model.VarOrder(varOrder - search.InputOrder),
			ValueOrder: model.ValueOrder(valueOrder - search.MinValue),
		})
	}
}

// BranchWith adds a brancher of your own to the model's search, ahead of the steps of [Model.Branch].
// Each worker of each solve calls newBrancher with its own views of xs. The solver fixes whatever the
// branchers leave open.
func (m *Model) BranchWith(xs []Int, newBrancher func(xs []intvars.Var) search.Brancher) {
	if newBrancher == nil {
		m.check("BranchWith", invalid("the function is nil"))
	}
	if m.Err() != nil {
		return
	}
	if vars, err := m.variables(xs); m.check("BranchWith", err) {
		m.extensions = append(m.extensions, extension{vars: vars, newBrancher: newBrancher})
	}
}

func (m *Model) hasBrancher() bool {
	return slices.ContainsFunc(m.extensions, func(e extension) bool { return e.newBrancher != nil })
}

func solverExtensions(extensions []extension) []solve.Extension {
	var converted []solve.Extension
	for i := range extensions {
		if e := &extensions[i]; e.newBrancher != nil {
			converted = append(converted, solve.Extension{Brancher: e.brancher})
		} else {
			converted = append(converted, solve.Extension{Post: e.post, Holds: e.satisfiedBy})
		}
	}
	return converted
}

func (e *extension) brancher(_ *intvars.Store, l *load.Loader) search.Brancher {
	return e.newBrancher(l.Vars(e.vars))
}

func (e *extension) post(s *intvars.Store, l *load.Loader) {
	if guard := l.Lit(e.guard); !s.IsFalse(guard) && !engine.Core(s).Infeasible() {
		s.PostIf(guard, e.newPropagator(l.Vars(e.vars)))
	}
}

func (e *extension) satisfiedBy(s model.Solution) bool {
	values := make([]int64, len(e.vars))
	for i, v := range e.vars {
		values[i] = s.Value(v)
	}
	return s.Value(e.guard) == 0 || e.holds(values)
}
