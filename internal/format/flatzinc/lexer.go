package flatzinc

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

// token is one of the constants below, or else a punctuation byte standing for itself.
type token uint16

const (
	tokenEnd token = 256 + iota
	tokenName
	tokenInt
	tokenFloat
	tokenString
	tokenDots   // ..
	tokenColons // ::
)

// MiniZinc names nearly all variables of a large file introducedPrefix, a number and "_".
const (
	introducedPrefix = "X_INTRODUCED_"
	maxSerialDigits  = 8
	noSerial         = -1
)

// lexer holds the current token. It serves JSON too, whose tokens are a subset of FlatZinc's.
type lexer struct {
	source.Window
	token  token
	start  int   // of the token in Buf
	number int64 // of a tokenInt; of a tokenName, its serial number or noSerial
	isJSON bool
}

// nameBytes marks the bytes that a name may hold.
const nameBytes = "" +
	"................................................" + "nnnnnnnnnn......" +
	".nnnnnnnnnnnnnnnnnnnnnnnnnn....n" + ".nnnnnnnnnnnnnnnnnnnnnnnnnn....." +
	"................................................................" +
	"................................................................"

func isNameByte(c byte) bool { return nameBytes[c] == 'n' }
func isDigit(c byte) bool    { return c-'0' <= 9 }

// text returns the token as it is written. It is valid until the next token is read.
func (l *lexer) text() []byte { return l.Buf[l.start:l.Pos] }

func (l *lexer) position() source.Position { return l.At(l.start) }

func (l *lexer) failAt(at source.Position, cause string) {
	l.Fail(at, cause)
	l.token, l.start = tokenEnd, l.Pos
}

func (l *lexer) fail(cause string) { l.failAt(l.position(), cause) }

func (l *lexer) next() {
	buf, pos := l.Buf, l.Pos
	if buf[pos] == ' ' {
		pos++
	}
	c := buf[pos]
	if c <= '%' || pos >= l.Safe {
		if !l.skipBlanks() {
			l.token, l.start = tokenEnd, l.Pos
			return
		}
		buf, pos = l.Buf, l.Pos
		c = buf[pos]
	}
	l.start = pos
	switch {
	case isDigit(c), c == '-' && isDigit(buf[pos+1]):
		l.scanNumber()
	case isNameByte(c):
		end := pos
		l.number = noSerial
		if c == introducedPrefix[0] {
			l.number, end = scanSerial(buf, pos)
		}
		for ; isNameByte(buf[end]); end++ {
			l.number = noSerial
		}
		l.finish(tokenName, end)
	case c == ':' && buf[pos+1] == ':':
		l.token, l.Pos = tokenColons, pos+2
	case c == '.' && buf[pos+1] == '.':
		l.token, l.Pos = tokenDots, pos+2
	case c == '"' || c == '\'':
		l.scanQuoted(c)
	case c >= utf8.RuneSelf:
		_, size := utf8.DecodeRune(buf[pos:l.End])
		l.token, l.Pos = token(c), pos+size
	default:
		l.token, l.Pos = token(c), pos+1
	}
}

func (l *lexer) finish(t token, end int) {
	l.token, l.Pos = t, end
	if end-l.start > source.MaxToken {
		l.FailLongToken(l.position())
		l.token, l.start = tokenEnd, l.Pos
	}
}

func (l *lexer) skipBlanks() bool {
	for l.SkipSpace() {
		if l.Buf[l.Pos] != '%' {
			return true
		}
		l.SkipLine()
	}
	return false
}

// scanSerial returns the number and the end of a compiler-made name at buf[start:], or else
// noSerial and start.
func scanSerial(buf []byte, start int) (serial int64, end int) {
	digits := start + len(introducedPrefix)
	if digits >= len(buf) || string(buf[start:digits]) != introducedPrefix {
		return noSerial, start
	}
	for end = digits; end < len(buf) && isDigit(buf[end]); end++ {
		serial = serial*10 + int64(buf[end]-'0')
	}
	n := end - digits
	if n == 0 || n > maxSerialDigits || n > 1 && buf[digits] == '0' || end == len(buf) || buf[end] != '_' {
		return noSerial, start
	}
	return serial, end + 1
}

// serialOf returns the number in a compiler-made name, or noSerial.
func serialOf(name []byte) int64 {
	if serial, end := scanSerial(name, 0); end == len(name) {
		return serial
	}
	return noSerial
}

func (l *lexer) scanNumber() {
	const safeDigits = 18
	buf, end := l.Buf, l.start
	sign := int64(1)
	if buf[end] == '-' {
		sign = -1
		end++
	}
	var n int64
	for ; isDigit(buf[end]); end++ {
		n = n*10 + int64(buf[end]-'0')
	}
	if c := buf[end]; end-l.start > safeDigits || isNameByte(c) || c == '.' && isDigit(buf[end+1]) {
		l.scanRareNumber(end)
		return
	}
	l.token, l.Pos, l.number = tokenInt, end, sign*n
}

