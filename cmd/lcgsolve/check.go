package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// exitNotSolution is the exit code of check for a wrong solution, which a script can tell from a failure.
const exitNotSolution exitCode = 3

func newCheckCommand() *cobra.Command {
	var limit timeLimit
	cmd := &cobra.Command{
		Use:   "check [flags] MODEL SOLUTION",
		Short: "Say whether a solver's output satisfies a FlatZinc or CP-SAT model",
		Long: `Check reads what any solver printed for a FlatZinc model, and says whether the last solution
in it satisfies the model. If not, it names the first constraint that is broken, and exits with 3.
It searches for values of the variables that are not printed. It does not check a claim of optimality.
For a CP-SAT model, the solution may also be a CpSolverResponse.`,
		Example: `  lcgsolve check model.fzn answer.txt
  fzn-gecode model.fzn | lcgsolve check model.fzn -`,
		Args: expectArguments(2, 2, "a model and a solution"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch err := check(cmd, limit, args[0], args[1]); {
			case err == nil:
				return printText(cmd, "the solution satisfies the model\n")
			case errors.Is(err, lcg.ErrNotSolution):
				_ = printText(cmd, err.Error()+"\n") // the exit code says it too
				return exitNotSolution
			default:
				return stoppedEarly(err)
			}
		},
	}
	limit.register(cmd.Flags())
	return cmd
}

func check(cmd *cobra.Command, limit timeLimit, modelPath, solutionPath string) error {
	if modelPath == standardInput && solutionPath == standardInput {
		return usageError{errors.New("only one of the two files can be standard input")}
	}
	ctx, stop := limited(cmd.Context(), limit)
	defer stop()
	m, err := readModel(ctx, cmd, modelPath)
	if err != nil {
		return err
	}
	if !isFlatZinc(m.Model) && m.cpsat == nil {
		return fmt.Errorf("%s: check takes FlatZinc or CP-SAT, and this is %v", modelPath, m.Format())
	}
	name, r, err := open(cmd, solutionPath)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // nothing was written
	if m.cpsat != nil {
		return m.cpsat.Check(ctx, name, r)
	}
	return m.Check(ctx, name, r, xz())
}
