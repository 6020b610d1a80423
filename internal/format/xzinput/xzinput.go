// Package xzinput lets package input read files packed with xz. It stands apart so that only a
// program that asks for xz links the module that decodes it.
package xzinput

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/ulikunitz/xz"

	"github.com/lcgsolve/lcgsolve/internal/format"
)

// Unpacker returns the unpacker for xz.
func Unpacker() format.Unpacker {
	return format.Unpacker{Name: "xz", Magic: "\xfd7zXZ\x00", Open: Open}
}

// Open returns the unpacked content of r.
func Open(r io.Reader) (io.Reader, error) {
	packed := &tailKeeper{source: r}
	decoder, err := xz.NewReader(bufio.NewReader(packed)) // the decoder reads byte by byte
	if err != nil {
		return nil, classify(err)
	}
	return &wholeStream{decoder, packed}, nil
}

// classify tells a filter that the decoder lacks from damage. Only the text of its errors does that.
func classify(err error) error {
	if err != nil && slices.Contains([]string{"xz: unsupported filter count", "xz: invalid filter id"}, err.Error()) {
		return errors.ErrUnsupported
	}
	return err
}

// footerMagic ends every xz stream. Only zero bytes may follow the last.
const footerMagic = "YZ"

// wholeStream notices a file that is cut between two blocks, which the decoder takes for the end.
type wholeStream struct {
	decoder io.Reader
	packed  *tailKeeper
}

func (s *wholeStream) Read(buf []byte) (int, error) {
	n, err := s.decoder.Read(buf)
	if err == io.EOF && string(s.packed.tail[:]) != footerMagic {
		err = io.ErrUnexpectedEOF
	}
	return n, classify(err)
}

// tailKeeper remembers the last bytes read before any zero padding.
type tailKeeper struct {
	source io.Reader
	tail   [len(footerMagic)]byte
}

func (k *tailKeeper) Read(buf []byte) (int, error) {
	n, err := k.source.Read(buf)
	data := bytes.TrimRight(buf[:n], "\x00")
	for _, c := range data[max(0, len(data)-len(k.tail)):] {
		k.tail[0], k.tail[1] = k.tail[1], c
	}
	return n, err
}
