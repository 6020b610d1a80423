// Jobshop schedules the jobs of a workshop on its machines so that the last one ends soonest. It reads a job shop or a
// flexible job shop in the usual text formats, shows the makespan falling, and draws a Gantt chart.
//
//	go run ./examples/jobshop [-t 10s] [-setup TIME] [-svg chart.svg] [FILE]
package main

import (
	"context"
	_ "embed"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"time"
)

//go:embed testdata/workshop.fjs
var sample string

type settings struct {
	path, picture string
	limit         time.Duration
	setup         int64
}

func main() {
	log.SetFlags(0)
	var s settings
	flag.DurationVar(&s.limit, "t", 2*time.Second, "time limit")
	flag.Int64Var(&s.setup, "setup", 0, "time that a machine needs between a job with an odd number and one with an even")
	flag.StringVar(&s.picture, "svg", "", "draw the schedule in this file")
	flag.Parse()
	s.path = flag.Arg(0)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, s, os.Stdout)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, s settings, out io.Writer) error {
	text := sample
	if s.path != "" {
		content, err := os.ReadFile(s.path)
		if err != nil {
			return err
		}
		text = string(content)
	}
	p, err := read(text)
	if err != nil {
		return fmt.Errorf("%s:%w", s.path, err)
	}
	if s.setup != 0 {
		p.setups = [][]int64{{0, s.setup}, {s.setup, 0}}
		for _, operations := range p.jobs {
			p.horizon += s.setup * int64(len(operations))
		}
	}
	ctx, cancel := context.WithTimeout(ctx, s.limit)
	defer cancel()
	start := time.Now()
	m, slots := p.model()
	solutions, outcome := m.Solutions(ctx, nil)
	for solution := range solutions {
		_, _ = fmt.Fprintf(out, "%6.2f s  makespan %d\n", time.Since(start).Seconds(), solution.Objective)
	}
	result, err := outcome()
	if err != nil {
		return err
	}
	_, _ = fmt.Fprintln(out, "the schedule is", result.Status)
	if s.picture == "" || !result.HasSolution() {
		return nil
	}
	return os.WriteFile(s.picture, draw(result, slots), 0o644)
}
