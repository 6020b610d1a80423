package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lcgsolve/lcgsolve/internal/testutil/recorded"
)

func commandsAndFlags(cmd *cobra.Command) []string {
	lines := []string{cmd.CommandPath()}
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if f.Name == "stream" { // only for the Python package, which brings its own binary
			return
		}
		line := fmt.Sprintf("%s --%s %s", cmd.CommandPath(), f.Name, f.Value.Type())
		if f.Shorthand != "" {
			line += " -" + f.Shorthand
		}
		lines = append(lines, strings.TrimSpace(line))
		if complete, ok := cmd.GetFlagCompletionFunc(f.Name); ok {
			choices, _ := complete(cmd, nil, "")
			for _, choice := range choices {
				lines = append(lines, fmt.Sprintf("%s --%s=%s", cmd.CommandPath(), f.Name, choice))
			}
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, commandsAndFlags(sub)...)
	}
	return lines
}

func TestTheFlagsAreAsRecorded(t *testing.T) {
	recorded.Compare(t, testdata("promises/flags.txt"), commandsAndFlags(newRootCommand()))
}
