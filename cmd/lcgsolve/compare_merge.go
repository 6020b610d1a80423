package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/compare/report"
	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

func newCompareMergeCommand() *cobra.Command {
	var outputs compareOutputs
	cmd := &cobra.Command{
		Use:          "merge [flags] RESULTS...",
		Short:        "Report on the runs in results files, without making any",
		Example:      "  lcgsolve compare merge --html study.html shard-*.jsonl",
		Args:         cobra.MinimumNArgs(1),
		SilenceUsage: true,
		RunE:         func(cmd *cobra.Command, files []string) error { return compareMerge(cmd, files, outputs) },
	}
	cmd.Flags().SortFlags = false
	outputs.addFlags(cmd.Flags(), "")
	return cmd
}

func compareMerge(cmd *cobra.Command, files []string, outputs compareOutputs) error {
	if err := outputs.check(files); err != nil {
		return err
	}
	var pile []results.Run
	for _, path := range files {
		contents, err := results.Read(path)
		if err != nil {
			return err
		}
		compareWarnOfTornLines(cmd, path, contents)
		pile = append(pile, contents.Runs...)
	}
	runs, stale := results.Current(pile)
	if len(runs) == 0 {
		return errors.New("the results files hold no runs")
	}
	if stale > 0 {
		cmd.PrintErrf("warning: left out %s with limits, a command or file contents that newer runs do not share\n", report.Count(stale, "run"))
	}
	if outputs.results != "" {
		if err := compareAppendMissing(outputs.results, runs); err != nil {
			return err
		}
	}
	return outputs.write(cmd, score.Compare(runs, nil))
}

func compareAppendMissing(path string, runs []results.Run) (err error) {
	log, err := results.Open(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, log.Close()) }()
	recorded := map[results.Key]time.Time{}
	for _, run := range log.Runs {
		recorded[run.Key] = run.Started
	}
	for _, run := range runs {
		if started, found := recorded[run.Key]; found && !run.Started.After(started) {
			continue
		}
		if err := log.Append(run); err != nil {
			return err
		}
	}
	return nil
}

func compareWarnOfTornLines(cmd *cobra.Command, path string, contents results.Contents) {
	if contents.TornLines > 0 {
		cmd.PrintErrf("warning: %s: skipped %s\n", path, report.Count(contents.TornLines, "incomplete line"))
	}
}
