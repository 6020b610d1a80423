package search

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/branching"
	"github.com/lcgsolve/lcgsolve/search/internal/neighbourhood"
	"github.com/lcgsolve/lcgsolve/search/internal/strategy"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

// Searcher turns a Config into the subsolvers that run on one store. It is for the other packages of
// this module: a program cannot name its argument, and nothing about it is promised.
type Searcher[_ seam.Key] = searcher

type searcher struct {
	*tree.Search
	config     Config
	statistics *branching.Statistics
	reference  *strategy.GlueMeter // of VSIDS
	descent    *strategy.Descent
}

// Init prepares a search of a store that is at the root, and returns s.
func (s *searcher) Init(store *intvars.Store, p problem.Problem, c Config, ledger *technique.Ledger) *searcher {
	options := tree.Options{Seed: c.Seed, SolutionPhases: c.SolutionPhases}
	// If the runs never get longer, a search without learning could not end without nogoods.
	options.RecordNogoods = store.Mode() == intvars.NoLearning && (c.RestartNogoods || !c.Restart.grows())
	options.TakesValues = c.Free && c.VarOrder == AutoVar && c.ValueOrder == AutoValue && ledger.Allows(technique.ValueTaking)
	*s = searcher{Search: tree.New(store, p, options, ledger), config: c}
	s.statistics = branching.NewStatistics(s.Search, branching.Parameters(c.Parameters.withDefaults()))
	s.reference = &strategy.GlueMeter{Search: s.Search}
	if c.Partial == FPMS && p.Goal == problem.Minimize {
		s.statistics.AddSampling()
	}
	return s
}

// FixedSearch returns the only subsolver of a search that is not free, has orders set, or does not learn.
func (s *searcher) FixedSearch() subsolver.Subsolver {
	var b problem.Brancher
	switch c := s.config; {
	case c.VarOrder == VSIDS:
		b = branching.VSIDS(s.Search)
	case c.VarOrder != AutoVar || c.ValueOrder != AutoValue:
		b = s.configuredOrders()
	case c.Free:
		b = append(branching.Stack(slices.Clone(s.Branchers)), s.configuredOrders())
	default:
		b = s.ownSearch()
		s.addDives()
		r := s.restarting(b, s.partialAssignment())
		r.SkipsIfCreeping = s.MaySkip
		return r
	}
	s.addDives()
	return s.restarting(b, s.partialAssignment())
}

func (s *searcher) addDives() {
	if n := s.config.Parameters.Dives; n > 0 {
		s.statistics.AddDives(n)
	}
}

func (s *searcher) restarting(b problem.Brancher, partial *branching.PartialAssignment) *strategy.Restarting {
	return strategy.NewRestarting(s.Search, s.statistics, b, s.config.restartPolicy().sequence(len(s.Decisions)), partial)
}

func (s *searcher) partialAssignment() *branching.PartialAssignment {
	method := [...]branching.Method{NoPartial: branching.Pattern, FPMS: branching.Pattern, GPA: branching.GPA, RGPA: branching.RGPA}
	return s.statistics.NewPartialAssignment(method[s.config.Partial])
}

// The subsolvers of free search follow. Each method returns nil if its subsolver does not suit the problem.

// Descent returns one long run for a first solution.
func (s *searcher) Descent() subsolver.Subsolver {
	if s.Goal != problem.Minimize || len(s.Branchers)+len(s.Phases) > 0 {
		return nil
	}
	return s.theDescent()
}

func (s *searcher) theDescent() *strategy.Descent {
	if s.descent == nil {
		s.descent = strategy.NewDescent(s.Search)
	}
	return s.descent
}

// Follow makes one short run that starts from some hints.
func (s *searcher) Follow(hints []problem.Assignment) { s.theDescent().Follow(hints) }

// ModelSearch returns runs of the model's own search.
func (s *searcher) ModelSearch() subsolver.Subsolver {
	if len(s.Branchers)+len(s.Phases) == 0 {
		return nil
	}
	return &strategy.GlueMeter{Subsolver: s.restarting(s.ownSearch(), nil), Search: s.Search, Reference: s.reference, IsForFinding: true}
}

func (s *searcher) switchesModes() bool {
	onlyClauses := engine.Store(s.Store).NumPropagators() == 0
	return s.Uses(technique.ModeSwitching) && s.Goal != problem.Minimize && onlyClauses && s.config.Restart.Kind == AutoRestart
}

// VSIDS returns runs of plain VSIDS, unless ModeSwitching takes their place.
func (s *searcher) VSIDS() subsolver.Subsolver {
	if s.switchesModes() {
		return nil
	}
	s.addDives()
	s.reference.Subsolver = s.restarting(branching.VSIDS(s.Search), nil)
	return s.reference
}

// ModeSwitching returns the search of a SAT solver.
func (s *searcher) ModeSwitching() subsolver.Subsolver {
	if !s.switchesModes() {
		return nil
	}
	s.reference.Subsolver = strategy.NewModeSwitching(s.Search)
	return s.reference
}

// LPSearch returns branch and bound with the linear relaxation.
func (s *searcher) LPSearch() subsolver.Subsolver {
	if s.Relax == nil || s.Goal == problem.FindAll {
		return nil
	}
	return strategy.NewLPSearch(s.Search, s.reference)
}

// Probing returns trials of single values at the root.
func (s *searcher) Probing() subsolver.Subsolver {
	if s.Reusable || s.switchesModes() || s.Core.Proof != nil {
		return nil
	}
	return strategy.NewProbing(s.Search)
}

// Leaders returns runs of VSIDS that leave out symmetric solutions.
func (s *searcher) Leaders() subsolver.Subsolver {
	if s.BreakSymmetries == nil {
		return nil
	}
	return &strategy.GlueMeter{Subsolver: strategy.NewLeaders(s.Search), Search: s.Search, Reference: s.reference}
}

// PartialAssignment returns runs of VSIDS that start from a good partial assignment.
func (s *searcher) PartialAssignment() subsolver.Subsolver {
	if s.Goal != problem.Minimize || s.config.Partial == NoPartial {
		return nil
	}
	return strategy.AfterSolution{Subsolver: s.restarting(branching.VSIDS(s.Search), s.partialAssignment()), Search: s.Search}
}

// Neighbourhoods returns large neighbourhood search.
func (s *searcher) Neighbourhoods() subsolver.Subsolver {
	if s.Goal != problem.Minimize {
		return nil
	}
	return neighbourhood.NewSearch(s.Search, s.ownSearch)
}

// Cores returns core-guided search.
func (s *searcher) Cores() subsolver.Subsolver {
	if len(s.Costs) < 2 || s.NumPermanent() > 0 {
		return nil
	}
	return strategy.NewCores(s.Search)
}

// BoundProbing returns search near the lower bound.
func (s *searcher) BoundProbing() subsolver.Subsolver {
	if s.Goal != problem.Minimize {
		return nil
	}
	return strategy.NewBoundProbing(s.Search)
}
