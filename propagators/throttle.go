package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Throttled runs p only a few times at each level. It is for a propagator that others make
// redundant, and that could otherwise chase a bound across a wide domain one step at a time.
func Throttled(p intvars.Propagator) intvars.Propagator { return &throttled{Propagator: p} }

type throttled struct {
	intvars.Propagator
	level, runs intvars.Cell
}

const maxRunsPerLevel = 100

func (p *throttled) Attach(s *intvars.Store) intvars.Cost {
	p.level, p.runs = s.NewCell(0), s.NewCell(0)
	return p.Propagator.Attach(s)
}

func (p *throttled) Propagate(s *intvars.Store) bool {
	if level := int64(engine.Core(s).Level()); level != s.Get(p.level) {
		s.Set(p.level, level)
		s.Set(p.runs, 0)
	}
	if s.Get(p.runs) == maxRunsPerLevel {
		return true
	}
	before := engine.Core(s).Now()
	ok := p.Propagator.Propagate(s)
	if engine.Core(s).Now() > before {
		s.Set(p.runs, s.Get(p.runs)+1)
	}
	return ok
}
