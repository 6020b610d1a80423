package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const maxNumber, maxMachines = 1e9, 1e6

// read takes a line with the numbers of jobs and machines, and then a line for each job. In a job shop, that has a
// machine, from 0, and a duration for each operation. In a flexible one, it has the number of operations, and for each
// the number of modes and their machines, from 1, and durations. The error starts with the number of the line.
func read(text string) (*problem, error) {
	r, last := reader{jobsLeft: -1}, 0
	for i, line := range strings.Split(strings.TrimPrefix(text, "\uFEFF"), "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		last = i
		if err := r.line(words); err != nil {
			return nil, fmt.Errorf("%d: %w", i+1, err)
		}
	}
	if r.jobsLeft != 0 {
		return nil, fmt.Errorf("%d: the file ends before its last job", last+1)
	}
	return &r.problem, nil
}

type reader struct {
	problem
	jobsLeft   int64
	isFlexible bool
}

func (r *reader) line(words []string) error {
	if r.jobsLeft < 0 && len(words) == 3 { // the mean number of modes
		words, r.isFlexible = words[:2], true
	}
	numbers := make([]int64, len(words))
	for i, word := range words {
		n, err := strconv.ParseInt(word, 10, 64)
		if err != nil || n < 0 || n > maxNumber {
			return fmt.Errorf("%q is not a whole number from 0 to a billion", word)
		}
		numbers[i] = n
	}
	switch {
	case r.jobsLeft < 0 && (len(numbers) != 2 || numbers[1] > maxMachines):
		return errors.New("expected the numbers of jobs and of machines")
	case r.jobsLeft < 0:
		r.jobsLeft, r.machines = numbers[0], int(numbers[1])
		return nil
	case r.jobsLeft == 0:
		return errors.New("there are more jobs than the first line says")
	}
	r.jobsLeft--
	if r.jobs == nil && !r.isFlexible { // the first job of a job shop can hardly be read as a flexible one
		_, err := r.flexibleJob(numbers)
		r.isFlexible = err == nil
	}
	parse := r.plainJob
	if r.isFlexible {
		parse = r.flexibleJob
	}
	operations, err := parse(numbers)
	for _, modes := range operations {
		r.horizon += slices.Max(modes.durations())
	}
	r.jobs = append(r.jobs, operations)
	return err
}

func (r *reader) modes(numbers []int64, firstMachine int) (list operation, err error) {
	if len(numbers)%2 != 0 {
		return nil, errors.New("a machine has no duration")
	}
	for pair := range slices.Chunk(numbers, 2) {
		machine := int(pair[0]) - firstMachine
		if machine < 0 || machine >= r.machines {
			return nil, fmt.Errorf("there is no machine %d; they count from %d", pair[0], firstMachine)
		}
		list = append(list, mode{machine, pair[1]})
	}
	return list, nil
}

func (r *reader) plainJob(numbers []int64) (operations job, err error) {
	modes, err := r.modes(numbers, 0)
	for _, only := range modes {
		operations = append(operations, operation{only})
	}
	return operations, err
}

func (r *reader) flexibleJob(numbers []int64) (operations job, err error) {
	rest := numbers[1:]
	for range numbers[0] {
		if len(rest) == 0 || rest[0] == 0 || int64(len(rest)) <= 2*rest[0] {
			return nil, fmt.Errorf("operation %d has no modes, or the line ends within it", len(operations)+1)
		}
		modes, err := r.modes(rest[1:1+2*rest[0]], 1)
		if err != nil {
			return nil, err
		}
		operations, rest = append(operations, modes), rest[1+2*rest[0]:]
	}
	if len(rest) > 0 {
		return nil, errors.New("the line goes on after its last operation")
	}
	return operations, nil
}
