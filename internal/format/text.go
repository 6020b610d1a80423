package format

import (
	"bytes"
	"context"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

// firstLook is the number of bytes from which a file is first judged.
const firstLook = 4096

// maxNameLook reaches past the name of a binary CP-SAT model.
const maxNameLook = 2 * firstLook

// openText returns the text in r with LF or CRLF line ends. It is UTF-8, or else a code page that
// extends ASCII, which the parsers let pass in comments and strings.
func openText(ctx context.Context, name string, r io.Reader, extra []Unpacker) (*peeker, error) {
	raw, err := unpack(name, newInterruptible(ctx, r), extra)
	if err != nil {
		return nil, err
	}
	if isCPSATBinary(raw.peek(maxNameLook)) {
		return raw, nil
	}
	if wide := wideEncoding(raw.peek(firstLook)); wide != nil {
		raw = &peeker{rest: wide.NewDecoder().Reader(raw)}
	}
	for raw.skip("\uFEFF") {
	}
	text := &peeker{rest: &lineEnds{source: raw}}
	head := text.peek(firstLook)
	switch {
	case text.failure() != nil:
		return nil, source.ReadFailure(name, text.failure())
	case len(head) < firstLook && len(bytes.TrimSpace(head)) == 0:
		return nil, &source.Error{File: name, Cause: "the file is empty; check the step that wrote it"}
	case bytes.IndexByte(head, 0) >= 0:
		return nil, &source.Error{File: name, Cause: "the file is binary, not text; " + adviceFormats()}
	}
	return text, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by the zero bytes
// of two ASCII characters.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 2 {
		return nil
	}
	var four [4]byte
	copy(four[:], head)
	switch {
	case len(head) >= 4 && four == [4]byte{0xFF, 0xFE, 0, 0}:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case four == [4]byte{0, 0, 0xFE, 0xFF}:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case four[0] == 0xFF && four[1] == 0xFE, isText(four[0]) && four[1] == 0 && isText(four[2]) && four[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case four[0] == 0xFE && four[1] == 0xFF, four[0] == 0 && isText(four[1]) && four[2] == 0 && isText(four[3]):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return nil
	}
}

func isText(c byte) bool { return ' ' <= c && c <= '~' || '\t' <= c && c <= '\r' }
