package search

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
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
	noCutoff            = math.MaxInt64 / 4
	defaultRestartScale = 100
	autoRestartScale    = 40
	defaultRestartBase  = 1.5
)

func (r Restart) scale() int64 {
	switch {
	case r.Scale > 0:
		return r.Scale
	case r.Kind == AutoRestart:
		return autoRestartScale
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

// restartPolicy returns the configured restarts, with the scale worked out for this problem.
func (s *searcher) restartPolicy() Restart {
	r := s.config.restartPolicy()
	if r.PerDecision {
		n := int64(max(1, len(s.Decisions)))
		r.Scale = min(max(1, r.Scale), noCutoff/n) * n
	}
	return r
}

// cutoffs walks through a restart sequence.
type cutoffs struct {
	Restart
	runs      int64
	solutions int64 // that nextIn has seen
}

// nextIn is next for branch and bound. With learning, a solution ends its run early, which must not
// use up a term of a sequence that was chosen for runs that go on.
func (c *cutoffs) nextIn(s *searcher) int64 {
	switch improved := s.Goal == problem.Minimize && s.solutions > c.solutions; {
	case improved && c.Reset:
		c.runs = 0
	case improved && c.Kind != AutoRestart && s.store.Mode() == intvars.Learning:
		c.runs = max(0, c.runs-1)
	}
	c.solutions = s.solutions
	return c.next()
}

func (c *cutoffs) next() int64 {
	c.runs++
	term := 1.0
	switch c.Kind {
	case NoRestart:
		return noCutoff
	case LinearRestart:
		term = float64(c.runs)
	case GeometricRestart:
		term = math.Pow(c.base(), float64(c.runs-1))
	case LubyRestart, AutoRestart:
		term = float64(luby(c.runs))
	}
	return min(int64(min(float64(c.scale())*term, noCutoff)), noCutoff) // as a float, it rounds up
}

// luby returns the nth term, from 1, of 1 1 2 1 1 2 4 1 1 2 …: each prefix that ends in a new
// greatest term is the prefix before it twice, and then that term.
func luby(n int64) int64 {
	for {
		half := int64(1) << (bits.Len64(uint64(n)) - 1)
		if n == 2*half-1 {
			return half
		}
		n -= half - 1
	}
}

// average is an exponential moving average that is not biased by its start.
type average struct{ sum, weight float64 }

func (a *average) add(value, rate float64) {
	a.sum += rate * (value - a.sum)
	a.weight += rate * (1 - a.weight)
}

func (a *average) value() float64 {
	if a.weight == 0 {
		return 0
	}
	return a.sum / a.weight
}
