package lcg

import (
	"math"

	"github.com/lcgsolve/lcgsolve/internal/base/scaling"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Real is an integer expression that stands for a float: Int/Divisor + Offset, give or take Error. To optimise it,
// optimise its Int.
type Real struct {
	Int                    Int
	Divisor, Offset, Error float64
}

// DotReal returns the sum of weights[i]·xs[i], with the weights scaled to integers. Decimals of up to six places, and
// other simple fractions, have no error. Other weights are rounded to 30 bits or fewer, and then the xs need bounds.
func DotReal[T Operand](weights []float64, xs []T) Real {
	if len(weights) != len(xs) {
		return Real{Int: failed(unequal(len(weights), "weights", len(xs), "variables")), Divisor: 1}
	}
	ints, magnitudes := Ints(xs...), make([]float64, len(xs))
	for i, x := range ints {
		magnitudes[i] = x.m.boundsOf(x).FloatMagnitude()
	}
	s, ok := scaling.Of(weights, magnitudes)
	if !ok {
		return Real{Int: failed(invalid("a weight is not finite, or must be rounded while a variable has no bounds")), Divisor: 1}
	}
	return Real{Int: Dot(s.Weights, ints), Divisor: s.Divisor, Error: s.Error}
}

// Between says that lo ≤ x ≤ hi, either of which may be infinite. It loses no solution, but may admit one that is out
// by up to twice x.Error.
func (x Real) Between(lo, hi float64) Constraint {
	s := scaling.Sum{Divisor: x.Divisor, Error: x.Error}
	c := Constraint{maker: "Between", args: []Int{x.Int}}.unless(math.IsNaN(lo) || math.IsNaN(hi) || !(x.Divisor > 0), "a limit is not a number, or the divisor not positive")
	c.parts = func(*Model) (parts []Constraint) {
		if !math.IsInf(lo, -1) {
			parts = append(parts, Ge(x.Int, s.Ceil(lo-x.Offset)))
		}
		if !math.IsInf(hi, 1) {
			parts = append(parts, Le(x.Int, s.Floor(hi-x.Offset)))
		}
		return parts
	}
	return c
}

// Of returns the float for a value of x.Int, such as [Result.Value], [Result.Objective] or [Result.Bound] gives.
func (x Real) Of(value int64) float64 {
	return model.Scale{Divisor: x.Divisor, Offset: x.Offset}.Of(value)
}

// Objective returns the first objective. Its divisor is 1, unless it is a float from a file.
func (m *Model) Objective() Real {
	if m.Sense() == Satisfy {
		return Real{Int: Const(0), Divisor: 1}
	}
	return m.real(m.objectives[0].v, m.objectives[0].scale)
}

func (m *Model) real(v model.Var, s model.Scale) Real {
	if s.Divisor == 0 {
		s.Divisor = 1
	}
	return Real{m.integer(v), s.Divisor, s.Offset, s.Error}
}
