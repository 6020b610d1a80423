package branching

import (
	"math"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/seam"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// effects is the objective-based selector (Palmieri and Perez, 2018): a moving average, for each
// variable, of what its decisions did to the two bounds of the objective.
type effects struct {
	*varIndex
	Parameters
	objective intvars.Var
	ofVar     []float64
}

func (st *Statistics) effects() *effects {
	s := st.s
	if st.made.effects == nil {
		r := st.varIndex()
		st.made.effects = &effects{r, st.params, s.Objective, make([]float64, len(r.vars))}
		s.OnNode = append(s.OnNode, st.made.effects.update)
	}
	return st.made.effects
}

// update ignores a failure, which leaves the objective no bounds.
func (e *effects) update(decision clause.Atom, outcome intvars.Outcome) {
	if v := e.decided(decision); v != noSlot && outcome == intvars.Stable {
		at := e.core.Since(decision)
		effect := e.LowerWeight*e.rise(e.objective, at) + e.UpperWeight*e.rise(e.objective.Neg(), at)
		e.ofVar[v] += e.Smoothing * (effect - e.ofVar[v])
	}
}

// rise returns how far the lower bound of x has risen from a position of the trail on.
func (e *effects) rise(x intvars.Var, from seam.Position) float64 {
	scale, _, _ := x.Split()
	if side, ok := x.Side(); ok {
		return float64(scale * (e.core.Lower(side) - e.core.LowerAt(side, from)))
	}
	if l, _ := x.Lit(); e.core.IsTrue(l) && !e.core.WasTrue(l, from) {
		return float64(scale)
	}
	return 0
}

func (e *effects) ranking() Ranking {
	return Ranking{merit: func(v slot) float64 { return e.ofVar[v] }}
}

// hybrid blends another order with the effects. Both are first scaled to 0..1 over the variables to
// choose from.
func (e *effects) hybrid(base Ranking) Ranking {
	merits := make([]float64, len(e.vars))
	var ofBase, ofEffects span
	prepare := func(slots []slot) {
		if base.prepare != nil {
			base.prepare(slots)
		}
		ofBase, ofEffects = emptySpan(), emptySpan()
		for _, v := range slots {
			if e.size(v) > 1 {
				merits[v] = base.merit(v)
				ofBase.include(merits[v])
				ofEffects.include(e.ofVar[v])
			}
		}
		e.store.Spend(len(slots) / 2)
	}
	merit := func(v slot) float64 {
		return e.Blend*ofBase.place(merits[v]) + (1-e.Blend)*ofEffects.place(e.ofVar[v])
	}
	return Ranking{merit: merit, prepare: prepare}
}

// span is the range of some numbers.
type span struct{ lo, hi float64 }

func emptySpan() span { return span{math.Inf(1), math.Inf(-1)} }

func (s *span) include(x float64) { s.lo, s.hi = min(s.lo, x), max(s.hi, x) }

// place maps the span to 0..1.
func (s span) place(x float64) float64 {
	if s.hi <= s.lo {
		return 0
	}
	return (x - s.lo) / (s.hi - s.lo)
}
