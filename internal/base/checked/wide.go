package checked

import "math/bits"

// Wide is an integer of 128 bits. Its user makes sure that it does not wrap.
type Wide struct {
	high int64
	low  uint64
}

// AddProduct adds a·b.
func (w *Wide) AddProduct(a, b int64) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	high -= uint64(a>>63&b) + uint64(b>>63&a) // makes the unsigned product signed
	var carry uint64
	w.low, carry = bits.Add64(w.low, low, 0)
	w.high += int64(high + carry)
}

// Int64 returns w, or an infinity if that does not fit.
func (w Wide) Int64() int64 {
	switch {
	case w.high == int64(w.low)>>63:
		return max(int64(w.low), -Infinity)
	case w.high < 0:
		return -Infinity
	}
	return Infinity
}

// Divide returns the quotient, which may be infinite, and the remainder of a w that is not negative, by a
// positive divisor.
func (w Wide) Divide(divisor int64) (quotient, remainder int64) {
	if w.high >= divisor {
		return Infinity, 0
	}
	q, r := bits.Div64(uint64(w.high), w.low, uint64(divisor))
	return int64(min(q, Infinity)), int64(r)
}
