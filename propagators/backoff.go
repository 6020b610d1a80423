package propagators

import (
	"github.com/lcgsolve/lcgsolve/internal/tune"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// pacer lets a dear, redundant propagator sit out more and more of its turns while it achieves
// nothing.
type pacer struct {
	pause, left int // turns between runs, and until the next one
}

var (
	maxPause = int(tune.Int("PAUSE", 200))
	// A run sits out one more turn for each so many steps that it took, however well it did.
	stepsPerTurn = int(tune.Int("PAUSESTEPS", 2000))
)

// rests reports whether to sit out this turn. What is found at the root is found for good, so there
// it never does.
func (p *pacer) rests(s *intvars.Store) bool {
	p.left--
	return p.left >= 0 && s.Core().Level() > 0
}

// ran records how a run went.
func (p *pacer) ran(s *intvars.Store, steps int, narrowed, failed bool) {
	switch {
	case failed:
		p.pause /= 4
	case narrowed:
		p.pause -= (p.pause + 3) / 4
	default:
		p.pause = min(p.pause+1+p.pause/8, maxPause)
	}
	s.Spend(steps / 2)
	p.left = p.pause + steps/stepsPerTurn*(1+p.pause/8)
}
