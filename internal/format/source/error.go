// Package source holds what the readers of all formats share: a window on the input that knows
// its line and column, the error that names them, and the limits on what is read.
package source

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"
)

// The limits on input, each far above what real files need.
const (
	MaxToken   = 1 << 16 // bytes in a name, number or string
	MaxNesting = 200     // depth of brackets
	MaxArray   = 1 << 27 // items in an array, set, clause or sum
	MaxItems   = 1 << 30 // variables; constraints; literals of a CNF, WCNF or OPB file
	// MaxBulk bounds the arguments of all constraints and the bytes of all names together, which
	// a model finds by 32-bit offsets.
	MaxBulk     int64 = 4_000_000_000
	MaxUnpacked int64 = 16 << 30 // bytes that a packed file expands to
)

// Position is a place in a file. Both numbers count from 1, the column in bytes.
type Position struct{ Line, Column int64 }

// Error is a fault in an input. Its Position is zero if the fault is in the file as a whole.
type Error struct {
	File string
	Position
	Cause string
	Err   error // the failure of the system behind Cause, if any
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Cause)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Cause)
}

func (e *Error) Unwrap() error { return e.Err }

// Unexpected words the finding of some text where another was wanted.
func Unexpected(wanted string, found []byte) string {
	cause := "expected " + wanted + ", found " + Quote(found)
	if bytes.ContainsFunc(found, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsSpace(r) }) {
		cause += "; replace the special space by a plain one"
	}
	return cause
}

// Quote returns a piece of input in a form fit for a message.
func Quote(text []byte) string {
	const longest = 60
	if len(text) > longest {
		end := longest
		for end > longest-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		return fmt.Sprintf("%q...", string(text[:end]))
	}
	return fmt.Sprintf("%q", string(text))
}
