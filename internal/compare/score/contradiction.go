package score

import (
	"fmt"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
)

// Contradiction is a claim by one run that a solution from a run on the same file refutes.
// Solutions are not checked, so either may be the wrong one.
type Contradiction struct {
	File     string `json:"file"`
	Claim    string `json:"claim"`
	Evidence string `json:"evidence"`
}

func (c Contradiction) String() string {
	return fmt.Sprintf("%s: %s, but %s", c.File, c.Claim, c.Evidence)
}

// contradictions holds each claim against the best solution, and marks the entries involved.
func (in Instance) contradictions(entries []Entry) []Contradiction {
	witness := in.witness(entries)
	if witness == nil {
		return nil
	}
	evidence := who(*witness) + " found a solution"
	if value := witness.Objective(); value != nil {
		evidence += fmt.Sprintf(" of value %d", *value)
	}
	var found []Contradiction
	for i, entry := range entries {
		if claim := in.refutedClaim(entry.Run); claim != "" {
			entries[i].disputed, entries[i].Contradicted, witness.Contradicted = true, true, true
			found = append(found, Contradiction{in.File, who(entry) + " " + claim, evidence})
		}
	}
	return found
}

func (in Instance) witness(entries []Entry) *Entry {
	for i, entry := range entries {
		value := entry.Objective()
		if len(entry.Solutions) > 0 && (in.Best == nil || value != nil && *value == *in.Best) {
			return &entries[i]
		}
	}
	return nil
}

func (in Instance) refutedClaim(run results.Run) string {
	beaten := func(claimed *int64) bool {
		return claimed != nil && in.Best != nil && in.Goal.Prefers(*in.Best, *claimed)
	}
	switch {
	case run.Status == results.Unsatisfiable:
		return "says unsatisfiable"
	case run.Status == results.Optimal && beaten(run.Objective()):
		return fmt.Sprintf("says %d is optimal", *run.Objective())
	case beaten(run.Bound):
		return fmt.Sprintf("says nothing beats %d", *run.Bound)
	default:
		return ""
	}
}

func who(entry Entry) string { return fmt.Sprintf("%s (seed %d)", entry.Setting, entry.Seed) }
