// Command experiments measures the main claim of each paper that package search follows, with
// learning and without, and writes docs/experiments.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/compare"
	"github.com/lcgsolve/lcgsolve/internal/compare/report"
	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

type options struct {
	folder, solver, work, output, hardware string
	limit                                  time.Duration
	memoryMiB                              int64
	seeds, jobs, squares, order            int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "experiments:", err)
		os.Exit(1)
	}
}

func parse(arguments []string, messages io.Writer) (o options, err error) {
	flags := flag.NewFlagSet("experiments [flags] FOLDER", flag.ContinueOnError)
	flags.SetOutput(messages)
	flags.StringVar(&o.solver, "solver", "lcgsolve", "the lcgsolve binary")
	flags.DurationVar(&o.limit, "time-limit", 5*time.Second, "for each run")
	flags.Int64Var(&o.memoryMiB, "memory-limit", 3072, "for each run, in MiB")
	flags.IntVar(&o.seeds, "seeds", 3, "run with each seed from 1 to this")
	flags.IntVar(&o.jobs, "jobs", 1, "runs at a time")
	flags.IntVar(&o.squares, "quasigroups", 12, "how many quasigroups to generate")
	flags.IntVar(&o.order, "order", 26, "of each quasigroup")
	flags.StringVar(&o.work, "work", "experiments", "the folder for the quasigroups and the runs, from which a study resumes")
	flags.StringVar(&o.output, "output", filepath.Join("docs", "experiments.md"), "the report")
	flags.StringVar(&o.hardware, "hardware", fmt.Sprintf("%s/%s", runtime.GOOS, runtime.GOARCH), "the machine, as the report names it")
	switch err := flags.Parse(arguments); {
	case err != nil:
		return o, err
	case flags.NArg() != 1:
		return o, errors.New("give one folder of FlatZinc optimisation problems, after the flags")
	case min(o.seeds, o.jobs, o.squares, o.order) < 1 || o.limit < time.Millisecond || o.memoryMiB < 0:
		return o, errors.New("the counts and the limits must be positive")
	}
	o.folder = flags.Arg(0)
	return o, nil
}

func run(ctx context.Context, arguments []string, progress io.Writer) error {
	o, err := parse(arguments, progress)
	if err != nil {
		return err
	}
	plan, err := o.plan(ctx)
	if err != nil {
		return err
	}
	runs, err := o.execute(ctx, plan, progress)
	if err != nil {
		return err
	}
	return os.WriteFile(o.output, []byte(o.document(runs)), 0o666)
}

func (o options) plan(ctx context.Context) ([]compare.Task, error) {
	models, err := os.ReadDir(o.folder)
	if err != nil {
		return nil, err
	}
	files := map[suite][]string{}
	for _, entry := range models {
		if filepath.Ext(entry.Name()) == ".fzn" {
			files[optimisation] = append(files[optimisation], filepath.Join(o.folder, entry.Name()))
		}
	}
	if len(files[optimisation]) == 0 {
		return nil, fmt.Errorf("%s has no .fzn file", o.folder)
	}
	files[quasigroups], err = writeQuasigroups(o.work, o.squares, o.order)
	if err != nil {
		return nil, err
	}
	var plan []compare.Task
	for _, suite := range []suite{quasigroups, optimisation} {
		study := compare.Study{Files: files[suite], Seeds: o.seeds, Limits: results.Limits{Milliseconds: o.limit.Milliseconds(), MemoryMiB: o.memoryMiB}}
		for _, s := range settingsOf(suite) {
			parsed, err := compare.ParseSetting(o.solver, s.label()+"="+s.flags())
			if err != nil {
				return nil, err
			}
			study.Settings = append(study.Settings, parsed)
		}
		tasks, err := study.Plan(ctx)
		if err != nil {
			return nil, err
		}
		plan = slices.Concat(plan, tasks)
	}
	return plan, nil
}

func (o options) execute(ctx context.Context, plan []compare.Task, progress io.Writer) (runs []results.Run, err error) {
	log, err := results.Open(filepath.Join(o.work, "runs.jsonl"))
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, log.Close()) }()
	runs, remaining := compare.Resume(plan, log.Runs)
	err = compare.Execute(ctx, remaining, o.jobs, func(run results.Run) error {
		runs = append(runs, run)
		_, _ = fmt.Fprintln(progress, report.Progress(len(runs), len(plan), run))
		return log.Append(run)
	})
	return runs, err
}
