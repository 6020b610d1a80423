// Package answer understands what solvers print: FlatZinc output, and the s, o and c lines of the
// SAT, MaxSAT and pseudo-Boolean competitions. No line means something in both, so one parser reads both.
package answer

import (
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// source ranks the places where a solution's objective value can be found, least trusted first.
type source int

const (
	nowhere source = iota
	variableNamedObjective
	statistic
	objectiveVariable
)

type objective struct {
	value  *int64
	source source
}

func (o *objective) offer(value *int64, from source) {
	if value != nil && from >= o.source {
		*o = objective{value, from}
	}
}

type sighting struct {
	seconds float64
	objective
}

// Parser collects one run's output.
type Parser struct {
	instance  Instance
	sightings []sighting
	next      objective // of the solution that is being printed
	// Some solvers print the objective statistic before its solution and some after.
	statisticsLead   bool
	proof            results.Status
	proofSeconds     float64
	bound, conflicts *int64
	reportedError    bool
}

// NewParser returns a parser of answers to the instance.
func NewParser(instance Instance) *Parser { return &Parser{instance: instance} }

// Line takes a trimmed line of standard output, printed so many seconds into the run.
func (p *Parser) Line(line string, seconds float64) {
	switch line {
	case "----------":
		p.addSolution(p.next, seconds)
		p.next = objective{}
	case "==========":
		p.prove(results.Optimal, seconds)
	case "s OPTIMUM FOUND":
		p.ensureSolution(seconds)
		p.prove(results.Optimal, seconds)
	case "s SATISFIABLE":
		p.ensureSolution(seconds)
	case "=====UNSATISFIABLE=====", "s UNSATISFIABLE":
		p.prove(results.Unsatisfiable, seconds)
	case "=====ERROR=====", "s UNSUPPORTED":
		p.reportedError = true
	default:
		p.valueLine(line, seconds)
	}
}

func (p *Parser) valueLine(line string, seconds float64) {
	if rest, found := strings.CutPrefix(line, "%%%mzn-stat:"); found {
		name, value, _ := strings.Cut(rest, "=")
		p.statistic(strings.TrimSpace(name), strings.TrimSpace(value))
		return
	}
	if name, value, found := strings.Cut(line, "="); found && strings.HasSuffix(value, ";") {
		p.assignment(strings.TrimSpace(name), strings.TrimSuffix(value, ";"))
		return
	}
	if rest, found := strings.CutPrefix(line, "o "); found {
		if value := integer(rest); value != nil {
			p.addSolution(objective{value, objectiveVariable}, seconds)
			if p.instance.Goal == "" {
				p.instance.Goal = results.Minimize
			}
		}
		return
	}
	p.comment(strings.TrimPrefix(line, "c "))
}

func (p *Parser) assignment(name, value string) {
	switch name {
	case "_objective", p.instance.ObjectiveName:
		p.next.offer(integer(value), objectiveVariable)
	case "objective":
		p.next.offer(integer(value), variableNamedObjective)
	}
}

func (p *Parser) statistic(name, value string) {
	switch name {
	case "objective", "objectiveScaled": // the second follows the first if that can have a fraction
		p.statisticsLead = p.statisticsLead || len(p.sightings) == 0
		if p.statisticsLead {
			p.next.offer(integer(value), statistic)
		} else {
			p.sightings[len(p.sightings)-1].offer(integer(value), statistic)
		}
	case "objectiveBound", "objectiveBoundScaled":
		p.bound = integer(value)
	case "failures", "conflicts":
		if count := integer(value); count != nil {
			p.conflicts = count
		}
	case "method":
		if goal := results.Goal(strings.Trim(value, `"`)); goal == results.Satisfy || goal.Optimises() {
			p.instance.Goal = goal
		}
	}
}

// comment reads "failures=7", and "conflicts : 7 (…)" as MiniSat, CaDiCaL and clasp print it.
func (p *Parser) comment(text string) {
	end := strings.IndexAny(text, "=:")
	if end < 0 {
		return
	}
	name, values := strings.ToLower(strings.TrimSpace(text[:end])), strings.Fields(text[end+1:])
	if len(values) > 0 && (name == "failures" || name == "conflicts") {
		p.statistic(name, values[0])
	}
}

func (p *Parser) addSolution(o objective, seconds float64) {
	// An enumeration can print millions of solutions, and only the first says anything.
	if p.instance.Goal != results.Satisfy || len(p.sightings) == 0 {
		p.sightings = append(p.sightings, sighting{seconds, o})
	}
}

func (p *Parser) ensureSolution(seconds float64) {
	if len(p.sightings) == 0 {
		p.addSolution(objective{}, seconds)
	}
}

func (p *Parser) prove(status results.Status, seconds float64) {
	if p.proof == "" {
		p.proof, p.proofSeconds = status, seconds
	}
}

// Exit takes the exit code of a solver that ended by itself, and reports whether it is a normal one.
func (p *Parser) Exit(code int, seconds float64) bool {
	switch {
	case code == 0:
	case !p.instance.Competition:
		return false
	case code == 10:
		p.ensureSolution(seconds)
	case code == 20:
		p.prove(results.Unsatisfiable, seconds)
	case code == 30:
		p.Line("s OPTIMUM FOUND", seconds)
	default:
		return false
	}
	return !p.reportedError
}

// Answer sums up a run that ended after so many seconds. An instance counts as solved only within
// the limit. A late solution of an optimisation counts at the limit, since many solvers print
// their best one only when they are stopped.
func (p *Parser) Answer(seconds, limit float64) results.Answer {
	answer := results.Answer{
		Goal: p.instance.Goal, Status: results.Unknown, Seconds: seconds,
		Solutions: p.improvements(limit), Conflicts: p.conflicts,
	}
	if answer.Goal.Optimises() {
		answer.Bound = p.bound
	}
	optimising := answer.Goal.Optimises() || answer.Objective() != nil
	proved := p.proofSeconds <= limit
	switch {
	case proved && p.proof == results.Unsatisfiable:
		answer.Status, answer.Seconds = results.Unsatisfiable, p.proofSeconds
	case len(p.sightings) == 0:
	case optimising && proved && p.proof == results.Optimal:
		answer.Status, answer.Seconds = results.Optimal, p.proofSeconds
	case optimising:
		answer.Status = results.Feasible
	case p.sightings[0].seconds <= limit:
		answer.Status, answer.Seconds = results.Satisfied, p.sightings[0].seconds
	default:
		answer.Solutions = nil
	}
	return answer
}

func (p *Parser) improvements(limit float64) []results.Solution {
	var solutions []results.Solution
	var best *int64
	for _, seen := range p.sightings {
		if p.instance.Goal == results.Satisfy {
			seen.value = nil
		}
		if len(solutions) == 0 || p.improves(seen.value, best) {
			solutions = append(solutions, results.Solution{Seconds: min(seen.seconds, limit), Objective: seen.value})
			best = seen.value
		}
	}
	return solutions
}

func (p *Parser) improves(value, best *int64) bool {
	if value == nil || best == nil {
		return value != nil
	}
	return *value != *best && !p.instance.Goal.Prefers(*best, *value)
}

func integer(text string) *int64 {
	value, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return nil
	}
	return &value
}
