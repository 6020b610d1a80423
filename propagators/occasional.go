package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/tune"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Occasional gives p an ever smaller share of the work while it narrows nothing, and a larger one
// again once it does. It is for a dear propagator that others make redundant, that charges its
// effort with Store.Spend, and that does not rely on Store.Woken.
func Occasional(p intvars.Propagator) intvars.Propagator { return &occasional{Propagator: p} }

type occasional struct {
	intvars.Propagator
	misses   int64 // runs that found nothing, less what has been forgiven
	resumeAt int64 // in work done
}

// After a miss, the pause is as long as the run was for each so many misses, up to a limit.
var (
	missesPerRunPaused = tune.Int("OCCMISSES", 32)
	maxRunsPaused      = tune.Int("OCCPAUSE", 40)
)

func (p *occasional) Propagate(s *intvars.Store) bool {
	core := s.Core()
	if core.Stats.Work < p.resumeAt && core.Level() > 0 {
		return true
	}
	start, before := core.Stats.Work, core.Now()
	ok := p.Propagator.Propagate(s)
	switch {
	case !ok:
		p.misses /= 2
	case core.Now() > before:
		p.misses -= p.misses / 4
	default:
		p.misses = min(p.misses+1, maxRunsPaused*missesPerRunPaused)
		p.resumeAt = core.Stats.Work + (core.Stats.Work-start)*p.misses/missesPerRunPaused
	}
	return ok
}
