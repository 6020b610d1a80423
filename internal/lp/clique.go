package lp

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/lists"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// separateCliques says that at most one is true of some literals that exclude each other in pairs (Padberg,
// 1973). It grows a clique from each fractional literal, by the greatest value first.
func (r *Relaxation) separateCliques() {
	covered := map[clause.Lit]bool{}
	for j := range r.fractionalInTurn(&r.cliqueTurn) {
		l, ok := r.columns[j].Lit()
		for _, seed := range [2]clause.Lit{l, l.Not()} {
			if ok && !covered[seed] {
				r.growClique(seed, covered)
			}
		}
	}
}

type valuedLit struct {
	lit   clause.Lit
	value float64
}

// excludedBy yields the literals that are columns, and that a given one makes false.
func (r *Relaxation) excludedBy(l clause.Lit) func(func(clause.Lit) bool) {
	return func(yield func(clause.Lit) bool) {
		list := r.implicationsOf(l)
		r.s.Spend(len(list) / 2)
		for _, i := range list {
			other, ok := r.columns[i.column].Lit()
			if i.sign > 0 {
				other = other.Not()
			}
			if ok && other.Var() != l.Var() && r.isBinary(i.column) && !yield(other) {
				return
			}
		}
	}
}

// maxLifted is how many literals at 0 may join a clique.
const maxLifted = 30

func (r *Relaxation) growClique(seed clause.Lit, covered map[clause.Lit]bool) {
	var candidates []valuedLit
	for l := range r.excludedBy(seed) {
		value, _ := r.literalValue(l)
		candidates = append(candidates, valuedLit{l, value})
	}
	slices.SortStableFunc(candidates, func(a, b valuedLit) int { return cmp.Compare(b.value, a.value) })
	r.s.Spend(2 * len(candidates))
	clique, lifted := []clause.Lit{seed}, 0
	total, _ := r.literalValue(seed)
	for len(candidates) > 0 && lifted < maxLifted {
		next := candidates[0]
		if next.value <= tolerance {
			if total < 1+minViolation {
				return
			}
			lifted++
		}
		clique, total = append(clique, next.lit), total+next.value
		candidates = r.keepExcluded(candidates[1:], next.lit)
	}
	if total < 1+minViolation {
		return
	}
	for _, l := range clique {
		a, _ := r.find(intvars.FromLit(l))
		r.addAffine(1, a)
		covered[l] = true
	}
	r.offerAtMost(1)
}

func (r *Relaxation) keepExcluded(candidates []valuedLit, by clause.Lit) []valuedLit {
	r.stamp++
	r.stamps = lists.Resize(r.stamps, max(len(r.stamps), 2*len(r.ofBoolean)))
	for l := range r.excludedBy(by) {
		r.stamps[l] = r.stamp
	}
	return slices.DeleteFunc(candidates, func(c valuedLit) bool { return r.stamps[c.lit] != r.stamp })
}
