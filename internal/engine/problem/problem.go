// Package problem holds what a search is told of a model, and how it reports back. It stands apart from
// package search so that none of it is promised to programs.
package problem

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Goal is what a search is for.
type Goal uint8

// The goals of a search.
const (
	FindOne Goal = iota
	FindAll
	Minimize
)

// Problem is what a search knows of a model, beyond the constraints in the store.
type Problem struct {
	Goal      Goal
	Objective intvars.Var
	// Costs, if known, are terms whose sum is at most the objective.
	Costs []intvars.Var
	// Stride, if above 1, divides the difference between any two values of the objective.
	Stride int64
	// MaySkip lets a search that is not free ask for growing improvements, since only its last solution is wanted.
	MaySkip bool
	// Decisions are the modeller's own variables, of which the rest are mostly functions.
	Decisions []intvars.Var
	// Degrees holds the number of constraints on each decision, if the configured order needs it.
	Degrees []int32
	// Projection are the variables in which two solutions must differ to count as two.
	Projection []intvars.Var

	// Branchers and then Phases are the model's own search.
	Branchers []Brancher
	Phases    []Phase
	Hints     []Assignment

	// Shuffle gives VSIDS a random order to start from, so that workers differ from the first decision.
	Shuffle bool

	Assumptions []clause.Atom
	// Reusable keeps the store valid for later searches: objective bounds and excluded solutions
	// then hold only for this one.
	Reusable bool

	// Structure, if not nil, is called at most once, when neighbourhoods are first needed.
	Structure func() Structure
	// Relax, if not nil, is called at most once, at the root, when a search has proved hard. It may
	// return nil.
	Relax func() Relaxation
	// BreakSymmetries, if not nil, is called at most once, at the root. It adds constraints under a guard which
	// leave some best solution, and reports whether it has found any.
	BreakSymmetries func(guard clause.Lit) bool
}

// Brancher is search.Brancher, which this package cannot import.
type Brancher interface {
	Decide(s *intvars.Store) (clause.Atom, bool)
}

// Relaxation is a redundant propagator that solves the problem without its integrality. It watches
// nothing: the search posts it, and runs it where that pays.
type Relaxation interface {
	intvars.Propagator
	// Solution returns some variables, always the same, and their values at the optimum that the last
	// run reached, or no values. If there is an objective, it rises with the first variable. A
	// relaxation that has given up returns neither.
	Solution() ([]intvars.Var, []float64)
	// Fractional lists the variables, by their place, whose values at that optimum are not whole.
	Fractional() []int32
	// Tighten adds cuts at the root, and reports whether the relaxation must run again.
	Tighten() bool
	// Focus drops what has no bearing on the objective.
	Focus()
	// AssumeUpTo makes it work as hard at the levels of the assumptions as at the root.
	AssumeUpTo(level seam.Level)
}

// Assignment is a value for a variable.
type Assignment struct {
	Var   intvars.Var
	Value int64
}

// Phase fixes some variables in a given way.
type Phase struct {
	Vars []intvars.Var
	// Degrees holds the number of constraints on each variable, for the orders that need it.
	Degrees    []int32
	VarOrder   model.VarOrder
	ValueOrder model.ValueOrder
}

// Structure tells large neighbourhood search which decisions belong together.
type Structure struct {
	// Related appends to a list up to n indices of Decisions that constraints tie closely to a
	// decision, or if ofCost is set, to one of Costs. It draws its choices from random.
	Related   func(list []int, index int, ofCost bool, n int, random func(int) int) []int
	Resources []Resource
	// Circuits holds successor variables, with values from 0.
	Circuits [][]intvars.Var
	// Relax and KeepPercent are the modeller's own neighbourhood.
	Relax       []intvars.Var
	KeepPercent int
}

// Resource is a set of tasks that share a capacity.
type Resource struct {
	Starts, Durations, Demands []intvars.Var
	Present                    []clause.Lit
	Capacity                   intvars.Var
}
