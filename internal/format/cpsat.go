package format

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

// This file only recognises the models of CP-SAT. To read one takes protocol buffers, which the library does not link.

// CPSATContent is wrapped by the error for such a model. It hands the content to a caller who can read it.
type CPSATContent struct{ io.Reader }

func (CPSATContent) Error() string { return "this is a CP-SAT model; read it with package cpsat" }

func readCPSAT(_ context.Context, name string, content io.Reader, _ *Problem) error {
	return &source.Error{File: name, Cause: CPSATContent{}.Error(), Err: CPSATContent{content}}
}

// IsCPSATText reports whether the first word of a text, after any comments, is a field of a CpModelProto.
func IsCPSATText(head []byte) bool {
	const blanks = " \t\r\n"
	for head = bytes.TrimLeft(head, blanks); bytes.HasPrefix(head, []byte("#")); head = bytes.TrimLeft(head, blanks) {
		_, head, _ = bytes.Cut(head, []byte("\n"))
	}
	end := bytes.IndexAny(head, ":{<")
	fields := []string{"name", "variables", "constraints", "objective", "floating_point_objective", "search_strategy", "solution_hint", "assumptions", "symmetry"}
	return end > 0 && slices.Contains(fields, string(bytes.TrimRight(head[:end], blanks)))
}

// isCPSATBinary follows the outer fields of a CpModelProto, and wants a control character, which text does not have.
func isCPSATBinary(head []byte) bool {
	const lastField, withLength, oneAssumption = 9, 2, 7 << 3
	isControl := func(b byte) bool { return b > 0 && b < '\t' || b > '\r' && b < ' ' && b != 0x1a && b != 0x1b }
	for rest := head; len(rest) > 0; {
		tag := rest[0]
		n, size := binary.Uvarint(rest[1:])
		switch {
		case tag == 2<<3|withLength: // a variable, and a control character that no text starts with
			return true
		case tag != oneAssumption && (tag&7 != withLength || tag>>3 < 1 || tag>>3 > lastField) || size < 0:
			return false
		case tag == oneAssumption:
			n = 0
		case size == 0 || n > uint64(len(rest)-1-size): // it goes on, or is cut short
			first, _ := utf8.DecodeRune(head[1:])
			return size > 1 && first == utf8.RuneError || slices.ContainsFunc(rest[1:min(len(rest), 6)], isControl) || tag == 3<<3|withLength
		}
		rest = rest[1+size+int(n):]
	}
	return slices.ContainsFunc(head, func(b byte) bool { return b < '\t' || b == 3<<3|withLength })
}
