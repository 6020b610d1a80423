package main

import (
	"fmt"
	"slices"
	"time"
)

// stops ends runs in each of their phases, by the time limit and by a signal.
func (b bench) stops() error {
	fmt.Println("| file | phase | ms past the time limit | ms after SIGINT |\n| --- | --- | --- | --- |")
	path, err := b.write([]byte(chase))
	if err != nil {
		return err
	}
	for _, workers := range []string{"1", "4"} {
		if err := b.stopWithin("two sums", "root propagation, `-p "+workers+"`", 0, time.Second, "--no-presolve", "-p", workers, path); err != nil {
			return err
		}
	}
	for _, f := range formats() {
		if f.name != "FlatZinc" && f.name != "CNF" {
			continue
		}
		path, err = b.write(f.ofSize(b.large))
		if err != nil {
			return err
		}
		if err := b.stopInEachPhase(f.name, path); err != nil {
			return err
		}
	}
	return nil
}

func (b bench) stopInEachPhase(name, path string) error {
	const searchTime = 3 * time.Second
	for _, workers := range []string{"1", "2"} {
		arguments := []string{"-p", workers, "--memory-limit", "8G", path}
		o, err := b.observe(0, slices.Concat(arguments, []string{"--work-limit", "1", "-t", "2m"})...)
		if err != nil {
			return err
		}
		ends := []time.Duration{0, o.logged["read"], o.logged["presolved"], o.logged["loaded"], o.logged["loaded"] + searchTime}
		for i, phase := range []string{"reading", "presolve", "loading", "search"} {
			if workers != "1" && phase != "search" {
				continue
			}
			if err := b.stopWithin(name, phase+", `-p "+workers+"`", ends[i], ends[i+1], arguments...); err != nil {
				return err
			}
		}
	}
	return nil
}

// stopWithin prints the longest that the process lasted after a stop, over two moments in a phase.
func (b bench) stopWithin(name, phase string, from, to time.Duration, arguments ...string) error {
	var pastLimit, afterSignal time.Duration
	for _, at := range []time.Duration{from + (to-from)/3, from + (to-from)*2/3} {
		limited, err := b.observe(0, slices.Concat(arguments, []string{"-t", at.String()})...)
		if err != nil {
			return err
		}
		interrupted, err := b.observe(at, slices.Concat(arguments, []string{"-t", "2m"})...)
		if err != nil {
			return err
		}
		if min(limited.ended, interrupted.ended) < at {
			return fmt.Errorf("%s was solved before it could be stopped in %s", name, phase)
		}
		pastLimit, afterSignal = max(pastLimit, limited.ended-at), max(afterSignal, interrupted.ended-at)
	}
	fmt.Printf("| %s | %s | %d | %d |\n", name, phase, pastLimit.Milliseconds(), afterSignal.Milliseconds())
	return nil
}
