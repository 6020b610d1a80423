package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// observation is one run of the solver. Its times count from the start of the process.
type observation struct {
	logged map[string]time.Duration // when each message of the log first came
	ended  time.Duration
	output string
}

// observe runs the solver, and interrupts it at the given time unless that is 0.
func (b bench) observe(interruptAt time.Duration, arguments ...string) (observation, error) {
	o := observation{logged: map[string]time.Duration{}}
	cmd := exec.Command(b.solver, slices.Concat([]string{"-v", "-s"}, arguments)...)
	var output strings.Builder
	cmd.Stdout = &output
	log, err := cmd.StderrPipe()
	if err != nil {
		return o, err
	}
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return o, err
	}
	if interruptAt > 0 {
		timer := time.AfterFunc(interruptAt-time.Since(start), func() { _ = cmd.Process.Signal(os.Interrupt) })
		defer timer.Stop()
	}
	var last string
	for lines := bufio.NewScanner(log); lines.Scan(); {
		last = lines.Text()
		if message, _, _ := strings.Cut(strings.TrimPrefix(last, "msg="), " "); o.logged[message] == 0 {
			o.logged[message] = time.Since(start)
		}
	}
	err = cmd.Wait()
	o.ended, o.output = time.Since(start), output.String()
	if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() < 10) {
		return o, fmt.Errorf("%v: %w: %s", arguments, err, last)
	}
	return o, nil
}

// statistic returns the whole part of a number that the run has printed.
func (o observation) statistic(name string) string {
	if match := regexp.MustCompile(` ` + name + `=(\d+)`).FindStringSubmatch(o.output); match != nil {
		return match[1]
	}
	return "?"
}
