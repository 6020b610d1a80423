package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// never is when a stop without a time window closes, and the most that any number may be.
const never = 1e12

// reader keeps the first fault, with its line.
type reader struct {
	problem
	line int
	err  error
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%d: %s", r.line, fmt.Sprintf(format, args...))
	}
}

// numbers reads a line of n numbers, of which those from some place on are not negative.
func (r *reader) numbers(words []string, n, signed int) []float64 {
	values := make([]float64, n)
	if len(words) != n {
		r.fail("expected %d numbers, found %d", n, len(words))
		return values
	}
	for i, word := range words {
		value, err := strconv.ParseFloat(word, 64)
		if err != nil || !(math.Abs(value) < never/10) || value < 0 && i >= signed {
			r.fail("%q is not a number, or is out of range", word)
			continue
		}
		values[i] = value
	}
	return values
}

func (r *reader) time(value float64) int64 { return int64(math.Round(value * r.scale)) }

// read takes VRPLIB's format or Solomon's. Its error starts with the number of the line.
func read(text string) (*problem, error) {
	r := &reader{problem: problem{vehicles: math.MaxInt32, scale: 1}}
	lines := strings.Split(strings.TrimSuffix(strings.TrimPrefix(text, "\uFEFF"), "\n"), "\n")
	if slices.ContainsFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "VEHICLE" }) {
		r.solomon(lines)
	} else {
		r.vrplib(lines)
	}
	if len(r.stops) < 2 || r.capacity == 0 {
		r.fail("the file lacks a capacity, a depot or customers")
	}
	for i := 1; i < len(r.stops) && r.err == nil; i++ {
		if s := r.stops[i]; s.demand > r.capacity || r.stops[0].opens+r.travel(0, i) > s.closes || s.opens > s.closes {
			r.fail("customer %d needs more than a vehicle holds, or cannot be reached within its window", i)
		}
	}
	return &r.problem, r.err
}

func (r *reader) solomon(lines []string) {
	r.scale = 10
	for i, line := range lines {
		r.line = i + 1
		switch words := strings.Fields(line); {
		case len(words) == 0 || slices.Contains([]string{"VEHICLE", "NUMBER", "CUSTOMER", "CUST"}, words[0]):
		case r.name == "":
			r.name = strings.TrimSpace(line)
		case r.capacity == 0:
			v := r.numbers(words, 2, 0)
			r.vehicles, r.capacity = int64(v[0]), int64(v[1])
		default:
			v := r.numbers(words, 7, 3)
			if int(v[0]) != len(r.stops) {
				r.fail("expected customer %d", len(r.stops))
			}
			r.stops = append(r.stops, stop{v[1], v[2], int64(v[3]), r.time(v[4]), r.time(v[5]), r.time(v[6])})
		}
	}
}

func (r *reader) vrplib(lines []string) {
	if slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, "TIME_WINDOW_SECTION") }) {
		r.scale = 10
	}
	section, rows := "", map[string]int{}
	for i, line := range lines {
		r.line = i + 1
		key, value, isKey := strings.Cut(line, ":")
		switch words := strings.Fields(key); {
		case len(words) == 0 || words[0] == "EOF" || r.err != nil:
		case strings.HasSuffix(words[0], "_SECTION"):
			section = words[0]
		case isKey:
			r.specification(words[0], strings.TrimSpace(value), len(lines))
		case section == "DEPOT_SECTION" && words[0] != "1" && words[0] != "-1":
			r.fail("the depot must be node 1")
		case section != "DEPOT_SECTION":
			rows[section]++
			r.node(section, rows[section], words)
		}
	}
	for _, section := range []string{"NODE_COORD_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION"} {
		isNeeded := rows[section] > 0 || section == "NODE_COORD_SECTION" || section == "DEMAND_SECTION"
		if isNeeded && rows[section] != len(r.stops) {
			r.fail("%s has %d nodes, not %d", section, rows[section], len(r.stops))
		}
	}
}

func (r *reader) specification(key, value string, lines int) {
	number := func() float64 { return r.numbers(strings.Fields(value), 1, 0)[0] }
	switch key {
	case "NAME":
		r.name = value
	case "DIMENSION":
		if n := int(number()); n <= lines {
			r.stops = slices.Repeat([]stop{{closes: never}}, n)
		} else {
			r.fail("the file is too short for %d nodes", n)
		}
	case "CAPACITY":
		r.capacity = int64(number())
	case "VEHICLES":
		r.vehicles = int64(number())
	case "SERVICE_TIME":
		if r.stops == nil {
			r.fail("DIMENSION must come before SERVICE_TIME")
		}
		for i := 1; i < len(r.stops); i++ {
			r.stops[i].service = r.time(number())
		}
	case "COMMENT", "TYPE", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
	default:
		if key != "EDGE_WEIGHT_TYPE" || value != "EUC_2D" {
			r.fail("%q of %q is not supported", key, value)
		}
	}
}

func (r *reader) node(section string, number int, words []string) {
	if number > len(r.stops) || words[0] != strconv.Itoa(number) {
		r.fail("expected a keyword, or node %d of the DIMENSION %d", number, len(r.stops))
		return
	}
	switch s := &r.stops[number-1]; section {
	case "NODE_COORD_SECTION":
		v := r.numbers(words, 3, 3)
		s.x, s.y = v[1], v[2]
	case "DEMAND_SECTION":
		s.demand = int64(r.numbers(words, 2, 0)[1])
	case "TIME_WINDOW_SECTION":
		v := r.numbers(words, 3, 0)
		s.opens, s.closes = r.time(v[1]), r.time(v[2])
	case "SERVICE_TIME_SECTION":
		s.service = r.time(r.numbers(words, 2, 0)[1])
	default:
		r.fail("the section %q is not supported", section)
	}
}
