package structure

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// This file reads the differences between tasks that hold only in one order of the two. If the tasks share
// a resource, that is a set-up time. If not, such pairs are a resource that the model does not name.

// occupant is a task in one of its modes.
type occupant struct {
	task TaskID
	mode int32
}

// ordering says that if one occupant comes before another, it starts at least a lag earlier.
type ordering struct {
	earlier, later occupant
	lag            int64
	id             model.ConstraintID
}

// premise is what must be so of two tasks' modes for a guard to matter.
type premise struct {
	literals []model.Var // that are true
	bodies   []body
	// isSequel says that the guard names the next task, and isChosen that the modes alone do not force it.
	isSequel, isChosen bool
	// isArc says that the guard is an arc of a tour. It too names the next task, and literals says of which tour.
	isArc bool
}

// body is a constraint on the modes of two tasks, which holds or does not.
type body struct {
	id    model.ConstraintID
	holds bool
}

const (
	maxPremiseDepth   = 3
	maxPremiseArity   = 6
	orderingWork      = 32 // times the size of the model
	maxSetupSlots     = 1 << 11
	minOrderedDensity = 2 // of a resource's pairs, at least one in this many is stated
)

func (s *scheduler) addOrderings() {
	var unshared []ordering
	work, visits := orderingWork*s.Size+1<<20, s.visitsOfArcs()
	for i := range s.differences {
		d := &s.differences[i]
		a, from, ok := s.locate(d.lesser)
		b, to, also := s.locate(d.greater)
		if !ok || !also || a == b || len(d.guards) == 0 || d.exact || work < 0 {
			continue
		}
		s.Poll()
		var p premise
		for _, guard := range d.guards {
			choices := [2]int32{s.Tasks[a].choice, s.Tasks[b].choice}
			if ends, isArc := visits[guard]; isArc {
				s.explainArc(&p, ends, choices)
			} else {
				s.explain(&p, guard, choices, maxPremiseDepth)
			}
		}
		work -= len(from) * len(to)
		for x := 0; x < len(from) && p.isChosen; x++ {
			for y := range to {
				picks := [2]pick{s.pickOf(a, x), s.pickOf(b, y)}
				if from[x] == Unrelated || to[y] == Unrelated || a != b && picks[0].choice == picks[1].choice && x != y || !s.meets(&p, picks) {
					continue
				}
				o := ordering{occupant{a, int32(x)}, occupant{b, int32(y)}, s.gapAt(d, picks[:]...) + from[x] - to[y], d.id}
				if !s.addSetup(o, &p, d) && !p.isSequel && o.lag > 0 {
					unshared = append(lists.Reserve(unshared, 1), o)
				}
			}
		}
	}
	s.addUnnamedResources(unshared)
}

// visitsOfArcs returns, for each arc of a tour, the literals which say that its two ends are visited.
func (s *scheduler) visitsOfArcs() map[model.Var][2]model.Var {
	visits := map[model.Var][2]model.Var{}
	for _, c := range s.Constraints {
		if c.Reify != model.Always || c.Kind != model.Tour {
			continue
		}
		g := c.Network()
		isVisited := visitsOf(g)
		for i, arc := range g.Arcs {
			if g.Tails[i] != g.Heads[i] {
				visits[arc] = [2]model.Var{isVisited[g.Tails[i]], isVisited[g.Heads[i]]}
			}
		}
	}
	return visits
}

func (s *scheduler) explainArc(p *premise, visits [2]model.Var, choices [2]int32) {
	p.isArc, p.isChosen = true, true
	for _, l := range visits {
		if choice := s.choiceBehind(l); choice != noChoice && slices.Contains(choices[:], choice) {
			p.literals = append(p.literals, l)
		}
	}
}

// explain adds to a premise what it takes for a literal to be forced true.
func (s *scheduler) explain(p *premise, l model.Var, choices [2]int32, depth int) {
	choice := s.choiceBehind(l)
	if choice != noChoice && slices.Contains(choices[:], choice) {
		p.literals = append(p.literals, l)
		return
	}
	if choice != noChoice && s.Schedule.choices[choice].Size() > 2 {
		p.isSequel, p.isChosen = true, true
		s.explainSequel(p, l, choices[0])
		return
	}
	uses := s.Graph().Constraints(l)
	for _, id := range uses[:min(len(uses), maxPremiseArity)] {
		c := s.Model.Constraint(id)
		switch {
		case len(c.Vars) > maxPremiseArity || depth == 0:
			continue
		case c.Guard.Base() == l.Base() && (c.Guard != l || c.Reify == model.Iff) && s.dependsOnlyOn(c.Vars, choices):
			p.bodies = append(p.bodies, body{id, c.Guard == l})
		case c.Kind == model.And && c.Guard == l && c.Reify == model.Iff:
			for _, x := range c.Vars {
				s.explain(p, x, choices, depth-1)
			}
		case c.Kind == model.Clause && (slices.Contains(c.Vars, l) || c.Guard == l.Not()) && depth == maxPremiseDepth:
			for _, x := range append(slices.Clone(c.Vars), c.Guard.Not()) {
				if x != l && s.IsOpen(x) {
					s.explain(p, x.Not(), choices, depth-1)
				}
			}
		default:
			continue
		}
		return
	}
	p.isChosen = true
}

func (s *scheduler) dependsOnlyOn(vars []model.Var, choices [2]int32) bool {
	return !slices.ContainsFunc(vars, func(v model.Var) bool {
		return s.IsOpen(v) && (!s.has(v) || !slices.Contains(choices[:], s.choiceBehind(v)))
	})
}

