package extensional

import (
	"cmp"
	"slices"
)

// A diagram is encoded with a literal for each node and each bundle of edges, true if the path goes
// that way. A bundle implies its target, one of its sources and one of its symbols; a node implies a
// bundle on either side; and a symbol implies a bundle that has it. This refines the Tseitin encoding
// of Abío, Gange, Mayer-Eichberger and Stuckey (2016), which has a literal for each edge. Where two of
// these literals would be equivalent, one serves for both.

// bundle is the edges into one node from all sources that reach it by the same set of symbols. It
// lists the edges of each source.
type bundle [][]edge

func (b bundle) target() int32 { return b[0][0].to }

// label returns an edge for each symbol.
func (b bundle) label() []edge { return b[0] }

// bundledLayer is the bundles for one variable, and how many there are at each node and symbol.
type bundledLayer struct {
	bundles                   []bundle
	leaving, entering, having []int32
	numSupported              int
}

func (d *diagram) bundle(i, numSymbols int) bundledLayer {
	d.poll()
	edges := d.layers[i]
	slices.SortFunc(edges, func(a, b edge) int {
		switch {
		case a.to != b.to:
			return cmp.Compare(a.to, b.to)
		case a.from != b.from:
			return cmp.Compare(a.from, b.from)
		}
		return cmp.Compare(a.symbol, b.symbol)
	})
	links := slices.Collect(runs(edges, func(a, b edge) bool { return a.to == b.to && a.from == b.from }))
	compare := func(a, b []edge) int { return slices.CompareFunc(a, b, compareSteps) }
	slices.SortFunc(links, compare)
	layer := bundledLayer{leaving: make([]int32, d.widths[i]), entering: make([]int32, d.widths[i+1]), having: make([]int32, numSymbols)}
	for b := range runs(links, func(a, b []edge) bool { return compare(a, b) == 0 }) {
		layer.add(b)
	}
	return layer
}

func (l *bundledLayer) add(b bundle) {
	l.bundles = append(l.bundles, b)
	l.entering[b.target()]++
	for _, link := range b {
		l.leaving[link[0].from]++
	}
	for _, e := range b.label() {
		l.having[e.symbol]++
		if l.having[e.symbol] == 1 {
			l.numSupported++
		}
	}
}

// soleSymbol returns the symbol that is taken exactly when b is, if there is one.
func (l *bundledLayer) soleSymbol(b bundle) (int32, bool) {
	symbol := b.label()[0].symbol
	return symbol, len(b.label()) == 1 && l.having[symbol] == 1
}

// soleSource returns the node that is left exactly when b is taken, if there is one.
func (l *bundledLayer) soleSource(b bundle) (int32, bool) {
	from := b[0][0].from
	return from, len(b) == 1 && l.leaving[from] == 1
}

// unnamed marks a node that has no literal yet.
const unnamed Lit = -1

type diagramEncoder struct {
	*Encoding
	layers                    []bundledLayer
	nodes                     [][]Lit // by depth
	leaving, entering, having groups
	lits                      []Lit
}

// encode reduces the diagram, whose deepest nodes map to 0 or dead, and writes its clauses.
func (d *diagram) encode(alphabets []Alphabet, ends []int32) *Encoding {
	c := diagramEncoder{Encoding: newEncoding(alphabets)}
	if !d.reduce(ends) {
		return c.Encoding
	}
	c.Supported[True] = true
	for i, alphabet := range alphabets {
		c.layers = append(c.layers, d.bundle(i, len(alphabet)))
		c.nodes = append(c.nodes, c.nameBySymbols(i))
	}
	c.nodes = append(c.nodes, []Lit{True})
	for i := range c.layers {
		c.encodeLayer(i)
	}
	return c.Encoding
}

// nameBySymbols returns the literals of the sources of a layer that need no new one.
func (c *diagramEncoder) nameBySymbols(i int) []Lit {
	layer := &c.layers[i]
	if len(layer.leaving) == 1 {
		return []Lit{True}
	}
	nodes := slices.Repeat([]Lit{unnamed}, len(layer.leaving))
	for _, b := range layer.bundles {
		from, isSource := layer.soleSource(b)
		if symbol, isSymbol := layer.soleSymbol(b); isSource && isSymbol {
			nodes[from] = c.symbol(i, symbol)
		}
	}
	return nodes
}

// name returns the literal of a bundle, and makes sure that its target has one.
func (c *diagramEncoder) name(i int, b bundle) Lit {
	layer, target := &c.layers[i], &c.nodes[i+1][b.target()]
	soleEntry := layer.entering[b.target()] == 1
	var lit Lit
	if from, ok := layer.soleSource(b); ok {
		lit = c.nodes[i][from]
	} else if symbol, ok := layer.soleSymbol(b); ok {
		lit = c.symbol(i, symbol)
	} else if soleEntry && *target != unnamed {
		lit = *target
	} else {
		lit = c.newLit()
	}
	switch {
	case *target != unnamed:
	case soleEntry:
		*target = lit
	default:
		*target = c.newLit()
	}
	return lit
}

func (c *diagramEncoder) encodeLayer(i int) {
	layer := &c.layers[i]
	c.leaving.reset(len(layer.leaving))
	c.entering.reset(len(layer.entering))
	c.having.reset(len(layer.having))
	for _, b := range layer.bundles {
		c.encodeBundle(i, b)
	}
	for node, bundles := range c.leaving {
		c.imply(c.nodes[i][node], bundles...)
	}
	for node, bundles := range c.entering {
		c.imply(c.nodes[i+1][node], bundles...)
	}
	for symbol, bundles := range c.having {
		lit := c.symbol(i, int32(symbol))
		c.Supported[lit] = len(bundles) > 0
		if c.Supported[lit] && len(bundles) < len(layer.bundles) {
			c.imply(lit, bundles...)
		}
	}
}

func (c *diagramEncoder) encodeBundle(i int, b bundle) {
	lit := c.name(i, b)
	c.entering.add(b.target(), lit)
	c.imply(lit, c.nodes[i+1][b.target()])

	c.lits = c.lits[:0]
	for _, link := range b {
		c.leaving.add(link[0].from, lit)
		c.lits = append(c.lits, c.nodes[i][link[0].from])
	}
	c.imply(lit, c.lits...)

	c.lits = c.lits[:0]
	for _, e := range b.label() {
		c.having.add(e.symbol, lit)
		c.lits = append(c.lits, c.symbol(i, e.symbol))
	}
	if len(c.lits) < c.layers[i].numSupported {
		c.imply(lit, c.lits...)
	}
}
