package report

import (
	"fmt"
	"html"
	"strings"
)

const (
	inkColour  = "#39424e"
	gridColour = "#e4e7eb"
	charWidth  = 7 // a generous mean, in pixels, at the plots' font size
)

// pen tells settings apart by colour and by marker, so that ten stay distinct, in grey too.
type pen struct{ colour, marker, dashes string }

func penOf(position int) pen {
	colours := [...]string{
		"#0b69c7", "#e8590c", "#1a9850", "#c2185b", "#7048c8", "#8c5a2b", "#00a3b4", "#c9a100", "#222b36", "#f07ac0",
	}
	markers := [...]string{
		"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z", "m-3-3h6v6h-6z", "m0-4.2 4 7.2h-8z",
		"m0-4.4 4 4.4-4 4.4-4-4.4z", "m0 4.2 4-7.2h-8z",
	}
	dashes := [...]string{"none", "6 3", "2 3"}
	return pen{
		colours[position%len(colours)], markers[position%len(markers)], dashes[position/len(markers)%len(dashes)],
	}
}

type point struct{ x, y float64 }

// canvas is an SVG drawing. Its styling is in attributes, so that it looks the same outside the page.
type canvas struct {
	svg                      strings.Builder
	x, y                     axis
	left, right, top, bottom float64 // the plotting area, in pixels
}

type frame struct {
	width, height float64
	legendWidth   float64
	description   string
}

func newCanvas(f frame, x, y axis) *canvas {
	longestLabel := 0
	for _, tick := range y.ticks {
		longestLabel = max(longestLabel, len(tickLabel(tick)))
	}
	c := &canvas{x: x, y: y, left: float64(34 + charWidth*longestLabel), right: f.width - 22, top: 14, bottom: f.height - 44}
	width := f.width + f.legendWidth
	fmt.Fprintf(&c.svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" width="%[1]g" height="%[2]g" role="img" aria-label="%s"`+
		` font-family="system-ui, sans-serif" font-size="12" fill="%s"><rect width="%[1]g" height="%[2]g" fill="#fff"/>`+"\n",
		width, f.height, escape(f.description), inkColour)
	c.drawAxes()
	return c
}

func (c *canvas) drawAxes() {
	for _, tick := range c.x.ticks {
		x := c.pixel(point{x: tick}).x
		c.rule(point{x, c.top}, point{x, c.bottom}, gridColour)
		c.label(point{x, c.bottom + 17}, "middle", tickLabel(tick))
	}
	for _, tick := range c.y.ticks {
		y := c.pixel(point{y: tick}).y
		c.rule(point{c.left, y}, point{c.right, y}, gridColour)
		c.label(point{c.left - 7, y + 4}, "end", tickLabel(tick))
	}
	c.label(point{(c.left + c.right) / 2, c.bottom + 36}, "middle", c.x.title)
	fmt.Fprintf(&c.svg, `<text transform="translate(14 %.1f) rotate(-90)" text-anchor="middle">%s</text>`+"\n",
		(c.top+c.bottom)/2, escape(c.y.title))
}

func (c *canvas) pixel(p point) point {
	return point{c.left + c.x.fraction(p.x)*(c.right-c.left), c.bottom - c.y.fraction(p.y)*(c.bottom-c.top)}
}

func (c *canvas) rule(from, to point, colour string) {
	fmt.Fprintf(&c.svg, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`, from.x, from.y, to.x, to.y, colour)
}

func (c *canvas) label(at point, anchor, text string) {
	fmt.Fprintf(&c.svg, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", at.x, at.y, anchor, escape(text))
}

// series groups what draw adds under a setting, which the page's legend can then pick out.
func (c *canvas) series(position int, draw func(pen)) {
	fmt.Fprintf(&c.svg, `<g data-setting="%d">`, position)
	draw(penOf(position))
	c.svg.WriteString("</g>\n")
}

// line drops points that fall on the pixel before them, so a million solutions make a small path.
func (c *canvas) line(p pen, pixels []point, tooltip string) {
	c.svg.WriteString(`<polyline points="`)
	for i, last := 0, (point{-1, -1}); i < len(pixels); i++ {
		if at := pixels[i]; int(at.x) != int(last.x) || int(at.y) != int(last.y) {
			fmt.Fprintf(&c.svg, "%.1f,%.1f ", at.x, at.y)
			last = at
		}
	}
	fmt.Fprintf(&c.svg, `" fill="none" stroke="%s" stroke-width="1.7" stroke-linejoin="round" stroke-dasharray="%s"><title>%s</title></polyline>`,
		p.colour, p.dashes, escape(tooltip))
}

func (c *canvas) marker(p pen, at point, filled bool, tooltip string) {
	fill := "#fff"
	if filled {
		fill = p.colour
	}
	fmt.Fprintf(&c.svg, `<path d="M%.1f %.1f%s" fill="%s" stroke="%s" stroke-width="1.3"><title>%s</title></path>`,
		at.x, at.y, p.marker, fill, p.colour, escape(tooltip))
}

// swatch is a sample of a pen, 28 pixels wide.
func (c *canvas) swatch(p pen, at point, tooltip string) {
	c.line(p, []point{at, {at.x + 28, at.y}}, tooltip)
	c.marker(p, point{at.x + 14, at.y}, true, tooltip)
}

func (c *canvas) finish() string { return c.svg.String() + "</svg>\n" }

func escape(text string) string { return html.EscapeString(Printable(text)) }
