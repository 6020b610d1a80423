// Package cpsat reads the models of OR-Tools CP-SAT, and writes its responses. It is apart from package lcg so that
// only the programs that import it link protocol buffers.
package cpsat

import (
	"context"
	"errors"
	"io"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// Problem is a CpModelProto that has been read.
type Problem struct {
	// Model has its constraints, objective, search strategies and hints. [lcg.Model.Objective] has the scaling.
	Model *lcg.Model
	// Vars are its variables, in order.
	Vars []lcg.Int
	// Assumptions are for [lcg.Options].
	Assumptions []lcg.Bool

	inner *cpmodel.Problem
}

// Read reads a CpModelProto, binary or text, and packed or not, as [lcg.Read] does other formats. The error is
// ctx.Err() or a [*lcg.FileError].
func Read(ctx context.Context, name string, r io.Reader, unpackers ...lcg.Unpacker) (*Problem, error) {
	_, p, err := cpmodel.ReadAny(ctx, name, r, unpackers...)
	if err != nil {
		return nil, err
	}
	if p == nil {
		return nil, &lcg.FileError{File: name, Cause: "this is no CP-SAT model; lcg.Read takes it", Err: errors.ErrUnsupported}
	}
	return &Problem{p.Model, p.Vars, p.Assumptions, p}, nil
}

// Response returns a result of [lcg.Model.Solve] as a binary CpSolverResponse.
func (p *Problem) Response(r lcg.Result) []byte { return p.inner.Respond(r, false).Binary() }
