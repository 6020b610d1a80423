package model

import (
	"math"
	"math/bits"
)

// exactSum is a 192-bit integer, which no sum of products of 64-bit integers overflows.
type exactSum struct {
	low, middle uint64
	high        int64
}

func (sum *exactSum) addProduct(a, b int64) {
	middle, low := bits.Mul64(uint64(a), uint64(b))
	middle -= uint64(a>>63&b) + uint64(b>>63&a) // makes the unsigned product signed
	var carry uint64
	sum.low, carry = bits.Add64(sum.low, low, 0)
	sum.middle, carry = bits.Add64(sum.middle, middle, carry)
	sum.high += int64(middle)>>63 + int64(carry)
}

func (sum *exactSum) sign() int {
	switch {
	case sum.high < 0:
		return -1
	case *sum == exactSum{}:
		return 0
	default:
		return 1
	}
}

// compareSum returns the sign of Σ weights[i]·vars[i] - k.
func (s Solution) compareSum(weights []int64, vars []Var, k int64) int {
	var sum exactSum
	for i, v := range vars {
		sum.addProduct(weights[i], s.Value(v))
	}
	sum.addProduct(-1, k)
	return sum.sign()
}

func magnitude(x int64) uint64 {
	if x < 0 {
		return -uint64(x)
	}
	return uint64(x)
}

// Evaluate applies Times, Div, Mod or Pow, and reports whether the result exists and fits 64 bits.
func Evaluate(kind Kind, x, y int64) (int64, bool) {
	switch {
	case kind == Times:
		return exactProduct(x, y)
	case kind == Pow:
		return exactPower(x, y)
	case y == 0:
		return 0, false
	case kind == Div:
		return x / y, x != math.MinInt64 || y != -1
	default:
		return x % y, true
	}
}

func exactProduct(x, y int64) (int64, bool) {
	var excess exactSum
	excess.addProduct(x, y)
	excess.addProduct(-1, x*y)
	return x * y, excess.sign() == 0
}

func exactPower(x, y int64) (int64, bool) {
	switch {
	case y == 0 || x == 1 || x == -1 && y%2 == 0:
		return 1, true
	case x == -1:
		return -1, true
	case x == 0:
		return 0, y > 0
	case y < 0:
		return 0, true
	}
	z, fits := int64(1), true
	for ; y > 0 && fits; y-- { // overflows within 64 rounds
		z, fits = exactProduct(z, x)
	}
	return z, fits
}

func (c Constraint) linearHolds(s Solution) bool {
	sign := s.compareSum(c.Ints, c.Vars, c.K)
	if c.Kind == LinearLE {
		return sign <= 0
	}
	return (sign == 0) == (c.Kind == LinearEQ)
}

func (c Constraint) absHolds(s Solution) bool {
	z := s.Value(c.Vars[0])
	return z >= 0 && uint64(z) == magnitude(s.Value(c.Vars[1]))
}

func (c Constraint) operationHolds(s Solution) bool {
	z, defined := Evaluate(c.Kind, s.Value(c.Vars[1]), s.Value(c.Vars[2]))
	return defined && z == s.Value(c.Vars[0])
}
