package load

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/parity"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// parities gathers the rows of which an odd number of literals must be true.
type parities struct {
	rows [][]clause.Lit
	// isLink marks the variables that a compiler made, as it does to chain short parities into a long one.
	isLink map[clause.Var]bool
}

// noteParity takes a Xor, unless it may be switched off.
func (l *Loader) noteParity(c model.Constraint) {
	vars := c.Vars
	switch c.Reify {
	case model.Iff:
		vars = append(slices.Clip(vars), c.Guard.Not())
	case model.Always:
	case model.If:
		return
	}
	if l.parities.isLink == nil {
		l.parities.isLink = map[clause.Var]bool{}
	}
	for _, v := range vars {
		l.parities.isLink[l.Lit(v).Var()] = l.m.Is(v, model.Introduced|model.Defined)
	}
	l.parities.rows = append(l.parities.rows, l.Lits(vars))
}

// A matrix with more bits than this is too dear to eliminate.
const maxParityBits = 1 << 22

// postParities adds what only elimination can deduce.
func (l *Loader) postParities() {
	rows, uses := l.parities.rows, map[clause.Var][]int{}
	for i, lits := range rows {
		for _, lit := range lits {
			if !l.s.IsTrue(lit) && !l.s.IsFalse(lit) {
				uses[lit.Var()] = append(uses[lit.Var()], i)
			}
		}
	}
	dropLooseRows(rows, uses)
	rows = joinChains(rows, uses, l.parities.isLink)
	if len(rows) > 1 && len(rows)*len(uses) <= maxParityBits {
		l.s.Post(propagators.Occasional(parity.System(rows)))
	}
	l.parities = parities{}
}

// dropLooseRows empties each row with a variable that no other has: it can add nothing to them.
func dropLooseRows(rows [][]clause.Lit, uses map[clause.Var][]int) {
	pending := slices.Concat(rows...)
	for len(pending) > 0 {
		v := pending[len(pending)-1].Var()
		pending = pending[:len(pending)-1]
		if len(uses[v]) != 1 {
			continue
		}
		loose := uses[v][0]
		for _, lit := range rows[loose] {
			uses[lit.Var()] = slices.DeleteFunc(uses[lit.Var()], func(i int) bool { return i == loose })
		}
		pending, rows[loose] = append(pending, rows[loose]...), nil
	}
}

// joinChains adds up the rows that share a link which no third one has, unless they are joined already.
func joinChains(rows [][]clause.Lit, uses map[clause.Var][]int, isLink map[clause.Var]bool) (joined [][]clause.Lit) {
	taken := make([]bool, len(rows))
	for first := range rows {
		if rows[first] == nil || taken[first] {
			continue
		}
		sum := []clause.Lit{clause.True}
		taken[first] = true
		for chain := []int{first}; len(chain) > 0; chain = chain[1:] {
			sum = append(append(sum, clause.True), rows[chain[0]]...) // each of these makes an even number true
			for _, lit := range rows[chain[0]] {
				for _, other := range uses[lit.Var()] {
					if isLink[lit.Var()] && len(uses[lit.Var()]) == 2 && !taken[other] {
						taken[other], chain = true, append(chain, other)
					}
				}
			}
		}
		joined = append(joined, withoutPairs(sum))
	}
	return joined
}

// withoutPairs returns a row that has each variable once at most.
func withoutPairs(lits []clause.Lit) (row []clause.Lit) {
	slices.Sort(lits)
	flips := false
	for _, lit := range lits {
		if last := len(row) - 1; last >= 0 && row[last].Var() == lit.Var() {
			row, flips = row[:last], flips != (row[last] != lit)
		} else {
			row = append(row, lit)
		}
	}
	if flips {
		row = append(row, clause.True)
	}
	return row
}
