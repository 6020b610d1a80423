// Routing sends vehicles of limited capacity from a depot to every customer, within time windows, by the shortest
// routes. It reads a file of VRPLIB or of Solomon's, shows the distance falling, and draws a map.
//
//	go run ./examples/routing [-t 10s] [-svg map.svg] [FILE]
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

//go:embed testdata/town.vrp
var sample string

func main() {
	log.SetFlags(0)
	limit := flag.Duration("t", 2*time.Second, "time limit")
	picture := flag.String("svg", "", "draw the routes in this file")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, flag.Arg(0), *limit, *picture, os.Stdout)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, path string, limit time.Duration, picture string, out io.Writer) error {
	text := sample
	if path != "" {
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		text = string(content)
	}
	p, err := read(text)
	if err != nil {
		return fmt.Errorf("%s:%w", path, err)
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	start := time.Now()
	m, arcs := p.model()
	solutions, outcome := m.Solutions(ctx, nil)
	for s := range solutions {
		_, _ = fmt.Fprintf(out, "%6.2f s  distance %s\n", time.Since(start).Seconds(), p.format(s.Objective))
	}
	result, err := outcome()
	if err != nil {
		return err
	}
	routes := routesOf(result, arcs)
	_, _ = fmt.Fprintln(out, "the plan is", result.Status)
	for i, route := range routes {
		_, _ = fmt.Fprintf(out, "vehicle %d: %v\n", i+1, route)
	}
	if picture == "" || !result.HasSolution() {
		return nil
	}
	return os.WriteFile(picture, p.draw(routes, result.Objective), 0o644)
}
