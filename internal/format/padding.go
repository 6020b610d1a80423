package format

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
	"strings"
)

// Tapes and block devices pad a packed file with zeros. The usual tools ignore those, and the
// standard library takes them for the damaged start of another stream.

// skipZeros reports whether nothing but zeros is left.
func skipZeros(r *bufio.Reader) (bool, error) {
	for {
		c, err := r.ReadByte()
		switch {
		case err == io.EOF:
			return true, nil
		case err != nil:
			return false, err
		case c != 0:
			return false, r.UnreadByte()
		}
	}
}

// paddedGzip reads the streams of a file one by one, to look between them.
type paddedGzip struct {
	packed *bufio.Reader
	stream *gzip.Reader
}

func openGzip(r io.Reader) (io.Reader, error) {
	g := &paddedGzip{bufio.NewReader(r), new(gzip.Reader)}
	return g, g.nextStream()
}

func (g *paddedGzip) nextStream() error {
	err := g.stream.Reset(g.packed)
	g.stream.Multistream(false)
	return err
}

func (g *paddedGzip) Read(buf []byte) (int, error) {
	for {
		n, err := g.stream.Read(buf)
		if err != io.EOF {
			return n, err
		}
		atEnd, err := skipZeros(g.packed)
		if atEnd {
			return n, io.EOF
		}
		if err == nil {
			err = g.nextStream()
		}
		if n > 0 || err != nil {
			return n, err
		}
	}
}

// paddedBzip2 cannot look between streams. It pads every file, and takes the decoder's complaint
// about the padding for the end.
type paddedBzip2 struct {
	packed  *bufio.Reader
	decoder io.Reader
}

const padding = "\x00\x00"

const errNoFurtherBzip2 = bzip2.StructuralError("bad magic value in continuation file")

func openBzip2(r io.Reader) (io.Reader, error) {
	packed := bufio.NewReader(io.MultiReader(r, strings.NewReader(padding)))
	return &paddedBzip2{packed, bzip2.NewReader(packed)}, nil
}

func (b *paddedBzip2) Read(buf []byte) (int, error) {
	n, err := b.decoder.Read(buf)
	if errors.Is(err, errNoFurtherBzip2) && b.packed.UnreadByte() == nil {
		if atEnd, _ := skipZeros(b.packed); atEnd { // after a failure to read, err stands
			b.decoder = strings.NewReader("")
			return n, io.EOF
		}
	}
	if err != nil && err != io.EOF {
		if _, end := b.packed.Peek(len(padding)); end == io.EOF { // the decoder has tried to unpack it
			err = io.ErrUnexpectedEOF
		}
	}
	return n, err
}
