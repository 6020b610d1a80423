package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel"
	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/format/xzinput"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// standardInput is the file name that stands for standard input.
const standardInput = "-"

// open opens a file or standard input, and returns what messages should call it.
func open(cmd *cobra.Command, path string) (name string, r io.ReadCloser, err error) {
	if path == standardInput {
		return "<stdin>", io.NopCloser(cmd.InOrStdin()), nil
	}
	r, err = format.Open(path)
	return path, r, err
}

func xz() lcg.Unpacker { return lcg.Unpacker(xzinput.Unpacker()) }

// problem is a model, with what a file of CP-SAT has besides.
type problem struct {
	*lcg.Model
	cpsat *cpmodel.Problem // nil for the other formats
}

func (p problem) assumptions() []lcg.Bool {
	if p.cpsat == nil {
		return nil
	}
	return p.cpsat.Assumptions
}

// readModel reads a model, and prints its warnings.
func readModel(ctx context.Context, cmd *cobra.Command, path string) (problem, error) {
	name, r, err := open(cmd, path)
	if err != nil {
		return problem{}, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	m, cpsat, err := cpmodel.ReadAny(ctx, name, r, xz())
	for _, warning := range m.Warnings() {
		warn(cmd, warning)
	}
	return problem{m, cpsat}, err
}

func isCompetition(m *lcg.Model) bool { return format.Format(m.Format()).IsCompetition() }

func isFlatZinc(m *lcg.Model) bool {
	return m.Format() == lcg.FlatZinc || m.Format() == lcg.FlatZincJSON
}

func (p problem) formatName() string {
	if p.cpsat != nil {
		return format.CPSAT.String()
	}
	return p.Format().String()
}
