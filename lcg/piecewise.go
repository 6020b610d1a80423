package lcg

import "slices"

// Point is a corner of a [Piecewise] function.
type Point struct{ X, Y int64 }

// Piecewise says that x lies between the first and the last of some points, which go from left to right, and that y is
// on the lines that join them, rounded down. Where points have the same X, the function jumps to the last of them.
func Piecewise(x, y Int, points ...Point) Constraint {
	c := Constraint{maker: "Piecewise", args: []Int{x, y}}.unless(len(points) == 0, "it needs one or more points")
	for i := 1; i < len(points); i++ {
		c = c.unless(points[i].X < points[i-1].X, "the points do not go from left to right")
	}
	points = slices.Clone(points)
	c.parts = func(m *Model) []Constraint {
		return []Constraint{Between(x, points[0].X, points[len(points)-1].X), Eq(y, m.interpolate(x, points))}
	}
	return c
}

// interpolate adds up what x has climbed of each line. With whole slopes that is a sum of hinges max(x - X, 0), whose
// linear relaxation is exact if the function is convex.
func (m *Model) interpolate(x Int, points []Point) Int {
	terms, beyond := []Int{Const(points[0].Y)}, Minus(x, points[0].X)
	for i, p := range points[1:] {
		run, rise := Minus(p.X, points[i].X), Minus(p.Y, points[i].Y)
		if !run.isConst() || !rise.isConst() {
			return Plus(run, rise) // which has the overflow
		}
		if run.offset == 0 {
			terms = append(terms, Times(rise.offset, m.Reify(Ge(x, p.X))))
			continue
		}
		next := Const(0)
		if p.X < points[len(points)-1].X {
			next = m.positivePart(Minus(x, p.X))
		}
		terms, beyond = append(terms, m.share(Minus(beyond, next), rise.offset, run.offset)), next
	}
	return Sum(terms...)
}

// share returns x·rise/run rounded down, for an x that is not negative.
func (m *Model) share(x Int, rise, run int64) Int {
	switch {
	case rise%run == 0:
		return Times(rise/run, x)
	case rise > 0:
		return m.Div(Times(rise, x), Const(run))
	}
	return Times(-1, m.Div(Plus(Times(-rise, x), run-1), Const(run)))
}
