package solve

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/localsearch/routing"
	"github.com/lcgsolve/lcgsolve/internal/localsearch/scheduling"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

type (
	share    = subsolver.Share
	searcher = search.Searcher[seam.Key]
)

// subsolverRow says how a worker gets a subsolver, and what claim that has on the work.
type subsolverRow struct {
	id    technique.ID
	share share
	// make returns nil if the subsolver does not suit the problem.
	make func(*worker) subsolver.Subsolver
}

// localSubsolvers lists the subsolvers of free search that do not need the worker's engine. A delay counts work for each
// argument of the model.
func localSubsolvers() []subsolverRow {
	specialist := share{Floor: 2, Boost: 6}
	return []subsolverRow{
		{technique.Matching, share{Floor: 0.1, Boost: 10}, locally(localsearch.NewMatching)},
		{technique.Routing, specialist, locally(routing.New)},
		{technique.ListScheduling, specialist, locally(scheduling.NewLists)},
		{technique.TabuSearch, specialist, locally(scheduling.NewTabu)},
		{technique.Colouring, share{Floor: 0.2, Boost: 6}, locally(localsearch.NewColouring)},
		{technique.FeasibilityJump, share{Floor: 0.02, Boost: 3, Delay: 10, IsPaced: true, OnlyFinds: true}, locally(localsearch.NewJump)},
		{technique.Annealing, share{Floor: 0.06, Boost: 4, Delay: 15, IsPaced: true, OnlyFinds: true}, locally(localsearch.NewAnnealing)},
		{technique.Submodels, share{Floor: 0.08, Boost: 10, Delay: 100, IsPaced: true, OnlyFinds: true}, (*worker).submodels},
	}
}

// engineSubsolvers lists the other subsolvers of free search.
func engineSubsolvers() []subsolverRow {
	return []subsolverRow{
		{technique.Descent, share{Floor: 1}, onEngine((*searcher).Descent)},
		{technique.ModelSearch, share{Floor: 0.3, Boost: 1, OnlyFinds: true}, onEngine((*searcher).ModelSearch)},
		{technique.VSIDS, share{Floor: 1, Boost: 1}, onEngine((*searcher).VSIDS)},
		{technique.ModeSwitching, share{Floor: 1}, onEngine((*searcher).ModeSwitching)},
		{technique.LinearRelaxation, share{Floor: 1, Boost: 1, Delay: 60}, onEngine((*searcher).LPSearch)},
		{technique.Probing, share{Floor: 0.02, Boost: 0.15, Delay: 100}, onEngine((*searcher).Probing)},
		{technique.Symmetry, share{Floor: 0.5, Boost: 0.5, Delay: 1000}, onEngine((*searcher).Leaders)},
		{technique.PartialAssignment, share{Floor: 0.03, Boost: 0.5, Delay: 150, OnlyFinds: true}, onEngine((*searcher).PartialAssignment)},
		{technique.Neighbourhoods, share{Floor: 0.3, Boost: 4, OnlyFinds: true}, onEngine((*searcher).Neighbourhoods)},
		{technique.Cores, share{Floor: 0.6, Boost: 2, Delay: 60}, onEngine((*searcher).Cores)},
		{technique.ObjectiveSteps, share{Floor: 0.03, Boost: 0.2, Delay: 150}, onEngine((*searcher).BoundProbing)},
	}
}

const (
	// emphasisShare is the floor of the technique that a configuration stresses.
	emphasisShare = 8
	// localDelay is the work in which the engine settles an easy model, before any local search starts.
	localDelay = 3e6
)

// searchesFreely reports whether the worker has the subsolvers of free search.
func (w *worker) searchesFreely() bool {
	c := w.config
	return c.Free && c.VarOrder == search.AutoVar && c.ValueOrder == search.AutoValue && w.run.Mode == intvars.Learning
}

// schedule enters the subsolvers that the configuration asks for, once the engine is loaded.
func (w *worker) schedule() {
	if !w.searchesFreely() {
		w.enter([]subsolverRow{{technique.FixedSearch, share{Floor: 1}, onEngine((*searcher).FixedSearch)}}, 0)
		return
	}
	hasOpened := w.spent > 0
	w.enter(engineSubsolvers(), 0)
	if !hasOpened {
		w.enter(localSubsolvers(), localDelay)
	}
}

func (w *worker) enter(rows []subsolverRow, delay float64) {
	for _, row := range rows {
		claim := w.claim(row.id)
		if claim == 0 || !w.ledger.Allows(row.id) || w.isOver() {
			continue
		}
		size := w.run.structure.Arguments
		if row.id == technique.LinearRelaxation { // in a small model, most of its columns stand for values
			size = max(size, min(w.booleans, 5000))
		}
		row.share.Floor, row.share.Boost = claim*row.share.Floor, claim*row.share.Boost
		row.share.Delay = delay + row.share.Delay*float64(size)/claim
		if w.run.favoured.Has(row.id) {
			row.share.Floor, row.share.Delay = row.share.Floor+1, 0
		}
		if w.stressed.Has(row.id) {
			row.share.Floor, row.share.Delay, row.share.IgnoresMerit = emphasisShare, -1, true
		}
		if sub := row.make(w); sub != nil {
			w.scheduler.Add(row.id, sub, row.share)
		}
	}
}

// onEngine makes a subsolver that runs on the worker's engine.
func onEngine(make func(*searcher) subsolver.Subsolver) func(*worker) subsolver.Subsolver {
	return func(w *worker) subsolver.Subsolver {
		if sub := make(w.searcher); sub != nil {
			return &engineSubsolver{sub, w}
		}
		return nil
	}
}

// engineSubsolver starts each slice with the best solution, and leaves the engine at the root.
type engineSubsolver struct {
	subsolver.Subsolver
	w *worker
}

// patience is the least work after which a run of an optimisation yields to the local searches.
const patience = 4e6

func (e *engineSubsolver) Run() subsolver.Result {
	w, result := e.w, subsolver.Nothing
	w.catchUp()
	if w.searchesFreely() && w.ledger.Allows(technique.LocalSearch) && w.run.Sense != model.Satisfy {
		allowed := w.work() / 16
		if w.searcher.Solutions == 0 {
			allowed = 2 * w.work() // a first descent may be long
		}
		w.searcher.YieldAt = engine.Core(w.store).Stats.Work + max(patience, allowed)
	}
	if !w.searcher.Over && e.Ready() {
		result = e.Subsolver.Run()
	}
	w.searcher.YieldAt = math.MaxInt64
	w.searcher.Restart()
	return result
}

// Merit allows for the cache: in the engine of a large model, a unit of work takes a few times as long.
func (e *engineSubsolver) Merit() float64 {
	return subsolver.MeritOf(e.Subsolver) / min(1+float64(e.w.run.structure.Arguments)/1.5e5, 3)
}
