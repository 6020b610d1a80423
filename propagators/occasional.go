package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Occasional lets p sit out more and more of its turns while it narrows nothing, and fewer again
// once it does, above all if conflict analysis asks why. It is for a dear propagator that others make
// redundant, that charges its effort with Store.Spend, and that does not rely on Store.Woken.
func Occasional(p intvars.Propagator) intvars.Propagator { return &occasional{Propagator: p} }

type occasional struct {
	intvars.Propagator
	pause, left int64 // turns between runs, and until the next one
}

const (
	maxPause = 200
	// A run sits out one more turn for each so much work that it took, however well it did.
	workPerTurn = 1000
)

func (p *occasional) Propagate(s *intvars.Store) bool {
	core := engine.Core(s)
	// What is found at the root is found for good, so there it always runs.
	p.left--
	if p.left >= 0 && core.Level() > 0 {
		return true
	}
	start, before := core.Stats.Work, core.Now()
	ok := p.Propagator.Propagate(s)
	switch {
	case !ok:
		p.pause /= 4
	case core.Now() > before:
		p.pause -= (p.pause + 3) / 4
	default:
		p.pause = min(p.pause+1+p.pause/8, maxPause)
	}
	p.left = p.pause + (core.Stats.Work-start)/workPerTurn*(1+p.pause/8)
	return ok
}

func (p *occasional) Explain(e *intvars.Explanation, note intvars.Note) {
	p.pause, p.left = p.pause/2, p.left/2
	p.Propagator.Explain(e, note)
}
