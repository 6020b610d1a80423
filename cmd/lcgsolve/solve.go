package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/base/footprint"
	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/lcg"
)

func newSolveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:   "lcgsolve [flags] FILE",
		Short: "Solve a constraint problem",
		Long: `lcgsolve solves constraint problems by lazy clause generation.

FILE is one of ` + format.Names() + `, packed or not, or - for standard input.
A MiniZinc model and its data are compiled and solved through MiniZinc, which must be installed.
At a limit or on Ctrl-C, the best solution so far is printed.`,
		Example: `  lcgsolve -f -t 10s schedule.fzn       free search, for ten seconds at most
  lcgsolve -a puzzle.fzn                every solution
  lcgsolve -f -p 4 model.mzn data.dzn   a MiniZinc model, with four workers
  lcgsolve --proof out.drat hard.cnf    a proof that a formula is unsatisfiable
  lcgsolve explain roster.mzn week.dzn  why there is no solution
  lcgsolve register                     make "minizinc --solver lcgsolve" work`,
		Args:                       cobra.ArbitraryArgs,
		SuggestionsMinimumDistance: 2,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.check(); err != nil {
				return usageError{err}
			}
			if slices.ContainsFunc(args, isMiniZinc) && flags.response != "" {
				return errNoResponse
			} else if slices.ContainsFunc(args, isMiniZinc) {
				return solveMiniZinc(cmd, &flags, args)
			}
			if err := expectOneFile(cmd, args); err != nil {
				return err
			}
			return profiled(flags.cpuProfile, func() error { return solveFile(cmd, &flags, args[0]) })
		},
	}
	flags.register(cmd)
	return cmd
}

func expectOneFile(cmd *cobra.Command, args []string) error {
	if len(args) > 0 && len(args[0]) > 2 {
		if _, err := os.Stat(args[0]); err != nil && len(cmd.SuggestionsFor(args[0])) > 0 {
			return usageError{fmt.Errorf("there is no file or command %q; did you mean %s?", args[0], cmd.SuggestionsFor(args[0])[0])}
		}
	}
	return expectArguments(1, 1, "one file to solve")(cmd, args)
}

func profiled(path string, work func() error) error {
	if path == "" {
		return work()
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = pprof.StartCPUProfile(file)
	if err == nil {
		err = work()
		pprof.StopCPUProfile()
	}
	if closeErr := file.Close(); closeErr != nil {
		return closeErr
	}
	return err
}

// patience is how long a solve has to notice that it must stop. After that its best solution is printed
// without it.
const patience = 40 * time.Millisecond

// solveFile reads and solves on another goroutine, so that this one can always answer in time.
func solveFile(cmd *cobra.Command, flags *solveFlags, path string) error {
	a := newAnswer(cmd, flags, path)
	ctx, stop := limited(cmd.Context(), flags.timeLimit)
	defer stop()
	if flags.stream != "" {
		ctx, a.listener = listen(ctx, cmd.InOrStdin())
	}
	if err := prepareResponse(flags.response, path); err != nil {
		return err
	}
	setCollectorPolicy(flags.memoryLimit)
	keepAThreadFree(flags.workers)
	ctx, release := withinMemory(ctx, flags.memoryLimit, a.searching)
	defer release()
	proof, err := createProof(flags.proof, path)
	if err != nil {
		return err
	}
	defer proof.discard()

	done := make(chan error, 1)
	go func() { done <- readAndSolve(ctx, a, path, proof) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(patience):
		}
	}
	if err != nil && errors.Is(err, ctx.Err()) {
		err = nil
	}
	return a.finish(err, proof, footprint.Exceeded(ctx))
}

// keepAThreadFree lets a signal be handled at once when there are as many workers as cores. Go would
// otherwise give each worker its turn first, of 10 ms or more.
func keepAThreadFree(workers int) {
	if workers > 1 && workers >= runtime.GOMAXPROCS(0) && os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(workers + 1)
	}
}

func readAndSolve(ctx context.Context, a *answer, path string, proof *proofFile) error {
	options := a.flags.options()
	options.Progress = a.update
	if proof != nil {
		options.Proof = proof.file
	}
	if a.flags.verbose {
		options.Logger = slog.New(slog.NewTextHandler(a.logWriter(), &slog.HandlerOptions{ReplaceAttr: withoutClock}))
	}
	m, err := readModel(ctx, a.cmd, path)
	if err != nil {
		return err
	}
	if m.cpsat == nil && a.flags.response+a.flags.stream != "" {
		return errNoResponse
	}
	a.begin(m)
	options.Assumptions = m.assumptions()
	a.flags.setEnough(options, m.Objective(), m.Sense())
	if a.flags.verbose {
		options.Logger.Info("read", "format", m.formatName(), "time", time.Since(a.start))
	}
	result, err := solveModel(ctx, m.Model, options, a)
	if misuse, ok := errors.AsType[*lcg.MisuseError](err); ok && errors.Is(err, lcg.ErrArgument) {
		return usageError{misuse}
	} else if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	a.update(result)
	return nil
}

func solveModel(ctx context.Context, m *lcg.Model, options *lcg.Options, a *answer) (lcg.Result, error) {
	wanted := a.flags.wanted(m.Sense())
	if wanted == 1 && m.Sense() == lcg.Satisfy {
		return m.Solve(ctx, options)
	}
	if !a.flags.printsEach(m.Sense()) {
		return optimise(ctx, m, *options, a)
	}
	solutions, outcome := m.Solutions(ctx, options)
	for solution := range solutions {
		if !a.found(solution) || !a.isAcknowledged(ctx) || solution.Solutions >= wanted {
			break
		}
	}
	return outcome()
}

// optimise asks for the best solution only, which lets the model's search skip others.
func optimise(ctx context.Context, m *lcg.Model, options lcg.Options, a *answer) (lcg.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var seen int64
	options.Progress = func(r lcg.Result) {
		if r.Solutions == seen {
			a.update(r)
		} else if !a.found(r) {
			cancel()
		}
		seen = r.Solutions
	}
	return m.Solve(ctx, &options)
}

// withoutClock drops the time of day and the level from a log line, which has the time since the start.
func withoutClock(_ []string, a slog.Attr) slog.Attr {
	if a.Value.Kind() == slog.KindTime || a.Key == slog.LevelKey {
		return slog.Attr{}
	}
	return a
}
