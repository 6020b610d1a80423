// Package baseline solves CNF, WCNF and OPB files with gophersat and answers in the format of the
// SAT competitions. It shares no code with the rest of lcgsolve, so it is an independent witness.
package baseline

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/crillab/gophersat/solver"
)

// Solve answers the file on out. When ctx ends it prints the best solution so far and returns.
// gophersat cannot be interrupted, so its search then goes on until the process exits.
func Solve(ctx context.Context, path string, out io.Writer) error {
	p, err := read(path)
	if err != nil {
		return fmt.Errorf("gophersat cannot read %s: %w", path, err)
	}
	engine := solver.New(p.Problem)
	results := make(chan solver.Result)
	go engine.Optimal(results, nil)

	best := solver.Result{Status: solver.Indet}
	for {
		select {
		case <-ctx.Done():
			_, err := io.WriteString(out, p.answer(best, false))
			return err
		case result, searching := <-results:
			if !searching {
				_, err := fmt.Fprintf(out, "c failures=%d\n%s", engine.Stats.NbConflicts, p.answer(best, true))
				return err
			}
			best = result
			if p.optimises && best.Status == solver.Sat {
				if _, err := fmt.Fprintf(out, "o %d\n", best.Weight+p.costOffset); err != nil {
					return err
				}
			}
		}
	}
}

func (p problem) answer(best solver.Result, finished bool) string {
	switch {
	case best.Status == solver.Unsat:
		return "s UNSATISFIABLE\n"
	case best.Status != solver.Sat:
		return "s UNKNOWN\n"
	case p.optimises && finished:
		return "s OPTIMUM FOUND\n" + p.valueLine(best.Model)
	default:
		return "s SATISFIABLE\n" + p.valueLine(best.Model)
	}
}

func (p problem) valueLine(values []bool) string {
	line := []byte("v")
	for i := range p.variables {
		line = append(line, ' ')
		if i >= len(values) || !values[i] {
			line = append(line, '-')
		}
		line = append(line, p.variablePrefix...)
		line = strconv.AppendInt(line, int64(i+1), 10)
	}
	if p.variablePrefix == "" {
		line = append(line, " 0"...)
	}
	return string(line) + "\n"
}
