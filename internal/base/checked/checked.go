// Package checked is integer arithmetic that cannot wrap: results stick at ±Infinity.
package checked

import (
	"math"
	"math/bits"
)

// Infinity stands for any number too large to hold. Its negation is the least result.
const Infinity = math.MaxInt64

// Abs returns |a|.
func Abs(a int64) int64 {
	if a < 0 {
		return -max(a, -Infinity)
	}
	return a
}

// Add returns a + b. An infinite operand wins, and of two, the first.
func Add(a, b int64) int64 {
	switch sum := a + b; {
	case Abs(a) == Infinity:
		return max(a, -Infinity)
	case Abs(b) == Infinity:
		return max(b, -Infinity)
	case b > 0 && sum < a:
		return Infinity
	case b < 0 && sum > a:
		return -Infinity
	default:
		return max(sum, -Infinity)
	}
}

// Mul returns a·b.
func Mul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(Abs(a)), uint64(Abs(b)))
	if high != 0 || low > Infinity {
		low = Infinity
	}
	if a < 0 != (b < 0) {
		return -int64(low)
	}
	return int64(low)
}

// FloorDiv returns a/b rounded down. b must not be 0.
func FloorDiv(a, b int64) int64 {
	q := a / b
	if a%b != 0 && a < 0 != (b < 0) {
		q--
	}
	return q
}

// CeilDiv returns a/b rounded up. b must not be 0.
func CeilDiv(a, b int64) int64 {
	q := a / b
	if a%b != 0 && a < 0 == (b < 0) {
		q++
	}
	return q
}

// GCD returns the greatest common divisor of |a| and |b|, which is 0 only if both are.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return Abs(a)
}

// Pow returns a to the power b, where 0^0 is 1. b must not be negative.
func Pow(a, b int64) int64 {
	result := int64(1)
	for ; b > 0; b >>= 1 {
		if b&1 == 1 {
			result = Mul(result, a)
		}
		a = Mul(a, a)
	}
	return result
}
