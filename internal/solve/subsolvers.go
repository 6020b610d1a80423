package solve

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/localsearch/routing"
	"github.com/lcgsolve/lcgsolve/internal/localsearch/scheduling"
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
	// opens says that it constructs a solution in its first slices, without the engine.
	opens bool
}

// freeSubsolvers lists the subsolvers of free search. A delay counts the work for each argument of the model.
func freeSubsolvers() []subsolverRow {
	T := localsearch.Tune
	specialist := share{Floor: T("SF", 3), Boost: T("SB", 12)}
	return []subsolverRow{
		{technique.Matching, share{Floor: 0.1, Boost: 10}, locally(localsearch.NewMatching), true},
		{technique.Routing, specialist, locally(routing.New), true},
		{technique.ListScheduling, specialist, locally(scheduling.NewLists), true},
		{technique.TabuSearch, specialist, locally(scheduling.NewTabu), false},
		{technique.Descent, share{Floor: 1}, onEngine((*searcher).Descent), false},
		{technique.ModelSearch, share{Floor: 0.3, Boost: 1}, onEngine((*searcher).ModelSearch), false},
		{technique.VSIDS, share{Floor: 1, Boost: 1}, onEngine((*searcher).VSIDS), false},
		{technique.ModeSwitching, share{Floor: 1}, onEngine((*searcher).ModeSwitching), false},
		{technique.LinearRelaxation, share{Floor: 2, Boost: 2}, onEngine((*searcher).LPSearch), false}, // it rations itself
		{technique.PartialAssignment, share{Floor: 0.03, Boost: 0.5}, onEngine((*searcher).PartialAssignment), false},
		{technique.Neighbourhoods, share{Floor: 0.3, Boost: 4}, onEngine((*searcher).Neighbourhoods), false},
		{technique.Cores, share{Floor: 0.03, Boost: 0.3}, onEngine((*searcher).Cores), false},
		{technique.ObjectiveSteps, share{Floor: 0.03, Boost: 0.2}, onEngine((*searcher).BoundProbing), false},
		{technique.FeasibilityJump, share{Floor: T("JF", 0.03), Boost: T("JB", 6), Delay: 10}, locally(localsearch.NewJump), false},
		{technique.Annealing, share{Floor: T("AF", 0.06), Boost: T("AB", 10), Delay: 10}, locally(localsearch.NewAnnealing), false},
	}
}

const (
	// emphasisShare is the floor of the technique that a configuration stresses.
	emphasisShare = 8
	// localDelay is the work in which the engine settles an easy model, before any local search starts.
	localDelay = 3e5
)

// searchesFreely reports whether the worker has the subsolvers of free search.
func (w *worker) searchesFreely() bool {
	c := w.config
	return c.Free && c.VarOrder == search.AutoVar && c.ValueOrder == search.AutoValue && w.run.Mode == intvars.Learning
}

// schedule returns a scheduler with the subsolvers that the configuration asks for.
func (w *worker) schedule() *subsolver.Scheduler {
	rows := []subsolverRow{{technique.FixedSearch, share{Floor: 1}, onEngine((*searcher).FixedSearch), false}}
	if w.searchesFreely() {
		rows = freeSubsolvers()
	}
	scheduler, stressed := subsolver.NewScheduler(w.ledger), technique.FromBits(uint16(w.config.Emphasis))
	for _, row := range rows {
		if !w.ledger.Allows(row.id) || w.searcher.Over {
			continue
		}
		_, hasOpened := w.subsolvers[row.id]
		sub := w.subsolver(row)
		row.share.Delay *= float64(w.run.structure.Size)
		if _, isLocal := sub.(*localSubsolver); isLocal && !hasOpened {
			row.share.Delay += localDelay
		}
		if stressed.Has(row.id) || stressed.Has(row.id.Family()) {
			row.share.Floor, row.share.Delay = emphasisShare, 0
		}
		if sub != nil {
			scheduler.Add(row.id, sub, row.share)
		}
	}
	return scheduler
}

// subsolver returns that of a row, or nil, and makes it if need be.
func (w *worker) subsolver(row subsolverRow) subsolver.Subsolver {
	if _, made := w.subsolvers[row.id]; !made {
		w.subsolvers[row.id] = row.make(w)
	}
	return w.subsolvers[row.id]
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

// patience is the least work after which a run must yield, where another subsolver has found a solution.
const patience = 4e6

func (e *engineSubsolver) Run() subsolver.Result {
	w, result := e.w, subsolver.Nothing
	w.catchUp()
	if w.searchesFreely() && w.ledger.Allows(technique.LocalSearch) && w.searcher.Solutions > 0 {
		w.searcher.YieldAt = engine.Core(w.store).Stats.Work + max(patience, w.work()/16)
	}
	if !w.searcher.Over && e.Ready() {
		result = e.Subsolver.Run()
	}
	w.searcher.YieldAt = math.MaxInt64
	w.searcher.Restart()
	return result
}

func (e *engineSubsolver) Merit() float64 { return subsolver.MeritOf(e.Subsolver) }
