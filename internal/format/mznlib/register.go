// Package mznlib holds the solver's MiniZinc library, and registers the solver with MiniZinc.
//
// The library sends the global constraints that the solver knows to the predicates of lcg.mzn.
// It serves every version of MiniZinc from 2.6.4 on.
package mznlib

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

//go:embed library/*.mzn
var embedded embed.FS

// The names of what Register writes.
const (
	configName  = "lcgsolve.msc"
	libraryName = "lcgsolve-mznlib"
)

// Config describes the solver to MiniZinc.
type Config struct {
	Executable string // an absolute path
	Version    string
	ExtraFlags []Flag
}

// Flag is an option that MiniZinc passes on to the solver, and that its IDE shows.
type Flag struct {
	Name        string // with its dashes
	Description string
	Type        string // "bool", "int", "float", "string", or "opt:" and choices separated by ":"
	Default     string
}

// solverConfig is an .msc file. It has only keys that MiniZinc 2.6.4 knows, since an unknown one is
// an error.
type solverConfig struct {
	ID          string      `json:"id"`
	Name        string      `json:"name"`
	Description string      `json:"description"`
	Version     string      `json:"version"`
	Executable  string      `json:"executable"`
	Library     string      `json:"mznlib"`
	Tags        []string    `json:"tags"`
	StdFlags    []string    `json:"stdFlags"`
	ExtraFlags  [][4]string `json:"extraFlags,omitempty"`
}

// DefaultDir returns the folder in which MiniZinc looks for the user's solvers.
func DefaultDir() (string, error) {
	locate, folder := os.UserHomeDir, ".minizinc"
	if runtime.GOOS == "windows" {
		locate, folder = os.UserConfigDir, "MiniZinc"
	}
	base, err := locate()
	if err != nil {
		return "", fmt.Errorf("cannot find MiniZinc's folder for solvers: %w", err)
	}
	return filepath.Join(base, folder, "solvers"), nil
}

// Register writes the solver configuration and the library into dir, in place of any earlier
// ones, and returns the path of the configuration. Both are written aside first, so that a full
// disk leaves an earlier registration whole.
func Register(dir string, c Config) (mscPath string, err error) {
	dir, err = filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	staging, err := os.MkdirTemp(dir, ".lcgsolve-")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()

	if err := write(staging, c); err != nil {
		return "", err
	}
	if err := os.RemoveAll(filepath.Join(dir, libraryName)); err != nil {
		return "", err
	}
	for _, name := range []string{libraryName, configName} {
		if err := os.Rename(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			return "", err
		}
	}
	return filepath.Join(dir, configName), nil
}

func write(dir string, c Config) error {
	library, err := fs.Sub(embedded, "library")
	if err != nil {
		return err
	}
	if err := os.CopyFS(filepath.Join(dir, libraryName), library); err != nil {
		return err
	}
	config := solverConfig{
		ID:          "io.github.lcgsolve",
		Name:        "lcgsolve",
		Description: "A lazy-clause-generation solver in pure Go",
		Version:     c.Version,
		Executable:  c.Executable,
		Library:     libraryName,
		Tags:        []string{"cp", "lcg", "int", "restart"},
		StdFlags:    []string{"-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t", "-v"},
	}
	for _, f := range c.ExtraFlags {
		config.ExtraFlags = append(config.ExtraFlags, [4]string{f.Name, f.Description, f.Type, f.Default})
	}
	text, err := json.MarshalIndent(config, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, configName), append(text, '\n'), 0o644)
}
