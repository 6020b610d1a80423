package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lcgsolve/lcgsolve/internal/compare/results"
	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

const legendRowHeight = 21

// Cactus writes the cactus plot as an SVG file: each setting's solved runs, from quickest to slowest.
func Cactus(out io.Writer, c score.Comparison) error {
	_, err := io.WriteString(out, cactusPlot(c))
	return err
}

func cactusPlot(c score.Comparison) string {
	solved := make([][]score.Entry, len(c.Standings))
	for _, round := range scoredRounds(c) {
		for i, entry := range round.Entries {
			if entry.Status.Solved() {
				solved[i] = append(solved[i], entry)
			}
		}
	}
	most, longestCaption := 1, 0
	captions := make([]string, len(solved))
	for i, entries := range solved {
		slices.SortStableFunc(entries, func(a, b score.Entry) int { return cmp.Compare(a.Seconds, b.Seconds) })
		captions[i] = fmt.Sprintf("%s (%d)", c.Standings[i].Setting, len(entries))
		most, longestCaption = max(most, len(entries)), max(longestCaption, utf8.RuneCountInString(captions[i]))
	}
	plot := newCanvas(
		frame{720, float64(max(380, 40+legendRowHeight*len(solved))), float64(44 + charWidth*longestCaption), "Cactus plot"},
		integerAxis(fmt.Sprintf("runs solved, of %d", c.Rounds), 0, float64(most)),
		timeAxis("time (s)", quickest(c), c.Limits.Time().Seconds()))
	for i, entries := range solved {
		plot.series(i, func(p pen) {
			pixels := make([]point, len(entries))
			for rank, entry := range entries {
				pixels[rank] = plot.pixel(point{float64(rank + 1), entry.Seconds})
			}
			plot.line(p, pixels, captions[i])
			// Markers are thinned, from the last one back, where they would hide the line.
			for rank := len(entries) - 1; rank >= 0; rank -= 1 + most/60 {
				plot.marker(p, pixels[rank], true, fmt.Sprintf("%s: %s, %.3f s", entries[rank].Setting, entries[rank].File, entries[rank].Seconds))
			}
			key := point{plot.right + 18, plot.top + 8 + float64(legendRowHeight*i)}
			plot.swatch(p, key, captions[i])
			plot.label(point{key.x + 35, key.y + 4}, "start", captions[i])
		})
	}
	return plot.finish()
}

// objectivePlot draws each run's best value so far. The instance must have a solution with a value.
func objectivePlot(instance score.Instance, limits results.Limits) string {
	limit := limits.Time().Seconds()
	earliest, latest := limit, shortestSeconds
	var entries []score.Entry
	for _, round := range instance.Rounds {
		for _, entry := range round.Entries {
			if entry.Objective() != nil {
				entries = append(entries, entry)
				earliest, latest = min(earliest, entry.Solutions[0].Seconds), max(latest, entry.Seconds)
			}
		}
	}
	horizon := min(limit, math.Pow10(int(math.Ceil(math.Log10(latest)))))
	best, worst := float64(*instance.Best), float64(*instance.Worst)
	plot := newCanvas(frame{width: 370, height: 250, description: "Objective over time for " + instance.File},
		timeAxis("time (s)", earliest, horizon), integerAxis(string(instance.Goal), min(best, worst), max(best, worst)))
	for _, entry := range entries {
		var pixels []point
		for _, solution := range entry.Solutions {
			if solution.Objective == nil {
				continue
			}
			at := plot.pixel(point{solution.Seconds, float64(*solution.Objective)})
			if len(pixels) > 0 {
				pixels = append(pixels, point{at.x, pixels[len(pixels)-1].y})
			}
			pixels = append(pixels, at)
		}
		end := plot.pixel(point{entry.Seconds, float64(*entry.Objective())})
		tooltip := fmt.Sprintf("%s, seed %d: %d, %s", entry.Setting, entry.Seed, *entry.Objective(), entry.Outcome())
		plot.series(entry.Position, func(p pen) {
			plot.line(p, append(pixels, end), tooltip)
			plot.marker(p, end, entry.Status.Solved(), tooltip)
		})
	}
	return plot.finish()
}

func timeScatter(c score.Comparison) string {
	return scatterPlot(c, timeAxis("time (s)", quickest(c), c.Limits.Time().Seconds()), score.Entry.ChargedSeconds)
}

func areaScatter(c score.Comparison) string {
	return scatterPlot(c, integerAxis("area", 0, math.Ceil(score.MaxArea(c.Limits))), func(e score.Entry) float64 { return e.Area })
}

// scatterPlot sets the second setting against the first. Each dot carries its place on the axis
// under every setting, so that the page can show any pair.
func scatterPlot(c score.Comparison, scale axis, measure func(score.Entry) float64) string {
	x, y := scale, scale
	x.title, y.title = "", ""
	plot := newCanvas(frame{width: 440, height: 410, description: "Scatter of " + scale.title}, x, y)
	plot.rule(point{plot.left, plot.bottom}, point{plot.right, plot.top}, "#9aa3ae")
	fmt.Fprintf(&plot.svg, `<text x="%.1f" y="%.1f" text-anchor="middle"><tspan data-name="x">%s</tspan>: %s</text>`,
		(plot.left+plot.right)/2, plot.bottom+36, escape(c.Standings[0].Setting), scale.title)
	fmt.Fprintf(&plot.svg, `<text transform="translate(14 %.1f) rotate(-90)" text-anchor="middle"><tspan data-name="y">%s</tspan>: %s</text>`,
		(plot.top+plot.bottom)/2, escape(c.Standings[1].Setting), scale.title)
	for _, round := range scoredRounds(c) {
		var xs, ys []string
		for _, entry := range round.Entries {
			at := plot.pixel(point{measure(entry), measure(entry)})
			xs, ys = append(xs, fixed(at.x, 1)), append(ys, fixed(at.y, 1))
		}
		fmt.Fprintf(&plot.svg, `<circle cx="%s" cy="%s" r="4.5" data-x="%s" data-y="%s" fill="%s" fill-opacity=".5" stroke="#fff">`+
			"<title>%s, seed %d</title></circle>\n",
			xs[0], ys[1], strings.Join(xs, " "), strings.Join(ys, " "), inkColour, escape(round.Entries[0].File), round.Entries[0].Seed)
	}
	return plot.finish()
}

func scoredRounds(c score.Comparison) []score.Round {
	var rounds []score.Round
	for _, instance := range c.Instances {
		for _, round := range instance.Rounds {
			if round.Scored {
				rounds = append(rounds, round)
			}
		}
	}
	return rounds
}

func quickest(c score.Comparison) float64 {
	seconds := c.Limits.Time().Seconds()
	for _, entry := range c.Entries() {
		seconds = min(seconds, entry.ChargedSeconds())
	}
	return seconds
}
