package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/lcg"
)

// flatZincStyle is what MiniZinc expects.
type flatZincStyle struct {
	objectives bool // precede each solution with its objective
	objective  lcg.Real
}

const statisticsEnd = "%%%mzn-stat-end\n"

func (flatZincStyle) improvement(text []byte, _ lcg.Result) []byte { return text }
func (flatZincStyle) exitCode(lcg.Status) exitCode                 { return 0 }

func (s flatZincStyle) solution(text []byte, r lcg.Result) []byte {
	if s.objectives {
		text = append(appendStatistics(text, "%%%mzn-stat: ", bothValuesOf("objective", s.objective, r.Objective)...), statisticsEnd...)
	}
	return append(r.AppendSolution(text), "----------\n"...)
}

func (s flatZincStyle) ending(text []byte, r lcg.Result, solutionDue bool, statistics []statistic) []byte {
	if solutionDue {
		text = s.solution(text, r)
	}
	switch r.Status {
	case lcg.Unknown:
		text = append(text, "=====UNKNOWN=====\n"...)
	case lcg.Infeasible:
		text = append(text, "=====UNSATISFIABLE=====\n"...)
	case lcg.Optimal, lcg.Exhausted:
		text = append(text, "==========\n"...)
	case lcg.Feasible:
	}
	if statistics != nil {
		text = append(appendStatistics(text, "%%%mzn-stat: ", statistics...), statisticsEnd...)
	}
	return text
}

// competitionStyle is that of the SAT, MaxSAT and pseudo-Boolean competitions.
type competitionStyle struct {
	optimising bool
	sparse     []numberedVar // if set, they are printed as a line of bits
}

// numberedVar is a variable with the number that its file gives it.
type numberedVar struct {
	number int
	x      lcg.Int
}

// sparseVariables returns the variables of a file whose numbers have gaps, and else nothing.
func sparseVariables(m *lcg.Model) (vars []numberedVar) {
	for _, o := range m.Outputs() {
		if number, err := strconv.Atoi(strings.TrimPrefix(o.Name, "x")); err == nil {
			vars = append(vars, numberedVar{number, o.Vars[0]})
		}
	}
	return vars
}

func (s competitionStyle) improvement(text []byte, r lcg.Result) []byte {
	if s.optimising {
		return fmt.Appendf(text, "o %d\n", r.Objective)
	}
	return text
}

func (s competitionStyle) solution(text []byte, r lcg.Result) []byte {
	if s.sparse == nil {
		return r.AppendSolution(text)
	}
	bits := bytes.Repeat([]byte("0"), s.sparse[len(s.sparse)-1].number)
	for _, v := range s.sparse {
		bits[v.number-1] += byte(r.Value(v.x))
	}
	return append(append(append(text, "v "...), bits...), '\n')
}

func (s competitionStyle) ending(text []byte, r lcg.Result, solutionDue bool, statistics []statistic) []byte {
	text = appendStatistics(text, "c ", statistics...)
	status := "SATISFIABLE"
	switch r.Status {
	case lcg.Unknown:
		status = "UNKNOWN"
	case lcg.Infeasible:
		status = "UNSATISFIABLE"
	case lcg.Optimal:
		status = "OPTIMUM FOUND"
	case lcg.Exhausted:
		text = fmt.Appendf(text, "c all %d solutions found\n", r.Solutions)
	case lcg.Feasible:
	}
	text = fmt.Appendf(text, "s %s\n", status)
	if solutionDue {
		text = s.solution(text, r)
	}
	return text
}

func (competitionStyle) exitCode(status lcg.Status) exitCode {
	return [...]exitCode{lcg.Unknown: 0, lcg.Feasible: 10, lcg.Exhausted: 10, lcg.Infeasible: 20, lcg.Optimal: 30}[status]
}
