package solve

import (
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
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

// freeSubsolvers lists the subsolvers of free search.
func freeSubsolvers() []subsolverRow {
	return []subsolverRow{
		{technique.ModelSearch, share{Floor: 0.3, Boost: 1}, onEngine((*searcher).ModelSearch)},
		{technique.VSIDS, share{Floor: 1, Boost: 1}, onEngine((*searcher).VSIDS)},
		{technique.ModeSwitching, share{Floor: 1}, onEngine((*searcher).ModeSwitching)},
		{technique.LinearRelaxation, share{Floor: 2, Boost: 2}, onEngine((*searcher).LPSearch)}, // it rations itself
		{technique.PartialAssignment, share{Floor: 0.03, Boost: 0.5}, onEngine((*searcher).PartialAssignment)},
		{technique.Neighbourhoods, share{Floor: 0.3, Boost: 4}, onEngine((*searcher).Neighbourhoods)},
		{technique.Cores, share{Floor: 0.03, Boost: 0.3}, onEngine((*searcher).Cores)},
		{technique.ObjectiveSteps, share{Floor: 0.03, Boost: 0.2}, onEngine((*searcher).BoundProbing)},
	}
}

// emphasisShare is the floor of the technique that a configuration stresses.
const emphasisShare = 8

// schedule returns a scheduler with the subsolvers that the configuration asks for.
func (w *worker) schedule() *subsolver.Scheduler {
	rows := []subsolverRow{{technique.FixedSearch, share{Floor: 1}, onEngine((*searcher).FixedSearch)}}
	if c := w.config; c.Free && c.VarOrder == search.AutoVar && c.ValueOrder == search.AutoValue && w.run.Mode == intvars.Learning {
		rows = freeSubsolvers()
	}
	scheduler, stressed := subsolver.NewScheduler(w.ledger), technique.FromBits(uint16(w.config.Emphasis))
	for _, row := range rows {
		if !w.ledger.Allows(row.id) || w.searcher.Over {
			continue
		}
		if stressed.Has(row.id) {
			row.share.Floor = emphasisShare
		}
		if sub := row.make(w); sub != nil {
			scheduler.Add(row.id, sub, row.share)
		}
	}
	return scheduler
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

// engineSubsolver leaves the engine at the root after each slice.
type engineSubsolver struct {
	subsolver.Subsolver
	w *worker
}

func (e *engineSubsolver) Run() subsolver.Result {
	result := e.Subsolver.Run()
	e.w.searcher.Restart()
	return result
}

func (e *engineSubsolver) Merit() float64 {
	if judged, ok := e.Subsolver.(subsolver.Judged); ok {
		return judged.Merit()
	}
	return 1
}
