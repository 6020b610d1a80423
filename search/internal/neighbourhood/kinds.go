package neighbourhood

import (
	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search/internal/tree"
)

type kind struct {
	id       technique.ID
	generate Generator
}

// kinds returns the neighbourhoods that suit the problem.
func kinds(s *tree.Search) (list []kind) {
	var structure problem.Structure
	if s.Structure != nil {
		structure = s.Structure()
	}
	add := func(id technique.ID, g Generator) { list = append(list, kind{id, g}) }
	if d := (decisions{s}); len(s.Decisions) > 2 {
		add(technique.RandomNeighbourhood, d.freeing(d.random))
		add(technique.AdjacentNeighbourhood, d.freeing(d.adjacent))
		add(technique.AlikeNeighbourhood, d.freeing(d.likeValued))
		if structure.Related != nil {
			add(technique.RelatedNeighbourhood, d.freeing(d.related(structure, false)))
		}
		if structure.Related != nil && len(s.Costs) > 1 {
			add(technique.CostlyNeighbourhood, d.freeing(d.related(structure, true)))
		}
	}
	if len(structure.Resources) > 0 {
		order := newPartialOrder(s, structure.Resources)
		add(technique.TaskNeighbourhood, order.freeingRandomTasks)
		add(technique.WindowNeighbourhood, order.freeingWindow)
	}
	if len(structure.Circuits) > 0 {
		add(technique.SegmentNeighbourhood, freeingSegments(s, structure.Circuits))
	}
	if len(structure.Relax) > 0 {
		add(technique.ModellersNeighbourhood, keepingByChance(s, structure.Relax, structure.KeepPercent))
	}
	return list
}

// keepingByChance is MiniZinc's relax_and_reconstruct.
func keepingByChance(s *tree.Search, vars []intvars.Var, percent int) Generator {
	return func(c *tree.Scope, _ float64) {
		for _, x := range vars {
			if s.Random.IntN(100) < percent {
				c.Fixed = append(c.Fixed, x)
			}
		}
	}
}
