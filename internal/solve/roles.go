package solve

import (
	"cmp"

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
