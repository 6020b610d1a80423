package search

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
)

// This file turns the orders that a Config or a model names into branchers. The orders of MiniZinc have
// one sequence here and in package model.

// ownSearch returns the branchers that a program has brought, and then the model's phases.
func (s *searcher) ownSearch() branching.Stack {
	own := branching.Stack(slices.Clone(s.Branchers))
	if len(s.Phases) == 0 {
		return own
	}
	phases := make([]problem.Brancher, len(s.Phases))
	for i, p := range s.Phases {
		phases[i] = s.labelling(p.Vars, p.Degrees, varOrderOf(p.VarOrder), valueOrderOf(p.ValueOrder))
	}
	return append(own, branching.NewSequence(s.Store, phases))
}

func varOrderOf(o model.VarOrder) VarOrder       { return InputOrder + VarOrder(o) }
func valueOrderOf(o model.ValueOrder) ValueOrder { return MinValue + ValueOrder(o) }

// configuredOrders returns the orders of the Config, over all decisions.
func (s *searcher) configuredOrders() problem.Brancher {
	return s.labelling(s.Decisions, s.Degrees, cmp.Or(s.config.VarOrder, DomWDeg), s.config.ValueOrder)
}

func (s *searcher) labelling(vars []intvars.Var, degrees []int32, varOrder VarOrder, valueOrder ValueOrder) problem.Brancher {
	variable := s.varChooser(vars, degrees, varOrder)
	return branching.NewLabelling(s.Search, vars, variable, s.valueChooser(vars, cmp.Or(valueOrder, varOrder.usualValueOrder())))
}

func (s *searcher) varChooser(vars []intvars.Var, degrees []int32, order VarOrder) branching.VarChooser {
	st := s.statistics
	// A modeller counts on ties going to the first variable. The papers break them at random.
	randomTies := s.config.VarOrder != AutoVar || s.config.Free && s.Store.Mode() == intvars.NoLearning
	switch order {
	case DomWDeg:
		return st.Highest(vars, st.ByWeightedDegree(), randomTies)
	case Impact:
		return st.Highest(vars, st.ByImpact(), randomTies)
	case Activity:
		return st.Highest(vars, st.ByActivity(), randomTies)
	case ObjectiveEffect:
		return st.Highest(vars, st.ByObjectiveEffect(), false)
	case DomWDegHybrid:
		return st.Highest(vars, st.Hybrid(st.ByWeightedDegree()), true)
	case ImpactHybrid:
		return st.Highest(vars, st.Hybrid(st.ByImpact()), true)
	case ActivityHybrid:
		return st.Highest(vars, st.Hybrid(st.ByActivity()), true)
	case FewestNogoods:
		return st.FewestNogoods(vars)
	default:
		return branching.StaticVarOrder(s.Search, vars, degrees, model.VarOrder(order-InputOrder))
	}
}

func (s *searcher) valueChooser(vars []intvars.Var, order ValueOrder) branching.ValueChooser {
	switch order {
	case AutoValue:
		return func(i int) clause.Atom { return s.DefaultValue(vars[i]) }
	case LeastActivity:
		return s.statistics.LeastActive(vars)
	case MostNogoods:
		return s.statistics.MostNogoods(vars)
	case LeastImpact:
		return s.statistics.LeastImpact(vars)
	case BestBound:
		return func(i int) clause.Atom { return branching.BestBound(s.Search, vars[i]) }
	default:
		return branching.StaticValueOrder(s.Search, vars, model.ValueOrder(order-MinValue))
	}
}

func (o VarOrder) usualValueOrder() ValueOrder {
	switch o {
	case Activity, ActivityHybrid:
		return LeastActivity
	case Impact, ImpactHybrid:
		return LeastImpact
	case FewestNogoods:
		return MostNogoods
	default:
		return AutoValue
	}
}
