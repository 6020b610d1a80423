package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/lcg"
)

func newExplainCommand() *cobra.Command {
	var limit timeLimit
	var random seed
	cmd := &cobra.Command{
		Use:   "explain [flags] FILE [DATA...]",
		Short: "Say why a problem has no solution",
		Long: `Explain prints a set of constraints that cannot hold together, from which none can be spared.
At the time limit or on Ctrl-C it prints the smallest set so far, and says that it may have spare members.

Constraints with one name count as one. In MiniZinc, name one by: constraint :: "name" x < y;`,
		Example: `  lcgsolve explain roster.mzn week.dzn
  lcgsolve explain -t 30s model.fzn`,
		Args: func(cmd *cobra.Command, args []string) error {
			if slices.ContainsFunc(args, isMiniZinc) {
				return nil
			}
			return expectArguments(1, 1, "one file, or a MiniZinc model and its data")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := limited(cmd.Context(), limit)
			defer stop()
			explain := explainFile
			if slices.ContainsFunc(args, isMiniZinc) {
				explain = explainMiniZinc
			}
			return stoppedEarly(explain(ctx, cmd, args, &lcg.Options{Seed: uint64(random)}))
		},
	}
	limit.register(cmd.Flags())
	cmd.Flags().VarP(&random, "random-seed", "r", "`SEED` of all random choices")
	return cmd
}

func explainFile(ctx context.Context, cmd *cobra.Command, args []string, options *lcg.Options) error {
	var piped bytes.Buffer
	cmd.SetIn(io.TeeReader(cmd.InOrStdin(), &piped))
	conflict, err := findConflict(ctx, cmd, args[0], options)
	if err != nil {
		return err
	}
	file := listing{"<stdin>", piped.Bytes()}
	if args[0] != standardInput {
		file = readListing(args[0])
	}
	var lines []int
	for _, c := range conflict.Constraints {
		lines = append(lines, c.Lines[:min(len(c.Lines), maxQuotedLines)]...)
	}
	quotes := file.quote(lines...)
	return printConflict(cmd, conflict, func(c lcg.Culprit) []string { return quoteCulprit(c, quotes) })
}

// maxQuotedLines bounds the lines shown for a name, which may stand for thousands.
const maxQuotedLines = 5

func quoteCulprit(c lcg.Culprit, quotes map[int]string) (text []string) {
	indent := ""
	if c.Name != "" {
		text, indent = []string{printable(c.Name)}, "  "
	}
	for _, line := range c.Lines[:min(len(c.Lines), maxQuotedLines)] {
		text = append(text, indent+quotes[line])
	}
	if more := len(c.Lines) - maxQuotedLines; more > 0 {
		text = append(text, fmt.Sprintf("%sand %d more", indent, more))
	}
	return text
}

// explainMiniZinc compiles with every constraint kept apart from the domains, and marked with its place.
func explainMiniZinc(ctx context.Context, cmd *cobra.Command, args []string, options *lcg.Options) error {
	return withMiniZinc(cmd, func(z miniZinc) error {
		flat := filepath.Join(z.dir, "model.fzn")
		if err := z.run(ctx, slices.Concat([]string{"-c", "-g", "--keep-paths", "--no-output-ozn", "--fzn", flat}, args)); err != nil || ctx.Err() != nil {
			return errors.Join(err, ctx.Err())
		}
		conflict, err := findConflict(ctx, cmd, flat, options)
		if err != nil {
			return err
		}
		compiled := slices.Collect(bytes.Lines(readListing(flat).text))
		return printConflict(cmd, conflict, func(c lcg.Culprit) []string { return quoteOrigin(c, string(compiled[c.Lines[0]-1])) })
	})
}

// quoteOrigin shows the line of a MiniZinc model that a line of FlatZinc came from.
func quoteOrigin(c lcg.Culprit, compiled string) []string {
	origin := printable(strings.TrimSpace(compiled))
	if _, path, found := strings.Cut(compiled, `mzn_path("`); found {
		file, rest, _ := strings.Cut(strings.ReplaceAll(path, `\\`, `\`), "|")
		number, _, _ := strings.Cut(rest, "|")
		line, _ := strconv.Atoi(number)
		origin = readListing(file).as(filepath.Base(file)).quote(line)[line]
	}
	// A constraint with no name of its own is named after its place.
	if c.Name == "" || strings.HasPrefix(origin, c.Name+":") {
		return []string{origin}
	}
	return []string{printable(c.Name), "  " + origin}
}

func findConflict(ctx context.Context, cmd *cobra.Command, path string, options *lcg.Options) (lcg.Conflict, error) {
	m, err := readModel(ctx, cmd, path)
	if err != nil {
		return lcg.Conflict{}, err
	}
	options.Assumptions = m.assumptions()
	conflict, err := m.Explain(ctx, options)
	for _, b := range conflict.Assumptions {
		conflict.Constraints = append(conflict.Constraints, lcg.Culprit{Name: fmt.Sprint("the assumption ", b)})
	}
	if err != nil {
		return conflict, fmt.Errorf("%s: %w", path, err)
	}
	if conflict.Status == lcg.Unknown {
		return conflict, context.Canceled
	}
	return conflict, nil
}

func printConflict(cmd *cobra.Command, conflict lcg.Conflict, quote func(lcg.Culprit) []string) error {
	warnOfAssumedRanges(cmd, conflict.Unbounded)
	var text strings.Builder
	text.WriteString(headline(conflict) + "\n")
	for _, c := range conflict.Constraints {
		for _, line := range quote(c) {
			text.WriteString("  " + line + "\n")
		}
	}
	return printText(cmd, text.String())
}

func headline(conflict lcg.Conflict) string {
	switch n := len(conflict.Constraints); {
	case conflict.Status == lcg.Feasible:
		return "There is a solution, so nothing conflicts."
	case n == 0:
		return "There is no solution, whatever the constraints: a variable has an empty domain."
	case !conflict.Minimal:
		return fmt.Sprintf("These %d constraints conflict. The search was stopped, so the set may not be minimal:", n)
	case n == 1:
		return "This constraint cannot hold, given the domains of its variables:"
	default:
		return fmt.Sprintf("These %d constraints conflict, and none of them can be spared:", n)
	}
}
