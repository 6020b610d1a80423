package load

import (
	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/base/checked"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/propagators"
)

// Up to this many values of x, x mod a constant is listed value by value: its bounds say little.
const maxRemainderValues = 256

func (l *Loader) arithmetic(guard clause.Lit, c model.Constraint) {
	z, x, y := l.Var(c.Vars[0]), l.Var(c.Vars[1]), intvars.Const(0)
	if c.Kind != model.Abs {
		y = l.Var(c.Vars[2])
	}
	pairs := checked.Mul(l.s.Size(x), l.s.Size(y))
	if c.Strength == model.DomainStrength && pairs <= maxEquationRows ||
		c.Strength == model.DefaultStrength && c.Kind == model.Mod && l.s.IsFixed(y) && pairs <= maxRemainderValues {
		l.tabulate(guard, c.Kind, z, x, y)
		return
	}
	switch c.Kind {
	case model.Abs:
		l.absolute(guard, z, x)
	case model.Times:
		l.times(guard, z, x, y)
	case model.Div:
		l.quotient(guard, z, x, y)
	case model.Mod:
		l.remainder(guard, z, x, y)
	default:
		l.power(guard, z, x, y)
	}
}

// tabulate makes an operation domain consistent by listing its results.
func (l *Loader) tabulate(guard clause.Lit, kind model.Kind, z, x, y intvars.Var) {
	var rows []int64
	ys := l.values(y)
	for _, a := range l.values(x) {
		for _, b := range ys {
			if result, ok := operate(kind, a, b); ok && checked.Abs(result) <= intvars.Limit {
				rows = append(rows, result, a, b)
			}
		}
	}
	l.table(guard, []intvars.Var{z, x, y}, rows)
}

// operate returns the result of an operation, which may be infinite, and whether there is one.
func operate(kind model.Kind, x, y int64) (int64, bool) {
	switch {
	case kind == model.Abs:
		return checked.Abs(x), true
	case kind == model.Times:
		return checked.Mul(x, y), true
	case kind == model.Pow && y >= 0:
		return checked.Pow(x, y), true
	case kind == model.Pow && x != 0:
		return 1 / checked.Pow(x, -y), true
	case kind == model.Pow || y == 0:
		return 0, false
	case kind == model.Div:
		return x / y, true
	}
	return x % y, true
}

// reaches returns the literal x ≥ value.
func (l *Loader) reaches(x intvars.Var, value int64) clause.Lit {
	switch {
	case l.s.Min(x) >= value:
		return clause.True
	case l.s.Max(x) < value:
		return clause.False
	}
	return l.s.Literal(x.AtLeast(value))
}

// absolute adds guard → z = |x|.
func (l *Loader) absolute(guard clause.Lit, z, x intvars.Var) {
	if l.s.Min(x) >= 0 || l.s.Max(x) <= 0 {
		l.equal(guard, l.newSum(0, z, l.magnitude(x).Neg()), model.DefaultStrength)
		return
	}
	l.imply(guard, z.AtLeast(0))
	l.imply(guard, z.AtMost(max(l.s.Max(x), -l.s.Min(x))))
	l.maximum(guard, z, []intvars.Var{x, x.Neg()})
}

// magnitude returns |x|, as a view if the sign of x is known.
func (l *Loader) magnitude(x intvars.Var) intvars.Var {
	switch {
	case l.s.Min(x) >= 0:
		return x
	case l.s.Max(x) <= 0:
		return x.Neg()
	}
	z, ok := l.shared.magnitudes[x]
	if !ok {
		if l.shared.magnitudes == nil {
			l.shared.magnitudes = map[intvars.Var]intvars.Var{}
		}
		z = l.newVar(0, max(l.s.Max(x), -l.s.Min(x)))
		l.shared.magnitudes[x], l.shared.magnitudes[x.Neg()] = z, z
		l.absolute(clause.True, z, x)
	}
	return z
}

