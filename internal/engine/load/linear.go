package load

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// lessEq adds guard → x ≤ y.
func (l *Loader) lessEq(guard clause.Lit, x, y intvars.Var) { l.atMost(guard, l.newSum(0, x, y.Neg())) }

// atMost adds guard → Σ terms ≤ k, in the cheapest form that is as strong.
func (l *Loader) atMost(guard clause.Lit, s sum) {
	s, _ = s.divided()
	switch lo, hi := l.span(s); {
	case hi <= s.k || l.s.IsFalse(guard):
	case lo > s.k:
		l.some(guard)
	case len(s.terms) == 1:
		l.imply(guard, s.terms[0].AtMost(s.k))
	case l.atMostAsClauses(guard, s):
	case len(s.terms) == 2 && !isInteger(s.terms[0]): // literals sort first
		b, _ := s.terms[0].Lit()
		l.imply(guard, s.terms[1].AtMost(s.k))
		l.some(guard, b.Not(), l.s.Literal(s.terms[1].AtMost(s.k-scaleOf(s.terms[0]))))
	case isDifference(s.terms):
		l.difference(guard, s.terms, s.k)
	case l.s.IsTrue(guard) && !isInteger(s.terms[0]) && isDifference(s.terms[1:]):
		b, _ := s.terms[0].Lit()
		l.atMost(guard, sum{s.terms[1:], s.k})
		l.atMost(b, sum{s.terms[1:], s.k - scaleOf(s.terms[0])})
	default:
		l.mayChase = l.mayChase || hi-lo >= minChasedWidth || hi-lo < 0
		l.s.Post(propagators.SumAtMost(guard, slices.Clone(s.terms), s.k))
	}
}

// A chase across a narrower sum ends soon enough by itself.
const minChasedWidth = 256

// atMostAsClauses handles a sum of literals that is a clause or an at-most-one in disguise.
func (l *Loader) atMostAsClauses(guard clause.Lit, s sum) bool {
	lits, ok := s.literals()
	if !ok {
		return false
	}
	var total, heaviest int64
	lightest := scaleOf(s.terms[0])
	for _, x := range s.terms {
		total = checked.Add(total, scaleOf(x))
		lightest, heaviest = min(lightest, scaleOf(x)), max(heaviest, scaleOf(x))
	}
	switch {
	case total < checked.Infinity && total-lightest <= s.k:
		l.some(guard, inverted(lits)...)
	case lightest > s.k:
		l.all(guard, inverted(lits))
	case heaviest <= s.k && lightest > s.k/2 && (l.s.IsTrue(guard) || len(lits) <= maxPairwiseLits):
		l.atMostOne(guard, lits)
	default:
		return false
	}
	return true
}

func isDifference(terms []intvars.Var) bool {
	return len(terms) == 2 && isInteger(terms[0]) && isInteger(terms[1]) && scaleOf(terms[0]) == 1 && scaleOf(terms[1]) == 1
}

// difference adds guard → x + y ≤ k, which is x - k ≤ -y, to the graph.
func (l *Loader) difference(guard clause.Lit, terms []intvars.Var, k int64) {
	x, _ := terms[0].Side()
	y, _ := terms[1].Side()
	l.differences = append(l.differences, propagators.Difference{From: x, To: y.Opposite(), Gap: -k, Guard: guard})
}

// A relation between two variables with few values is written as clauses for each value, until the
// model has so many of those that a propagator's smaller memory matters more.
const (
	maxClauseValues = 16
	maxValueClauses = 1 << 20
)

func (l *Loader) affordsValueClauses(values, clausesEach int64) bool {
	if values > maxClauseValues || values > 2 && l.valueClauses > maxValueClauses {
		return false
	}
	l.valueClauses += values * clausesEach
	return true
}

// equal adds guard → Σ terms = k.
func (l *Loader) equal(guard clause.Lit, s sum, strength model.Strength) {
	s, exact := s.divided()
	switch {
	case !exact:
		l.some(guard)
		return
	case len(s.terms) <= 1:
		x, k := s.single()
		l.fix(guard, x, k)
		return
	case len(s.terms) == 2 && strength != model.BoundsStrength:
		l.sameValues(guard, s.terms[0], s.terms[1].Neg().Plus(s.k))
	case strength == model.DomainStrength && l.equalAsTable(guard, s):
		return
	}
	l.atMost(guard, s.negated())
	l.atMost(guard, s)
}

