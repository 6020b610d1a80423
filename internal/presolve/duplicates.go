package presolve

import (
	"math/bits"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// slot is an entry of an open hash table of constraints. It is free while its tag is 0.
type slot struct {
	tag uint32
	id  model.ConstraintID
}

// merger finds constraints with the same body.
type merger struct {
	*presolver
	// equal holds only what equations that stay in the model say.
	equal          classes
	table          []slot
	current, older canonical
}

// mergeDuplicates drops repeated and dominated constraints, and equates the results of equal
// bodies. Compilers define a result before they use it, so one pass follows nested expressions.
func (p *presolver) mergeDuplicates() {
	g := merger{presolver: p, equal: newClasses(len(p.bounds))}
	var candidates []model.ConstraintID
	for id, c := range p.constraints {
		if x, y, ok := p.asAlias(c); ok {
			g.equal.join(x, y)
		} else if len(c.Vars) > 1 { // the loader shares the literals of one variable
			candidates = append(candidates, id)
		}
	}
	g.table = make([]slot, 1<<bits.Len(uint(len(candidates)*3/2)))
	for _, id := range candidates {
		c := p.m.Constraint(id)
		if !p.spend(1 + len(c.Vars)/2) {
			return
		}
		g.insert(id, &c)
	}
	for _, id := range candidates {
		if c := p.m.Constraint(id); c.Reify == model.If && c.Kind.Is(model.Linear) && p.spend(1+len(c.Vars)/2) && g.holdsUnguarded(c) {
			p.m.Drop(id)
		}
	}
}

// holdsUnguarded reports whether another constraint says as much as the body of a linear one.
func (g *merger) holdsUnguarded(c model.Constraint) bool {
	c.Reify, c.Guard = model.Always, model.False
	g.current.set(&c, &g.domains, g.equal)
	s, _ := g.find()
	return s != nil && s.tag != 0 && g.older.limit <= g.current.limit
}

// asAlias recognises x = y, where y may be a negation.
func (p *presolver) asAlias(c *model.Constraint) (x, y model.Var, ok bool) {
	if c.Kind != model.LinearEQ || c.Reify != model.Always || len(c.Vars) != 2 || c.Ints[0] == 0 {
		return 0, 0, false
	}
	x, y = c.Vars[0], c.Vars[1]
	if c.Ints[0] == c.Ints[1] {
		return x, y.Not(), c.K == c.Ints[0] && p.of(y) == between(0, 1)
	}
	return x, y, c.Ints[0] == -c.Ints[1] && c.K == 0
}

// maxProbes keeps the pass linear even if many bodies have one hash.
const maxProbes = 16

func (g *merger) insert(id model.ConstraintID, c *model.Constraint) {
	g.current.set(c, &g.domains, g.equal)
	if s, tag := g.find(); s != nil && s.tag == 0 {
		*s = slot{tag, id}
	} else if s != nil {
		g.merge(s, id, c)
	}
}

// find returns the slot that has the body of current, which it puts in older; or a free one; or nil.
func (g *merger) find() (*slot, uint32) {
	hash := g.current.hash()
	tag := uint32(hash>>8) | 1
	for probe := range uint64(maxProbes) {
		s := &g.table[(hash>>33+probe)&uint64(len(g.table)-1)]
		if s.tag == 0 {
			return s, tag
		}
		if s.tag != tag {
			continue
		}
		old := g.m.Constraint(s.id)
		g.older.set(&old, &g.domains, g.equal)
		if g.current.sameBody(&g.older) {
			return s, tag
		}
	}
	return nil, tag
}

// merge keeps one of two constraints that have the same body.
func (g *merger) merge(s *slot, id model.ConstraintID, c *model.Constraint) {
	x, y := g.current.result, g.older.result
	switch {
	case g.current.definesResult() && g.equal.find(x) != g.equal.find(y):
		if g.equate(id, c, x, y) {
			g.equal.join(x, y)
			g.simplify(id, c)
		}
	case g.current.limit < g.older.limit:
		g.m.Drop(s.id)
		s.id = id
	default:
		g.m.Drop(id)
	}
}
