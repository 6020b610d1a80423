package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Up to this many pairs of a variable and a value, all-different makes a literal for each.
const maxDistinctLits = 1 << 18

// With fewer variables, removing the values of fixed ones leaves little for Hall sets to find.
const minHallVars = 4

func (l *Loader) allDifferent(guard clause.Lit, xs []intvars.Var, strength model.Strength, exceptions ...int64) {
	l.differentValues(guard, xs, exceptions...)
	l.hallSets(guard, xs, strength, exceptions...)
}

// differentValues adds guard → no two xs are equal, unless to an exception.
func (l *Loader) differentValues(guard clause.Lit, xs []intvars.Var, exceptions ...int64) {
	if len(xs) < 2 {
		return
	}
	var pairs int64
	for _, x := range xs {
		pairs += min(l.s.Size(x), maxDistinctLits)
		if !l.s.IsSmall(x) || pairs > maxDistinctLits {
			l.s.PostIf(guard, propagators.AllDifferent(xs, exceptions...))
			return
		}
	}
	takers := l.takersOfValues(xs, exceptions)
	if len(exceptions) == 0 && len(takers) < len(xs) {
		l.some(guard)
		return
	}
	for _, candidates := range takers {
		if len(exceptions) == 0 && len(takers) == len(xs) {
			l.some(guard, l.takerLits(xs, candidates)...)
		}
		if len(candidates) > 1 {
			l.atMostOneOpen(guard, l.takerLits(xs, candidates))
		}
	}
}

// taker is a variable, by its index, and a value that it can take.
type taker struct {
	value int64
	index int
}

// takersOfValues returns, for each value but the exceptions, the variables that can take it.
func (l *Loader) takersOfValues(xs []intvars.Var, exceptions []int64) [][]taker {
	var all []taker
	for i, x := range xs {
		for _, v := range l.values(x) {
			if !slices.Contains(exceptions, v) {
				all = append(all, taker{v, i})
			}
		}
	}
	slices.SortFunc(all, func(a, b taker) int { return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.index, b.index)) })
	var byValue [][]taker
	for start, end := 0, 1; start < len(all); end++ {
		if end == len(all) || all[end].value != all[start].value {
			byValue, start = append(byValue, all[start:end]), end
		}
	}
	return byValue
}

func (l *Loader) takerLits(xs []intvars.Var, takers []taker) []clause.Lit {
	lits := make([]clause.Lit, len(takers))
	for i, t := range takers {
		lits[i] = l.s.Equals(xs[t.index], t.value)
	}
	return lits
}

// atMostOneOpen is atMostOne for literals of which many may be known already. It keeps lits.
func (l *Loader) atMostOneOpen(guard clause.Lit, lits []clause.Lit) {
	lits = slices.DeleteFunc(lits, l.s.IsFalse)
	if i := slices.IndexFunc(lits, l.s.IsTrue); i >= 0 {
		l.all(guard, inverted(slices.Delete(lits, i, i+1)))
	} else {
		l.atMostOne(guard, lits)
	}
}

// hallSets adds what all-different can deduce about variables that are not fixed yet.
func (l *Loader) hallSets(guard clause.Lit, xs []intvars.Var, strength model.Strength, exceptions ...int64) {
	small := slices.DeleteFunc(slices.Clone(xs), func(x intvars.Var) bool { return !l.s.IsSmall(x) })
	unexcused := slices.DeleteFunc(slices.Clone(xs), func(x intvars.Var) bool {
		return slices.ContainsFunc(exceptions, func(v int64) bool { return l.isWithinBounds(x, v) && l.s.Contains(x, v) })
	})
	byMatching := strength == model.DomainStrength
	if byMatching && len(small) > 2 {
		l.s.PostIf(guard, propagators.AllDifferentDomain(small, exceptions...))
	}
	switch {
	case len(unexcused) <= 2 || byMatching && len(small) == len(xs):
	case strength != model.DefaultStrength:
		l.s.PostIf(guard, propagators.AllDifferentBounds(unexcused))
	case len(xs) >= minHallVars:
		l.s.PostIf(guard, propagators.Occasional(propagators.AllDifferentBounds(unexcused)))
	}
}

// positions confines xs to the len(xs) values from first on, and returns views that count from 0.
// It returns false if some variable has none of them, since its view might overflow.
func (l *Loader) positions(guard clause.Lit, xs []intvars.Var, first int64) ([]intvars.Var, bool) {
	last, views := first+int64(len(xs)-1), make([]intvars.Var, len(xs))
	for i, x := range xs {
		if l.s.Max(x) < first || l.s.Min(x) > last {
			l.some(guard)
			return nil, false
		}
		l.imply(guard, x.AtLeast(first))
		l.imply(guard, x.AtMost(last))
		views[i] = x.Plus(-first)
	}
	return views, true
}

// inverse ties f[i] = j to g[j] = i. That each variable has exactly one value then makes both arrays
// permutations, with no further clauses.
func (l *Loader) inverse(guard clause.Lit, c model.Constraint) {
	view := c.Inversion()
	f, okF := l.positions(guard, l.Vars(view.F), view.FirstG)
	g, okG := l.positions(guard, l.Vars(view.G), view.FirstF)
	if !okF || !okG {
		return
	}
	for i, x := range f {
		for j, y := range g {
			forth, back := l.s.Equals(x, int64(j)), l.s.Equals(y, int64(i))
			l.some(guard, forth.Not(), back)
			l.some(guard, forth, back.Not())
		}
	}
	if c.Strength != model.DefaultStrength {
		l.hallSets(guard, f, c.Strength)
	}
	if c.Strength == model.BoundsStrength {
		l.hallSets(guard, g, c.Strength)
	}
}

// circuit loads Circuit and Subcircuit, which differ only in whether a node may be its own successor.
func (l *Loader) circuit(guard clause.Lit, xs []intvars.Var, c model.Constraint) {
	next, ok := l.positions(guard, xs, c.K)
	if !ok {
		return
	}
	entering := make([][]clause.Lit, len(next))
	for i, x := range next {
		if c.Kind == model.Circuit {
			l.some(guard, l.s.Equals(x, int64(i)).Not())
		}
		for to := l.s.Next(x, -1); to < int64(len(next)); to = l.s.Next(x, to) {
			entering[to] = append(entering[to], l.s.Equals(x, to))
		}
	}
	for _, arcs := range entering {
		l.some(guard, arcs...)
		l.atMostOneOpen(guard, arcs)
	}
	if len(next) < minCycleNodes {
		return
	}
	l.s.PostIf(guard, propagators.SingleCycle(next))
	if c.Strength == model.DomainStrength {
		l.hallSets(guard, next, c.Strength)
		l.s.PostIf(guard, propagators.StronglyConnected(next))
	} else {
		l.s.PostIf(guard, propagators.Occasional(propagators.StronglyConnected(next)))
	}
}

// A permutation of fewer nodes cannot have two cycles that are more than self-loops.
const minCycleNodes = 4
