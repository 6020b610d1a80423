package proptest

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/sides"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// nextDecision returns a random atom that is neither true nor false, unless everything is fixed.
func (r *run) nextDecision(anyVariable bool) (clause.Atom, bool) {
	boolean := func(i int) intvars.Var { return intvars.FromLit(clause.Var(i).Lit()) }
	integer := func(i int) intvars.Var { return intvars.FromSide(sides.Of(clause.Side(i))) }
	if anyVariable && r.random.IntN(4) > 0 {
		if a, ok := r.splitOneOf(r.core.NumVars(), boolean); ok {
			return a, true
		}
	} else if !anyVariable {
		if a, ok := r.splitOneOf(len(r.xs), func(i int) intvars.Var { return r.xs[i] }); ok {
			return a, true
		}
	}
	if a, ok := r.splitOneOf(r.core.NumSides()/2, integer); ok {
		return a, true
	}
	if v, ok := r.core.MostActive(); ok {
		return r.eitherWay(v.Lit().Atom()), true
	}
	r.accept() // a real search does not branch on what is left
	return r.splitOneOf(r.core.NumVars(), boolean)
}

// splitOneOf returns a decision on a random one of n variables that is not fixed.
func (r *run) splitOneOf(n int, variable func(int) intvars.Var) (clause.Atom, bool) {
	start := r.random.IntN(max(n, 1))
	for i := range n {
		if x := variable((start + i) % n); !r.s.IsFixed(x) {
			return r.eitherWay(r.split(x)), true
		}
	}
	return clause.Atom{}, false
}

func (r *run) split(x intvars.Var) clause.Atom {
	lo, hi := r.s.Min(x), r.s.Max(x)
	below := lo + r.random.Int64N(hi-lo)
	switch r.random.IntN(8) {
	case 0:
		return r.s.Equals(x, lo).Atom()
	case 1, 2:
		return r.s.Equals(x, r.s.Next(x, below)).Atom()
	}
	return x.AtMost(below)
}

func (r *run) eitherWay(a clause.Atom) clause.Atom {
	if r.random.IntN(2) == 0 {
		return a.Not()
	}
	return a
}
