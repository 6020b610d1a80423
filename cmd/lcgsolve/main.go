// Command lcgsolve solves FlatZinc, MiniZinc, CNF, WCNF and OPB problems. Run it with --help.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit codes, besides 0 and those of the competitions.
const (
	exitFailure = 1
	exitUsage   = 2
)

// exitCode is an error that ends the process with a code, and has nothing more to say.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// usageError is a fault in the command line.
type usageError struct{ error }

func main() {
	// A write to a closed pipe is then an error, and no longer kills the process before it can tidy up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	root, out := newRootCommand(), &checkedWriter{to: os.Stdout}
	root.SetOut(out)
	err := root.Execute()
	if out.err != nil {
		err = outputError(out.err)
	}
	os.Exit(conclude(err))
}

// checkedWriter remembers a failure to write, since neither MiniZinc nor cobra's help reports one.
type checkedWriter struct {
	to  io.Writer
	err error
}

func (w *checkedWriter) Write(text []byte) (int, error) {
	n, err := w.to.Write(text)
	if err != nil {
		w.err = err
	}
	return n, err
}

func newRootCommand() *cobra.Command {
	root := newSolveCommand()
	root.AddCommand(newCheckCommand(), newCompareCommand(), newExplainCommand(), newGophersatCommand(), newRegisterCommand())
	root.Version, root.SilenceErrors, root.SilenceUsage = currentVersion(), true, true
	root.SetVersionTemplate("lcgsolve {{.Version}}\n")
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages ", ".FlagUsagesWrapped 100 "))
	root.Flags().Bool("version", false, "print the version")
	root.SetFlagErrorFunc(explainFlagError)
	return root
}

// conclude prints an error if it needs printing, and returns the exit code.
func conclude(err error) int {
	if code, ok := errors.AsType[exitCode](err); ok || err == nil || isClosedPipe(err) {
		return int(code)
	}
	fmt.Fprintln(os.Stderr, "lcgsolve:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		return exitUsage
	}
	return exitFailure
}

// closedPipe is the error for an output that nobody reads any more.
type closedPipe struct{ error }

func isClosedPipe(err error) bool {
	_, ok := errors.AsType[closedPipe](err)
	return ok
}

// outputError describes a failure to write the answer.
func outputError(err error) error {
	const windowsNoData, windowsBrokenPipe = syscall.Errno(232), syscall.Errno(109)
	switch {
	case err == nil:
		return nil
	case errors.Is(err, syscall.EPIPE), runtime.GOOS == "windows" && (errors.Is(err, windowsNoData) || errors.Is(err, windowsBrokenPipe)):
		return closedPipe{err}
	}
	return fmt.Errorf("cannot write the answer: %w", err)
}

func warn(cmd *cobra.Command, text string) { cmd.PrintErrln("lcgsolve: warning:", text) }

// limited returns a context that ends at the time limit or on a signal. A second signal kills the process.
func limited(ctx context.Context, limit timeLimit) (context.Context, func()) {
	ctx, restore := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restore)
	if limit == 0 {
		return ctx, restore
	}
	ctx, cancel := context.WithTimeout(ctx, limit.duration())
	return ctx, func() {
		cancel()
		restore()
	}
}

// stoppedEarly words the end of a context, for a command that has no answer without finishing.
func stoppedEarly(err error) error {
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return errors.New("stopped before the answer was known")
	}
	return err
}

// expectArguments says what is missing or spare in words, where cobra would count.
func expectArguments(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return usageError{fmt.Errorf("expected %s; see %s --help", what, cmd.CommandPath())}
		}
		return nil
	}
}
