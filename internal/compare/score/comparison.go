// Package score ranks settings by the MiniZinc Challenge's measures, as Demirović, Chu and Stuckey
// describe them in "Solution-Based Phase Saving for CP", and finds runs that contradict each other.
package score

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// Comparison is a study's runs, arranged and scored.
type Comparison struct {
	Limits         results.Limits
	Standings      []Standing // one for each setting
	Instances      []Instance // by file name
	Contradictions []Contradiction
	Rounds         int // that are scored
	PartialRounds  int // that lack a setting's run, and so are not scored
}

// Points are the Challenge's three measures. More score and iscore are better, and less area.
type Points struct {
	Score  float64 `json:"score"`
	IScore float64 `json:"iscore"`
	Area   float64 `json:"area"`
}

// Standing sums up one setting over the scored rounds.
type Standing struct {
	Setting   string  `json:"setting"`
	Command   string  `json:"command"`
	Solved    int     `json:"solved"`
	Best      int     `json:"best"` // rounds in which no setting found a better objective value
	Faults    int     `json:"faults"`
	Disputed  int     `json:"disputed"` // runs whose claim a solution contradicts
	Seconds   float64 `json:"seconds"`
	Conflicts *int64  `json:"conflicts,omitempty"`
	Points
}

// Instance is one file.
type Instance struct {
	File        string
	Goal        results.Goal
	Best, Worst *int64 // of all solutions of all runs
	Rounds      []Round
}

// Round is the runs of all settings on one file with one seed, in the order of the standings.
type Round struct {
	Entries []Entry
	Scored  bool
}

// Entry is a run and what it earned in its round.
type Entry struct {
	results.Run
	Points
	Contradicted bool `json:"contradicted,omitempty"`
	Position     int  `json:"-"` // of its setting in the standings
	disputed     bool // it made the claim, rather than the solution, of a contradiction
}

// Entries lists every run by file, seed and setting.
func (c Comparison) Entries() []Entry {
	var entries []Entry
	for _, instance := range c.Instances {
		for _, round := range instance.Rounds {
			entries = append(entries, round.Entries...)
		}
	}
	return entries
}

// Compare scores runs that share their limits, at most one for each file, setting and seed.
// The standings follow order, and then the order in which other settings appear.
func Compare(runs []results.Run, order []string) Comparison {
	var c Comparison
	order = slices.Clone(order)
	commands := map[string]string{}
	byFile := map[string][]Entry{}
	for _, run := range runs {
		if !slices.Contains(order, run.Setting) {
			order = append(order, run.Setting)
		}
		c.Limits, commands[run.Setting] = run.Limits, run.Command
		byFile[run.File] = append(byFile[run.File], Entry{Run: run, Position: slices.Index(order, run.Setting)})
	}
	for _, name := range order {
		c.Standings = append(c.Standings, Standing{Setting: name, Command: commands[name]})
	}
	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		c.addInstance(byFile[file])
	}
	c.total()
	return c
}

func (c *Comparison) addInstance(entries []Entry) {
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Seed, b.Seed), cmp.Compare(a.Position, b.Position))
	})
	instance := describe(entries)
	c.Contradictions = append(c.Contradictions, instance.contradictions(entries)...)
	for len(entries) > 0 {
		size := 1
		for size < len(entries) && entries[size].Seed == entries[0].Seed {
			size++
		}
		round := Round{Entries: entries[:size], Scored: size == len(c.Standings)}
		if round.Scored {
			instance.award(round.Entries)
			c.Rounds++
		} else {
			c.PartialRounds++
		}
		instance.Rounds = append(instance.Rounds, round)
		entries = entries[size:]
	}
	c.Instances = append(c.Instances, instance)
}

func describe(entries []Entry) Instance {
	instance := Instance{File: entries[0].File}
	for _, entry := range entries {
		instance.Goal = cmp.Or(instance.Goal, entry.Goal)
	}
	if !instance.Goal.Optimises() {
		return instance
	}
	for _, entry := range entries {
		for _, solution := range entry.Solutions {
			value := solution.Objective
			if value == nil {
				continue
			}
			if instance.Best == nil || instance.Goal.Prefers(*value, *instance.Best) {
				instance.Best = value
			}
			if instance.Worst == nil || instance.Goal.Prefers(*instance.Worst, *value) {
				instance.Worst = value
			}
		}
	}
	return instance
}

// total averages each instance over its seeds, so that more seeds do not inflate the points.
func (c *Comparison) total() {
	scoredInstances := 0
	for _, instance := range c.Instances {
		rounds := slices.DeleteFunc(slices.Clone(instance.Rounds), func(r Round) bool { return !r.Scored })
		if len(rounds) > 0 {
			scoredInstances++
		}
		for _, round := range rounds {
			for i, entry := range round.Entries {
				c.Standings[i].add(entry, 1/float64(len(rounds)))
				if instance.isBest(entry, round.Entries) {
					c.Standings[i].Best++
				}
			}
		}
	}
	for i := range c.Standings {
		c.Standings[i].Area /= float64(max(scoredInstances, 1))
	}
}

func (s *Standing) add(entry Entry, weight float64) {
	if entry.Status.Solved() {
		s.Solved++
	}
	if entry.Fault != "" {
		s.Faults++
	}
	if entry.disputed {
		s.Disputed++
	}
	if entry.Conflicts != nil {
		if s.Conflicts == nil {
			s.Conflicts = new(int64)
		}
		*s.Conflicts += *entry.Conflicts
	}
	s.Seconds += entry.ChargedSeconds()
	s.Score += weight * entry.Score
	s.IScore += weight * entry.IScore
	s.Area += weight * entry.Area
}
