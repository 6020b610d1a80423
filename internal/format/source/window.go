package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
)

const (
	// lookahead lets a lexer read a little past a token, or past End, with no test.
	lookahead  = 32
	windowSize = 8 * MaxToken
	// firstWindowSize spares a small file the cost of a full window.
	firstWindowSize = 8 << 10
	// maxEmptyReads stops a reader that returns neither bytes nor an error.
	maxEmptyReads = 100
)

// Window slides over an input. A lexer reads Buf from Pos directly: after SkipSpace a whole token
// is there, and Buf[End] is a zero byte that ends any loop over one. SkipSpace and SkipLine may
// move the bytes and replace Buf.
//
// The first failure is kept and makes the input seem to end, so a parser needs no error path.
type Window struct {
	Buf      []byte
	Pos, End int
	// Safe is the position before which a token may start with no need to call SkipSpace.
	Safe int

	ctx       context.Context
	name      string
	reader    io.Reader // nil once drained
	line      int64
	lineStart int64 // in Buf; negative once it has slid out
	err       error
}

// NewWindow returns a window at the start of r, which name stands for in errors.
func NewWindow(ctx context.Context, name string, r io.Reader) Window {
	return Window{Buf: make([]byte, firstWindowSize+lookahead), ctx: ctx, name: name, reader: r, line: 1}
}

// StartAt tells a new window that its input is the part of a file from p on.
func (w *Window) StartAt(p Position) { w.line, w.lineStart = p.Line, 1-p.Column }

// Err returns the first failure.
func (w *Window) Err() error { return w.err }

// Abort ends the input with err, unless it has failed already.
func (w *Window) Abort(err error) {
	if w.err == nil {
		w.err = err
	}
	w.reader = nil
	w.Pos, w.End, w.Safe = 0, 0, 0
	clear(w.Buf[:lookahead])
}

// Fail ends the input with an *Error.
func (w *Window) Fail(at Position, cause string) {
	w.Abort(&Error{File: w.name, Position: at, Cause: cause})
}

// FailLongToken ends the input because the token at a position passes MaxToken.
func (w *Window) FailLongToken(at Position) {
	w.Fail(at, fmt.Sprintf("a name, number or string is longer than the limit of %d bytes", MaxToken))
}

// Poll ends the input if the context is done.
func (w *Window) Poll() {
	if err := w.ctx.Err(); err != nil {
		w.Abort(err)
	}
}

// At returns the position of Buf[i], which is on the current line.
func (w *Window) At(i int) Position { return Position{w.line, int64(i) - w.lineStart + 1} }

// Line32 returns the line of p as a model stores it.
func (p Position) Line32() int32 { return int32(min(p.Line, math.MaxInt32)) }

// SkipSpace moves to the next token, and reports whether there is one.
func (w *Window) SkipSpace() bool {
	for {
		if w.Pos >= w.Safe && !w.slide() {
			return false
		}
		switch w.Buf[w.Pos] {
		case '\n':
			w.line++
			w.lineStart = int64(w.Pos) + 1
		case ' ', '\t', '\r', '\f', '\v':
		default:
			return true
		}
		w.Pos++
	}
}

// SkipLine moves to the end of the line.
func (w *Window) SkipLine() {
	for {
		if i := bytes.IndexByte(w.Buf[w.Pos:w.End], '\n'); i >= 0 {
			w.Pos += i
			return
		}
		w.Pos = w.End
		if !w.slide() {
			return
		}
	}
}

// slide refills the window from Pos on, and reports whether any input is left.
func (w *Window) slide() bool {
	if w.reader == nil {
		return w.Pos < w.End
	}
	w.lineStart -= int64(w.Pos)
	w.Pos, w.End = 0, copy(w.Buf, w.Buf[w.Pos:w.End])
	for emptyReads := 0; w.reader != nil && w.End < 2*MaxToken; {
		if w.End == len(w.Buf)-lookahead {
			w.Buf = append(w.Buf, make([]byte, windowSize-w.End)...)
		}
		n, err := w.reader.Read(w.Buf[w.End : len(w.Buf)-lookahead])
		w.End += n
		emptyReads++
		if n > 0 {
			emptyReads = 0
		} else if err == nil && emptyReads > maxEmptyReads {
			err = io.ErrNoProgress
		}
		w.Poll()
		if err == io.EOF {
			w.reader = nil
		} else if err != nil {
			w.Abort(ReadFailure(w.name, err))
		}
	}
	clear(w.Buf[w.End : w.End+lookahead])
	w.Safe = w.End
	if w.reader != nil {
		w.Safe -= MaxToken + lookahead
	}
	return w.Pos < w.End
}

// ReadFailure returns the *Error for a reader's error.
func ReadFailure(name string, err error) error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	return &Error{File: name, Cause: "cannot be read: " + err.Error(), Err: err}
}
