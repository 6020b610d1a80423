// Command lcgsolve solves constraint problems.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log/slog"
	"os"
	"runtime/pprof"
	"time"

	"github.com/spf13/cobra"

	"github.com/lcgsolve/lcgsolve/internal/input"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/internal/mznlib"
	"github.com/lcgsolve/lcgsolve/internal/solve"
	"github.com/lcgsolve/lcgsolve/internal/tune"
	"github.com/lcgsolve/lcgsolve/intvars"
	"github.com/lcgsolve/lcgsolve/search"
)

func main() {
	var all, free, stats, verbose bool
	var seed uint64
	var limit, workers int
	var profile, engine, dir string
	root := &cobra.Command{Use: "lcgsolve FILE", Args: cobra.ExactArgs(1), SilenceUsage: true, RunE: func(_ *cobra.Command, args []string) error {
		if profile != "" {
			f, _ := os.Create(profile)
			_ = pprof.StartCPUProfile(f)
			defer pprof.StopCPUProfile()
		}
		ctx := context.Background()
		if limit > 0 {
			var cancel func()
			ctx, cancel = context.WithTimeout(ctx, time.Duration(limit)*time.Millisecond)
			defer cancel()
		}
		p, err := input.ReadFile(ctx, args[0])
		if err != nil {
			return err
		}
		m, out := p.Model, bufio.NewWriter(os.Stdout)
		defer out.Flush()
		r := solve.Request{Sense: m.Sense, Objective: m.Objective, All: all, Presolve: tune.Int("PRESOLVE", 1) == 1, Workers: workers}
		r.Search = solve.Configure(search.Config{Seed: seed, Free: free}, m, false)
		if r.Search.Free {
			r.Search.SolutionPhases, r.Search.Partial = true, search.Partial(tune.Int("PARTIAL", 2))
			r.Search.Techniques = search.AllTechniques &^ search.Techniques(tune.Int("OFF", 0))
			r.Search.RestartNogoods = true
		}
		if engine == "cp" {
			r.Mode = intvars.NoLearning
		}
		if verbose {
			r.Log = slog.Default()
		}
		for _, o := range m.Outputs {
			r.Shown = append(r.Shown, o.Vars...)
		}
		var buf []byte
		show := func(res solve.Result) bool {
			if stats && m.Sense != model.Satisfy {
				fmt.Fprintf(out, "%%%%%%mzn-stat: objective=%d\n", res.Solution.Value(m.Objective))
			}
			buf = p.AppendSolution(buf[:0], res.Solution)
			_, _ = out.Write(append(buf, "----------\n"...))
			return out.Flush() == nil
		}
		if all {
			r.OnSolution = show
		}
		res, err := solve.Once(ctx, m, r)
		if !all && res.Solution != nil {
			show(res)
		}
		switch {
		case res.Complete && res.Solution == nil:
			fmt.Fprintln(out, "=====UNSATISFIABLE=====")
		case res.Complete:
			fmt.Fprintln(out, "==========")
		case res.Solution == nil:
			fmt.Fprintln(out, "=====UNKNOWN=====")
		}
		if stats {
			fmt.Fprintf(out, "%%%%%%mzn-stat: failures=%d\n%%%%%%mzn-stat: objectiveBound=%d\n%% %+v\n", res.Stats.Conflicts, res.Bound, res.Stats)
		}
		return err
	}}
	f := root.Flags()
	f.BoolVarP(&all, "all", "a", false, "")
	f.BoolVarP(&free, "free", "f", false, "")
	f.BoolVarP(&stats, "statistics", "s", false, "")
	f.BoolVarP(&verbose, "verbose", "v", false, "")
	f.Uint64VarP(&seed, "seed", "r", 0, "")
	f.IntVarP(&limit, "time-limit", "t", 0, "")
	f.IntVarP(&workers, "parallel", "p", 1, "")
	f.StringVar(&profile, "cpuprofile", "", "")
	f.StringVar(&engine, "engine", "lcg", "")
	register := &cobra.Command{Use: "register", RunE: func(*cobra.Command, []string) error {
		exe, _ := os.Executable()
		_, err := mznlib.Register(dir, mznlib.Config{Executable: exe, Version: "0.1.0"})
		return err
	}}
	register.Flags().StringVar(&dir, "dir", "", "")
	root.AddCommand(register, newCompareCommand(), newGophersatCommand())
	if root.Execute() != nil {
		os.Exit(1)
	}
}
