package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// warmUpWork caps each warm-up, at about a quarter of a second.
const warmUpWork = 1 << 24

// WarmUp makes the next run of a warm-up, and reports whether one was left.
func (st *Statistics) WarmUp() bool {
	pending := &st.warmUps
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
	s        *tree.Search
	first    intvars.Cell
	variable VarChooser
}

func newRandomLabelling(s *tree.Search) *randomLabelling {
	return &randomLabelling{s, s.Store.NewCell(0), randomVar(s, s.Decisions)}
}

func (b *randomLabelling) Decide(store *intvars.Store) (clause.Atom, bool) {
	first := tree.FirstUnfixed(store, b.s.Decisions, b.first)
	if first == len(b.s.Decisions) {
		return clause.Atom{}, false
	}
	x := b.s.Decisions[b.variable(first)]
	if !store.IsSmall(x) {
		return store.Toward(x, randomValue(b.s, x)), true
	}
	return divide(b.s, x, model.IndomainRandom), true
}

// addProbes adds a warm-up of random paths from the root to a failure or a solution. After each, it
// asks whether more are wanted.
func (st *Statistics) addProbes(wanted func() bool) {
	s := st.s
	brancher := newRandomLabelling(s)
	var work int64
	st.warmUps = append(st.warmUps, func() bool {
		start := s.Core.Stats.Work
		s.Explore(tree.Run{Brancher: brancher, Cutoff: 1})
		s.Store.Spend(len(s.Decisions) + 1)
		work += s.Core.Stats.Work - start
		return wanted() && work < warmUpWork
	})
}

// AddDives adds a warm-up of some random paths, for any order to learn from.
func (st *Statistics) AddDives(n int) {
	st.addProbes(func() bool {
		n--
		return n > 0
	})
}