// scanRareNumber reads a float, or a long, hexadecimal or octal integer.
func (l *lexer) scanRareNumber(end int) {
	buf, base := l.Buf, 10
	if c := buf[end]; c == 'x' || c == 'o' {
		base = 0
	}
	for c := buf[end]; isNameByte(c) || isDigit(buf[end+1]) && (c == '.' || (c == '-' || c == '+') && buf[end-1]|0x20 == 'e'); c = buf[end] {
		end++
	}
	l.finish(tokenInt, end)
	if l.token == tokenEnd {
		return
	}
	text := string(l.text())
	var err error
	l.number, err = strconv.ParseInt(text, base, 64)
	if err == nil {
		return
	}
	if overflowed := l.number == math.MaxInt64 || l.number == math.MinInt64; overflowed && !strings.Contains(text, ".") {
		l.fail("the integer " + source.Quote(l.text()) + " is too large: it does not fit in 64 bits")
	} else if f, err := strconv.ParseFloat(text, 64); err == nil || math.IsInf(f, 0) {
		l.token, l.number = tokenFloat, int64(math.Float64bits(f))
	} else {
		l.fail(source.Quote(l.text()) + " is not a number")
	}
}

// scanQuoted reads a string, or a name in single quotes.
func (l *lexer) scanQuoted(quote byte) {
	buf, end := l.Buf[:l.End], l.start+1
	for ; end < len(buf) && buf[end] != quote && buf[end] != '\n'; end++ {
		if buf[end] == '\\' && end+1 < len(buf) && buf[end+1] != '\n' {
			end++
		}
	}
	switch {
	case end-l.start < source.MaxToken && (end == len(buf) || buf[end] != quote):
		l.fail("this quotation mark is not closed on its line")
	case quote == '"':
		l.finish(tokenString, end+1)
	default:
		l.number = noSerial
		l.finish(tokenName, end+1)
	}
}

// stringValue returns what a tokenString stands for. It is valid until the next token is read.
func (l *lexer) stringValue() []byte {
	inner := l.Buf[l.start+1 : l.Pos-1]
	if bytes.IndexByte(inner, '\\') < 0 {
		return inner
	}
	return unescape(inner)
}

// accept moves past the token if it is t.
func (l *lexer) accept(t token) bool {
	if l.token != t {
		return false
	}
	l.next()
	return true
}

func (l *lexer) isWord(word string) bool { return l.token == tokenName && string(l.text()) == word }

func (l *lexer) acceptWord(word string) bool { return l.isWord(word) && l.accept(tokenName) }

// expect moves past a punctuation byte that must be there.
func (l *lexer) expect(c byte) {
	if l.token != token(c) {
		l.unexpected(strconv.Quote(string(rune(c))))
	}
	l.next()
}

func (l *lexer) expectWord(word string) {
	if !l.acceptWord(word) {
		l.unexpected(strconv.Quote(word))
	}
}

func (l *lexer) expectInt() int64 {
	n := l.number
	if !l.accept(tokenInt) {
		l.unexpected("an integer")
	}
	return n
}

// more reports whether a list has another item, and moves past the comma or the closing bracket.
func (l *lexer) more(closing byte, first bool) bool {
	if !first && l.token != token(closing) && !l.accept(',') {
		l.unexpected(`"," or ` + strconv.Quote(string(rune(closing))))
	}
	if l.token == tokenEnd {
		l.unexpected(strconv.Quote(string(rune(closing))))
		return false
	}
	return !l.accept(token(closing))
}

func (l *lexer) unexpected(wanted string) {
	cause := source.Unexpected(wanted, l.text())
	switch {
	case l.token == tokenEnd:
		cause = "the file ends where " + wanted + " should follow; it seems to be cut short"
	case !l.isJSON && l.token < tokenEnd && strings.IndexByte(`+-*/\<>!|`, byte(l.token)) >= 0:
		cause += "; " + adviceMiniZinc
	case l.token < ' ':
		cause += "; the file holds binary data"
	}
	l.fail(cause)
}

// skipBrackets moves past an opening bracket and everything up to its partner.
func (l *lexer) skipBrackets() {
	var stack [source.MaxNesting]byte
	for closers := stack[:0]; ; {
		switch l.token {
		case '(', '[', '{':
			if len(closers) == source.MaxNesting {
				l.fail(causeNesting())
				return
			}
			closers = append(closers, ")]}"[strings.IndexByte("([{", byte(l.token))])
			l.next()
		case ')', ']', '}', ';', tokenEnd:
			last := len(closers) - 1
			l.expect(closers[last])
			closers = closers[:last]
			if last == 0 {
				return
			}
		default:
			l.next()
		}
	}
}
