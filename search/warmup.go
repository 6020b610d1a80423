package search

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// warmUpWork caps each warm-up, at about a quarter of a second.
const warmUpWork = 1 << 24

// warmUp makes the next run of a warm-up, and reports whether one was left.
func (s *searcher) warmUp() bool {
	pending := &s.adaptive.warmUps
	if len(*pending) == 0 {
		return false
	}
	if !(*pending)[0]() {
		*pending = (*pending)[1:]
	}
	return true
}

// randomLabelling gives random decisions random values.
type randomLabelling struct {
	s        *searcher
	first    intvars.Cell
	variable varChooser
}

func (s *searcher) newRandomLabelling() *randomLabelling {
	return &randomLabelling{s, s.store.NewCell(0), s.randomVar(s.Decisions)}
}

func (b *randomLabelling) Decide(store *intvars.Store) (clause.Atom, bool) {
	first := firstUnfixed(store, b.s.Decisions, b.first)
	if first == len(b.s.Decisions) {
		return clause.Atom{}, false
	}
	x := b.s.Decisions[b.variable(first)]
	if !store.IsSmall(x) {
		return store.Toward(x, b.s.randomValue(x)), true
	}
	return b.s.divide(x, RandomValue), true
}

// addProbes adds a warm-up of random paths from the root to a failure or a solution. After each, it
// asks whether more are wanted.
func (s *searcher) addProbes(wanted func() bool) {
	brancher := s.newRandomLabelling()
	var work int64
	s.adaptive.warmUps = append(s.adaptive.warmUps, func() bool {
		start := s.core.Stats.Work
		s.explore(run{brancher: brancher, cutoff: 1})
		s.store.Spend(len(s.Decisions) + 1)
		work += s.core.Stats.Work - start
		return wanted() && work < warmUpWork
	})
}

// addWarmUps adds those that the configuration asks for, beyond what its orders need.
func (s *searcher) addWarmUps() {
	if s.config.Partial == FPMS && s.Goal == problem.Minimize {
		s.addSampling()
	}
	if left := s.config.Parameters.Dives; left > 0 {
		s.addProbes(func() bool {
			left--
			return left > 0
		})
	}
}
