// Package cpmodel turns a CpModelProto of OR-Tools CP-SAT into a model of package lcg, and a result into a
// CpSolverResponse. It refuses what CP-SAT calls invalid, and any field of a model that it does not know.
package cpmodel

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/proto"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel/schema"
	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/source"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// Problem is a file that has been read.
type Problem struct {
	Model       *lcg.Model
	Vars        []lcg.Int
	Assumptions []lcg.Bool

	identifiers []string           // under which Vars are printed
	references  map[lcg.Bool]int32 // of the assumptions
	// objective gives the value of a solution in the file's own arithmetic.
	objective func(values []int64) float64
}

// ErrInvalid is wrapped by the error for a model that is well formed, but breaks a rule.
var ErrInvalid = errors.New("the model is invalid")

// maxBytes is the most that a message may have.
const maxBytes = 1 << 30

// ReadAny is lcg.Read, and for a CP-SAT model also returns its Problem.
func ReadAny(ctx context.Context, name string, r io.Reader, unpackers ...lcg.Unpacker) (*lcg.Model, *Problem, error) {
	m, err := lcg.Read(ctx, name, r, unpackers...)
	content, ok := errors.AsType[format.CPSATContent](err)
	if !ok {
		return m, nil, err
	}
	p, err := Read(ctx, name, content)
	if err != nil {
		return nil, nil, err
	}
	return p.Model, p, nil
}

// Read reads a model, binary or text, that is not packed. The error is ctx.Err() or a *lcg.FileError.
func Read(ctx context.Context, name string, r io.Reader) (*Problem, error) {
	var m schema.Model
	content, err := readAll(ctx, name, r, maxBytes)
	if err == nil {
		err = parse(name, content, &m, !format.IsCPSATText(content))
	}
	if err != nil {
		return nil, err
	}
	p, err := translate(ctx, &m)
	if err != nil && ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, &lcg.FileError{File: name, Cause: err.Error(), Err: ErrInvalid}
	}
	return p, nil
}

func readAll(ctx context.Context, name string, r io.Reader, limit int) ([]byte, error) {
	var content bytes.Buffer
	_, err := content.ReadFrom(io.LimitReader(r, int64(limit)+1))
	switch known, isKnown := errors.AsType[*source.Error](err); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case isKnown:
		return nil, &lcg.FileError{File: name, Cause: known.Cause, Err: known.Err}
	case err != nil:
		return nil, &lcg.FileError{File: name, Cause: "cannot read it: " + err.Error(), Err: err}
	case content.Len() > limit:
		return nil, &lcg.FileError{File: name, Cause: fmt.Sprintf("the file is larger than the limit of %d MiB", limit>>20)}
	}
	return content.Bytes(), nil
}

func parse(name string, content []byte, into proto.Message, isBinary bool) error {
	if isBinary {
		if proto.Unmarshal(content, into) != nil {
			return &lcg.FileError{File: name, Cause: "the protocol buffer is cut short or damaged; write or copy it again"}
		}
		return nil
	}
	_, isResponse := into.(*schema.Response)
	err := prototext.UnmarshalOptions{DiscardUnknown: isResponse}.Unmarshal(content, into)
	if err == nil {
		return nil
	}
	// The library words the place, and varies its spaces on purpose.
	text := strings.Join(strings.Fields(err.Error()), " ")
	fault := &lcg.FileError{File: name, Cause: strings.TrimPrefix(text, "proto: ")}
	if match := regexp.MustCompile(`\(line (\d+):(\d+)\): (.*)`).FindStringSubmatch(text); match != nil {
		fault.Line, _ = strconv.ParseInt(match[1], 10, 64)
		fault.Column, _ = strconv.ParseInt(match[2], 10, 64)
		fault.Cause = match[3]
	}
	fault.Cause = fmt.Sprintf("%.200s", strings.Trim(strconv.QuoteToGraphic(fault.Cause), `"`))
	return fault
}
