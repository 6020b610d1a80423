package lcg

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// Format is the language of a file.
type Format uint8

// The formats. A model built in Go has NoFormat.
const (
	NoFormat     = Format(format.Unknown)
	FlatZinc     = Format(format.FlatZinc)
	FlatZincJSON = Format(format.FlatZincJSON)
	CNF          = Format(format.CNF)
	WCNF         = Format(format.WCNF)
	OPB          = Format(format.OPB)
)

// String returns the usual name of the format.
func (f Format) String() string {
	if !format.Format(f).Exists() {
		return nameOf(uint8(f))
	}
	return format.Format(f).String()
}

// Unpacker lets the readers take a kind of packed file besides gzip and bzip2.
type Unpacker struct {
	Name  string
	Magic string // the bytes that such a file starts with
	Open  func(io.Reader) (io.Reader, error)
}

// FileError is a fault in an input. Line and Column count from 1, and are 0 if the fault lies with
// the file as a whole.
type FileError struct {
	File         string
	Line, Column int64
	Cause        string
	Err          error // the failure of the system behind Cause, if any
}

func (e *FileError) Error() string {
	return (&source.Error{File: e.File, Position: source.Position{Line: e.Line, Column: e.Column}, Cause: e.Cause}).Error()
}

// Unwrap returns e.Err.
func (e *FileError) Unwrap() error { return e.Err }

// ReadFile is [Read] for the file at a path.
func ReadFile(ctx context.Context, path string, unpackers ...Unpacker) (*Model, error) {
	return adopt(format.ReadFile(ctx, path, inputUnpackers(unpackers)...))
}

// Read reads a model in any [Format], packed or not. The name stands for the input in messages, and its
// extension tells the format where the content leaves doubt. The error is ctx.Err() or a [*FileError].
//
// The model can be added to like any other; [Model.Outputs] gives its variables.
func Read(ctx context.Context, name string, r io.Reader, unpackers ...Unpacker) (*Model, error) {
	return adopt(format.Read(ctx, name, r, inputUnpackers(unpackers)...))
}

func inputUnpackers(unpackers []Unpacker) []format.Unpacker {
	var converted []format.Unpacker
	for _, u := range unpackers {
		if u.Open != nil {
			converted = append(converted, format.Unpacker(u))
		}
	}
	return converted
}

func fileError(err error) error {
	if e, ok := errors.AsType[*source.Error](err); ok {
		return &FileError{e.File, e.Line, e.Column, e.Cause, e.Err}
	}
	return err
}

func adopt(p *format.Problem, err error) (*Model, error) {
	if err != nil {
		return nil, fileError(err)
	}
	m := &Model{data: p.Model, file: *p, fromFile: model.ConstraintID(p.Model.NumConstraints()), fileVars: model.Var(p.Model.NumVars())}
	if p.Model.Sense != model.Satisfy {
		m.objectives = []objective{{p.Model.Sense, p.Model.Objective, p.Model.Scale}}
		for _, goal := range p.Model.TieBreakers {
			m.objectives = append(m.objectives, objective{sense: goal.Sense, v: goal.Var})
		}
	}
	if n := len(p.Numbering) - 1; n > 0 && int(p.Numbering[n]) != n {
		// As one array, the variables would lose the numbers that the file gives them.
		m.data.Outputs = make([]model.Output, n)
		for i, number := range p.Numbering[1:] {
			m.data.Outputs[i] = model.Output{Name: fmt.Sprintf("x%d", number), Vars: []model.Var{model.Var(i + 1)}, Boolean: true}
		}
	}
	return m, nil
}

// Format returns the format that the model was read in.
func (m *Model) Format() Format {
	if m.Err() != nil {
		return NoFormat
	}
	return Format(m.file.Format)
}

// Warnings returns what was odd about the model's file, such as a header whose counts are off.
func (m *Model) Warnings() []string {
	if m.Err() != nil {
		return nil
	}
	return slices.Clone(m.file.Warnings)
}

// WriteFlatZinc writes the model as FlatZinc, with global constraints as the predicates of this
// solver's MiniZinc library. Annotations keep every name and objective for [Read]. The format has no place
// for a [Custom] constraint, a brancher or the floats of a file, so a model with one of those is refused.
func (m *Model) WriteFlatZinc(w io.Writer) error {
	if err := m.Err(); err != nil {
		return err
	}
	isFloat := func(o model.Output) bool { return o.Scales != nil }
	if len(m.extensions) > 0 || m.firstObjective().scale != (model.Scale{}) || slices.ContainsFunc(m.data.Outputs, isFloat) {
		return &MisuseError{Subject: "WriteFlatZinc", Err: invalid("it cannot write a custom constraint, a brancher or a float")}
	}
	data, first := *m.data, m.firstObjective()
	data.Sense, data.Objective, data.TieBreakers = first.sense, first.v, nil
	for _, o := range m.objectives[min(1, len(m.objectives)):] {
		data.TieBreakers = append(data.TieBreakers, model.Goal{Sense: o.sense, Var: o.v})
	}
	return flatzinc.Write(w, &data)
}
