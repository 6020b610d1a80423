package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/compare"
	"github.com/lcgsolve/lcgsolve/internal/compare/report"
	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

const (
	compareMaxSeeds = 10_000
	compareMaxTime  = 365 * 24 * time.Hour
)

type compareOptions struct {
	settings, solvers []string
	gophersat         bool
	timeLimit         timeLimit
	memoryLimit       memorySize
	seeds, jobs       int
	shard             string
	quiet             bool
	outputs           compareOutputs
}

func newCompareCommand() *cobra.Command {
	options := compareOptions{timeLimit: 5000, memoryLimit: 4096 * mebibyte}
	cmd := &cobra.Command{
		Use:   "compare [flags] FILE...",
		Short: "Compare settings and solvers on the same files",
		Long: `Compare runs every setting on every file, each run in its own process, and ranks the settings.
By default it sets clause learning (lcg) against pure constraint programming (cp).

Runs are recorded as they finish: the same command again makes only those that are missing.
It fails if two runs contradict each other.`,
		Example: `  lcgsolve compare *.fzn
  lcgsolve compare --setting 'free=-f' --setting 'fixed=' --seeds 3 -t 1m *.fzn
  lcgsolve compare --solver 'gecode=fzn-gecode -a -s -r {seed} {file}' *.fzn
  lcgsolve compare --gophersat --solver 'minisat=minisat {file}' *.cnf`,
		Args: expectArguments(1, math.MaxInt, "the files to compare on"),
		RunE: options.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&options.settings, "setting", nil, "run lcgsolve with these flags, as `NAME=FLAGS` (repeatable)")
	flags.StringArrayVar(&options.solvers, "solver", nil, "run another solver, as `NAME=COMMAND` with {file}, {seed}, {ms} and {s} (repeatable)")
	flags.BoolVar(&options.gophersat, "gophersat", false, "run the built-in gophersat, on CNF, WCNF and OPB")
	flags.VarP(&options.timeLimit, "time-limit", "t", "`TIME` for each run: milliseconds, or with a unit as in 90s or 20m")
	flags.Var(&options.memoryLimit, "memory-limit", "stop a run whose memory passes `SIZE`: mebibytes, or as in 2G; 0 for no cap")
	flags.IntVar(&options.seeds, "seeds", 1, "run with each seed from 1 to `N`")
	flags.IntVarP(&options.jobs, "jobs", "j", 1, "make `N` runs at a time")
	flags.StringVar(&options.shard, "shard", "", "make only part `K/N` of the study")
	flags.BoolVarP(&options.quiet, "quiet", "q", false, "show no progress")
	options.outputs.addFlags(flags, "compare.jsonl")
	cmd.AddCommand(newCompareMergeCommand())
	return cmd
}

func (o *compareOptions) run(cmd *cobra.Command, files []string) error {
	study, err := o.study(files)
	if err != nil {
		return err
	}
	if o.shard != "" && !cmd.Flags().Changed("html") {
		o.outputs.html = "" // shards would overwrite each other's page
	}
	if err := o.outputs.check(files); err != nil {
		return err
	}
	runs, err := o.execute(cmd, study)
	if err != nil {
		return err
	}
	names := make([]string, len(study.Settings))
	for i, setting := range study.Settings {
		names[i] = setting.Name
	}
	comparison := score.Compare(runs, names)
	comparison.Limits = study.Limits // a shard may be empty
	return o.outputs.write(cmd, comparison)
}

func (o *compareOptions) execute(cmd *cobra.Command, study compare.Study) (runs []results.Run, err error) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	plan, err := study.Plan(ctx)
	if err != nil {
		return nil, err
	}
	var log *results.Log
	remaining := plan
	if o.outputs.results != "" {
		log, err = results.Open(o.outputs.results)
		if err != nil {
			return nil, err
		}
		defer func() { err = errors.Join(err, log.Close()) }()
		compareWarnOfTornLines(cmd, o.outputs.results, log.Contents)
		runs, remaining = compare.Resume(plan, log.Runs)
		if len(runs) > 0 {
			cmd.PrintErrf("%d of %s already in %s\n", len(runs), report.Count(len(plan), "run"), o.outputs.results)
		}
	}
	err = compare.Execute(ctx, remaining, o.jobs, func(run results.Run) error {
		runs = append(runs, run)
		if !o.quiet {
			defer cmd.PrintErrln(report.Progress(len(runs), len(plan), run))
		}
		if log == nil {
			return nil
		}
		return log.Append(run)
	})
	if err != nil && ctx.Err() != nil && log != nil {
		return nil, fmt.Errorf("stopped after %d of %s; the same command resumes", len(runs), report.Count(len(plan), "run"))
	}
	return runs, err
}

func (o *compareOptions) study(files []string) (study compare.Study, err error) {
	switch {
	case o.seeds < 1 || o.seeds > compareMaxSeeds:
		return study, fmt.Errorf("--seeds must be from 1 to %d", compareMaxSeeds)
	case o.jobs < 1:
		return study, errors.New("--jobs must be at least 1")
	case o.timeLimit == 0 || o.timeLimit.duration() > compareMaxTime:
		return study, errors.New("--time-limit must be from 1 ms to a year")
	}
	limits := results.Limits{Milliseconds: int64(o.timeLimit), MemoryMiB: int64(o.memoryLimit+mebibyte-1) / mebibyte}
	study = compare.Study{Files: files, Seeds: o.seeds, Limits: limits}
	if o.shard != "" {
		study.Shard, err = compare.ParseShard(o.shard)
		if err != nil {
			return study, err
		}
	}
	study.Settings, err = o.contestants()
	return study, err
}

func (o *compareOptions) contestants() ([]compare.Setting, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	definitions := o.settings
	if len(definitions) == 0 {
		definitions = []string{"lcg=-f"}
		if len(o.solvers) == 0 && !o.gophersat {
			definitions = append(definitions, "cp=-f --engine cp")
		}
	}
	var settings []compare.Setting
	for _, definition := range definitions {
		setting, err := compare.ParseSetting(self, definition)
		if err != nil {
			return nil, err
		}
		settings = append(settings, setting)
	}
	for _, definition := range o.solvers {
		setting, err := compare.ParseSolver(definition)
		if err != nil {
			return nil, err
		}
		settings = append(settings, setting)
	}
	if o.gophersat {
		settings = append(settings, compare.Gophersat(self))
	}
	return settings, nil
}
