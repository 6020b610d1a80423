package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

// JSON writes the standings, the contradictions, and every run with its points.
func JSON(out io.Writer, c score.Comparison) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Version int `json:"lcgsolve_comparison"`
		results.Limits
		Standings      []score.Standing      `json:"standings"`
		Contradictions []score.Contradiction `json:"contradictions"`
		Runs           []score.Entry         `json:"runs"`
	}{
		results.Version, c.Limits, c.Standings,
		append([]score.Contradiction{}, c.Contradictions...), append([]score.Entry{}, c.Entries()...),
	})
}

// CSV writes one row for each run.
func CSV(out io.Writer, c score.Comparison) error {
	rows := [][]string{{
		"file", "setting", "seed", "goal", "status", "fault", "objective", "bound", "seconds", "conflicts",
		"score", "iscore", "area", "contradicted", "note",
	}}
	for _, e := range c.Entries() {
		rows = append(rows, []string{
			inert(e.File), inert(e.Setting), fmt.Sprint(e.Seed), inert(string(e.Goal)), inert(string(e.Status)),
			inert(string(e.Fault)), optional(e.Objective()), optional(e.Bound), fixed(e.Seconds, 6), optional(e.Conflicts),
			fixed(e.Score, 4), fixed(e.IScore, 1), fixed(e.Area, 1), strconv.FormatBool(e.Contradicted), inert(e.Note),
		})
	}
	return csv.NewWriter(out).WriteAll(rows)
}

// inert keeps a spreadsheet from reading text as a formula, by putting an apostrophe before it.
// The same goes for text after a semicolon, which separates the cells in many locales.
func inert(text string) string {
	parts := strings.Split(Printable(text), ";")
	for i, part := range parts {
		if start := strings.TrimLeft(part, ` "`); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
