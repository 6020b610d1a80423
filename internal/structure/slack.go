package structure

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// slack is a variable that no equation defines, but that is best at one end of what its constraints
// allow: a makespan, a flag for a broken rule, the guard of a half-reified constraint.
type slack struct {
	rule    Rule
	rows    []model.ConstraintID // those that push it away from its best end
	pending int                  // of the rows, those with other unknown variables
}

// push is the way in which a constraint can force a variable to move.
type push uint8

const (
	up push = 1 << iota
	down
	opaque // no simple rule tells how far
)

// pushOn says how c can push v.
func pushOn(c *model.Constraint, v model.Var) push {
	if c.Reify == model.Iff {
		return 0 // the guard just follows
	}
	if c.Guard.Base() == v {
		return pushOnLiteral(c.Guard.Not())
	}
	if !HasRow(c.Kind) || c.Kind == model.LinearNE {
		return opaque
	}
	if c.Kind == model.LinearEQ {
		return up | down
	}
	i := slices.IndexFunc(c.Vars, func(x model.Var) bool { return x.Base() == v })
	if c.Kind == model.LinearLE && c.Ints[i] > 0 {
		return pushOnLiteral(c.Vars[i].Not())
	}
	return pushOnLiteral(c.Vars[i])
}

func pushOnLiteral(wantedHigh model.Var) push {
	if wantedHigh.Negated() {
		return down
	}
	return up
}

// maxSlackRowWork bounds the search for the slacks in long rows.
const maxSlackRowWork = 64

func (p *planner) findSlacks() {
	p.slacks = map[model.Var]*slack{}
	costs := make(map[model.Var]int64, len(p.Costs))
	for _, t := range p.Costs {
		costs[t.Var.Base()] += t.Weight
	}
	work := maxSlackRowWork * p.Size
	for v := range model.Var(len(p.known)) {
		if p.known[v] || p.definer[v] != 0 || work < 0 {
			continue
		}
		p.Poll()
		if s := p.slackOf(v, costs[v], &work); s != nil && len(s.rows) > 0 {
			p.slacks[v] = s
		}
	}
	p.dropRivalSlacks()
}

// slackOf returns the slack that v is, if it is a cost that only inequalities hold up, a guard, or a
// value that guarded equations choose.
func (p *planner) slackOf(v model.Var, cost int64, work *int) *slack {
	var rows [2][]model.ConstraintID // that push it up, and down
	var guarded, equations []model.ConstraintID
	isOpaque := false
	for _, id := range p.graph.Constraints(v) {
		if p.costEquations[id] {
			continue
		}
		c := p.Model.Constraint(id)
		if c.Kind == model.LinearEQ && c.Reify == model.Always && (cost != 0 || p.isBoolean(v)) {
			return nil
		}
		*work -= len(c.Vars)
		switch way := pushOn(&c, v); {
		case way == opaque || way == up|down && c.Reify == model.Always:
			isOpaque = true
		case way == up|down:
			equations = append(equations, id)
		case way != 0:
			rows[way/down] = append(rows[way/down], id)
		}
		if c.Reify == model.If && c.Guard.Base() == v {
			guarded = append(guarded, id)
		}
	}
	switch {
	case len(equations) > 1 && !p.isBoolean(v) && p.areChoicesOf(v, equations):
		return &slack{ByLeast, equations, len(equations)}
	case isOpaque || len(equations) > 0:
		return nil
	case cost > 0:
		return &slack{ByLeast, rows[0], len(rows[0])}
	case cost < 0:
		return &slack{ByGreatest, rows[1], len(rows[1])}
	case len(guarded) > 0 && (p.Model.Is(v, model.Introduced|model.Defined) || len(guarded) == len(rows[0])+len(rows[1])):
		return p.guardSlack(v, guarded)
	}
	return nil
}

// areChoicesOf reports whether some guarded equations are there to define v: it is alone in them, or made by the compiler.
func (p *planner) areChoicesOf(v model.Var, equations []model.ConstraintID) bool {
	return !slices.ContainsFunc(equations, func(id model.ConstraintID) bool {
		c := p.Model.Constraint(id)
		return !p.Model.Is(v, model.Introduced|model.Defined) && len(p.RowOf(&c, nil).Terms) > 1
	})
}

// guardSlack makes a guard true if all that it guards holds. Of two polarities it takes the first.
func (p *planner) guardSlack(v model.Var, guarded []model.ConstraintID) *slack {
	guard := p.Model.Constraint(guarded[0]).Guard
	guarded = slices.DeleteFunc(guarded, func(id model.ConstraintID) bool { return p.Model.Constraint(id).Guard != guard })
	if guard == v {
		return &slack{ByGreatest, guarded, len(guarded)}
	}
	return &slack{ByLeast, guarded, len(guarded)}
}

// dropRivalSlacks leaves as decisions the variables of a row that any of several could satisfy.
func (p *planner) dropRivalSlacks() {
	pushedBy := make([]uint8, len(p.unknown))
	for _, s := range p.slacks {
		for _, id := range s.rows {
			pushedBy[id] = min(2, pushedBy[id]+1)
		}
	}
	maps.DeleteFunc(p.slacks, func(v model.Var, s *slack) bool {
		return slices.ContainsFunc(s.rows, func(id model.ConstraintID) bool {
			return pushedBy[id] > 1 && p.Model.Constraint(id).Guard.Base() != v
		})
	})
}

// noteRowOfSlack is told of each constraint in which a slack is the last unknown variable.
func (p *planner) noteRowOfSlack(v model.Var, id model.ConstraintID) {
	s := p.slacks[v]
	if _, isRow := slices.BinarySearchFunc(s.rows, id, func(a, b model.ConstraintID) int { return cmp.Compare(b, a) }); !isRow {
		return
	}
	s.pending--
	if s.pending == 0 {
		p.define(v, s.rule, 0, s.rows...)
	}
}
