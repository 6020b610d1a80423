package branching

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/problem"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// Hints decides a list of assignments in order, and skips those that have become impossible.
type Hints struct {
	list []problem.Assignment
	next intvars.Cell
}

// NewHints returns a brancher with an empty list.
func NewHints(store *intvars.Store) *Hints {
	return &Hints{next: store.NewCell(0)}
}

// Set replaces the list. The store must be at the root.
func (b *Hints) Set(store *intvars.Store, list []problem.Assignment) {
	b.list = list
	store.Set(b.next, 0)
}

func (b *Hints) Decide(store *intvars.Store) (clause.Atom, bool) {
	first := int(store.Get(b.next))
	for i := first; i < len(b.list); i++ {
		if a := b.list[i]; !store.IsFixed(a.Var) && store.Contains(a.Var, a.Value) {
			store.Set(b.next, int64(i))
			return store.Toward(a.Var, a.Value), true
		}
	}
	if first < len(b.list) {
		store.Set(b.next, int64(len(b.list)))
	}
	return clause.Atom{}, false
}

// Clear empties the list, at any level.
func (b *Hints) Clear() { b.list = nil }
