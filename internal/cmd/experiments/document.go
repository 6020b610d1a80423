package main

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

const introduction = `# Experiments

Each paper's main claim, beside what lcgsolve measures with learning (lcg) and without (cp).
[search.md](search.md) describes the searches. This page is made by:

~~~sh
go build -o lcgsolve ./cmd/lcgsolve
go run ./internal/cmd/experiments --solver ./lcgsolve --time-limit %v --seeds %d --jobs %d \
    --quasigroups %d --order %d FOLDER
~~~

FOLDER holds the FlatZinc optimisation problems [listed below](#instances). The same command resumes
a study that was stopped. Hardware: %s.

A run beats another if its solution is better, or else if only it finishes; on a quasigroup that both
complete, if it has fewer conflicts. An instance goes to the setting that wins with more seeds. *p* is
the one-sided sign test on instances, and a verdict is sure if it is at most %v. Score, iscore and
area are as in [compare.md](compare.md), between the two settings alone; less area is better.

The papers ran for minutes or hours, on other solvers and instances, so a claim that fails here is not
thereby false there.
`

func (o options) document(runs []results.Run) string {
	var text strings.Builder
	fmt.Fprintf(&text, strings.ReplaceAll(introduction, "~~~", "```"), o.limit, o.seeds, o.jobs, o.squares, o.order, o.hardware, significance)
	for i, p := range papers(learning) {
		fmt.Fprintf(&text, "\n## %s\n\n%s\n\n", p.title, p.says)
		text.WriteString("| claim | engine | settings | won, tied, lost | *p* | score | iscore | area | solved | conflicts | verdict |\n")
		text.WriteString(strings.Repeat("| --- ", 11) + "|\n")
		for k := range p.claims {
			for _, e := range engines() {
				writeClaim(&text, papers(e)[i].claims[k], runs)
			}
		}
	}
	text.WriteString(strings.ReplaceAll(settingsKey, "'", "`"))
	o.writeInstances(&text, runs)
	return text.String()
}

// settingsKey says in words what setting.flags does. Its quotes stand for backticks.
const settingsKey = `
## Settings

A setting is named by its flags. Each also has '--without all' and '--engine'.

| in a name | flags |
| --- | --- |
| 'ORDER', or 'ORDER/VALUES' | '--var-order ORDER --value-order VALUES', where the values are otherwise 'auto' |
| '+sbps' | '--sbps', and otherwise '--no-sbps' |
| '+gpa', '+rgpa', '+fpms' | '--partial' with that name, and otherwise with 'none' |

On quasigroups the restarts are '--restart luby:100 --no-restart-nogoods'. Elsewhere they are
'--restart luby:1n:reset', and for cp, '--restart-nogoods'.
`

func writeClaim(text *strings.Builder, c claim, runs []results.Run) {
	d := c.judge(runs)
	a, b := d.better, d.worse
	fmt.Fprintf(text, "| %s | %s | %s : %s | %d, %d, %d | %.3f | %.1f : %.1f | %.1f : %.1f | %.0f : %.0f | %d : %d | %s : %s | %s |\n",
		c.text, c.better.engine, c.better.name(), c.worse.name(), d.wins, d.ties, d.losses, d.chance(),
		a.Score, b.Score, a.IScore, b.IScore, a.Area, b.Area, a.Solved, b.Solved, conflicts(a), conflicts(b), d.verdict())
}

func conflicts(s score.Standing) string {
	if s.Conflicts == nil {
		return "–"
	}
	return fmt.Sprint(*s.Conflicts)
}

func (o options) writeInstances(text *strings.Builder, runs []results.Run) {
	var names []string
	faults, ofOptimisation := 0, settingsOf(optimisation)[0].label()
	for _, run := range runs {
		if run.Setting == ofOptimisation {
			names = append(names, "`"+strings.TrimSuffix(path.Base(run.File), ".fzn")+"`")
		}
		if run.Fault != "" {
			faults++
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	fmt.Fprintf(text, "\n## Instances\n\nOptimisation (%d): %s.\n\n", len(names), strings.Join(names, ", "))
	fmt.Fprintf(text, "Quasigroups (%d): random Latin squares of order %d, less %d random cells, with pairwise constraints.\n\n", o.squares, o.order, holes(o.order))
	fmt.Fprintf(text, "Runs: %d. Crashed or out of memory: %d. Contradictions between runs: %d.\n", len(runs), faults, len(score.Compare(runs, nil).Contradictions))
}
