package main

import (
	"fmt"
	"html"
	"slices"
	"strings"
)

const side, margin = 480, 30

// draw returns a map in SVG, with a colour for each route.
func (p *problem) draw(routes [][]int, distance int64) []byte {
	depot := p.stops[0]
	left, right, bottom, top := depot.x, depot.x, depot.y, depot.y
	for _, s := range p.stops {
		left, right, bottom, top = min(left, s.x), max(right, s.x), min(bottom, s.y), max(top, s.y)
	}
	zoom := side / max(right-left, top-bottom, 1e-9)
	place := func(s stop) (x, y float64) { return margin + zoom*(s.x-left), 2*margin + zoom*(top-s.y) }
	width, height := side+2*margin, 3*margin+int(zoom*(top-bottom))
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif">`+"\n", width, height)
	svg = fmt.Appendf(svg, `<rect width="100%%" height="100%%" fill="white"/><text x="%d" y="%d">%s: %d routes, distance %s</text>`+"\n",
		margin, margin, escape(p.name), len(routes), p.format(distance))
	for i, route := range routes {
		svg = fmt.Appendf(svg, `<g fill="hsl(%d,65%%,42%%)">`, i*137%360)
		var points []byte
		for _, at := range slices.Concat([]int{0}, route) {
			x, y := place(p.stops[at])
			points, svg = fmt.Appendf(points, "%.1f,%.1f ", x, y), fmt.Appendf(svg, `<circle cx="%.1f" cy="%.1f" r="3"/>`, x, y)
		}
		svg = fmt.Appendf(svg, `<polygon points="%s" fill="none" stroke="hsl(%d,65%%,42%%)" stroke-width="1.5"/></g>`+"\n", points, i*137%360)
	}
	x, y := place(depot)
	return fmt.Appendf(svg, `<rect x="%.1f" y="%.1f" width="12" height="12"/>`+"\n</svg>\n", x-6, y-6)
}

// escape also drops the characters that XML cannot hold.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xFFFE || r == 0xFFFF {
			return -1
		}
		return r
	}, text))
}
