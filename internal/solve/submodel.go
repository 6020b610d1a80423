package solve

import (
	"errors"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/localsearch"
	"github.com/lcgsolve/lcgsolve/internal/localsearch/submodel"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/solve/subsolver"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

// solveSubmodel solves a neighbourhood as a model of its own, with an engine that is thrown away afterwards.
func (w *worker) solveSubmodel(m *model.Model, workLimit int64, relaxed bool) submodel.Answer {
	config, start := w.config, w.work()
	config.Seed, config.Emphasis = w.config.Seed+uint64(w.work()), 0
	config.Techniques &^= search.Neighbourhoods
	config.Without = (switchedOff(config) | tooSlowForSubmodels(relaxed)).String()
	ctx := w.run.context
	nested := newRun(ctx, m, Request{Sense: m.Sense, Objective: m.Objective, Mode: intvars.Learning, Search: config, Presolve: true, WorkLimit: workLimit})
	nested.stop = w.run.stop
	if relaxed {
		nested.stressed = technique.Of(technique.LinearRelaxation)
	}
	var charged int64
	charge := func(r Result) {
		w.Spend(int(r.Stats.Work - charged))
		charged = r.Stats.Work
	}
	nested.OnProgress = charge
	err := nested.prepare(ctx)
	if err == nil {
		nested.search(ctx)
	}
	result, err := nested.finish(ctx, err)
	charge(result)
	if nested.structure != nil {
		w.Spend(setUpWork + loadingWork*nested.structure.Arguments)
	}
	if errors.Is(err, ErrInternal) {
		w.failure, w.stopped = err, true
	}
	return submodel.Answer{Solution: result.Solution, IsComplete: result.Complete, Work: w.work() - start}
}

// tooSlowForSubmodels lists what pays only in a longer run. Even one slice of each would use up the work of a submodel.
func tooSlowForSubmodels(relaxed bool) technique.Set {
	set := technique.Of(technique.LocalSearch, technique.Probing, technique.Symmetry, technique.GomoryCuts, technique.RoundingCuts,
		technique.ZeroHalfCuts, technique.CliqueCuts, technique.ImpliedBoundCuts, technique.CoverCuts)
	if relaxed {
		set |= technique.Of(technique.Cores, technique.ObjectiveSteps, technique.PartialAssignment)
	}
	return set
}

// What it costs to make an engine, and to presolve and load each argument of a model.
const setUpWork, loadingWork = 10_000, 60

func (w *worker) submodels() subsolver.Subsolver {
	if w.run.Sense == model.Satisfy || w.run.hasCustomConstraints() {
		return nil
	}
	return locally(func(c localsearch.Context) subsolver.Subsolver { return submodel.New(c, &w.pool, w.solveSubmodel) })(w)
}
