package solve

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/symmetry"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// breakSymmetries adds guard → the solution is the leader of those like it, and reports whether any are.
func (w *worker) breakSymmetries(guard clause.Lit) bool {
	var orders []symmetry.Order
	interrupt.Catch(func() {
		var work int64
		orders, work = symmetry.Find(w.run.structure)
		w.store.Spend(int(work))
	})
	word := func(places []symmetry.Place) (xs []intvars.Var) {
		for _, p := range places {
			x := w.loader.Var(p.Var)
			if p.IsTest {
				x = intvars.FromLit(w.store.Equals(x, p.Value))
			}
			xs = append(xs, x)
		}
		return xs
	}
	var words [][2][]intvars.Var
	for _, order := range orders {
		words = append(words, [2][]intvars.Var{word(order.Lesser), word(order.Greater)})
	}
	w.loader.Order(guard, words)
	w.ledger.NoteChanges(len(orders))
	return len(orders) > 0
}
