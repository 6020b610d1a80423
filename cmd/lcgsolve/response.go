package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/cpmodel"
	"github.com/lcgsolve/lcgsolve/lcg"
)

var errNoResponse = usageError{errors.New("--response is for CP-SAT models only")}

// prepareResponse finds out before the solve whether its response can be written, and changes no file that exists.
func prepareResponse(path, modelPath string) error {
	if path == "" {
		return nil
	}
	before, missing := os.Stat(path)
	if model, err := os.Stat(modelPath); err == nil && missing == nil && os.SameFile(before, model) {
		return usageError{errors.New("--response would overwrite the model")}
	}
	if missing == nil && !before.Mode().IsRegular() && !before.IsDir() { // a pipe would take the closing for its end
		return nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o644)
	if err == nil {
		err = file.Close()
	}
	if err == nil && missing != nil {
		err = os.Remove(path)
	}
	return responseError(err)
}

func responseError(err error) error {
	if err != nil {
		return fmt.Errorf("cannot write the response: %w", err)
	}
	return nil
}

func (a *answer) responseTo(r lcg.Result) cpmodel.Response {
	if a.cpsat == nil || a.flags.response+a.flags.stream == "" {
		return cpmodel.Unknown()
	}
	return a.cpsat.Respond(r, a.flags.wanted(a.sense) > 1)
}

// refuse responds to a failure that CP-SAT would call an invalid model.
func (a *answer) refuse(failure error) error {
	if fault, ok := errors.AsType[*lcg.FileError](failure); ok && errors.Is(failure, cpmodel.ErrInvalid) {
		return a.respond(cpmodel.Invalid(fault.Cause))
	}
	if misuse, ok := errors.AsType[*lcg.MisuseError](failure); ok && errors.Is(failure, lcg.ErrOverflow) {
		return a.respond(cpmodel.Invalid(misuse.Error()))
	}
	return nil
}

func (a *answer) respond(response cpmodel.Response) error {
	if a.flags.stream != "" {
		a.text = appendMessage(a.text[:0], "end", response.Text(false))
		a.write()
	}
	switch path := a.flags.response; {
	case path == "":
		return nil
	case strings.HasSuffix(path, "txt") || strings.HasSuffix(path, "textproto"):
		return responseError(os.WriteFile(path, response.Text(true), 0o644))
	default:
		return responseError(os.WriteFile(path, response.Binary(), 0o644))
	}
}
