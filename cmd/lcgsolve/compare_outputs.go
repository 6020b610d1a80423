package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lcgsolve/lcgsolve/internal/compare/report"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
	"github.com/lcgsolve/lcgsolve/internal/format"
)

// compareOutputs are the paths that compare and merge write. An empty one is not written.
type compareOutputs struct {
	results, html, svg, json, csv string
}

type compareReport struct {
	flag, path string
	format     report.Format
}

func (o *compareOutputs) addFlags(flags *pflag.FlagSet, defaultResults string) {
	flags.StringVar(&o.results, "results", defaultResults, "append the runs to `FILE`; '' for none")
	flags.StringVar(&o.html, "html", "compare.html", "write a page of plots and tables to `FILE`; '' for none")
	flags.StringVar(&o.svg, "svg", "", "write the cactus plot to `FILE`")
	flags.StringVar(&o.json, "json", "", "write the standings and the runs as JSON to `FILE`")
	flags.StringVar(&o.csv, "csv", "", "write the runs as CSV to `FILE`")
}

func (o *compareOutputs) reports() []compareReport {
	return slices.DeleteFunc([]compareReport{
		{"--html", o.html, report.HTML}, {"--svg", o.svg, report.Cactus},
		{"--json", o.json, report.JSON}, {"--csv", o.csv, report.CSV},
	}, func(r compareReport) bool { return r.path == "" })
}

// check finds a bad path before the study has cost any time.
func (o *compareOutputs) check(inputs []string) error {
	taken := append(slices.Clone(inputs), o.results)
	for _, r := range o.reports() {
		if info, err := os.Stat(filepath.Dir(r.path)); err != nil || !info.IsDir() {
			return fmt.Errorf("%s %s: there is no such folder", r.flag, r.path)
		}
		if info, err := os.Stat(r.path); err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("%s %s: not a regular file", r.flag, r.path)
		}
		// In "--csv *.fzn" the shell makes the first model the flag's value.
		if isInputName(r.path) {
			return fmt.Errorf("%s %s: that is the name of an input; the flag needs a file to write", r.flag, r.path)
		}
		if slices.ContainsFunc(taken, func(path string) bool { return compareSameFile(path, r.path) }) {
			return fmt.Errorf("%s %s: this command already uses that file", r.flag, r.path)
		}
		taken = append(taken, r.path)
	}
	return nil
}

// isInputName leaves out .json, which a report may be too.
func isInputName(path string) bool {
	named := format.OfName(path)
	return named != format.Unknown && named != format.FlatZincJSON || format.IsPacked(path) || strings.EqualFold(filepath.Ext(path), ".jsonl")
}

func compareSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	if firstErr == nil && secondErr == nil {
		return os.SameFile(first, second)
	}
	return filepath.Clean(a) == filepath.Clean(b)
}

// write saves the files before it prints, so that a closed pipe does not lose them.
func (o *compareOutputs) write(cmd *cobra.Command, comparison score.Comparison) error {
	var failures []error
	var written []string
	for _, r := range o.reports() {
		if err := report.WriteFile(r.path, r.format, comparison); err != nil {
			failures = append(failures, err)
		} else {
			written = append(written, r.path)
		}
	}
	failures = append(failures, report.Table(cmd.OutOrStdout(), comparison))
	if len(written) > 0 {
		cmd.PrintErrln("wrote", strings.Join(written, ", "))
	}
	if count := len(comparison.Contradictions); count > 0 {
		failures = append(failures, fmt.Errorf("the runs disagree: %s", report.Count(count, "contradiction")))
	}
	return errors.Join(failures...)
}
