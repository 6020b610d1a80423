package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// separateImpliedBounds takes literals of which at most one is true: the two of a Boolean, or the values of an
// integer. A column is at least the sum of what each implies for it, times that literal.
func (r *Relaxation) separateImpliedBounds() {
	seen := map[intvars.Var]bool{}
	for j := range r.fractionalInTurn(&r.impliedTurn) {
		x := r.columns[j]
		if l, ok := x.Lit(); ok {
			r.separateCases([]clause.Lit{l, l.Not()})
		}
		if m, ok := r.markOf(x); ok {
			x = intvars.FromSide(m.side)
		}
		if _, isInteger := x.Side(); isInteger && !seen[x] {
			seen[x] = true
			r.separateCases(r.valueColumns(x))
		}
	}
}

const maxCases = 64

// valueColumns returns the literals for the values of x that are columns, if x has few values.
func (r *Relaxation) valueColumns(x intvars.Var) (lits []clause.Lit) {
	if !r.s.IsSmall(x) || r.s.Size(x) > maxCases || r.s.Size(x) <= 2 {
		return nil
	}
	for v := r.s.Min(x); v <= r.s.Max(x); v = r.s.Next(x, v) {
		if l, ok := engine.Store(r.s).ExistingEquals(x, v); ok && *r.place(intvars.FromLit(l)) != 0 {
			lits = append(lits, l)
		}
	}
	return lits
}

// side numbers a column and its negation.
func (i implication) side() int32 { return 2*int32(i.column) + (1-i.sign)/2 }

// cutsPerCase keeps one variable from filling a round.
const cutsPerCase = 4

func (r *Relaxation) separateCases(cases []clause.Lit) {
	if r.expected == nil {
		r.expected = make([]float64, 2*len(r.columns))
	}
	var raised []implication
	for _, l := range cases {
		share, _ := r.literalValue(l)
		if share <= tolerance {
			continue
		}
		list := r.implicationsOf(l)
		for _, i := range list {
			if rise, _ := r.rise(i); rise > 0 && r.isLive(i.column) {
				if r.expected[i.side()] == 0 {
					raised = append(raised, i)
				}
				r.expected[i.side()] += share * float64(rise)
			}
		}
		r.s.Spend(len(list) / 2)
	}
	lack := func(i implication) float64 {
		_, atOptimum := r.rise(i)
		return (r.expected[i.side()] - atOptimum) / (1 + r.expected[i.side()])
	}
	broken := slices.DeleteFunc(slices.Clone(raised), func(i implication) bool { return lack(i) < minViolation })
	slices.SortStableFunc(broken, func(a, b implication) int { return cmp.Compare(lack(b), lack(a)) })
	for _, i := range broken[:min(len(broken), cutsPerCase*len(cases))] {
		r.offerCases(cases, i)
	}
	for _, i := range raised {
		r.expected[i.side()] = 0
	}
}

func (r *Relaxation) offerCases(cases []clause.Lit, of implication) {
	rises := make([]int64, len(cases))
	for k, l := range cases {
		list := r.implicationsOf(l)
		if at := slices.IndexFunc(list, func(i implication) bool { return i.side() == of.side() }); at >= 0 {
			rises[k], _ = r.rise(list[at])
		}
		r.s.Spend(len(list) / 16)
	}
	for k, l := range cases {
		a, _ := r.find(intvars.FromLit(l))
		r.addAffine(max(0, rises[k]), a)
	}
	bounded := affine{of.column, int64(of.sign), 0}
	r.addAffine(-1, bounded)
	r.offerAtMost(-r.boundsOf(bounded).Lo)
}

// fractionalInTurn yields the fractional columns while there is time. The next walk starts where it stops.
func (r *Relaxation) fractionalInTurn(turn *int) func(func(column) bool) {
	return func(yield func(column) bool) {
		for range r.fractional {
			*turn++
			if r.isLate() || !yield(column(r.fractional[*turn%len(r.fractional)])) {
				return
			}
		}
	}
}
