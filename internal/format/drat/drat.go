// Package drat writes proofs of unsatisfiability in the DRAT format, as text or in binary.
package drat

import (
	"bufio"
	"encoding/binary"
	"io"
	"strconv"
)

// Format is an encoding of a proof.
type Format uint8

// The encodings.
const (
	Text Format = iota
	Binary
)

// Writer buffers the steps of a proof. Literals are numbered as in DIMACS, and none is 0.
// After a write has failed it writes no more, and Err and Flush return that error.
type Writer struct {
	out    *bufio.Writer
	format Format
	step   []byte
	err    error
}

const bufferSize = 1 << 16

// NewWriter returns a Writer on w. The proof is complete only after Flush.
func NewWriter(w io.Writer, format Format) *Writer {
	return &Writer{out: bufio.NewWriterSize(w, bufferSize), format: format}
}

// Add writes that a clause follows from those before it.
func (w *Writer) Add(lits []int32) { w.write("", 'a', lits) }

// Delete writes that a clause is no longer needed.
func (w *Writer) Delete(lits []int32) { w.write("d ", 'd', lits) }

func (w *Writer) write(prefix string, tag byte, lits []int32) {
	if w.format == Binary {
		w.step = appendBinary(append(w.step[:0], tag), lits)
	} else {
		w.step = appendText(append(w.step[:0], prefix...), lits)
	}
	_, w.err = w.out.Write(w.step) // a bufio.Writer repeats its first error
}

func appendText(step []byte, lits []int32) []byte {
	for _, l := range lits {
		step = append(strconv.AppendInt(step, int64(l), 10), ' ')
	}
	return append(step, '0', '\n')
}

func appendBinary(step []byte, lits []int32) []byte {
	for _, l := range lits {
		code := 2 * int64(l)
		if l < 0 {
			code = 1 - code
		}
		step = binary.AppendUvarint(step, uint64(code))
	}
	return append(step, 0)
}

// Err returns the first error of the underlying writer, if any.
func (w *Writer) Err() error { return w.err }

// Flush writes what is buffered, and returns the first error of the underlying writer.
func (w *Writer) Flush() error {
	w.err = w.out.Flush()
	return w.err
}
