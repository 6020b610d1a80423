package format

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format/source"
)

// MaxPackings is the number of times that a file may be packed, one packing inside another.
const MaxPackings = 3

// Unpacker reads one kind of packed file. It lets a program add a kind that needs a module from
// outside the standard library.
type Unpacker struct {
	Name  string
	Magic string // the bytes that such a file starts with
	Open  func(io.Reader) (io.Reader, error)
}

// packings lists the kinds that are recognised. One with no Open is only named in the error.
func packings() []Unpacker {
	return []Unpacker{
		{"gzip", "\x1f\x8b", openGzip},
		{"bzip2", "BZh", openBzip2},
		{"xz", "\xfd7zXZ\x00", nil},
		{"lzma", "\x5d\x00\x00", nil},
		{"zstd", "\x28\xb5\x2f\xfd", nil},
		{"zip", "PK\x03\x04", nil},
		{"7z", "7z\xbc\xaf\x27\x1c", nil},
	}
}

func unpack(name string, r io.Reader, extra []Unpacker) (*peeker, error) {
	const tarMagic, tarMagicAt = "ustar", 257
	known := slices.Concat(extra, packings())
	for depth := 0; ; depth++ {
		p := &peeker{rest: r}
		head := p.peek(firstLook)
		i := slices.IndexFunc(known, func(u Unpacker) bool { return p.startsWith(u.Magic) })
		switch {
		case p.failure() != nil:
			return nil, source.ReadFailure(name, p.failure())
		case i < 0 && len(head) > 2*tarMagicAt && head[tarMagicAt-1] == 0 && string(head[tarMagicAt:][:len(tarMagic)]) == tarMagic:
			return nil, &source.Error{File: name, Cause: "the file is a tar archive; take the problem out of it first"}
		case i < 0:
			return p, nil
		case known[i].Open == nil:
			return nil, &source.Error{File: name, Cause: "the file is packed with " + known[i].Name + "; unpack it first"}
		case depth == MaxPackings:
			return nil, &source.Error{File: name, Cause: fmt.Sprintf("the file is packed more than the limit of %d times; unpack it first", MaxPackings)}
		}
		inner := &unpacked{name: name, packing: known[i].Name, room: source.MaxUnpacked}
		var err error
		inner.source, err = known[i].Open(p)
		if err != nil {
			return nil, inner.damage(err)
		}
		r = inner
	}
}

// unpacked holds an unpacker to the size limit, and words its errors.
type unpacked struct {
	name, packing string
	source        io.Reader
	room          int64
}

func (u *unpacked) Read(buf []byte) (int, error) {
	n, err := u.source.Read(buf)
	u.room -= int64(n)
	if u.room < 0 {
		cause := fmt.Sprintf("the file unpacks to more than the limit of %d GiB; if that is right, unpack it first", source.MaxUnpacked>>30)
		return 0, &source.Error{File: u.name, Cause: cause}
	}
	if err != nil && err != io.EOF {
		err = u.damage(err)
	}
	return n, err
}

func (u *unpacked) damage(err error) error {
	if known, ok := errors.AsType[*source.Error](err); ok {
		return known
	}
	if errors.Is(err, errors.ErrUnsupported) {
		return &source.Error{File: u.name, Cause: "the " + u.packing + " data uses a filter that is not supported; unpack it first", Err: err}
	}
	fault := "is damaged (" + err.Error() + ")"
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		fault = "is cut short"
	}
	return &source.Error{File: u.name, Cause: "the " + u.packing + " data " + fault + "; copy or pack the file again", Err: err}
}
