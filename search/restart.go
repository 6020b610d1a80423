package search

import (
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/search/internal/strategy"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// RestartKind is a sequence of cutoffs.
type RestartKind uint8

// The restart sequences.
const (
	AutoRestart RestartKind = iota // Luby if the search is free or needs restarts, and else none
	NoRestart
	ConstantRestart
	LinearRestart
	GeometricRestart
	LubyRestart
)

// Restart says after how many conflicts each run ends: Scale times the next term of a sequence.
// Base is the ratio of the geometric one. A zero number stands for its default.
type Restart struct {
	Kind  RestartKind
	Scale int64
	Base  float64
	// PerDecision multiplies Scale by the number of decision variables.
	PerDecision bool
	// Reset starts the sequence again after each better solution.
	Reset bool
}

func (r Restart) validate() error {
	switch {
	case r.Kind > LubyRestart:
		return fmt.Errorf("unknown restart sequence %d", r.Kind)
	case r.Scale < 0:
		return fmt.Errorf("the restart scale is %d, but must be positive", r.Scale)
	case r.Base != 0 && !(r.Base >= 1):
		return fmt.Errorf("the ratio of geometric restarts is %v, but must be at least 1", r.Base)
	}
	return nil
}

const (
	defaultRestartScale = 100
	defaultRestartBase  = 1.5
)

func (r Restart) scale() int64 {
	switch {
	case r.Scale > 0:
		return r.Scale
	case r.Kind == AutoRestart:
		return strategy.DefaultScale
	}
	return defaultRestartScale
}

func (r Restart) base() float64 {
	if r.Base < 1 {
		return defaultRestartBase
	}
	return r.Base
}

// grows reports whether the runs get longer without end.
func (r Restart) grows() bool {
	return r.Kind != ConstantRestart && (r.Kind != GeometricRestart || r.base() > 1)
}

// sequence returns the cutoffs for a problem with a number of decisions.
func (r Restart) sequence(decisions int) strategy.Sequence {
	if r.PerDecision {
		n := int64(max(1, decisions))
		r.Scale = min(max(1, r.Scale), tree.NoCutoff/n) * n
	}
	return strategy.Sequence{Kind: model.RestartKind(r.Kind), Scale: r.scale(), Base: r.base(), Reset: r.Reset}
}
