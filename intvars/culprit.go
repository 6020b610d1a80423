package intvars

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// This file tells a search that weighs constraints which one has failed. It asks for no
// explanation, so it works without learning too.

// bundle is a propagator that enforces many constraints at once.
type bundle interface {
	Propagator
	// Blame visits the variables of the one constraint that a note comes from.
	Blame(note Note, visit func(Var))
}

// Watches visits every watch of every propagator, by variable. Propagators count from 0.
func (s inside) Watches(visit func(propagator int, x Var)) {
	each := func(watchers []watcher, x Var) {
		for _, w := range watchers {
			id := propagatorID(w.target)
			if w.target < 0 {
				id = s.cells[^w.target].owner
			}
			visit(int(id)-1, x)
		}
	}
	for i := range clause.Side(len(s.integers)) {
		side := sides.Of(i)
		for _, watchers := range [][]watcher{s.onSide.Get(side), s.onSide.Get(side.Opposite()), s.onFix.Get(i), s.onHole.Get(i)} {
			each(watchers, FromSide(side))
		}
	}
	for l := range clause.Lit(s.onLit.Keys()) {
		each(s.onLit.Get(l), FromLit(l.Var().Lit()))
	}
}

// Culprits names what the current conflict arose in: a propagator, or the variables of a clause or
// of one constraint in a bundle. A Boolean in a clause mostly stands for a reified constraint, so
// the propagator that set it is named too.
func (s inside) Culprits(propagator func(int), variable func(Var)) {
	blame := func(id propagatorID, note Note) {
		if b, ok := s.slots[id].Propagator.(bundle); ok {
			b.Blame(note, variable)
		} else {
			propagator(int(id) - 1)
		}
	}
	if s.culprit != 0 {
		blame(s.culprit, s.failure.note)
		return
	}
	for _, a := range s.core.Conflict() {
		l, isLit := a.Lit()
		if !isLit {
			side, _ := a.Bound()
			variable(FromSide(side))
			continue
		}
		variable(FromLit(l))
		if _, _, isEquality := s.Equality(l.Var()); isEquality || s.core.Meaning(l) != a {
			continue
		}
		if _, _, reason := s.core.Step(s.core.Since(a)); reason.Owner > firstPropagator {
			blame(propagatorID(reason.Owner-firstPropagator), Note(reason.Note))
		}
	}
}
