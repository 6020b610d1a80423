// Package report presents a comparison as terminal tables, JSON, CSV, an HTML page and an SVG plot.
package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

// table is shared by the terminal and the page, so that they show the same figures.
type table struct {
	Columns []column
	Rows    []row
}

type column struct {
	Title   string
	Numeric bool
}

type row struct {
	Cells   []string
	Setting int // its position in the standings
	Flagged bool
}

func standingsTable(c score.Comparison) table {
	t := table{Columns: []column{
		{"setting", false}, {"solved", true}, {"best", true}, {"faults", true}, {"time (s)", true},
		{"conflicts", true}, {"score", true}, {"iscore", true}, {"area", true},
	}}
	for i, s := range c.Standings {
		t.Rows = append(t.Rows, row{Setting: i, Cells: []string{
			Printable(s.Setting), fmt.Sprintf("%d/%d", s.Solved, c.Rounds), strconv.Itoa(s.Best), strconv.Itoa(s.Faults),
			fixed(s.Seconds, 2), optional(s.Conflicts), fixed(s.Score, 2), fixed(s.IScore, 2), fixed(s.Area, 0),
		}})
	}
	// A wrong claim earns points like a right one, so the standings must say whose are in doubt.
	if len(c.Contradictions) > 0 {
		t.Columns = append(t.Columns, column{"disputed", true})
		for i, s := range c.Standings {
			t.Rows[i].Cells = append(t.Rows[i].Cells, strconv.Itoa(s.Disputed))
			t.Rows[i].Flagged = s.Disputed > 0
		}
	}
	return t
}

func runsTable(c score.Comparison) table {
	t := table{Columns: []column{
		{"file", false}, {"setting", false}, {"seed", true}, {"status", false}, {"objective", true},
		{"time (s)", true}, {"conflicts", true}, {"note", false},
	}}
	for _, e := range c.Entries() {
		note := e.Note
		if e.Contradicted {
			note = strings.TrimSpace("CONTRADICTION " + note)
		}
		t.Rows = append(t.Rows, row{Setting: e.Position, Flagged: e.Contradicted || e.Fault != "", Cells: []string{
			Printable(e.File), Printable(e.Setting), fmt.Sprint(e.Seed), e.Outcome(), optional(e.Objective()),
			fixed(e.Seconds, 3), optional(e.Conflicts), Printable(note),
		}})
	}
	return t
}

// Table writes the runs, the standings and any contradictions as aligned text.
func Table(out io.Writer, c score.Comparison) error {
	text := runsTable(c).text() + "\n" + standingsTable(c).text() +
		"\n" + conditions(c) + " More score and iscore are better, and less area.\n"
	for _, contradiction := range c.Contradictions {
		text += "CONTRADICTION " + Printable(contradiction.String()) + "\n"
	}
	_, err := io.WriteString(out, text)
	return err
}

// Progress is the line that announces a finished run.
func Progress(done, total int, run results.Run) string {
	outcome := run.Outcome()
	if value := run.Objective(); value != nil {
		outcome += fmt.Sprintf(" (%d)", *value)
	}
	return Printable(fmt.Sprintf("[%*d/%d] %s, %s, seed %d: %s in %.2f s",
		len(strconv.Itoa(total)), done, total, run.File, run.Setting, run.Seed, outcome, run.Seconds))
}

func conditions(c score.Comparison) string {
	text := fmt.Sprintf("%s, %s, %g s", Count(len(c.Instances), "file"), Count(len(c.Standings), "setting"), c.Limits.Time().Seconds())
	if c.Limits.MemoryMiB > 0 {
		text += fmt.Sprintf(" and %d MiB", c.Limits.MemoryMiB)
	}
	text += " a run."
	if c.PartialRounds > 0 {
		text += fmt.Sprintf(" Not scored for lack of a run: %s.", Count(c.PartialRounds, "(file, seed) pair"))
	}
	return text
}

func (t table) text() string {
	titles := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		titles[i] = column.Title
	}
	rows := append([]row{{Cells: titles}}, t.Rows...)
	widths := make([]int, len(titles))
	for _, row := range rows {
		for i, cell := range row.Cells {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		line := ""
		for i, cell := range row.Cells {
			if t.Columns[i].Numeric {
				line += fmt.Sprintf("%*s  ", widths[i], cell)
			} else {
				line += fmt.Sprintf("%-*s  ", widths[i], cell)
			}
		}
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

// Printable replaces control characters, which could drive a terminal or spoil an SVG file.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, text)
}

// Count is a number and its noun, such as "1 run" or "2 runs".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func fixed(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }

func optional(value *int64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatInt(*value, 10)
}
