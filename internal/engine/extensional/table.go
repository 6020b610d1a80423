package extensional

import (
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
)

// A table becomes a diagram if that takes at most this percentage of the size of a literal per row.
const maxDiagramPercent = 70

// table is the distinct rows that the alphabets allow, as symbols and in order.
type table struct {
	poll      interrupt.Poll
	alphabets []Alphabet
	rows      [][]int32
	counts    [][]int32 // by variable and symbol: the rows that have it
}

// Table encodes the rows that lie back to back in cells, for one or more variables.
func Table(alphabets []Alphabet, cells []int64, poll interrupt.Poll) *Encoding {
	t := newTable(alphabets, cells, poll)
	e, varying := t.supports()
	switch len(varying) {
	case 0, 1:
	case 2:
		t.encodePairs(e, varying[0], varying[1])
	default:
		t.encodeRows(e, varying)
		if compressed := t.trie().encode(alphabets, make([]int32, len(t.rows))); 100*compressed.size() <= maxDiagramPercent*e.size() {
			return compressed
		}
	}
	return e
}

func newTable(alphabets []Alphabet, cells []int64, poll interrupt.Poll) *table {
	t := &table{alphabets: alphabets, poll: poll}
	symbols := make([]int32, 0, len(cells))
	for row := range slices.Chunk(cells, len(alphabets)) {
		t.poll()
		start, allowed := len(symbols), true
		for i := 0; i < len(row) && allowed; i++ {
			var symbol int32
			symbol, allowed = alphabets[i].find(row[i])
			symbols = append(symbols, symbol)
		}
		if allowed {
			t.rows = append(t.rows, symbols[start:])
		} else {
			symbols = symbols[:start]
		}
	}
	slices.SortFunc(t.rows, func(a, b []int32) int {
		poll()
		return slices.Compare(a, b)
	})
	t.rows = slices.CompactFunc(t.rows, slices.Equal)
	for i, alphabet := range alphabets {
		t.counts = append(t.counts, make([]int32, len(alphabet)))
		for _, row := range t.rows {
			t.poll()
			t.counts[i][row[i]]++
		}
	}
	return t
}

// supports starts an encoding, and returns the variables that differ between rows.
func (t *table) supports() (e *Encoding, varying []int) {
	e = newEncoding(t.alphabets)
	e.Supported[True] = len(t.rows) > 0
	for i, counts := range t.counts {
		for symbol, count := range counts {
			e.Supported[e.symbol(i, int32(symbol))] = count > 0
		}
		if len(t.rows) > 0 && int(counts[t.rows[0][i]]) < len(t.rows) {
			varying = append(varying, i)
		}
	}
	return e, varying
}

// encodePairs makes each symbol of two variables imply one that goes with it (Gent, 2002). Where only
// one symbol does not, forbidding that pair is as strong.
func (t *table) encodePairs(e *Encoding, x, y int) {
	var partners groups
	for range 2 {
		partners.reset(len(t.counts[x]))
		for _, row := range t.rows {
			t.poll()
			partners.add(row[x], e.symbol(y, row[y]))
		}
		var all []Lit
		for symbol, count := range t.counts[y] {
			if count > 0 {
				all = append(all, e.symbol(y, int32(symbol)))
			}
		}
		for symbol, lits := range partners {
			switch premise := e.symbol(x, int32(symbol)); len(lits) {
			case 0, len(all):
			case len(all) - 1:
				foe := firstMissing(all, lits)
				if alsoAlone := int(t.counts[y][foe-e.symbol(y, 0)]) == numPositive(t.counts[x])-1; x < y || !alsoAlone {
					e.imply(premise, ^foe)
				}
			default:
				e.imply(premise, lits...)
			}
		}
		x, y = y, x
	}
}

// firstMissing returns the first of all that is not in some, which is shorter and in the same order.
func firstMissing(all, some []Lit) Lit {
	for i, l := range some {
		if all[i] != l {
			return all[i]
		}
	}
	return all[len(some)]
}

func numPositive(counts []int32) (n int) {
	for _, count := range counts {
		n += int(min(count, 1))
	}
	return n
}

// encodeRows gives each row a literal that implies its symbols, and makes each symbol imply one of
// its rows (Bacchus, 2007). A symbol that only one row has stands for that row.
func (t *table) encodeRows(e *Encoding, varying []int) {
	chosen := make([]Lit, len(t.rows))
	for r, row := range t.rows {
		t.poll()
		if k := slices.IndexFunc(varying, func(i int) bool { return t.counts[i][row[i]] == 1 }); k >= 0 {
			chosen[r] = e.symbol(varying[k], row[varying[k]])
		} else {
			chosen[r] = e.newLit()
		}
		for _, i := range varying {
			e.imply(chosen[r], e.symbol(i, row[i]))
		}
	}
	var rowsWith groups
	for _, i := range varying {
		rowsWith.reset(len(t.counts[i]))
		for r, row := range t.rows {
			t.poll()
			rowsWith.add(row[i], chosen[r])
		}
		for symbol, rows := range rowsWith {
			if len(rows) > 0 {
				e.imply(e.symbol(i, int32(symbol)), rows...)
			}
		}
	}
}

// trie returns the diagram that has a node for each prefix of a row.
func (t *table) trie() *diagram {
	d, nodes := newDiagram(t.poll), make([]int32, len(t.rows)) // by row, at the current depth
	for i := range t.alphabets {
		var edges []edge
		for r, row := range t.rows {
			t.poll()
			if last := len(edges) - 1; last < 0 || edges[last].from != nodes[r] || edges[last].symbol != row[i] {
				edges = append(edges, edge{nodes[r], row[i], int32(len(edges))})
			}
			nodes[r] = int32(len(edges) - 1)
		}
		d.addLayer(edges, len(edges))
	}
	return d
}
