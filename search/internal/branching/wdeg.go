package branching

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// weights is dom/wdeg (Boussemart and others, 2004). A constraint weighs 1 plus its failures, and
// counts for a variable while it has another that is unfixed.
//
// Clauses and the constraints of a bundle are too many and too small to track one by one, so their
// failures go straight to their variables, and always count.
type weights struct {
	*varIndex
	scopes lists.Lists[constraintID, intvars.Var]
	weight []float64 // by constraint
	on     lists.Lists[slot, constraintID]
	loose  []float64 // by slot
	total  []float64 // by slot: loose, plus the weight of every constraint on it
}

// constraintID is the number of a propagator.
type constraintID int32

func (st *Statistics) weights() *weights {
	s := st.s
	if st.made.weights == nil {
		w := newWeights(st.varIndex())
		constraint, variable := w.constraintFailed, w.variableFailed
		s.OnConflict = append(s.OnConflict, func() { engine.Store(s.Store).Culprits(constraint, variable) })
		st.made.weights = w
	}
	return st.made.weights
}

func newWeights(r *varIndex) *weights {
	n := engine.Store(r.store).NumPropagators()
	w := &weights{varIndex: r, weight: slices.Repeat([]float64{1}, n), loose: make([]float64, len(r.vars)), total: make([]float64, len(r.vars))}
	w.scopes.Extend(n)
	w.on.Extend(len(r.vars))
	engine.Store(r.store).Watches(func(propagator int, x intvars.Var) {
		c := constraintID(propagator)
		if scope := w.scopes.Get(c); len(scope) == 0 || scope[len(scope)-1] != x {
			w.scopes.Push(c, x)
		}
	})
	for c := range constraintID(n) {
		for _, x := range w.scopes.Get(c) {
			w.link(w.about(x), c)
		}
	}
	return w
}

func (w *weights) link(v slot, c constraintID) {
	if v == noSlot {
		return
	}
	if on := w.on.Get(v); len(on) == 0 || on[len(on)-1] != c {
		w.on.Push(v, c)
		w.total[v]++
	}
}

func (w *weights) constraintFailed(propagator int) {
	if propagator >= len(w.weight) {
		return // the search has posted it for its own ends
	}
	w.weight[propagator]++
	scope := w.scopes.Get(constraintID(propagator))
	for _, x := range scope {
		if v := w.about(x); v != noSlot {
			w.total[v]++
		}
	}
	w.store.Spend(len(scope) / 2)
}

func (w *weights) variableFailed(x intvars.Var) {
	if v := w.about(x); v != noSlot {
		w.loose[v]++
		w.total[v]++
	}
}

// degree returns the weighted degree of an unfixed variable.
func (w *weights) degree(v slot) float64 {
	degree, on := w.loose[v], w.on.Get(v)
	for _, c := range on {
		if w.hasOtherUnfixed(w.scopes.Get(c), w.vars[v]) {
			degree += w.weight[c]
		}
	}
	w.store.Spend(len(on))
	return degree
}

// hasOtherUnfixed moves what it finds to the front of the scope, where the next call looks first.
func (w *weights) hasOtherUnfixed(scope []intvars.Var, x intvars.Var) bool {
	for i, y := range scope {
		if !w.store.IsFixed(y) && !y.Shares(x) {
			if i > 1 {
				front := 0
				if scope[0].Shares(x) && !w.store.IsFixed(scope[0]) {
					front = 1
				}
				scope[front], scope[i] = y, scope[front]
			}
			return true
		}
	}
	return false
}

// minDegree makes the order first-fail among variables that no weight tells apart.
const minDegree = 0.5

func (w *weights) ranking() Ranking {
	return Ranking{
		merit:   func(v slot) float64 { return max(w.degree(v), minDegree) / float64(w.size(v)) },
		ceiling: func(v slot) float64 { return max(w.total[v], minDegree) / float64(w.size(v)) },
	}
}