// explainSequel finds the mode in which the variable behind a literal has a successor: the one that is tied
// to its not pointing at itself.
func (s *scheduler) explainSequel(p *premise, l model.Var, own int32) {
	next := &s.Schedule.choices[s.choiceBehind(l)]
	if own == noChoice || next.Literals != nil {
		return
	}
	for _, mode := range s.Schedule.choices[own].Vars() {
		for _, id := range s.Graph().Constraints(mode) {
			if c := s.Model.Constraint(id); len(c.Vars) == 1 && c.Vars[0] == next.Var && c.Reify == model.Iff && c.Kind == model.LinearNE {
				p.literals = append(p.literals, c.Guard)
			} else if len(c.Vars) == 1 && c.Vars[0] == next.Var && c.Reify == model.Iff && c.Kind == model.LinearEQ {
				p.literals = append(p.literals, c.Guard.Not())
			}
		}
	}
}

func (s *scheduler) meets(p *premise, picks [2]pick) bool {
	for _, l := range p.literals {
		if value, _ := s.valueUnder(l, picks[:]...); value == 0 {
			return false
		}
	}
	for _, b := range p.bodies {
		c := s.Model.Constraint(b.id)
		for _, v := range c.Vars {
			value, _ := s.valueUnder(v, picks[:]...)
			s.scratch.Set(v, value)
		}
		if c.BodyHolds(s.scratch) != b.holds {
			return false
		}
	}
	return true
}

func (s *scheduler) modeOf(o occupant) *Mode { return &s.Tasks[o.task].Modes[o.mode] }

// addSetup reports whether the occupants share a unary resource, and if so makes room between them there.
func (s *scheduler) addSetup(o ordering, p *premise, d *difference) bool {
	for _, x := range s.modeOf(o.earlier).Uses {
		for _, y := range s.modeOf(o.later).Uses {
			if x.Resource != y.Resource || !s.Resources[x.Resource].IsUnary {
				continue
			}
			s.Kept[o.id] = s.noteSetup(x, y, o.lag)
			if p.isSequel || p.isArc {
				if s.sequels == nil {
					s.sequels = map[sequel]model.Var{}
				}
				s.sequels[sequel{x.Resource, x.Slot, y.Slot}] = d.guards[0]
			}
			return true
		}
	}
	return false
}

// noteSetup reports whether the resource now keeps the lag.
func (s *scheduler) noteSetup(earlier, later Use, lag int64) bool {
	r, setup := &s.Resources[earlier.Resource], lag+later.Offset-earlier.Offset-earlier.Duration
	if setup <= 0 || r.Slots > maxSetupSlots || r.families != nil {
		return setup <= r.Setup(earlier.Slot, later.Slot)
	}
	if r.Setups == nil {
		r.Setups = make([]int64, r.Slots*r.Slots)
	}
	cell := &r.Setups[int(earlier.Slot)*r.Slots+int(later.Slot)]
	*cell = max(*cell, setup)
	return true
}

func compareOrderings(a, b ordering) int {
	return cmp.Or(cmp.Compare(a.earlier.task, b.earlier.task), cmp.Compare(a.earlier.mode, b.earlier.mode),
		cmp.Compare(a.later.task, b.later.task), cmp.Compare(a.later.mode, b.later.mode))
}

// addUnnamedResources takes the pairs that are ordered both ways. Occupants that such pairs link densely
// share one resource; other pairs get one each.
func (s *scheduler) addUnnamedResources(orderings []ordering) {
	slices.SortFunc(orderings, compareOrderings)
	var mutual []ordering
	numbers := map[occupant]int32{}
	for _, o := range orderings {
		s.Poll()
		if _, ok := slices.BinarySearchFunc(orderings, ordering{earlier: o.later, later: o.earlier}, compareOrderings); ok {
			mutual = append(mutual, o)
			if _, known := numbers[o.earlier]; !known {
				numbers[o.earlier] = int32(len(numbers))
			}
		}
	}
	groups := newPartition(len(numbers))
	for _, o := range mutual {
		groups.join(numbers[o.earlier], numbers[o.later])
	}
	sizes, members := make([]int, len(numbers)), make([][]ordering, len(numbers))
	for i := range groups {
		sizes[groups.find(int32(i))]++
	}
	for _, o := range mutual {
		group := groups.find(numbers[o.earlier])
		members[group] = append(members[group], o)
	}
	for group, pairs := range members {
		if minOrderedDensity*len(pairs) >= sizes[group]*(sizes[group]-1) {
			s.addUnnamedResource(pairs)
			continue
		}
		for _, o := range pairs {
			back, _ := slices.BinarySearchFunc(pairs, ordering{earlier: o.later, later: o.earlier}, compareOrderings)
			if o.earlier.task < o.later.task && len(s.Resources) < 4*len(s.Tasks) {
				s.addUnnamedResource([]ordering{o, pairs[back]})
			}
		}
	}
}

// addUnnamedResource gives each occupant the least of its lags as its duration. Its orderings are together in the list.
func (s *scheduler) addUnnamedResource(pairs []ordering) {
	if len(pairs) == 0 {
		return
	}
	resource := s.newResource(1)
	s.Resources[resource].IsUnary = true
	last := func(o occupant) *Use { return &s.modeOf(o).Uses[len(s.modeOf(o).Uses)-1] }
	for i, o := range pairs {
		if i == 0 || pairs[i-1].earlier != o.earlier {
			s.addUse(s.modeOf(o.earlier), Use{Resource: resource, Duration: o.lag, Demand: 1})
		}
		last(o.earlier).Duration = min(last(o.earlier).Duration, o.lag)
	}
	for _, o := range pairs {
		s.Poll()
		s.Kept[o.id] = s.noteSetup(*last(o.earlier), *last(o.later), o.lag)
	}
}
