package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func isMiniZinc(path string) bool { return strings.EqualFold(filepath.Ext(path), ".mzn") }

// solveMiniZinc has MiniZinc compile a model, run this binary on it, and print the model's output.
func solveMiniZinc(cmd *cobra.Command, flags *solveFlags, args []string) error {
	if flags.proof != "" {
		return usageError{errors.New("the proof: DRAT proofs are for CNF files only")}
	}
	var words []string
	flags.set.Visit(func(f *pflag.Flag) { words = append(words, miniZincWords(f)...) })
	ctx, stop := limited(cmd.Context(), 0)
	defer stop()
	return withMiniZinc(cmd, func(z miniZinc) error { return z.run(ctx, slices.Concat(words, args)) })
}

// maxMiniZincDigits is the length of a number that surely fits MiniZinc's flags, which have 32 bits.
const maxMiniZincDigits = 9

// miniZincWords says to MiniZinc what a flag says to us.
func miniZincWords(f *pflag.Flag) []string {
	value, isBool := f.Value.String(), f.Value.Type() == "bool"
	switch {
	case f.Name == "partial" && value == "":
		return []string{"--fzn-flag", "--partial=none"}
	case value == "", isBool && value == "false" && (f.Shorthand != "" || f.Name == "json"):
		return nil
	case f.Name == "json":
		return []string{"--json-stream", "--output-mode", "json"}
	case f.Name == "time-limit" && len(value) <= maxMiniZincDigits:
		return []string{"--time-limit", value} // unlike -t, this covers compiling
	case f.Name == "verbose":
		return []string{"--verbose-solving"}
	case f.Name == "num-solutions":
		return []string{"-a", "--fzn-flag", "--num-solutions=" + value} // MiniZinc drops -n when optimising
	case f.Shorthand == "" || f.Name == "random-seed" || f.Name == "time-limit":
		return []string{"--fzn-flag", "--" + f.Name + "=" + value}
	case isBool:
		return []string{"-" + f.Shorthand}
	}
	return []string{"-" + f.Shorthand, value}
}

// miniZinc is the MiniZinc program, with this binary registered in a temporary folder.
type miniZinc struct {
	cmd                  *cobra.Command
	program, dir, config string
}

func withMiniZinc(cmd *cobra.Command, use func(miniZinc) error) (err error) {
	z := miniZinc{cmd: cmd}
	z.program, err = exec.LookPath("minizinc")
	if err != nil {
		return errors.New(`a .mzn model needs MiniZinc, and "minizinc" is not on the PATH; ` +
			`get it from https://www.minizinc.org/downloads/, or by "apt install minizinc" or "brew install minizinc"`)
	}
	z.dir, err = os.MkdirTemp("", "lcgsolve-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(z.dir) }() // the answer matters more than a temporary folder
	z.config, err = register(cmd, z.dir)
	if err != nil {
		return err
	}
	return use(z)
}

// miniZincPatience is how long MiniZinc has to print the best solution after a signal.
const miniZincPatience = 2 * time.Second

func (z miniZinc) run(ctx context.Context, args []string) error {
	child := exec.CommandContext(ctx, z.program, append([]string{"--solver", z.config}, args...)...)
	child.Stdin, child.Stdout, child.Stderr = z.cmd.InOrStdin(), z.cmd.OutOrStdout(), z.cmd.ErrOrStderr()
	child.WaitDelay = miniZincPatience
	child.Cancel = func() error {
		if runtime.GOOS == "windows" {
			return nil // the console has sent it Ctrl-C too
		}
		return child.Process.Signal(os.Interrupt)
	}
	err := child.Run()
	if ctx.Err() != nil {
		return nil
	}
	if _, ok := errors.AsType[*exec.ExitError](err); ok {
		return exitCode(exitFailure) // MiniZinc has said why
	}
	return err
}
