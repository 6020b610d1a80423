// Package sides says how a clause.Side is numbered: integer i has the sides 2i, which is x, and
// 2i + 1, which is -x. As methods of Side, these functions would be promised to programs.
package sides

// Integer returns the number of the integer that a side belongs to.
func Integer[S ~int32](side S) S { return side >> 1 }

// Of returns the positive side of an integer.
func Of[S ~int32](integer S) S { return integer << 1 }

// IsNegative reports whether a side is -x.
func IsNegative[S ~int32](side S) bool { return side&1 == 1 }

// Positive returns the side x, given x or -x.
func Positive[S ~int32](side S) S { return side &^ 1 }

// Signed turns a value of a side into a value of its integer, and back.
func Signed[S ~int32](side S, value int64) int64 {
	if IsNegative(side) {
		return -value
	}
	return value
}
