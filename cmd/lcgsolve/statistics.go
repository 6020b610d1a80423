package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcgsolve/lcgsolve/internal/format/flatzinc"
	"github.com/lcgsolve/lcgsolve/lcg"
)

// statistic has a value that is written the same in MiniZinc and in JSON.
type statistic struct{ name, value string }

func integer[N int | int64](name string, n N) statistic {
	return statistic{name, strconv.FormatInt(int64(n), 10)}
}

func decimal(name string, x float64) statistic {
	return statistic{name, strconv.FormatFloat(x, 'f', 6, 64)}
}

func isScaled(x lcg.Real) bool { return x.Divisor != 1 || x.Offset != 0 }

// bothValuesOf follows a value that may have a fraction with the integer that stands for it, which compare needs.
func bothValuesOf(name string, x lcg.Real, value int64) []statistic {
	if isScaled(x) {
		return []statistic{valueOf(name, x, value), integer(name+"Scaled", value)}
	}
	return []statistic{integer(name, value)}
}

// valueOf gives a value of the Int of a Real in the units of the model's file.
func valueOf(name string, x lcg.Real, value int64) statistic {
	if !isScaled(x) { // a float would lose digits
		return integer(name, value)
	}
	return statistic{name, strings.TrimSuffix(string(flatzinc.AppendFloat(nil, x.Of(value))), ".0")}
}

// statistics lists MiniZinc's standard statistics, and a few more.
func statistics(r lcg.Result, sense lcg.Sense, objective lcg.Real, readTime time.Duration) []statistic {
	s := r.Stats
	list := []statistic{{"method", strconv.Quote(sense.String())}, integer("nSolutions", r.Solutions)}
	if sense != lcg.Satisfy && r.HasSolution() {
		list = append(list, bothValuesOf("objective", objective, r.Objective)...)
	}
	if r.HasBound {
		list = append(list, bothValuesOf("objectiveBound", objective, r.Bound)...)
	}
	if objective.Error > 0 {
		list = append(list, statistic{"objectiveError", strconv.FormatFloat(objective.Error, 'g', 3, 64)})
	}
	if r.HasBound && r.HasSolution() {
		list = append(list, decimal("gap", r.Gap()))
	}
	list = append(list,
		integer("nodes", s.Decisions), integer("failures", s.Conflicts), integer("restarts", s.Restarts),
		integer("variables", s.Integers+s.Booleans), integer("intVariables", s.Integers), integer("boolVariables", s.Booleans),
		integer("propagators", s.Propagators), integer("propagations", s.Propagations), integer("peakDepth", s.PeakDepth),
		integer("nogoods", s.LearntClauses), integer("nogoodLiterals", s.LearntLiterals), integer("backjumps", s.Backjumps),
		integer("work", s.Work), decimal("peakMem", float64(peakMemory())/mebibyte),
		decimal("initTime", (readTime+s.LoadTime).Seconds()), decimal("solveTime", s.SearchTime.Seconds()),
	)
	if r.HasSolution() {
		list = append(list, statistic{"foundBy", strconv.Quote(r.FoundBy)})
	}
	for _, t := range r.Techniques() {
		list = append(list, techniqueStatistics(t)...)
	}
	return list
}

// techniqueStatistics leaves out the gains that a technique has not had.
func techniqueStatistics(t lcg.TechniqueStats) []statistic {
	gains := []statistic{integer(t.Name+"Solutions", t.Solutions), integer(t.Name+"Bounds", t.Bounds), integer(t.Name+"Changes", t.Changes)}
	gains = slices.DeleteFunc(gains, func(s statistic) bool { return s.value == "0" })
	return append([]statistic{integer(t.Name+"Runs", t.Runs), integer(t.Name+"Work", t.Work)}, gains...)
}

func appendStatistics(text []byte, prefix string, list ...statistic) []byte {
	for _, s := range list {
		text = fmt.Appendf(text, "%s%s=%s\n", prefix, s.name, s.value)
	}
	return text
}
