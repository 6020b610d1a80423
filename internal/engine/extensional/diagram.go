package extensional

import (
	"cmp"
	"slices"

	"github.com/lcgsolve/lcgsolve/internal/base/interrupt"
	"github.com/lcgsolve/lcgsolve/internal/model"
)

// diagram is a layered graph whose paths spell the tuples of a relation. Layer i holds the edges for
// variable i. Nodes are numbered from 0 at each depth, and all can be reached from the one at depth 0.
type diagram struct {
	poll   interrupt.Poll
	layers [][]edge
	widths []int32 // by depth
}

type edge struct{ from, symbol, to int32 }

// dead stands for a node from which no path is accepted.
const dead = -1

func newDiagram(poll interrupt.Poll) *diagram { return &diagram{poll: poll, widths: []int32{1}} }

func (d *diagram) addLayer(edges []edge, width int) {
	d.layers, d.widths = append(d.layers, edges), append(d.widths, int32(width))
}

// Regular encodes the words that an automaton accepts. It is laid out as for model.Regular.
func Regular(alphabets []Alphabet, automaton []int64, poll interrupt.Poll) *Encoding {
	numStates, numSymbols, firstSymbol := automaton[0], automaton[1], automaton[2]
	transitions, accepting := automaton[4:][:numStates*numSymbols], automaton[4+numStates*numSymbols:]
	d, states := newDiagram(poll), []int64{automaton[3]}
	nodeOf := slices.Repeat([]int32{dead}, int(numStates)+1) // at the next depth
	for _, alphabet := range alphabets {
		var edges []edge
		var reached []int64
		first, end := alphabet.search(firstSymbol), alphabet.search(firstSymbol+numSymbols)
		for from, state := range states {
			poll()
			for symbol := first; symbol < end; symbol++ {
				next := transitions[(state-1)*numSymbols+(alphabet[symbol].Lo-firstSymbol)]
				if next == 0 {
					continue
				}
				if nodeOf[next] == dead {
					nodeOf[next], reached = int32(len(reached)), append(reached, next)
				}
				edges = append(edges, edge{int32(from), symbol, nodeOf[next]})
			}
		}
		for _, state := range reached {
			nodeOf[state] = dead
		}
		d.addLayer(edges, len(reached))
		states = reached
	}
	return d.encode(alphabets, endsAmong(states, accepting))
}

// MDDEdgeSize is how many numbers make an edge of a model.MDD: layer, from, to, lo and hi.
const MDDEdgeSize = 5

// MDD encodes the paths of a decision diagram, given the edges of each layer as in model.MDD. It
// need not be deterministic.
func MDD(alphabets []Alphabet, layers [][][]int64, poll interrupt.Poll) *Encoding {
	d, nodes := newDiagram(poll), []int64{1}
	for i, alphabet := range alphabets {
		var reached []int64
		for _, e := range layers[i] {
			poll()
			if _, ok := slices.BinarySearch(nodes, e[1]); ok && alphabet.meets(model.Range{Lo: e[3], Hi: e[4]}) {
				reached = append(reached, e[2])
			}
		}
		slices.Sort(reached)
		reached = slices.Compact(reached)
		var edges []edge
		for _, e := range layers[i] {
			poll()
			from, ok := slices.BinarySearch(nodes, e[1])
			to, _ := slices.BinarySearch(reached, e[2])
			for symbol := alphabet.search(e[3]); ok && e[3] <= e[4] && int(symbol) < len(alphabet) && alphabet[symbol].Lo <= e[4]; symbol++ {
				edges = append(edges, edge{int32(from), symbol, int32(to)})
			}
		}
		d.addLayer(edges, len(reached))
		nodes = reached
	}
	return d.encode(alphabets, endsAmong(nodes, []int64{0}))
}

// meets reports whether some symbol has a value in r.
func (a Alphabet) meets(r model.Range) bool {
	symbol := int(a.search(r.Lo))
	return r.Lo <= r.Hi && symbol < len(a) && a[symbol].Lo <= r.Hi
}

// endsAmong maps each of the deepest nodes to 0 if its name is an accepting one, and else to dead.
func endsAmong(names, accepting []int64) []int32 {
	accepting = slices.Sorted(slices.Values(accepting))
	ends := make([]int32, len(names))
	for node, name := range names {
		if _, ok := slices.BinarySearch(accepting, name); !ok {
			ends[node] = dead
		}
	}
	return ends
}

// reduce works from the deepest nodes up. It drops the dead ones, and merges those that have the same
// edges. It reports whether any path is left.
func (d *diagram) reduce(ends []int32) bool {
	renamed := ends
	d.widths[len(d.layers)] = 1
	for i, edges := range slices.Backward(d.layers) {
		for k := range edges {
			edges[k].to = renamed[edges[k].to]
		}
		edges = slices.DeleteFunc(edges, func(e edge) bool { return e.to == dead })
		renamed = slices.Repeat([]int32{dead}, int(d.widths[i]))
		d.layers[i], d.widths[i] = d.mergeSources(edges, renamed)
	}
	return renamed[0] != dead
}

// mergeSources keeps one of each set of nodes with the same edges, and fills in their new numbers.
func (d *diagram) mergeSources(edges []edge, renamed []int32) (merged []edge, width int32) {
	slices.SortFunc(edges, func(a, b edge) int {
		d.poll()
		if a.from != b.from {
			return cmp.Compare(a.from, b.from)
		}
		return compareSteps(a, b)
	})
	nodes := slices.Collect(runs(slices.Compact(edges), func(a, b edge) bool { return a.from == b.from }))
	compare := func(a, b []edge) int { return slices.CompareFunc(a, b, compareSteps) }
	slices.SortFunc(nodes, compare)
	for twins := range runs(nodes, func(a, b []edge) bool { return compare(a, b) == 0 }) {
		for _, node := range twins {
			renamed[node[0].from] = width
		}
		for _, e := range twins[0] {
			merged = append(merged, edge{width, e.symbol, e.to})
		}
		width++
	}
	return merged, width
}

func compareSteps(a, b edge) int {
	if a.symbol != b.symbol {
		return cmp.Compare(a.symbol, b.symbol)
	}
	return cmp.Compare(a.to, b.to)
}
