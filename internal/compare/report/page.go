package report

import (
	"embed"
	"html/template"
	"io"

	"github.com/lcgsolve/lcgsolve/internal/compare/score"
)

//go:embed page.html page.css page.js
var pageFiles embed.FS

type page struct {
	Style           template.CSS
	Script          template.JS
	Conditions      string
	Settings        []legendKey
	Contradictions  []score.Contradiction
	Standings, Runs table
	Cactus          template.HTML
	Scatters        []template.HTML
	Objectives      []objectiveFigure
}

type legendKey struct {
	Name, Command string
	Swatch        template.HTML
}

type objectiveFigure struct {
	File string
	Best int64
	Plot template.HTML
}

// HTML writes a page that needs no other file and no network.
func HTML(out io.Writer, c score.Comparison) error {
	layout, err := template.ParseFS(pageFiles, "page.html")
	if err != nil {
		return err
	}
	style, err := pageFiles.ReadFile("page.css")
	if err != nil {
		return err
	}
	script, err := pageFiles.ReadFile("page.js")
	if err != nil {
		return err
	}
	p := newPage(c)
	p.Style, p.Script = template.CSS(style), template.JS(script)
	return layout.Execute(out, p)
}

// newPage can trust the plots as markup, because the canvas escapes all text.
func newPage(c score.Comparison) page {
	p := page{
		Conditions: conditions(c), Contradictions: c.Contradictions,
		Standings: standingsTable(c), Runs: runsTable(c), Cactus: template.HTML(cactusPlot(c)),
	}
	for i, standing := range c.Standings {
		var swatch canvas
		swatch.svg.WriteString(`<svg width="28" height="12" aria-hidden="true">`)
		swatch.swatch(penOf(i), point{0, 6}, standing.Command)
		p.Settings = append(p.Settings, legendKey{standing.Setting, standing.Command, template.HTML(swatch.finish())})
	}
	if len(c.Standings) > 1 {
		p.Scatters = []template.HTML{template.HTML(timeScatter(c)), template.HTML(areaScatter(c))}
	}
	for _, instance := range c.Instances {
		if instance.Best != nil {
			p.Objectives = append(p.Objectives,
				objectiveFigure{instance.File, *instance.Best, template.HTML(objectivePlot(instance, c.Limits))})
		}
	}
	return p
}