// fix adds guard → x = k.
func (l *Loader) fix(guard clause.Lit, x intvars.Var, k int64) {
	if l.s.IsTrue(guard) {
		l.s.Require(x.AtLeast(k))
		l.s.Require(x.AtMost(k))
	} else {
		l.some(guard, l.s.Equals(x, k))
	}
}

// sameValues adds the part of guard → x = y that is about single values, if the domains are small.
func (l *Loader) sameValues(guard clause.Lit, x, y intvars.Var) {
	if !l.s.IsSmall(x) || !l.s.IsSmall(y) {
		return
	}
	asClauses := l.affordsValueClauses(max(l.s.Size(x), l.s.Size(y)), 2)
	for _, pair := range [2][2]intvars.Var{{x, y}, {y, x}} {
		if !asClauses {
			l.s.Post(propagators.SameValues(guard, pair[0], pair[1]))
			continue
		}
		for _, v := range l.values(pair[0]) {
			l.some(guard, l.s.Equals(pair[0], v).Not(), l.s.Equals(pair[1], v))
		}
	}
}

const maxEquationRows = 1 << 14

// equalAsTable makes an equation domain consistent by listing its solutions, if they are few.
func (l *Loader) equalAsTable(guard clause.Lit, s sum) bool {
	terms := slices.Clone(s.terms)
	slices.SortStableFunc(terms, func(x, y intvars.Var) int { return cmp.Compare(l.s.Size(x), l.s.Size(y)) })
	last := len(terms) - 1
	columns, combinations := make([][]int64, last), int64(1)
	for i, x := range terms[:last] {
		combinations = checked.Mul(combinations, l.s.Size(x))
		if combinations > maxEquationRows {
			return false
		}
		columns[i] = l.values(x)
	}
	var rows []int64
	row := make([]int64, len(terms))
	for n := range int(combinations) {
		row[last] = s.k
		for i, column := range columns {
			row[i], n = column[n%len(column)], n/len(column)
			row[last] -= row[i]
		}
		rows = append(rows, row...)
	}
	l.table(guard, terms, rows)
	return true
}

// notEqual adds guard → Σ terms ≠ k.
func (l *Loader) notEqual(guard clause.Lit, s sum) {
	s, exact := s.divided()
	switch lo, hi := l.span(s); {
	case !exact || s.k < lo || s.k > hi:
	case len(s.terms) <= 1:
		l.some(guard, l.s.Equals(s.single()).Not())
	case s.k == hi:
		l.atMost(guard, sum{s.terms, s.k - 1})
	case s.k == lo:
		l.atMost(guard, s.exceeded())
	case isDifference(s.terms) && hi-lo >= veryWide:
		// As an order, it is part of the cycles that the difference graph sees.
		below := l.s.NewBool()
		l.atMost(l.both(guard, below.Not()), s.exceeded())
		l.atMost(l.both(guard, below), sum{s.terms, s.k - 1})
		l.some(below, guard)
	case len(s.terms) == 2 && l.affordsValueClauses(min(l.s.Size(s.terms[0]), l.s.Size(s.terms[1])), 1):
		x, y := s.terms[0], s.terms[1]
		if l.s.Size(y) < l.s.Size(x) {
			x, y = y, x
		}
		for _, v := range l.values(x) {
			l.some(guard, l.s.Equals(x, v).Not(), l.s.Equals(y, s.k-v).Not())
		}
	default:
		l.s.Post(propagators.SumNotEqual(guard, slices.Clone(s.terms), s.k))
	}
}

// From this width on, bounds that chase each other round a cycle could take too long to meet.
const veryWide = 1 << 20

// maximum adds guard → z = max(xs).
func (l *Loader) maximum(guard clause.Lit, z intvars.Var, xs []intvars.Var) {
	if len(xs) == 0 {
		l.some(guard)
		return
	}
	for _, x := range xs {
		l.lessEq(guard, x, z)
	}
	p := propagators.AtMostMaximum(z, xs)
	if l.s.Max(z)-l.s.Min(z) >= veryWide {
		// Search picks the x that reaches z, and the difference graph then sees any cycle.
		reaches := make([]clause.Lit, len(xs))
		for i, x := range xs {
			reaches[i] = l.s.NewBool()
			l.lessEq(reaches[i], z, x)
			l.lessEq(l.both(guard, reaches[i].Not()), x.Plus(1), z)
		}
		l.some(guard, reaches...)
		p = propagators.Throttled(p)
	}
	l.s.PostIf(guard, p)
}
