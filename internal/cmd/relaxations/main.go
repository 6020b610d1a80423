// Command relaxations times the simplex method on the root relaxations of some models, with all their rows and no
// cuts. It can also write each as an LP file, so that another solver can be timed on the same program.
package main

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/base/technique"
	"github.com/lcgsolve/lcgsolve/internal/engine/load"
	"github.com/lcgsolve/lcgsolve/internal/format"
	"github.com/lcgsolve/lcgsolve/internal/lp"
	"github.com/lcgsolve/lcgsolve/internal/lp/simplex"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/presolve"
	"github.com/lcgsolve/lcgsolve/intvars"
)

func main() {
	folder := flag.String("write", "", "a folder for the LP files")
	limit := flag.Duration("limit", 2*time.Second, "for each solve")
	flag.Parse()
	fmt.Println("name\tcolumns\trows\tstatus\tcost\titerations\twork\tseconds")
	for _, path := range flag.Args() {
		if err := measure(path, *folder, *limit); err != nil {
			fmt.Fprintf(os.Stderr, "relaxations: %s: %v\n", path, err)
			os.Exit(1)
		}
	}
}

func measure(path, folder string, limit time.Duration) error {
	relaxation, err := relax(path)
	if relaxation == nil {
		return err
	}
	columns, rows := relaxation.Program()
	start := time.Now()
	s := simplex.New(columns, rows)
	for _, r := range rows {
		s.AddRow(r)
	}
	status, work := simplex.Unfinished, 0
	for status == simplex.Unfinished && time.Since(start) < limit {
		status = s.Solve(math.Inf(1), 1<<18)
		work += s.TakeWork()
	}
	name, ending := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), [...]string{"optimal", "infeasible", "costly", "unfinished", "large"}[status]
	fmt.Printf("%s\t%d\t%d\t%s\t%.4f\t%d\t%d\t%.5f\n", name, len(columns), len(rows), ending, s.Cost(), s.Iterations, work, time.Since(start).Seconds())
	if folder == "" {
		return nil
	}
	return os.WriteFile(filepath.Join(folder, name+".lp"), asLPFile(columns, rows), 0o600)
}

// relax returns nil for a model that has no objective, or that propagation settles.
func relax(path string) (*lp.Relaxation, error) {
	ctx := context.Background()
	problem, err := format.ReadFile(ctx, path)
	if err != nil || problem.Model.Sense == model.Satisfy {
		return nil, err
	}
	m, s := problem.Model, intvars.NewStore(intvars.Learning, nil)
	if _, err := presolve.Bound(ctx, m, 0, 0); err != nil {
		return nil, err
	}
	l := load.New(s)
	if _, err := presolve.Run(ctx, m, presolve.Options{}); err != nil || !l.Load(m) || s.Propagate() != intvars.Stable {
		return nil, err
	}
	objective := l.Var(m.Objective)
	if m.Sense == model.Maximize {
		objective = objective.Neg()
	}
	return lp.New(s, l, m, objective, technique.NewLedger(0, nil)), nil
}

// asLPFile gives each side of a row a line of its own, unless it is an equation or the columns' bounds imply it.
func asLPFile(columns []simplex.Column, rows []simplex.Row) []byte {
	text := []byte("Minimize\n cost:")
	for j, c := range columns {
		text = fmt.Appendf(text, " %+.17g x%d\n", c.Cost, j)
	}
	text = append(text, "Subject To\n"...)
	for _, r := range rows {
		var sum []byte
		var least, most float64
		for _, t := range r.Terms {
			atLo, atHi := float64(t.Factor)*columns[t.Column].Lo, float64(t.Factor)*columns[t.Column].Hi
			sum, least, most = fmt.Appendf(sum, " %+d x%d", t.Factor, t.Column), least+min(atLo, atHi), most+max(atLo, atHi)
		}
		if r.Lo == r.Hi {
			text = fmt.Appendf(text, "%s = %d\n", sum, r.Lo)
			continue
		}
		if float64(r.Lo) > least {
			text = fmt.Appendf(text, "%s >= %d\n", sum, r.Lo)
		}
		if float64(r.Hi) < most {
			text = fmt.Appendf(text, "%s <= %d\n", sum, r.Hi)
		}
	}
	text = append(text, "Bounds\n"...)
	for j, c := range columns {
		text = fmt.Appendf(text, " %.17g <= x%d <= %.17g\n", c.Lo, j, c.Hi)
	}
	return append(text, "End\n"...)
}
