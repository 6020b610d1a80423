package presolve

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// The least sizes of the cliques that become global constraints.
const (
	minAtMostOne    = 8
	minAllDifferent = 4
)

// strengthen rewrites constraints so that they propagate more. It changes no domain.
func (p *presolver) strengthen() {
	var exclusions, differences []edge
	var guarded []model.ConstraintID
	for id, c := range p.constraints {
		switch {
		case c.Kind == model.LinearLE:
			p.tightenWeights(id, c)
			if c.Reify != model.Always && len(c.Vars) > 1 {
				guarded = append(guarded, id)
			}
		case c.Reify != model.Always:
		case c.Kind == model.Clause:
			if a, b, ok := p.openPair(c.Vars); ok {
				exclusions = append(exclusions, edge{[2]node{literalNode(a.Not()), literalNode(b.Not())}, id})
			}
		case c.Kind == model.LinearNE && len(c.Vars) == 2 && c.K == 0 && c.Ints[0] == -c.Ints[1] && c.Ints[0] != 0:
			if x, y := c.Vars[0], c.Vars[1]; x != y {
				differences = append(differences, edge{[2]node{literalNode(x), literalNode(y)}, id})
			}
		}
	}
	if !p.running() {
		return
	}
	p.replaceCliques(differences, minAllDifferent, func(xs []model.Var) model.Constraint {
		return model.Constraint{Kind: model.AllDifferent, Vars: xs}
	})
	exclusions = p.findDisjunctions(guarded, exclusions)
	p.replaceCliques(exclusions, minAtMostOne, func(bs []model.Var) model.Constraint {
		return model.Constraint{Kind: model.LinearLE, Vars: bs, Ints: slices.Repeat([]int64{1}, len(bs)), K: 1}
	})
}

// openPair returns the literals of a clause that has two besides false ones.
func (p *presolver) openPair(lits []model.Var) (a, b model.Var, ok bool) {
	open := 0
	for _, lit := range lits {
		if p.isFalse(lit) {
			continue
		}
		a, b, open = b, lit, open+1
		if open > 2 {
			break
		}
	}
	return a, b, open == 2 && a.Base() != b.Base()
}

// replaceCliques puts one constraint over each large clique in the place of those on its edges.
func (p *presolver) replaceCliques(edges []edge, minSize int64, over func([]model.Var) model.Constraint) {
	findCliques(&p.meter, edges, minSize, func(members []node, inside []edgeID) {
		p.vars = p.vars[:0]
		for _, n := range members {
			p.vars = append(p.vars, n.literal())
		}
		p.m.Add(over(p.vars))
		for _, id := range inside {
			p.m.Drop(edges[id].source)
		}
	})
}

// tightenWeights lowers each weight to the most by which the sum can exceed its limit. One step of
// such a term down from its top satisfies the sum, with either weight, so the solutions stay.
func (p *presolver) tightenWeights(id model.ConstraintID, c *model.Constraint) {
	heaviest := greatest(c.Ints)
	if heaviest <= 1 {
		return
	}
	o := p.summaryOf(c)
	excess := o.hi - o.k
	if excess <= 0 || heaviest <= excess {
		return
	}
	next := *c
	p.vars, p.ints, next.K = p.vars[:0], p.ints[:0], o.k
	for i, x := range c.Vars {
		a, r := c.Ints[i], p.of(x)
		if r.Lo == r.Hi {
			continue
		}
		if checked.Abs(a) > excess {
			light := max(-excess, min(a, excess))
			next.K -= max((a-light)*r.Lo, (a-light)*r.Hi)
			a = light
		}
		p.vars, p.ints = append(p.vars, x), append(p.ints, a)
	}
	next.Vars, next.Ints = p.vars, p.ints
	p.replace(id, c, next)
}
