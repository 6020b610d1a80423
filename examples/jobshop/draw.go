package main

import (
	"fmt"

	"github.com/lcgsolve/lcgsolve/lcg"
)

const width, left, top, rowHeight = 760, 100, 44, 30

// draw returns a Gantt chart in SVG, with a row for each machine and a colour for each job.
func draw(result lcg.Result, slots [][]slot) []byte {
	zoom := width / float64(max(1, result.Objective))
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="14">`+"\n",
		left+width+20, top+rowHeight*len(slots)+10)
	svg = fmt.Appendf(svg, `<rect width="100%%" height="100%%" fill="white"/><text x="%d" y="26">makespan %d, %v</text>`+"\n", left, result.Objective, result.Status)
	for machine, list := range slots {
		y := top + rowHeight*machine
		svg = fmt.Appendf(svg, `<text x="10" y="%d">machine %d</text>`+"\n", y+18, machine+1)
		for _, s := range list {
			if !result.IsTrue(s.chosen) {
				continue
			}
			x, length := left+zoom*float64(result.Value(s.Start())), zoom*float64(result.Value(s.Size()))
			svg = fmt.Appendf(svg, `<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="hsl(%d,60%%,72%%)" stroke="white" stroke-width="0.5"><title>job %d</title></rect>`+"\n",
				x, y, length, rowHeight-4, s.job*137%360, s.job+1)
			if length > 22 {
				svg = fmt.Appendf(svg, `<text x="%.1f" y="%d" text-anchor="middle">%d</text>`+"\n", x+length/2, y+18, s.job+1)
			}
		}
	}
	return append(svg, "</svg>\n"...)
}
