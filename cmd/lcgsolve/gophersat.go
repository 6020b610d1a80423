package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/compare/baseline"
)

// newGophersatCommand is hidden: it exists so that compare can run its baseline in a process of its own.
func newGophersatCommand() *cobra.Command {
	return &cobra.Command{
		Use:          "gophersat FILE",
		Short:        "Solve a CNF, WCNF or OPB file with gophersat",
		Hidden:       true,
		Args:         cobra.ExactArgs(1),
		SilenceUsage: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return baseline.Solve(ctx, args[0], cmd.OutOrStdout())
		},
	}
}
