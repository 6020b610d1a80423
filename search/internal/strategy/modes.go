package strategy

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// modeSwitching is VSIDS in two modes that get equal work (Oh, 2015; Biere and Fleury, 2020). The
// focused mode restarts whenever recent clauses are worse than usual, which suits proofs. The stable
// mode seldom restarts, and steers for the longest assignment that had no conflict, which suits
// finding solutions.
type modeSwitching struct {
	s      *tree.Search
	stable bool
	hints  *branching.Hints

	// The first focused period lasts a number of conflicts, and sets the unit of work for the rest.
	periods, periodWork, switchAt int64
	fastGlue, slowGlue            average
	stableCutoffs                 cutoffs

	target, longest     assignment
	rephases, rephaseAt int64
}

// assignment is the phases of a trail, and how long that trail was.
type assignment struct {
	phases []clause.Lit // by variable; True where there is none
	length int
}

const (
	focusedDecay  = 0.94
	stableDecay   = 0.95
	stableScale   = 128
	restartMargin = 1.1
)

const (
	firstPeriodConflicts = 1000
	conflictsPerTurn     = 300 // before other strategies and the root's housekeeping get their turn
	rephaseInterval      = 1000
	fastRate, slowRate   = 1.0 / 32, 1.0 / 8192
)

// NewModeSwitching returns a search for problems that are only clauses.
func NewModeSwitching(s *tree.Search) subsolver.Subsolver {
	m := &modeSwitching{s: s, hints: branching.NewHints(s.Store), rephaseAt: s.Core.Stats.Conflicts + rephaseInterval}
	m.stableCutoffs.Sequence = Sequence{Kind: model.RestartLuby, Scale: stableScale}
	m.switchAt = s.Core.Stats.Conflicts + firstPeriodConflicts
	m.periodWork = -s.Core.Stats.Work
	m.hints.Set(s.Store, s.Hints)
	s.OnConflict = append(s.OnConflict, m.recordTarget)
	return m
}

func (*modeSwitching) Ready() bool { return true }

func (m *modeSwitching) Run() subsolver.Result {
	s := m.s
	m.switchIfDue()
	if m.stable {
		m.rephaseIfDue()
		s.Core.SetDecay(stableDecay)
		s.SearchCDCL(tree.Run{Brancher: m, Cutoff: m.stableCutoffs.next()})
		return subsolver.Nothing
	}
	s.Core.SetDecay(focusedDecay)
	for end := s.Core.Stats.Conflicts + conflictsPerTurn; s.Core.Stats.Conflicts < end; m.reuseTrail() {
		if s.SearchCDCL(tree.Run{Brancher: m, Cutoff: conflictsPerTurn, ShouldRestart: m.glueIsRising}) == tree.Finished {
			return subsolver.Nothing
		}
	}
	m.hints.Clear()
	return subsolver.Nothing
}

func (m *modeSwitching) switchIfDue() {
	stats := &m.s.Core.Stats
	switch {
	case m.periods == 0 && stats.Conflicts >= m.switchAt:
		m.periodWork += stats.Work
	case m.periods == 0 || stats.Work < m.switchAt:
		return
	}
	m.periods++
	m.stable = !m.stable
	round := m.periods/2 + 1
	m.switchAt = stats.Work + m.periodWork*round*round
}

// targeted is true in every other stable period: a target helps to find a solution, but not a proof.
func (m *modeSwitching) targeted() bool { return m.periods%4 == 1 }

func (m *modeSwitching) glueIsRising() bool {
	glue := float64(m.s.Core.Glue())
	m.fastGlue.add(glue, fastRate)
	m.slowGlue.add(glue, slowRate)
	return m.fastGlue.value() > restartMargin*m.slowGlue.value()
}

// reuseTrail restarts, but keeps the decisions that VSIDS would only make again (van der Tak, Ramos
// and Heule, 2011).
func (m *modeSwitching) reuseTrail() {
	core := m.s.Core
	next, ok := core.MostActive()
	if !ok {
		return
	}
	level := min(core.Level(), seam.Level(m.s.NumPermanent()))
	for ; level < core.Level(); level++ {
		if l, isLit := core.Decision(level + 1).Lit(); !isLit || core.Activity(l.Var()) < core.Activity(next) {
			break
		}
	}
	core.Backtrack(level)
}

func (m *modeSwitching) Decide(store *intvars.Store) (clause.Atom, bool) {
	if a, ok := m.hints.Decide(store); ok {
		return a, true
	}
	v, ok := m.s.Core.MostActive()
	if m.targeted() && int(v) < len(m.target.phases) && m.target.phases[v] != clause.True {
		return m.target.phases[v].Atom(), ok
	}
	return m.s.Phase(v).Atom(), ok
}

// recordTarget keeps the levels before the current one, which had no conflict, if none was longer.
func (m *modeSwitching) recordTarget() {
	core := m.s.Core
	if !m.targeted() || core.Level() == 0 {
		return
	}
	length, _ := core.LevelStart(core.Level())
	m.target.keepIfLonger(core, length)
	m.longest.keepIfLonger(core, length)
}

func (a *assignment) keepIfLonger(core *engine.Solver, length int) {
	if length <= a.length {
		return
	}
	a.length = length
	a.phases = slices.Grow(a.phases, core.NumVars()-len(a.phases))[:core.NumVars()]
	for _, l := range core.Assigned()[:length] {
		a.phases[l.Var()] = l
	}
}

// rephaseIfDue resets the phases at growing intervals: every other time to the longest assignment,
// and in between to all false, all true, or their opposites.
func (m *modeSwitching) rephaseIfDue() {
	core := m.s.Core
	if core.Stats.Conflicts < m.rephaseAt || !m.targeted() {
		return
	}
	m.rephases++
	m.rephaseAt = core.Stats.Conflicts + rephaseInterval*m.rephases
	for v := range clause.Var(core.NumVars()) {
		switch turn := m.rephases % 6; {
		case turn == 2:
			core.SetPhase(v.Lit().Not())
		case turn == 4:
			core.SetPhase(v.Lit())
		case turn == 0:
			core.SetPhase(core.Phase(v).Not())
		case int(v) < len(m.longest.phases):
			core.SetPhase(m.longest.phases[v])
		}
	}
	clear(m.target.phases)
	m.target.length, m.longest.length = 0, 0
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