// times adds guard → z = x·y.
func (l *Loader) times(guard clause.Lit, z, x, y intvars.Var) {
	if l.s.IsFixed(y) || !l.s.IsFixed(x) && !isInteger(y) {
		x, y = y, x
	}
	switch {
	case l.s.IsFixed(x):
		l.equal(guard, l.newSum(0, z, y.Times(-l.s.Min(x))), model.DefaultStrength)
	case !isInteger(x) && l.s.Min(y) >= 0:
		l.timesLiteral(guard, z, x, y)
	case !isInteger(x) && l.s.Max(y) <= 0:
		l.timesLiteral(guard, z.Neg(), x, y.Neg())
	case x == y:
		l.power(guard, z, x, intvars.Const(2))
	case x == y.Neg():
		l.power(guard, z.Neg(), x, intvars.Const(2))
	default:
		l.timesBySigns(guard, z, x, y)
	}
}

// timesLiteral adds guard → z = x·y, where x is a view of a literal and y is not negative.
func (l *Loader) timesLiteral(guard clause.Lit, z, x, y intvars.Var) {
	high, _ := x.Lit()
	least, greatest := y.Times(l.s.Min(x)), y.Times(l.s.Max(x))
	l.lessEq(guard, least, z)
	l.lessEq(guard, z, greatest)
	l.lessEq(l.both(guard, high), greatest, z)
	l.lessEq(l.both(guard, high.Not()), z, least)
}

// timesBySigns adds guard → z = x·y, once for each pair of signs that the factors can have.
func (l *Loader) timesBySigns(guard clause.Lit, z, x, y intvars.Var) {
	signsOfY := l.signs(y)
	for _, a := range l.signs(x) {
		for _, b := range signsOfY {
			l.s.PostIf(guard, propagators.ProductAtMost(x.Times(a), y.Times(b), z.Times(a*b)))
			l.s.PostIf(guard, propagators.AtMostProduct(z.Times(a*b), x.Times(a), y.Times(b)))
		}
	}
}

// signs returns the fewest of 1 and -1 that cover the values of x; zero goes with either.
func (l *Loader) signs(x intvars.Var) []int64 {
	switch {
	case l.s.Min(x) >= 0:
		return []int64{1}
	case l.s.Max(x) <= 0:
		return []int64{-1}
	}
	return []int64{1, -1}
}

// power adds guard → z = x^y. Propagators relate the magnitudes; clauses settle zero and the sign.
func (l *Loader) power(guard clause.Lit, z, x, y intvars.Var) {
	odd := clause.False
	if l.s.Min(x) < 0 {
		odd = l.isOdd(y)
	}
	l.some(guard, odd, l.reaches(z, 0))
	l.some(guard, l.reaches(x, 0).Not(), l.reaches(z, 0))
	l.some(guard, l.reaches(x, 0), odd.Not(), l.reaches(z.Neg(), 0))

	x, z = l.magnitude(x), l.magnitude(z)
	baseIsZero, baseIsLarge, isZero := l.reaches(x, 1).Not(), l.reaches(x, 2), l.reaches(z, 1).Not()
	negative, positive := l.reaches(y, 0).Not(), l.reaches(y, 1)
	l.some(guard, baseIsZero.Not(), negative.Not())
	l.some(guard, baseIsZero.Not(), positive.Not(), isZero)
	l.some(guard, baseIsLarge.Not(), negative.Not(), isZero)
	l.some(guard, isZero.Not(), baseIsZero, negative)
	l.some(guard, isZero.Not(), baseIsZero, baseIsLarge)
	l.some(guard, isZero.Not(), positive, negative)
	l.s.PostIf(guard, propagators.PowerAtMost(x, y, z))
	l.s.PostIf(guard, propagators.AtMostPower(z, x, y))
}

// isOdd returns a literal that is true exactly when x is odd.
func (l *Loader) isOdd(x intvars.Var) clause.Lit {
	if l.s.IsFixed(x) {
		return l.reaches(intvars.Const(l.s.Min(x)&1), 1)
	}
	odd, half := l.s.NewBool(), l.newVar(l.s.Min(x)>>1, l.s.Max(x)>>1)
	l.equal(clause.True, l.newSum(0, half.Times(2), intvars.FromLit(odd), x.Neg()), model.BoundsStrength)
	return odd
}
