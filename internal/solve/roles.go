package solve

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/search"
)

// role is how one worker of several differs from the configured search.
type role struct {
	without  technique.Set
	emphasis search.Techniques
	// lubyScale, if set, gives it restarts of its own.
	lubyScale int64
	partial   *search.Partial
}

// roles returns the roles of the first workers, and those that further workers take in turn.
func roles(optimising bool) (first, further []role) {
	if !optimising {
		return []role{{}}, []role{{lubyScale: 100}, {emphasis: search.ModelSearch}, {lubyScale: 200}, {}, {lubyScale: 400}, {}, {lubyScale: 800}}
	}
	neighbourhoods := role{emphasis: search.Neighbourhoods}
	return []role{{}, {without: technique.Of(technique.ModelSearch), lubyScale: 100}}, []role{
		{emphasis: search.Cores, partial: new(search.GPA)}, neighbourhoods,
		{emphasis: search.ModelSearch}, neighbourhoods,
		{emphasis: search.ObjectiveSteps, partial: new(search.NoPartial)}, neighbourhoods,
		{partial: new(search.GPA)}, neighbourhoods,
	}
}

// halves returns the subsolvers that only the first worker runs, and those that only the second does. Run by both,
// they would mostly find the same cores, cuts and probes twice.
func halves() [2]technique.Set {
	return [2]technique.Set{
		technique.Of(technique.ModelSearch, technique.Cores, technique.Symmetry, technique.ObjectiveSteps, technique.PartialAssignment),
		technique.Of(technique.LinearRelaxation, technique.Probing, technique.Submodels, technique.FeasibilityJump, technique.Annealing),
	}
}

// claim says for how many workers this one runs a subsolver: for none, for itself, or for its partner too.
func (w *worker) claim(id technique.ID) float64 {
	workers := w.run.workers
	i := slices.Index(workers, w)
	switch {
	case len(workers) < 2 || i > 1 || !workers[0].searchesFreely() || w.stressed.Has(id):
		return 1
	case halves()[i].Has(id):
		return 2
	case halves()[1-i].Has(id):
		return 0
	}
	return 1
}

// configOf returns the configuration of the ith worker. All but the first search freely.
func (r *run) configOf(i int) search.Config {
	c := r.Search
	if r.Workers == 1 {
		return c
	}
	first, further := roles(r.Sense != model.Satisfy)
	var own role
	if i < len(first) {
		own = first[i]
	} else {
		own = further[(i-len(first))%len(further)]
	}
	c.Seed += uint64(i) << 32
	c.Free = c.Free || i > 0
	c.Without = (switchedOff(c) | own.without).String()
	c.Emphasis = cmp.Or(own.emphasis, c.Emphasis)
	if own.lubyScale > 0 && (c.Restart.Kind == search.AutoRestart || !r.Search.Free) {
		c.Restart = search.Restart{Kind: search.LubyRestart, Scale: own.lubyScale}
	}
	if own.partial != nil {
		c.Partial = *own.partial
	}
	return c
}
