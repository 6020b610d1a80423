package intvars

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
)

// Explanation shows a propagator the domains as they were just before one of its narrowings, and
// collects the facts that forced it. Each fact must have held at that moment.
type Explanation struct {
	store  *Store
	at     seam.Position
	need   int64
	failed bool
	atoms  []clause.Atom
}

// Min returns the lower bound that x had.
func (e *Explanation) Min(x Var) int64 {
	if x.ref >= 0 {
		return x.offset + x.scale*e.store.core.LowerAt(x.side(), e.at)
	}
	if e.WasTrue(x.lit()) {
		return x.offset + x.scale
	}
	return x.offset
}

// Max returns the upper bound that x had.
func (e *Explanation) Max(x Var) int64 { return -e.Min(x.Neg()) }

// RootMin returns a lower bound of x that needs no explanation.
func (e *Explanation) RootMin(x Var) int64 { return e.store.RootMin(x) }

// RootMax returns an upper bound of x that needs no explanation.
func (e *Explanation) RootMax(x Var) int64 { return e.store.RootMax(x) }

// WasTrue reports whether l was true.
func (e *Explanation) WasTrue(l clause.Lit) bool { return e.store.core.WasTrue(l, e.at) }

// existingEquals returns the literal x = value, False if it can never hold, or else noLiteral.
func (s *Store) existingEquals(x Var, value int64) clause.Lit {
	if x.ref < 0 {
		return s.Equals(x, value)
	}
	n := &s.integers[sides.Integer(x.ref)]
	if raw, ok := x.unview(value); ok && n.lo <= raw && raw <= n.hi {
		return n.literal(raw)
	}
	return clause.False
}

// NeededMin returns the bound to explain, when the narrowing was SetMin of x. It may be weaker than
// the bound that was set, and then weaker facts may do.
func (e *Explanation) NeededMin(x Var) int64 {
	switch {
	case e.failed:
		return e.store.Max(x) + 1
	case x.ref < 0:
		return x.offset + 1
	}
	return x.offset + x.scale*(e.need-1) + 1
}

// NeededMax returns the bound to explain, when the narrowing was SetMax of x.
func (e *Explanation) NeededMax(x Var) int64 { return -e.NeededMin(x.Neg()) }

// Recall returns what Store.Remember was given for a note.
func (e *Explanation) Recall(note Note) []int64 {
	notebook := e.store.notebook
	return notebook[note+1 : int64(note)+1+notebook[note]]
}

// Scratch returns n numbers of working memory, which last until Explain returns.
func (e *Explanation) Scratch(n int) []int64 {
	e.store.scratch = slices.Grow(e.store.scratch[:0], n)[:n]
	return e.store.scratch
}

// True adds the fact that l is true.
func (e *Explanation) True(l clause.Lit) {
	if l != clause.True {
		e.atoms = append(e.atoms, l.Atom())
	}
}

// AtLeast adds the fact x ≥ value.
func (e *Explanation) AtLeast(x Var, value int64) {
	if value > e.store.RootMin(x) {
		e.atoms = append(e.atoms, x.AtLeast(value))
	}
}

// AtMost adds the fact x ≤ value.
func (e *Explanation) AtMost(x Var, value int64) { e.AtLeast(x.Neg(), -value) }

// Equal adds the fact x = value.
func (e *Explanation) Equal(x Var, value int64) {
	if equal := e.store.existingEquals(x, value); equal != noLiteral && e.WasTrue(equal) {
		e.True(equal)
		return
	}
	e.AtLeast(x, value)
	e.AtMost(x, value)
}

// NotEqual adds the fact x ≠ value.
func (e *Explanation) NotEqual(x Var, value int64) {
	switch differs := e.store.existingEquals(x, value).Not(); {
	case e.WasTrue(differs):
		e.True(differs)
	case value < e.Min(x):
		e.AtLeast(x, value+1)
	default:
		e.AtMost(x, value-1)
	}
}

// explain asks a propagator for the facts behind a note. Its guard is always among them.
func (s *Store) explain(id propagatorID, note Note, e Explanation) *Explanation {
	s.explanation = e
	s.explanation.True(s.slots[id].guard)
	s.slots[id].Explain(&s.explanation, note)
	return &s.explanation
}

// explainFailure hands the core the conflict of the propagator that has just failed.
func (s *Store) explainFailure() {
	s.culprit = s.running
	if s.mode == NoLearning || s.core.Level() == 0 {
		s.core.Fail(nil)
		return
	}
	f := s.failure
	e := s.explain(s.running, f.note, Explanation{store: s, at: s.core.Now(), failed: true, atoms: s.failureAtoms[:0]})
	switch f.obstacle {
	case isAtMost:
		e.AtMost(f.x, f.value)
	case isEqual:
		e.Equal(f.x, f.value)
	case noObstacle:
	}
	s.failureAtoms = e.atoms
	s.core.Fail(e.atoms)
}

// theory is the store as the core sees it.
type theory struct{ *Store }

func (t theory) Explain(reason seam.Reason, at seam.Position, need int64, atoms []clause.Atom) []clause.Atom {
	if reason.Owner < firstPropagator {
		return t.explainOwn(reason, at, need, atoms)
	}
	id := propagatorID(reason.Owner - firstPropagator)
	return t.explain(id, Note(reason.Note), Explanation{store: t.Store, at: at, need: need, atoms: atoms}).atoms
}

func (t theory) Round(side clause.Side, bound int64) int64 {
	return t.integers[sides.Integer(side)].round(side, bound)
}

func (t theory) Equality(side clause.Side, value int64) (clause.Lit, bool) {
	equal := t.integers[sides.Integer(side)].literal(sides.Signed(side, value))
	return equal, equal != noLiteral
}

func (t theory) Undo(level seam.Level) {
	t.culprit = 0
	t.restoreCells(level)
	t.clearQueue()
	t.scannedLits = min(t.scannedLits, len(t.core.Assigned()))
	t.scannedChanges = min(t.scannedChanges, len(t.core.Changes()))
}
