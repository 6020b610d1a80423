package structure

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// relation says that if an arc is taken, sign·head ≥ sign·tail + transit. Either variable may be False, for 0.
type relation struct {
	arc
	atTail, atHead model.Var
	sign, transit  int64
	exact          bool
}

// signedVar is a variable, or its opposite.
type signedVar struct {
	v    model.Var
	sign int64
}

// relater finds the relations of a digraph, in differences that an arc guards, and in arrays that a chooser indexes.
type relater struct {
	*unaries
	g    *digraph
	kept ConstraintSet
	// below lists the unguarded differences that bound something from below.
	below   map[signedVar][]*difference
	guarded []guardedDifference
	// owners holds the places that are an end of every arc that guards a difference on a variable.
	owners   map[model.Var]arc
	isAtHead map[model.Var]bool
}

type guardedDifference struct {
	*difference
	pick
}

func newRelater(g *digraph, u *unaries, kept ConstraintSet) *relater {
	r := &relater{unaries: u, g: g, kept: kept, below: map[signedVar][]*difference{}, owners: map[model.Var]arc{}, isAtHead: map[model.Var]bool{}}
	differences := u.differences()
	for i := range differences {
		u.Poll()
		if d := &differences[i]; len(d.guards) == 0 {
			r.below[signedVar{d.greater, 1}] = append(r.below[signedVar{d.greater, 1}], d)
			r.below[signedVar{d.lesser, -1}] = append(r.below[signedVar{d.lesser, -1}], d)
		} else if p, ok := r.pickBehind(d.guards); ok && g.has(r.arcOf(p)) {
			r.guarded = append(r.guarded, guardedDifference{d, p})
			r.noteOwners(d.greater, r.arcOf(p))
			r.noteOwners(d.lesser, r.arcOf(p))
		}
	}
	for _, d := range r.guarded {
		if rel, ok := r.orient(d); ok {
			r.isAtHead[rel.atHead] = true
		}
	}
	return r
}

func (r *relater) arcOf(p pick) arc { return r.g.choosers[p.choice].arc(p.option) }

// pickBehind returns the one option under which some guards are true.
func (r *relater) pickBehind(guards []model.Var) (pick, bool) {
	f, ok := r.of(guards[0])
	if !ok || len(guards) > 1 || f.choice == noChoice {
		return pick{}, false
	}
	if f.isSparse() && f.base == 0 {
		return pick{f.choice, f.only}, f.step == 1
	}
	found, count := pick{choice: f.choice}, 0
	for option := range int32(r.choices[f.choice].Size()) {
		if f.at(int(option)) == 1 {
			found.option, count = option, count+1
		}
		if count > 1 {
			break
		}
	}
	return found, count == 1
}

func (r *relater) noteOwners(v model.Var, a arc) {
	owners, ok := r.owners[v]
	if !ok {
		owners = a
	}
	for _, owner := range [2]*Node{&owners.tail, &owners.head} {
		if *owner != a.tail && *owner != a.head {
			*owner = noNode
		}
	}
	r.owners[v] = owners
}

func (r *relater) mayOwn(place Node, v model.Var) bool {
	owners := r.owners[v]
	return v == model.False || owners.tail == place || owners.head == place
}

// orient says which variable of a difference is at which end of its arc.
func (r *relater) orient(d guardedDifference) (relation, bool) {
	a := r.arcOf(d.pick)
	rel := relation{a, d.lesser, d.greater, 1, r.gapAt(d.difference, d.pick), d.exact}
	if !r.mayOwn(a.tail, rel.atTail) || !r.mayOwn(a.head, rel.atHead) {
		rel.atTail, rel.atHead, rel.sign = rel.atHead, rel.atTail, -1
	}
	return rel, a.tail != a.head && r.mayOwn(a.tail, rel.atTail) && r.mayOwn(a.head, rel.atHead)
}

// path is differences that lead down from one variable to another.
type path struct {
	steps []*difference
	end   model.Var
}

const (
	maxPathSteps = 4
	maxBranches  = 16
)

// descend looks for a path to a goal, whose gaps depend on no other choice than the given one.
func (r *relater) descend(from signedVar, choice int32, isGoal func(model.Var) bool, steps []*difference) (path, bool) {
	if isGoal(from.v) {
		return path{steps, from.v}, true
	}
	if from.v == model.False || len(steps) == maxPathSteps || len(r.below[from]) > maxBranches {
		return path{}, false
	}
	for _, d := range r.below[from] {
		next := signedVar{d.lesser, 1}
		if from.sign < 0 {
			next = signedVar{d.greater, -1}
		}
		isForeign := func(t Term) bool { return r.choiceBehind(t.Var) != choice }
		if slices.ContainsFunc(d.terms, isForeign) || slices.ContainsFunc(steps, func(s *difference) bool { return s.id == d.id }) {
			continue
		}
		if p, ok := r.descend(next, choice, isGoal, append(steps, d)); ok {
			return p, true
		}
	}
	return path{}, false
}

