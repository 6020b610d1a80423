package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/tune"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Occasional runs p ever more rarely while it narrows nothing, and often again once it does. It is
// for a dear propagator that others make redundant, and that does not rely on Store.Woken.
func Occasional(p intvars.Propagator) intvars.Propagator { return &occasional{Propagator: p} }

type occasional struct {
	intvars.Propagator
	misses int64 // runs that found nothing, less what has been forgiven
	skips  int64 // calls to let pass before the next run
}

var (
	missesPerSkip = tune.Int("OCCMISSES", 8)
	maxSkips      = tune.Int("OCCSKIPS", 100)
)

func (p *occasional) Propagate(s *intvars.Store) bool {
	if p.skips > 0 && s.Core().Level() > 0 {
		p.skips--
		return true
	}
	before := s.Core().Now()
	ok := p.Propagator.Propagate(s)
	switch {
	case !ok:
		p.misses /= 2
	case s.Core().Now() > before:
		p.misses -= p.misses / 4
	default:
		p.misses = min(p.misses+1, maxSkips*missesPerSkip)
		p.skips = p.misses / missesPerSkip
	}
	return ok
}
