package cnf

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/model"
)

// A variable stays if a resolvent would be longer than the first, or if it has more pairs of clauses
// to resolve than the second.
const (
	maxResolventSize = 24
	maxPairs         = 4000
)

// eliminateAll eliminates variables, the cheapest first, until each that is left would add clauses.
func (f *formula) eliminateAll() {
	for v := range f.vars {
		f.vars[v].touched = true
	}
	var schedule []int64 // the number of pairs, then the variable
	for f.running() {
		schedule = schedule[:0]
		for v := range model.Var(len(f.vars)) {
			if f.vars[v].touched && f.isCandidate(v) {
				schedule = append(schedule, f.pairs(v)<<32|int64(v))
			}
		}
		f.work += int64(len(f.vars)/8 + len(schedule))
		if len(schedule) == 0 {
			return
		}
		slices.Sort(schedule)
		for _, entry := range schedule {
			if v := model.Var(entry); f.running() && f.isCandidate(v) {
				f.vars[v].touched = false
				f.eliminate(litOf(v))
			}
		}
	}
}

func (f *formula) pairs(v model.Var) int64 {
	return int64(f.counts[litOf(v)]) * int64(f.counts[litOf(v).not()])
}

func (f *formula) isCandidate(v model.Var) bool {
	return !f.vars[v].frozen && !f.vars[v].eliminated && f.values[litOf(v)] == unassigned && f.pairs(v) <= maxPairs
}

// eliminate replaces the clauses on a variable by their resolvents, if these are few enough.
func (f *formula) eliminate(pivot lit) {
	if f.counts[pivot] > f.counts[pivot.not()] {
		pivot = pivot.not()
	}
	f.sides[0] = append(f.sides[0][:0], f.clausesWith(pivot)...)
	f.sides[1] = append(f.sides[1][:0], f.clausesWith(pivot.not())...)
	with, against := side{pivot: pivot, refs: f.sides[0]}, side{pivot: pivot.not(), refs: f.sides[1]}
	if !f.resolveAll(with, against, len(with.refs)+len(against.refs)) {
		return
	}
	for rest := f.resolvents; len(rest) > 0; {
		end := slices.Index(rest, noLit)
		if lits, ok := f.normalized(rest[:end]); ok {
			f.derive(lits)
		}
		rest = rest[end+1:]
	}
	for _, ref := range with.refs {
		f.remember(pivot, f.lits(ref)...)
		f.remove(ref)
	}
	for _, ref := range against.refs {
		f.remove(ref)
	}
	f.retire(pivot)
	f.propagate()
	f.subsumeQueued()
}

// resolveAll lists the resolvents, each ended by noLit, and reports whether they are within limits.
// If some clauses define the pivot, only the pairs with exactly one of those are needed.
func (f *formula) resolveAll(with, against side, room int) bool {
	f.resolvents = f.resolvents[:0]
	if len(with.refs) == 0 {
		return true
	}
	hasGate := f.findGate(&with, &against)
	for i, ref := range with.refs {
		partners := against.refs
		if i < with.gate {
			partners = partners[against.gate:]
		} else if hasGate {
			partners = partners[:against.gate]
		}
		lits := f.lits(ref)
		f.mark(lits, true)
		room = f.resolveMarked(lits, with.pivot, partners, room)
		f.mark(lits, false)
		if room < 0 {
			return false
		}
	}
	return true
}

// resolveMarked resolves one clause with its partners. It returns the room left, or -1.
func (f *formula) resolveMarked(marked []lit, pivot lit, partners []clauseRef, room int) int {
	f.work += int64(len(marked))
	for _, ref := range partners {
		start := len(f.resolvents)
		if !f.appendUnmarked(f.lits(ref), pivot.not()) {
			f.resolvents = f.resolvents[:start]
			continue
		}
		room--
		if room < 0 || len(f.resolvents)-start+len(marked)-1 > maxResolventSize {
			return -1
		}
		for _, l := range marked {
			if l != pivot {
				f.resolvents = append(f.resolvents, l)
			}
		}
		f.resolvents = append(f.resolvents, noLit)
	}
	return room
}

// appendUnmarked adds a partner's share of a resolvent. It fails if that is a tautology.
func (f *formula) appendUnmarked(lits []lit, pivot lit) bool {
	f.work += int64(len(lits))
	for _, l := range lits {
		switch {
		case l == pivot || f.marks[l]:
		case f.marks[l.not()]:
			return false
		default:
			f.resolvents = append(f.resolvents, l)
		}
	}
	return true
}
