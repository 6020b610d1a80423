package dimacs

import (
	"math"
	"strconv"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

// scanner reads numbers and words from a window that stands at the start of one.
type scanner struct{ source.Window }

func isDigit(c byte) bool { return c-'0' <= 9 }
func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

// word returns the bytes from start to the next space.
func (s *scanner) word(start int) []byte {
	end := start
	for end < s.End && !isSpace(s.Buf[end]) {
		end++
	}
	return s.Buf[start:end]
}

func (s *scanner) unexpected(start int, wanted string) {
	switch {
	case s.Err() != nil:
	case start >= s.End:
		s.Fail(s.At(start), "the file ends where "+wanted+" should follow; it seems to be cut short")
	default:
		s.Fail(s.At(start), source.Unexpected(wanted, s.word(start)))
	}
}

// sign moves past a sign if there is one, and reports whether it is a minus.
func (s *scanner) sign() bool {
	c := s.Buf[s.Pos]
	if c == '-' || c == '+' {
		s.Pos++
	}
	return c == '-'
}

// digits reads an unsigned number, and reports whether there was one that fits in 64 bits.
func (s *scanner) digits() (uint64, bool) {
	const safeDigits = 19
	buf, start := s.Buf, s.Pos
	n, end := uint64(0), start
	for ; isDigit(buf[end]); end++ {
		n = n*10 + uint64(buf[end]-'0')
	}
	s.Pos = end
	if end-start > safeDigits {
		return s.longNumber(start)
	}
	return n, end > start
}

func (s *scanner) longNumber(start int) (uint64, bool) {
	n, err := strconv.ParseUint(string(s.Buf[start:s.Pos]), 10, 64)
	if s.Pos-start > source.MaxToken {
		s.FailLongToken(s.At(start))
	} else if err != nil {
		s.failTooLarge(start)
	}
	return n, s.Err() == nil
}

func (s *scanner) failTooLarge(start int) {
	s.Fail(s.At(start), "the number "+source.Quote(s.Buf[start:s.Pos])+" is too large: it does not fit in 64 bits")
}

// magnitude is digits for a number that must fit an int64 with either sign.
func (s *scanner) magnitude() (int64, bool) {
	start := s.Pos
	n, ok := s.digits()
	if ok && n > math.MaxInt64 {
		s.failTooLarge(start)
		return 0, false
	}
	return int64(n), ok
}

func (s *scanner) atWordEnd() bool { return isSpace(s.Buf[s.Pos]) || s.Pos == s.End }

// restOfLine returns the line from Pos on, or as much of it as a token may take.
func (s *scanner) restOfLine() string {
	end := s.Pos
	for end < min(s.End, s.Pos+source.MaxToken) && s.Buf[end] != '\n' {
		end++
	}
	return string(s.Buf[s.Pos:end])
}
