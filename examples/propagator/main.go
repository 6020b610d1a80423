// Propagator assigns radio channels with a constraint and a search of its own: see apart.go for the
// propagator, and its test for how to check one.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/lcg"
	"github.com/lcgsolve/lcgsolve/search"
)

// Two masts interfere unless their channels are a gap apart.
type interference struct {
	a, b int
	gap  int64
}

func main() {
	pairs := []interference{{0, 1, 3}, {0, 2, 2}, {1, 2, 4}, {1, 3, 2}, {2, 3, 3}, {2, 4, 2}, {3, 4, 5}, {0, 4, 3}, {4, 5, 2}, {1, 5, 6}}
	channels, result, err := assign(context.Background(), 6, pairs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("channels %v need a band up to %d, which is %v\n", channels, result.Objective, result.Status)
}

func assign(ctx context.Context, masts int, pairs []interference) ([]int64, lcg.Result, error) {
	m := lcg.NewModel()
	channels := m.NewInts("channel", masts, 0, 100)
	for _, p := range pairs {
		m.Add(apart(channels[p.a], channels[p.b], p.gap))
	}
	m.Minimize(m.Max(channels...))
	m.BranchWith(channels, func(xs []intvars.Var) search.Brancher { return lowestFirst(xs) })
	result, err := m.Solve(ctx, nil)
	return result.Values(channels), result, err
}

// lowestFirst fills the band from the bottom: the mast that can go lowest does.
type lowestFirst []intvars.Var

func (xs lowestFirst) Decide(s *intvars.Store) (decision clause.Atom, found bool) {
	var lowest int64
	for _, x := range xs {
		if !s.IsFixed(x) && (!found || s.Min(x) < lowest) {
			lowest, decision, found = s.Min(x), x.AtMost(s.Min(x)), true
		}
	}
	return decision, found
}
