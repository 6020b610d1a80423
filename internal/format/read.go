// Package format reads a problem from a file as people have it: packed or not, in any common
// encoding, with any line ends, and in any format that the solver knows, whatever it is named.
package format

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/lcgsolve/lcgsolve/internal/format/dimacs"
	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Problem is a file that has been read.
type Problem struct {
	Model     *model.Model
	Format    Format
	Warnings  []string         // each starts with the name of the file
	Numbering dimacs.Numbering // for CNF, WCNF and OPB
}

// ReadFile is Read for the file at path.
func ReadFile(ctx context.Context, path string, extra ...Unpacker) (*Problem, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	return Read(ctx, path, file, extra...)
}

// Open opens a file for reading, and words the usual failures for a user.
func Open(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, &source.Error{File: path, Cause: "this is a folder; name a file in it"}
	}
	file, err := os.Open(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, &source.Error{File: path, Cause: "there is no such file; check the path", Err: err}
	case errors.Is(err, fs.ErrPermission):
		return nil, &source.Error{File: path, Cause: "permission to read the file is denied; change its mode or its owner", Err: err}
	case err != nil:
		return nil, source.ReadFailure(path, err)
	}
	return file, nil
}

// Read reads a problem from r. The name stands for the input in messages, and its extension tells
// the format where the content leaves doubt. Gzip and bzip2 are unpacked, and whatever extra knows.
//
// The error is ctx.Err() or a *source.Error. When ctx ends, Read returns even if r is blocked, and
// that one call of r.Read stays pending.
func Read(ctx context.Context, name string, r io.Reader, extra ...Unpacker) (*Problem, error) {
	p, err := read(ctx, name, r, extra)
	if err != nil && ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return p, err
}

// OpenText returns the format of an input and its text, unpacked and decoded as Read does it.
func OpenText(ctx context.Context, name string, r io.Reader, extra ...Unpacker) (Format, io.Reader, error) {
	text, err := openText(ctx, name, r, extra)
	if err != nil {
		return Unknown, nil, err
	}
	var p Problem
	err = p.detectFormat(name, text)
	return p.Format, text, err
}

// ReadSolution is flatzinc.ReadSolution for a file packed or encoded in any way that Read takes.
func ReadSolution(ctx context.Context, name string, r io.Reader, m *model.Model, extra ...Unpacker) ([]flatzinc.Assignment, error) {
	text, err := openText(ctx, name, r, extra)
	if err != nil {
		if ctx.Err() != nil {
			err = ctx.Err()
		}
		return nil, err
	}
	return flatzinc.ReadSolution(ctx, name, text, m)
}

func read(ctx context.Context, name string, r io.Reader, extra []Unpacker) (*Problem, error) {
	text, err := openText(ctx, name, r, extra)
	if err != nil {
		return nil, err
	}
	p := &Problem{}
	if err := p.detectFormat(name, text); err != nil {
		return nil, err
	}
	if err := p.Format.row().read(ctx, name, text, p); err != nil {
		return nil, err
	}
	for _, annotation := range p.Model.Advice.Unknown {
		p.Warnings = append(p.Warnings, name+": the search annotation "+source.Quote([]byte(annotation))+" is not known, and is ignored")
	}
	return p, nil
}
