package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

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

// readModel reads a model, and prints its warnings.
func readModel(ctx context.Context, cmd *cobra.Command, path string) (*lcg.Model, error) {
	name, r, err := open(cmd, path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing was written
	m, err := lcg.Read(ctx, name, r, xz())
	for _, warning := range m.Warnings() {
		warn(cmd, warning)
	}
	return m, err
}

func isCompetition(m *lcg.Model) bool { return format.Format(m.Format()).IsCompetition() }

func isFlatZinc(m *lcg.Model) bool {
	return m.Format() == lcg.FlatZinc || m.Format() == lcg.FlatZincJSON
}
