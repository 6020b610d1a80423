package load

import (
	"encoding/binary"
	"slices"

	"github.com/lcgsolve/lcgsolve/clause"
	"github.com/lcgsolve/lcgsolve/internal/engine/extensional"
	"github.com/lcgsolve/lcgsolve/internal/model"
	"github.com/lcgsolve/lcgsolve/intvars"
)

// encodings holds the relations compiled so far.
type encodings map[encodingKey]*extensional.Encoding

// encodingKey identifies a relation over given alphabets. The model stores a repeated run of numbers
// once, so its address tells it from others.
type encodingKey struct {
	kind      model.Kind
	first     *int64
	size      int
	alphabets string
}

// extension loads a table, an automaton or a decision diagram, as clauses.
func (l *Loader) extension(guard clause.Lit, c model.Constraint) {
	xs := l.Vars(c.Vars)
	var alphabets []extensional.Alphabet
	var compile func() *extensional.Encoding
	switch {
	case c.Kind == model.Regular:
		alphabets = l.regularAlphabets(xs, c.Ints[2], c.Ints[1])
		compile = func() *extensional.Encoding { return extensional.Regular(alphabets, c.Ints, l.checkStop) }
	case len(xs) == 0 || len(c.Ints) == 0:
		l.some(guard)
		return
	case c.Kind == model.Table:
		alphabets = l.tableAlphabets(xs, c.Ints)
		compile = func() *extensional.Encoding { return extensional.Table(alphabets, c.Ints, l.checkStop) }
	default:
		layers := mddLayers(len(xs), c.Ints)
		alphabets = l.alphabets(xs, func(i int) extensional.Alphabet { return l.cutByEdges(xs[i], layers[i]) })
		compile = func() *extensional.Encoding { return extensional.MDD(alphabets, layers, l.checkStop) }
	}
	key := encodingKey{c.Kind, &c.Ints[0], len(c.Ints), spell(alphabets)}
	e, ok := l.shared.encodings[key]
	if !ok {
		if l.shared.encodings == nil {
			l.shared.encodings = encodings{}
		}
		e = compile()
		l.shared.encodings[key] = e
	}
	l.addEncoding(guard, xs, alphabets, e)
}

// spell returns a short text that differs for different alphabets.
func spell(alphabets []extensional.Alphabet) string {
	var text []byte
	for _, alphabet := range alphabets {
		text = binary.AppendUvarint(text, uint64(len(alphabet)))
		for _, symbol := range alphabet {
			text = binary.AppendVarint(binary.AppendVarint(text, symbol.Lo), symbol.Hi-symbol.Lo)
		}
	}
	return string(text)
}

// regularAlphabets gives a wide variable those of the automaton's symbols that it can take.
func (l *Loader) regularAlphabets(xs []intvars.Var, first, count int64) []extensional.Alphabet {
	return l.alphabets(xs, func(i int) extensional.Alphabet {
		var values []int64
		for v := l.s.Next(xs[i], first-1); v < first+count; v = l.s.Next(xs[i], v) {
			values = append(values, v)
		}
		return singleSymbols(values)
	})
}

func mddLayers(n int, edges []int64) [][][]int64 {
	layers := make([][][]int64, n)
	for e := range slices.Chunk(edges, extensional.MDDEdgeSize) {
		if 0 <= e[0] && e[0] < int64(n) {
			layers[e[0]] = append(layers[e[0]], e)
		}
	}
	return layers
}

// cutByEdges splits the bounds of a wide variable wherever the label of an edge starts or ends.
func (l *Loader) cutByEdges(x intvars.Var, edges [][]int64) extensional.Alphabet {
	var cuts []int64
	for _, e := range edges {
		if lo, hi := max(e[3], l.s.Min(x)), min(e[4], l.s.Max(x)); lo <= hi {
			cuts = append(cuts, lo, hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	var alphabet extensional.Alphabet
	for i := 1; i < len(cuts); i++ {
		alphabet = append(alphabet, model.Range{Lo: cuts[i-1], Hi: cuts[i] - 1})
	}
	return alphabet
}
