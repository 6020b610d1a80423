package structure

import (
	"iter"
	"slices"
)

// Arcs numbers the arcs between some nodes, for the lists that have an entry for each. It numbers all pairs, or if
// few arcs exist, only those, and gives the last number to all the rest.
type Arcs struct {
	Nodes int
	// If it is sparse, heads[first[p]:first[p+1]] are those of place p, in order. Later nodes are copies of the depot.
	first []int32
	heads []Node
	depot Node
}

func (g *digraph) arcs() Arcs {
	a := Arcs{Nodes: g.places, depot: g.depot}
	if !g.isSparse {
		return a
	}
	heads := make([][]Node, g.places)
	if g.depot != noNode {
		heads[g.depot] = []Node{g.depot}
	}
	for _, c := range g.choosers {
		heads[c.place] = append(heads[c.place], c.ends...)
	}
	for _, list := range heads {
		slices.Sort(list)
		a.first = append(a.first, int32(len(a.heads)))
		a.heads = append(a.heads, slices.DeleteFunc(list, func(n Node) bool { return n == noNode })...)
	}
	a.first = append(a.first, int32(len(a.heads)))
	return a
}

// IsSparse reports whether only the arcs that exist have numbers of their own.
func (a *Arcs) IsSparse() bool { return a.first != nil }

// Len returns the number of numbers.
func (a *Arcs) Len() int {
	if a.IsSparse() {
		return len(a.heads) + 1
	}
	return a.Nodes * a.Nodes
}

// Index returns the number of an arc. Unless it is sparse, they go by tail and then by head.
func (a *Arcs) Index(tail, head Node) int {
	if a.first == nil {
		return int(tail)*a.Nodes + int(head)
	}
	return a.search(tail, head)
}

func (a *Arcs) search(tail, head Node) int {
	if tail == head && a.Place(tail) == a.depot {
		return len(a.heads)
	}
	return a.between(a.Place(tail), a.Place(head))
}

// between is Index for places, so the depot's loop is the arc between two of its copies.
func (a *Arcs) between(tail, head Node) int {
	if !a.IsSparse() {
		return a.Index(tail, head)
	}
	if i, ok := slices.BinarySearch(a.heads[a.first[tail]:a.first[tail+1]], head); ok {
		return int(a.first[tail]) + i
	}
	return len(a.heads)
}

// Place returns the node whose arcs a node shares, which is itself unless it is a copy of the depot.
func (a *Arcs) Place(n Node) Node {
	if a.IsSparse() && int(n) >= len(a.first)-1 {
		return a.depot
	}
	return n
}

// From yields the head and the number of each arc from a node. If it is sparse, it leaves out copies of the depot.
func (a *Arcs) From(tail Node) iter.Seq2[Node, int] {
	return func(yield func(Node, int) bool) {
		if !a.IsSparse() {
			for head := Node(0); int(head) < a.Nodes && yield(head, a.Index(tail, head)); {
				head++
			}
			return
		}
		place := a.Place(tail)
		for i := a.first[place]; i < a.first[place+1] && yield(a.heads[i], int(i)); {
			i++
		}
	}
}
