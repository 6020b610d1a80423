package load

import (
	"math/bits"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// some adds the clause guard → one of lits.
func (l *Loader) some(guard clause.Lit, lits ...clause.Lit) {
	l.checkStop()
	l.clause = append(l.clause[:0], lits...)
	if guard != clause.True {
		l.clause = append(l.clause, guard.Not())
	}
	l.s.AddClause(l.clause...)
}

// all adds guard → every one of lits.
func (l *Loader) all(guard clause.Lit, lits []clause.Lit) {
	for _, lit := range lits {
		l.some(guard, lit)
	}
}

// imply adds guard → a. A bound that always holds needs no literal.
func (l *Loader) imply(guard clause.Lit, a clause.Atom) {
	switch core := engine.Core(l.s); {
	case core.Holds(a):
	case core.IsTrue(guard):
		l.s.Require(a)
	case core.Holds(a.Not()):
		l.some(guard)
	default:
		l.some(guard, l.s.Literal(a))
	}
}

// both returns a literal that is true exactly when a and b are.
func (l *Loader) both(a, b clause.Lit) clause.Lit {
	switch {
	case l.s.IsTrue(a) || l.s.IsFalse(b) || a == b:
		return b
	case l.s.IsTrue(b) || l.s.IsFalse(a):
		return a
	}
	and := l.derivedLit()
	l.some(and, a)
	l.some(and, b)
	l.some(a, b.Not(), and)
	return and
}

// anyOf returns a literal that is true exactly when one of lits is.
func (l *Loader) anyOf(lits []clause.Lit) clause.Lit {
	switch len(lits) {
	case 0:
		return clause.False
	case 1:
		return lits[0]
	}
	or := l.derivedLit()
	l.some(or, lits...)
	for _, lit := range lits {
		l.some(lit, or)
	}
	return or
}

// derivedLit returns a new literal that mostly follows from other variables. Until it has been in a
// conflict, search leaves it for last.
func (l *Loader) derivedLit() clause.Lit { return engine.Core(l.s).NewDerivedVar().Lit() }

// Up to these sizes, clauses are faster than the propagator.
const (
	maxParityClauseLits = 4
	maxPairwiseLits     = 5
)

// odd adds guard → an odd number of lits are true.
func (l *Loader) odd(guard clause.Lit, lits []clause.Lit) {
	if len(lits) > maxParityClauseLits {
		l.s.PostIf(guard, propagators.Parity(lits))
		return
	}
	differs := make([]clause.Lit, len(lits))
	for trueOnes := range uint(1) << len(lits) {
		if bits.OnesCount(trueOnes)%2 == 0 {
			for i, lit := range lits {
				differs[i] = lit ^ clause.Lit(trueOnes>>i&1)
			}
			l.some(guard, differs...)
		}
	}
}

// atMostOne adds guard → no two of lits are true. It keeps lits.
func (l *Loader) atMostOne(guard clause.Lit, lits []clause.Lit) {
	if len(lits) > maxPairwiseLits {
		l.s.PostIf(guard, propagators.AtMostOne(lits))
		return
	}
	for i, a := range lits {
		for _, b := range lits[:i] {
			l.some(guard, a.Not(), b.Not())
		}
	}
}
