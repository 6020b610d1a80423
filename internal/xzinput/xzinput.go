// Package xzinput lets package input read files packed with xz. It stands apart so that only a
// program that asks for xz links the module that decodes it.
package xzinput

import (
	"bufio"
	"io"

	"github.com/ulikunitz/xz"

	"github.com/lcgsolve/lcgsolve/internal/input"
)

// Unpacker returns the unpacker for xz.
func Unpacker() input.Unpacker {
	return input.Unpacker{Name: "xz", Magic: "\xfd7zXZ\x00", Open: Open}
}

// Open returns the unpacked content of r.
func Open(r io.Reader) (io.Reader, error) {
	return xz.NewReader(bufio.NewReader(r)) // the decoder reads byte by byte
}