// along adds the gaps of a path to a relation.
func (r *relater) along(p path, at pick, rel relation) relation {
	for _, d := range p.steps {
		rel.transit, rel.exact, r.kept[d.id] = moderate(rel.transit+r.gapAt(d, at)), rel.exact && d.exact, true
	}
	return rel
}

// relations yields them all.
func (r *relater) relations(yield func(relation) bool) {
	for _, d := range r.guarded {
		r.Poll()
		rel, ok := r.orient(d)
		if ok && !r.isAtHead[rel.atTail] { // a departure, which may follow from an arrival
			isArrival := func(v model.Var) bool { return v != model.False && r.isAtHead[v] && r.mayOwn(rel.tail, v) }
			if p, found := r.descend(signedVar{rel.atTail, rel.sign}, d.choice, isArrival, nil); found {
				rel = r.along(p, d.pick, rel)
				rel.atTail = p.end
			}
		}
		r.kept[d.id] = ok
		if ok && !yield(rel) {
			return
		}
	}
	for id, c := range r.Constraints {
		if c.Kind != model.Element || c.Reify != model.Always {
			continue
		}
		for _, sign := range [2]int64{1, -1} {
			if !r.relateCells(id, c.Lookup(), sign, yield) {
				return
			}
		}
	}
}

// relateCells reads cell[other end] as bounded by the cell of the chooser's own place.
func (r *relater) relateCells(id model.ConstraintID, l model.Lookup, sign int64, yield func(relation) bool) bool {
	index, ok := r.of(l.Index)
	if !ok || index.choice == noChoice || index.table != nil || index.isSparse() || r.g.choosers[index.choice].ends != nil {
		return true
	}
	c := &r.g.choosers[index.choice]
	cell := func(option int64) (model.Var, bool) {
		at := index.base + index.step*option - l.First
		if uint64(at) >= uint64(len(l.Cells)) {
			return model.False, false
		}
		return l.Cells[at], !r.IsOpen(l.Cells[at]) || r.isQuantity(l.Cells[at])
	}
	own, _ := cell(int64(c.place) - c.shift)
	p, ok := r.pathFrom(signedVar{l.Result, sign}, own, index.choice)
	if !ok {
		return true
	}
	r.kept[id] = true
	for option := range int32(c.Size()) {
		other, ok := cell(int64(option))
		if a := c.arc(option); ok && r.g.has(a) && a.tail != a.head && c.Allows(r.Model, int64(option)) {
			at := pick{index.choice, option}
			rel := r.along(p, at, relation{a, p.end, other, sign, 0, true})
			rel = r.foldConstants(rel, at)
			if c.enters {
				rel.atTail, rel.atHead, rel.sign = rel.atHead, rel.atTail, -sign
			}
			if !yield(rel) {
				return false
			}
		}
	}
	return true
}

// pathFrom leads to the own cell if that is open, and else to something that the choice decides.
func (r *relater) pathFrom(result signedVar, own model.Var, choice int32) (path, bool) {
	if p, ok := r.descend(result, choice, func(v model.Var) bool { return v == own }, nil); ok && r.IsOpen(own) {
		return p, true
	}
	isDecided := func(v model.Var) bool { return !r.IsOpen(v) || r.choiceBehind(v) == choice }
	if p, ok := r.descend(result, choice, isDecided, nil); ok {
		return p, true
	}
	if r.IsOpen(own) {
		return path{}, false
	}
	bounds := r.Model.Bounds(result.v) // presolve has put the row into the domain
	least := min(result.sign*bounds.Lo, result.sign*bounds.Hi)
	return path{steps: []*difference{{constant: least, id: r.g.constraints[0]}}}, true
}

// foldConstants puts into the transit what a pick decides.
func (r *relater) foldConstants(rel relation, at pick) relation {
	if value, ok := r.valueUnder(rel.atTail, at); ok {
		rel.atTail, rel.transit = model.False, moderate(rel.transit+rel.sign*value)
	}
	if value, ok := r.valueUnder(rel.atHead, at); ok {
		rel.atHead, rel.transit = model.False, moderate(rel.transit-rel.sign*value)
	}
	return rel
}
