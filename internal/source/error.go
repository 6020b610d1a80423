// Package source holds what the readers of all formats share: a window on the input that knows
// its line and column, the error that names them, and the limits on what is read.
package source

import "fmt"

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

// Quote returns a piece of input in a form fit for a message.
func Quote(text []byte) string {
	const longest = 60
	if len(text) > longest {
		return fmt.Sprintf("%q...", string(text[:longest]))
	}
	return fmt.Sprintf("%q", string(text))
}
